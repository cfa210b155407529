import type { FileKind, FileStatus } from "./host.ts";

/** The bits of `FileStatus.mode` that tell the kind. */
export const KIND_BITS: Readonly<Record<FileKind, number>> = {
  fifo: 0o010000,
  character: 0o020000,
  directory: 0o040000,
  block: 0o060000,
  file: 0o100000,
  symlink: 0o120000,
  socket: 0o140000,
};

export const PERMISSION_BITS = 0o7777;

/** The status of a stream of which only the kind is known. */
export function bareStatus(kind: FileKind): FileStatus {
  return {
    kind,
    device: 0,
    inode: 0,
    mode: KIND_BITS[kind] | 0o600,
    links: 1,
    uid: 0,
    gid: 0,
    specialDevice: 0,
    size: 0,
    accessed: 0,
    modified: 0,
    changed: 0,
    blockSize: 4096,
    blocks: 0,
  };
}
