/** The Perl modules that are built in: one file each, fetched only for source that names them. */

import type { NativeModule } from "../runtime/native_module.ts";

export interface ModuleEntry {
  load(): Promise<{ default: NativeModule }>;
  /** Source-like text that names the other modules and lazy built-ins that it uses. */
  readonly needs?: string;
}

export const MODULES: Readonly<Record<string, ModuleEntry>> = {
  "List::Util": { load: () => import("./list/list_util.ts") },
  "List::MoreUtils": { load: () => import("./list/more_utils.ts") },
  "Math::Trig": { load: () => import("./math_trig.ts") },
  "Text::Tabs": { load: () => import("./text_tabs.ts") },
  "Text::Wrap": { load: () => import("./text_wrap.ts") },
};
