/**
 * POSIX: `maths.ts`, `strings.ts` (numbers in text, and the locale), `time.ts` and `system.ts` have
 * the functions, and `constants.ts` the constants. What is not here is not exported, so asking for
 * it is an error that names it.
 */

import { toText } from "../../runtime/convert.ts";
import { exportSymbols } from "../../runtime/exporter.ts";
import fcntl from "../file/fcntl.ts";
import { constants, type FunctionTable, moduleOf } from "../function_table.ts";
import { CONSTANTS } from "./constants.ts";
import { C99_MATHS, MATHS } from "./maths.ts";
import { LOCALE, STRINGS } from "./strings.ts";
import { STATUS_TESTS, SYSTEM } from "./system.ts";
import { TIME } from "./time.ts";

/** By the C header that declares them, which is also the export tag. */
const HEADERS: Readonly<Record<string, FunctionTable>> = {
  errno_h: constants(CONSTANTS.errno),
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

/** POSIX offers these too, but Perl's own do the same, so there is nothing to import. */
const BUILT_IN =
  /^(?:s?printf|exit|sleep|alarm|(?:gm|local)?time|abs|sqrt|exp|log|sin|cos|atan2|s?rand)$/;

const FILE_MODES = fcntl.tags?.mode ?? [];
const FILE_NAMES = [...fcntl.exports ?? [], ...FILE_MODES];
const USUAL: FunctionTable = Object.assign({}, ...Object.values(HEADERS));

export default moduleOf({ ...USUAL, ...C99_MATHS }, {
  version: "2.03",
  exports: [...Object.keys(USUAL), ...FILE_NAMES],
  tags: {
    ...Object.fromEntries(Object.entries(HEADERS).map(([tag, table]) => [tag, Object.keys(table)])),
    fcntl_h: FILE_NAMES,
    sys_stat_h: FILE_MODES,
    math_h_c99: Object.keys({ ...HEADERS.math_h, ...C99_MATHS }),
  },
  install(target, runtime): void {
    fcntl.install(target, runtime);
    target.sub("import", ([, ...requests]) => {
      // The name of a header needs no colon.
      const names = requests.map((name) => toText(name).replace(/^\w+_h$/, ":$&"));
      const own = names.filter((name) => !BUILT_IN.test(name));
      if (own.length > 0 || names.length === 0) {
        exportSymbols(runtime, "POSIX", runtime.site.packageName, own);
      }
      return [];
    });
  },
});
