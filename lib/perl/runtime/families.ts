/** Every table of built-ins. The lazy ones are fetched only for source that mentions them. */

import type { BuiltinTable } from "./builtin.ts";
import { SCALAR_BUILTINS } from "./builtins/builtins.ts";
import { CONTAINER_BUILTINS } from "./core/containers.ts";
import { PROGRAM_BUILTINS } from "./core/program.ts";
import { loadAllCodecs } from "./io/codecs.ts";
import { IO_BUILTINS } from "./io/functions.ts";

export interface LazyFamily {
  /** Matches any source that may use the family. */
  readonly mentions: RegExp;
  /** Too heavy to fetch for every string `eval`. */
  readonly onlyWhenNamed?: boolean;
  load(): Promise<{ default: BuiltinTable }>;
}

export const EAGER_FAMILIES: readonly BuiltinTable[] = [
  CONTAINER_BUILTINS,
  PROGRAM_BUILTINS,
  SCALAR_BUILTINS,
  IO_BUILTINS,
];

export const LAZY_FAMILIES: readonly LazyFamily[] = [
  { mentions: /pack(?![a-z])/, load: () => import("./builtins/pack/mod.ts") },
  { mentions: /\b(?:tie|untie|tied)\b/, load: () => import("./core/tie.ts") },
  { mentions: /time/, load: () => import("./builtins/time/time.ts") },
  { mentions: /\bcrypt\b/, load: () => import("./builtins/crypt.ts"), onlyWhenNamed: true },
  {
    mentions: /\\N\{(?!U\+|[\d,])/,
    load: () => import("./builtins/unicode_names.ts"),
    onlyWhenNamed: true,
  },
  {
    mentions: /\b(?:(?:sys)?(?:read|seek)|syswrite|sysopen|getc|tell|fileno|truncate|flock)\b/,
    load: () => import("./io/positioned.ts"),
  },
  { mentions: /encoding(?!\(utf-?8\))|locale/i, load: loadEncodings, onlyWhenNamed: true },
  { mentions: /-[A-Za-z]\b|stat\b/, load: () => import("./system/file_tests.ts") },
  {
    mentions: /link\b|\b(?:rename|mkdir|rmdir|chdir|chmod|chown|utime|umask)\b/,
    load: () => import("./system/files.ts"),
  },
  { mentions: /dir\b/, load: () => import("./system/directories.ts") },
  { mentions: /glob|<(?!\$?\w*>)[^>]*>/, load: () => import("./system/wildcards.ts") },
  {
    mentions: /`|\b(?:qx|readpipe|system|exec|wait|waitpid|kill|getppid|sleep|alarm)\b/,
    load: () => import("./system/processes.ts"),
  },
  {
    mentions: /\b(?:get|set|end)(?:pw|gr|proto|serv|login|hostby)/,
    load: () => import("./system/databases.ts"),
  },
  { mentions: /\b(?:format|formline|write)\b/, load: () => import("./system/formats.ts") },
  {
    mentions:
      /sock|pgrp|priority|hostent|netent|getnet|getpeer|\b(?:fork|pipe|bind|connect|listen|accept|shutdown|send|recv|fcntl|ioctl|syscall|chroot|dbm|msg[cgrs]|sem[cgo]|shm)/,
    load: () => import("./system/unsupported.ts"),
  },
];

/** Not a table: the `:encoding` layer needs its library before it runs. */
async function loadEncodings(): Promise<{ default: BuiltinTable }> {
  await loadAllCodecs();
  return { default: {} };
}
