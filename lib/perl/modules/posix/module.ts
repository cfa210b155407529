/**
 * POSIX: `maths.ts`, `strings.ts` (numbers in text, and the locale), `time.ts` and `system.ts` have
 * the functions, and `constants.ts` the constants. What is not here is not exported, so asking for
 * it is an error that names it.
 */

import { constants, type FunctionTable, moduleOf } from "../function_table.ts";
import { CONSTANTS } from "./constants.ts";
import { C99_MATHS, MATHS } from "./maths.ts";
import { LOCALE, STRINGS } from "./strings.ts";
import { STATUS_TESTS, SYSTEM } from "./system.ts";
import { TIME } from "./time.ts";

/** By the C header that declares them, which is also the export tag. */
const HEADERS: Readonly<Record<string, FunctionTable>> = {
  errno_h: constants(CONSTANTS.errno),
  fcntl_h: constants(CONSTANTS.fcntl),
  float_h: constants(CONSTANTS.float),
  limits_h: constants(CONSTANTS.limits),
  locale_h: { ...LOCALE, ...constants(CONSTANTS.locale) },
  math_h: { ...MATHS, ...constants(CONSTANTS.math) },
  signal_h: constants(CONSTANTS.signal),
  stdio_h: constants(CONSTANTS.stdio),
  stdlib_h: { ...STRINGS, ...constants(CONSTANTS.stdlib) },
  sys_wait_h: { ...STATUS_TESTS, ...constants(CONSTANTS.wait) },
  time_h: { ...TIME, ...constants(CONSTANTS.time) },
  unistd_h: { ...SYSTEM, ...constants(CONSTANTS.unistd) },
};

const USUAL: FunctionTable = Object.assign({}, ...Object.values(HEADERS));

export default moduleOf({ ...USUAL, ...C99_MATHS }, {
  version: "2.03",
  exports: Object.keys(USUAL),
  tags: {
    ...Object.fromEntries(Object.entries(HEADERS).map(([tag, table]) => [tag, Object.keys(table)])),
    math_h_c99: Object.keys({ ...HEADERS.math_h, ...C99_MATHS }),
  },
});
