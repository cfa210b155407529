/** The flags of `sysopen`, `flock` and `seek`, as Linux has them. */

export const OPEN_FLAGS = {
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_ACCMODE: 3,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_NOCTTY: 0o400,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_NONBLOCK: 0o4000,
  O_NDELAY: 0o4000,
  O_NOFOLLOW: 0o400000,
  O_BINARY: 0,
  O_TEXT: 0,
} as const;

export const LOCK_FLAGS = { LOCK_SH: 1, LOCK_EX: 2, LOCK_NB: 4, LOCK_UN: 8 } as const;

export const SEEK_FLAGS = { SEEK_SET: 0, SEEK_CUR: 1, SEEK_END: 2 } as const;
