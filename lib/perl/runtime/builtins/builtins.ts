/**
 * The built-in functions for strings and numbers, one file to a family. This table holds those that
 * are always loaded; `families.ts` fetches `pack`, `time.ts` and `crypt.ts` for source that names them.
 * Generated code also calls `sprintf.ts`, `substr.ts`, `vec.ts` and `transliterate.ts` directly.
 */

import type { BuiltinTable } from "../builtin.ts";
import { CASE_BUILTINS } from "./letter_case.ts";
import { NUMBER_BUILTINS } from "./numbers.ts";
import { RANDOM_BUILTINS } from "./random.ts";
import { SPRINTF_BUILTINS } from "./sprintf.ts";
import { STRING_BUILTINS } from "./strings.ts";
import { SUBSTR_BUILTINS } from "./substr.ts";
import { VEC_BUILTINS } from "./vec.ts";

export const SCALAR_BUILTINS: BuiltinTable = {
  ...STRING_BUILTINS,
  ...CASE_BUILTINS,
  ...SUBSTR_BUILTINS,
  ...SPRINTF_BUILTINS,
  ...VEC_BUILTINS,
  ...NUMBER_BUILTINS,
  ...RANDOM_BUILTINS,
};
