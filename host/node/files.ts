import { Buffer } from "node:buffer";
import fs from "node:fs";
import type { DirectoryEntry, OpenMode } from "../../lib/host.ts";
import { decodeUtf8Bytes, encodeUtf8 } from "../../lib/text/bytes.ts";
import type { RawFileSystem } from "../platform.ts";
import { NodeFile, toStatus } from "./open_file.ts";

/** Node takes a name that is not UTF-8 as bytes. */
function exact(path: string): string | Buffer {
  return path.isWellFormed() ? path : Buffer.from(encodeUtf8(path), "latin1");
}

function toFlags(mode: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  let flags = O_RDONLY;
  if (mode.write || mode.append) flags = mode.read ? O_RDWR : O_WRONLY;
  if (mode.append) flags |= O_APPEND;
  if (mode.create) flags |= O_CREAT;
  if (mode.exclusive) flags |= O_CREAT | O_EXCL;
  if (mode.truncate) flags |= O_TRUNC;
  return flags;
}

function realPath(path: string): string {
  return decodeUtf8Bytes(fs.realpathSync.native(exact(path), "buffer"));
}

function list(path: string): DirectoryEntry[] {
  const entries = fs.readdirSync(exact(path), { encoding: "buffer", withFileTypes: true });
  return entries.map((entry) => ({ name: decodeUtf8Bytes(entry.name), isFile: entry.isFile() }));
}

export const nodeFiles: RawFileSystem = {
  open: (path, mode) =>
    new NodeFile(fs.openSync(exact(path), toFlags(mode), mode.permissions), mode.append),
  stat: (path) => toStatus(fs.statSync(exact(path))),
  lstat: (path) => toStatus(fs.lstatSync(exact(path))),
  list,
  realPath,
  readLink: (path) => decodeUtf8Bytes(fs.readlinkSync(exact(path), "buffer")),
  makeDirectory: (path, mode) => void fs.mkdirSync(exact(path), mode),
  removeDirectory: (path) => fs.rmdirSync(exact(path)),
  remove: (path) => fs.unlinkSync(exact(path)),
  rename: (from, to) => fs.renameSync(exact(from), exact(to)),
  link: (existing, path) => fs.linkSync(exact(existing), exact(path)),
  symlink: (target, path) => fs.symlinkSync(exact(target), exact(path)),
  chmod: (path, mode) => fs.chmodSync(exact(path), mode),
  chown: (path, uid, gid) => fs.chownSync(exact(path), uid, gid),
  setTimes: (path, accessed, modified) => fs.utimesSync(exact(path), accessed, modified),
  umask: (mask) => mask === undefined ? process.umask() : process.umask(mask),
  currentDirectory: () => process.cwd().includes("\ufffd") ? realPath(".") : process.cwd(),
  changeDirectory: (path) => process.chdir(path),
};
