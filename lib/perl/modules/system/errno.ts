/** Errno. */

import { errorNames, errorNumber } from "../../runtime/io/errno.ts";
import { constants, moduleOf } from "../function_table.ts";

const numbers = Object.fromEntries(errorNames().map((name) => [name, errorNumber(name)]));

export default moduleOf(constants(numbers), { version: "1.36", tags: { POSIX: errorNames() } });
