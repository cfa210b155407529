import type { OpenMode } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { RawFile, RawFileSystem } from "../platform.ts";
import { openedFile, toStatus } from "./open_file.ts";
import { permit } from "./permissions.ts";

function readable(path: string): string {
  if (path === "") throw hostError("ENOENT");
  permit("read", path);
  return path;
}

function writable(path: string): string {
  if (path === "") throw hostError("ENOENT");
  permit("write", path);
  return path;
}

function open(path: string, mode: OpenMode): RawFile {
  const writes = mode.write || mode.append;
  const reads = mode.read || !writes;
  if (reads) readable(path);
  if (writes || mode.create || mode.exclusive) writable(path);
  const file = Deno.openSync(path, {
    read: reads,
    // Deno creates only what it may write, and will not both append and truncate.
    write: writes || mode.create || mode.exclusive,
    append: mode.append,
    create: mode.create,
    createNew: mode.exclusive,
    truncate: mode.truncate && writes && !mode.append,
    mode: mode.permissions,
  });
  if (mode.truncate && mode.append) file.truncateSync();
  return openedFile(file);
}

/** Deno has one call for `unlink` and `rmdir`. */
function remove(path: string, isDirectory: boolean): void {
  if (Deno.lstatSync(readable(writable(path))).isDirectory !== isDirectory) {
    throw hostError(isDirectory ? "ENOTDIR" : "EISDIR");
  }
  Deno.removeSync(path);
}

export const denoFiles: RawFileSystem = {
  open,
  stat: (path) => toStatus(Deno.statSync(readable(path))),
  lstat: (path) => toStatus(Deno.lstatSync(readable(path))),
  list: (path) => Array.from(Deno.readDirSync(readable(path))),
  realPath: (path) => Deno.realPathSync(readable(path)),
  readLink: (path) => Deno.readLinkSync(readable(path)),
  makeDirectory: (path, mode) => Deno.mkdirSync(writable(path), { mode }),
  removeDirectory: (path) => remove(path, true),
  remove: (path) => remove(path, false),
  rename: (from, to) => Deno.renameSync(readable(writable(from)), writable(to)),
  link: (existing, path) => Deno.linkSync(readable(writable(existing)), writable(path)),
  symlink: (target, path) => Deno.symlinkSync(target, writable(path)),
  chmod: (path, mode) => Deno.chmodSync(writable(path), mode),
  chown: (path, uid, gid) =>
    Deno.chownSync(writable(path), uid < 0 ? null : uid, gid < 0 ? null : gid),
  setTimes: (path, accessed, modified) => Deno.utimeSync(writable(path), accessed, modified),
  umask(mask) {
    permit("sys", "umask");
    return Deno.umask(mask);
  },
  currentDirectory: () => Deno.cwd(),
  changeDirectory: (path) => Deno.chdir(readable(path)),
};
