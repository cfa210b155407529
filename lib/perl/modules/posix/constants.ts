/** The constants of POSIX, by C header, with the values of 64-bit Linux. */

import { errorNames, errorNumber } from "../../runtime/io/errno.ts";
import { SEEK_FLAGS } from "../../runtime/io/flags.ts";
import { SIGNAL_NAMES } from "../../runtime/io/signals.ts";
import { INT64_MAX, INT64_MIN, UINT64_MAX } from "../../runtime/number_parse.ts";

// deno-fmt-ignore
export const CONSTANTS = {
  errno: Object.fromEntries(errorNames().map((name) => [name, errorNumber(name)])),
  signal: Object.fromEntries(SIGNAL_NAMES.slice(1).map((name, index) => [`SIG${name}`, index + 1])),
  float: {
    DBL_MAX: Number.MAX_VALUE, DBL_MIN: 2 ** -1022, DBL_EPSILON: Number.EPSILON, DBL_DIG: 15,
    DBL_MANT_DIG: 53, DBL_MAX_EXP: 1024, DBL_MIN_EXP: -1021, DBL_MAX_10_EXP: 308,
    DBL_MIN_10_EXP: -307,
    FLT_MAX: 2 ** 128 - 2 ** 104, FLT_MIN: 2 ** -126, FLT_EPSILON: 2 ** -23, FLT_DIG: 6,
    FLT_MANT_DIG: 24, FLT_MAX_EXP: 128, FLT_MIN_EXP: -125, FLT_MAX_10_EXP: 38, FLT_MIN_10_EXP: -37,
    FLT_RADIX: 2,
  },
  limits: {
    CHAR_BIT: 8, CHAR_MAX: 127, CHAR_MIN: -128, SCHAR_MAX: 127, SCHAR_MIN: -128, UCHAR_MAX: 255,
    SHRT_MAX: 32767, SHRT_MIN: -32768, USHRT_MAX: 65535,
    INT_MAX: 2 ** 31 - 1, INT_MIN: -(2 ** 31), UINT_MAX: 2 ** 32 - 1,
    LONG_MAX: INT64_MAX, LONG_MIN: INT64_MIN, ULONG_MAX: UINT64_MAX, SSIZE_MAX: INT64_MAX,
    NAME_MAX: 255, PATH_MAX: 4096, PIPE_BUF: 4096,
  },
  locale: {
    LC_CTYPE: 0, LC_NUMERIC: 1, LC_TIME: 2, LC_COLLATE: 3, LC_MONETARY: 4, LC_MESSAGES: 5, LC_ALL: 6,
  },
  math: {
    HUGE_VAL: Infinity, INFINITY: Infinity, NAN: NaN,
    M_E: Math.E, M_LN2: Math.LN2, M_LN10: Math.LN10, M_LOG2E: Math.LOG2E, M_LOG10E: Math.LOG10E,
    M_PI: Math.PI, M_PI_2: Math.PI / 2, M_PI_4: Math.PI / 4, M_1_PI: 1 / Math.PI,
    M_2_PI: 2 / Math.PI, M_2_SQRTPI: 2 / Math.sqrt(Math.PI), M_SQRT2: Math.SQRT2,
    M_SQRT1_2: Math.SQRT1_2,
    FP_NAN: 0, FP_INFINITE: 1, FP_ZERO: 2, FP_SUBNORMAL: 3, FP_NORMAL: 4,
  },
  stdio: { BUFSIZ: 8192, EOF: -1, ...SEEK_FLAGS },
  stdlib: { EXIT_SUCCESS: 0, EXIT_FAILURE: 1, RAND_MAX: 2 ** 31 - 1 },
  time: { CLOCKS_PER_SEC: 1e6 },
  unistd: { STDIN_FILENO: 0, STDOUT_FILENO: 1, STDERR_FILENO: 2 },
  wait: { WNOHANG: 1, WUNTRACED: 2 },
};
