/**
 * File names that are not UTF-8, on Linux. Deno cannot spell them, so they go to the C library,
 * or reach Deno under the name of a descriptor in /proc.
 */

import type { DirectoryEntry, OpenMode } from "../../lib/host.ts";
import { decodeUtf8Bytes } from "../../lib/text/bytes.ts";
import type { RawFile, RawFileSystem } from "../platform.ts";
import { attempt } from "../system/errors.ts";
import { call, cString, PATH_MAX } from "./libc.ts";

const O_WRONLY = 0o1;
const O_CREAT = 0o100;
const O_EXCL = 0o200;
const O_NOFOLLOW = Deno.build.arch === "aarch64" ? 0o100000 : 0o400000;
const O_PATH = 0o10000000;
const ENTRY_LENGTH_OFFSET = 16;
const ENTRY_TYPE_OFFSET = 18;
const ENTRY_NAME_OFFSET = 19;
const DT_REG = 8;

function withDescriptor<Result>(
  path: string,
  flags: number,
  action: (descriptor: number) => Result,
  permissions: number = 0,
): Result {
  const descriptor = call((libc) => libc.open(cString(path), flags, permissions));
  try {
    return action(descriptor);
  } finally {
    call((libc) => libc.close(descriptor));
  }
}

function aliasOf(descriptor: number): string {
  return `/proc/self/fd/${descriptor}`;
}

/** Calls `action` with a name for `path` that Deno can spell. */
function spelled<Result>(path: string, action: (path: string) => Result, flags = 0): Result {
  if (path.isWellFormed()) return action(path);
  return withDescriptor(path, O_PATH | flags, (descriptor) => action(aliasOf(descriptor)));
}

function readLink(path: string): string {
  const target = new Uint8Array(PATH_MAX);
  const length = call((libc) => libc.readlink(cString(path), target, BigInt(PATH_MAX)));
  return decodeUtf8Bytes(target.subarray(0, length));
}

function realPath(path: string): string {
  return withDescriptor(path, O_PATH, (descriptor) => readLink(aliasOf(descriptor)));
}

function listEntries(descriptor: number): DirectoryEntry[] {
  const entries: DirectoryEntry[] = [];
  const block = new Uint8Array(1 << 15);
  const view = new DataView(block.buffer);
  const fill = (): number =>
    call((libc) => libc.getdents64(descriptor, block, BigInt(block.length)));
  for (let length = fill(); length > 0; length = fill()) {
    for (let at = 0; at < length; at += view.getUint16(at + ENTRY_LENGTH_OFFSET, true)) {
      const start = at + ENTRY_NAME_OFFSET;
      const name = decodeUtf8Bytes(block.subarray(start, block.indexOf(0, start)));
      entries.push({ name, isFile: block[at + ENTRY_TYPE_OFFSET] === DT_REG });
    }
  }
  return entries.filter(({ name }) => name !== "." && name !== "..");
}

/** Deno reports invalid bytes as U+FFFD. Where the C library is out of reach, that has to do. */
function exactly<Result extends string | DirectoryEntry[]>(
  path: string,
  byDeno: (path: string) => Result,
  byLibc: (path: string) => Result,
): Result {
  if (!path.isWellFormed()) return byLibc(path);
  const result = byDeno(path);
  const names = typeof result === "string" ? [result] : result.map(({ name }) => name);
  const isBlotted = names.some((name) => name.includes("\ufffd"));
  return isBlotted ? attempt(() => byLibc(path)) ?? result : result;
}

export function withByteNames(files: RawFileSystem): RawFileSystem {
  function open(path: string, mode: OpenMode): RawFile {
    if (path.isWellFormed() || !(mode.create || mode.exclusive)) {
      return spelled(path, (name) => files.open(name, mode));
    }
    const flags = O_WRONLY | O_CREAT | (mode.exclusive ? O_EXCL : 0);
    const reopen = (descriptor: number): RawFile =>
      files.open(aliasOf(descriptor), { ...mode, exclusive: false });
    return withDescriptor(path, flags, reopen, mode.permissions ?? 0o666);
  }

  function onOne(byDeno: (path: string) => void, name: "rmdir" | "unlink") {
    return (path: string): void => {
      if (path.isWellFormed()) byDeno(path);
      else call((libc) => libc[name](cString(path)));
    };
  }

  function onTwo(name: "rename" | "link" | "symlink") {
    return (from: string, to: string): void => {
      if (from.isWellFormed() && to.isWellFormed()) files[name](from, to);
      else call((libc) => libc[name](cString(from), cString(to)));
    };
  }

  return {
    open,
    umask: files.umask,
    stat: (path) => spelled(path, files.stat),
    lstat: (path) =>
      path.isWellFormed() ? files.lstat(path) : spelled(path, files.stat, O_NOFOLLOW),
    chmod: (path, mode) => spelled(path, (name) => files.chmod(name, mode)),
    chown: (path, uid, gid) => spelled(path, (name) => files.chown(name, uid, gid)),
    setTimes: (path, ...times) => spelled(path, (name) => files.setTimes(name, ...times)),
    changeDirectory: (path) => spelled(path, files.changeDirectory),
    currentDirectory: () => attempt(files.currentDirectory) ?? realPath("."),
    list: (path) => exactly(path, files.list, () => withDescriptor(path, 0, listEntries)),
    readLink: (path) => exactly(path, files.readLink, readLink),
    realPath: (path) => exactly(path, files.realPath, realPath),
    remove: onOne(files.remove, "unlink"),
    removeDirectory: onOne(files.removeDirectory, "rmdir"),
    rename: onTwo("rename"),
    link: onTwo("link"),
    symlink: onTwo("symlink"),
    makeDirectory(path, permissions) {
      if (path.isWellFormed()) files.makeDirectory(path, permissions);
      else call((libc) => libc.mkdir(cString(path), permissions ?? 0o777));
    },
  };
}
