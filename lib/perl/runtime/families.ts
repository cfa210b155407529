/** Every table of built-ins. The lazy ones are fetched only for source that mentions them. */

import type { BuiltinTable } from "./builtin.ts";

export interface LazyFamily {
  /** Matches any source that may use the family. */
  readonly mentions: RegExp;
  load(): Promise<{ default: BuiltinTable }>;
}

export const EAGER_FAMILIES: readonly BuiltinTable[] = [];

export const LAZY_FAMILIES: readonly LazyFamily[] = [];
