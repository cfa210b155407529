import { bareStatus, KIND_BITS } from "../../lib/file_status.ts";
import { type FileKind, type FileStatus, HostError } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { RawFile } from "../platform.ts";
import { attempt, hasCode, translateError } from "../system/errors.ts";
import { widenPipe } from "./libc.ts";
import { isPermitted } from "./permissions.ts";

type Writer = Pick<Deno.FsFile, "writeSync">;

const SEEK_MODES = {
  start: Deno.SeekMode.Start,
  current: Deno.SeekMode.Current,
  end: Deno.SeekMode.End,
};

function kindOf(info: Deno.FileInfo): FileKind {
  if (info.isDirectory) return "directory";
  if (info.isSymlink) return "symlink";
  if (info.isFifo) return "fifo";
  if (info.isSocket) return "socket";
  if (info.isBlockDevice) return "block";
  return info.isFile ? "file" : "character";
}

export function toStatus(info: Deno.FileInfo): FileStatus {
  const seconds = (time: Date | null) => (time?.getTime() ?? 0) / 1000;
  const kind = kindOf(info);
  return {
    kind,
    device: info.dev,
    inode: info.ino ?? 0,
    mode: info.mode ?? KIND_BITS[kind] | 0o666,
    links: info.nlink ?? 1,
    uid: info.uid ?? 0,
    gid: info.gid ?? 0,
    specialDevice: info.rdev ?? 0,
    size: info.size,
    accessed: seconds(info.atime),
    modified: seconds(info.mtime),
    changed: seconds(info.ctime),
    blockSize: info.blksize ?? 4096,
    blocks: info.blocks ?? 0,
  };
}

export function openedFile(file: Deno.FsFile): RawFile {
  return {
    read: (buffer) => file.readSync(buffer) ?? 0,
    write: (bytes) => file.writeSync(bytes),
    seek: (offset, from) => file.seekSync(offset, SEEK_MODES[from]),
    truncate: (length) => file.truncateSync(length),
    lock: (mode) => mode === "unlock" ? file.unlockSync() : file.lockSync(mode === "exclusive"),
    stat: () => toStatus(file.statSync()),
    sync: () => file.syncSync(),
    isTerminal: () => file.isTerminal(),
    close: () => file.close(),
    findDescriptor: () => findDescriptor(file),
  };
}

/** Deno hides a file's descriptor, so this looks for the newest one on the same file. */
function findDescriptor(file: Deno.FsFile): number {
  const { dev, ino } = file.statSync();
  const open = Array.from(Deno.readDirSync("/dev/fd"), (entry) => Number(entry.name));
  const found = open.sort((a, b) => b - a).find((descriptor) => {
    const info = attempt(() => Deno.statSync(`/dev/fd/${descriptor}`));
    return info?.dev === dev && info.ino === ino;
  });
  if (found === undefined) throw hostError("EBADF");
  return found;
}

function fail(code: string): () => never {
  return () => {
    throw hostError(code);
  };
}

/** Deno's standard streams cannot be examined, except by their names under /dev. */
function standardFile(descriptor: number, stream: { isTerminal(): boolean }): RawFile {
  return {
    descriptor,
    read: fail("EBADF"),
    write: fail("EBADF"),
    seek: fail("ESPIPE"),
    truncate: fail("EINVAL"),
    lock: fail("ENOTSUP"),
    sync() {},
    // The runtime still needs the descriptor.
    close() {},
    isTerminal: () => stream.isTerminal(),
    findDescriptor: () => descriptor,
    stat() {
      const path = `/dev/fd/${descriptor}`;
      const info = isPermitted("read", path) ? attempt(() => Deno.statSync(path)) : undefined;
      return info ? toStatus(info) : bareStatus(stream.isTerminal() ? "character" : "fifo");
    },
  };
}

/**
 * When another program has made a pipe or a terminal non-blocking, Deno's standard streams fail
 * without saying how much they wrote. On Linux, opening it again gives one that blocks.
 */
function reopenForWriting(descriptor: number): Deno.FsFile | undefined {
  const path = `/proc/self/fd/${descriptor}`;
  if (Deno.build.os !== "linux" || !isPermitted("read") || !isPermitted("write")) return undefined;
  return attempt(() => {
    const isPipeOrTerminal = /^(pipe:|\/dev\/pts\/)/.test(Deno.readLinkSync(path));
    return isPipeOrTerminal ? Deno.openSync(path, { write: true }) : undefined;
  });
}

function writeOrGiveUp(stream: Writer, bytes: Uint8Array): number {
  try {
    return stream.writeSync(bytes);
  } catch (error) {
    if (!hasCode(translateError(error), "EAGAIN")) throw error;
    throw new HostError("EIO", "The output is non-blocking and full: pipe it through cat");
  }
}

/** A pipe holds one block by default, so its writer and its reader would take turns. */
const WIDE_PIPE = 1 << 20;

export function standardOutput(descriptor: number, stream: typeof Deno.stdout): RawFile {
  let writer: Writer | undefined;
  let written = 0;
  return {
    ...standardFile(descriptor, stream),
    write(bytes: Uint8Array): number {
      const count = writeOrGiveUp(writer ??= reopenForWriting(descriptor) ?? stream, bytes);
      if (written < WIDE_PIPE && written + count >= WIDE_PIPE) widenPipe(descriptor, WIDE_PIPE);
      written += count;
      return count;
    },
  };
}

/** Standard input cannot seek either, so a file behind it is opened again at the first move. */
export function standardInput(): RawFile {
  const standard = standardFile(0, Deno.stdin);
  let consumed = 0;
  let reopened: RawFile | undefined;
  return {
    ...standard,
    read(buffer) {
      if (reopened) return reopened.read(buffer);
      const count = Deno.stdin.readSync(buffer) ?? 0;
      consumed += count;
      return count;
    },
    seek(offset, from) {
      if (!reopened) {
        if (standard.stat().kind !== "file") throw hostError("ESPIPE");
        if (from === "current" && offset === 0) return consumed;
        reopened = openedFile(Deno.openSync("/dev/fd/0"));
        reopened.seek(consumed, "start");
      }
      return reopened.seek(offset, from);
    },
  };
}
