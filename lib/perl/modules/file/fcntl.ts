/** Fcntl. */

import { toInteger } from "../../runtime/convert.ts";
import { LOCK_FLAGS, OPEN_FLAGS, SEEK_FLAGS } from "../../runtime/io/flags.ts";
import {
  constants,
  type FunctionTable,
  type ModuleFunction,
  moduleOf,
  plain,
} from "../function_table.ts";

const TYPE_MASK = 0o170000;
// deno-fmt-ignore
const TYPES = {
  S_IFREG: 0o100000, S_IFDIR: 0o40000, S_IFLNK: 0o120000, S_IFBLK: 0o60000, S_IFCHR: 0o20000,
  S_IFIFO: 0o10000, S_IFSOCK: 0o140000,
};
// deno-fmt-ignore
const PERMISSIONS = {
  S_ISUID: 0o4000, S_ISGID: 0o2000, S_ISVTX: 0o1000,
  S_IRWXU: 0o700, S_IRUSR: 0o400, S_IWUSR: 0o200, S_IXUSR: 0o100,
  S_IRWXG: 0o70, S_IRGRP: 0o40, S_IWGRP: 0o20, S_IXGRP: 0o10,
  S_IRWXO: 0o7, S_IROTH: 0o4, S_IWOTH: 0o2, S_IXOTH: 0o1,
};
const COMMANDS = { F_DUPFD: 0, F_GETFD: 1, F_SETFD: 2, F_GETFL: 3, F_SETFL: 4, FD_CLOEXEC: 1 };

function isType(type: number): ModuleFunction {
  return plain((_, [mode]) => (toInteger(mode) & TYPE_MASK) === type);
}

const MODES: FunctionTable = {
  ...constants({ ...TYPES, ...PERMISSIONS }),
  S_IMODE: plain((_, [mode]) => toInteger(mode) & 0o7777),
  S_IFMT: plain((_, [mode]) => toInteger(mode ?? TYPE_MASK) & TYPE_MASK),
  S_ISREG: isType(TYPES.S_IFREG),
  S_ISDIR: isType(TYPES.S_IFDIR),
  S_ISLNK: isType(TYPES.S_IFLNK),
  S_ISBLK: isType(TYPES.S_IFBLK),
  S_ISCHR: isType(TYPES.S_IFCHR),
  S_ISFIFO: isType(TYPES.S_IFIFO),
  S_ISSOCK: isType(TYPES.S_IFSOCK),
};

export default moduleOf({
  ...constants({ ...OPEN_FLAGS, ...COMMANDS, ...LOCK_FLAGS, ...SEEK_FLAGS }),
  ...MODES,
}, {
  version: "1.15",
  exports: Object.keys({ ...OPEN_FLAGS, ...COMMANDS }),
  tags: { flock: Object.keys(LOCK_FLAGS), seek: Object.keys(SEEK_FLAGS), mode: Object.keys(MODES) },
});
