/** Every table of built-ins. The lazy ones are fetched only for source that mentions them. */

import type { BuiltinTable } from "./builtin.ts";
import { SCALAR_BUILTINS } from "./builtins/builtins.ts";
import { IO_BUILTINS } from "./io/functions.ts";

export interface LazyFamily {
  /** Matches any source that may use the family. */
  readonly mentions: RegExp;
  load(): Promise<{ default: BuiltinTable }>;
}

export const EAGER_FAMILIES: readonly BuiltinTable[] = [
  SCALAR_BUILTINS,
  IO_BUILTINS,
];

export const LAZY_FAMILIES: readonly LazyFamily[] = [
  { mentions: /pack(?![a-z])/, load: () => import("./builtins/pack/mod.ts") },
  { mentions: /time/, load: () => import("./builtins/time/time.ts") },
];
