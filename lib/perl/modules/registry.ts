/** The Perl modules that are built in: one file each, fetched only for source that names them. */

import type { NativeModule } from "../runtime/native_module.ts";

export interface ModuleEntry {
  load(): Promise<{ default: NativeModule }>;
  /** Source-like text that names the other modules and lazy built-ins that it uses. */
  readonly needs?: string;
}

export const MODULES: Readonly<Record<string, ModuleEntry>> = {};
