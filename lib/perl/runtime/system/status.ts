/** `stat`, and the result that the `_` handle remembers. */

import type { FileStatus } from "../../../host.ts";
import { toText } from "../convert.ts";
import { isHandle } from "../io/handle.ts";
import { toPath } from "../io/host_text.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";

/** What was looked at, and what was found. */
export interface Sighting {
  readonly target: Value;
  readonly status: FileStatus | undefined;
}

/** File::stat's objects, which file tests accept in place of a file. */
export const describedStatuses = new WeakMap<object, FileStatus>();

const lastSightings = new WeakMap<Runtime, Sighting>();

/** `target` is a handle or a name. On failure there is no status, and `$!` is set. */
export function lookAt(runtime: Runtime, target: Value, how: "stat" | "lstat"): Sighting {
  if (isHandle(target) && toGlob(runtime, target) === runtime.topic) {
    const last = lastSightings.get(runtime) ?? { target: undefined, status: undefined };
    if (last.status === undefined) runtime.io.setErrno("EBADF");
    return last;
  }
  const sighting = { target, status: statusOf(runtime, target, how) };
  lastSightings.set(runtime, sighting);
  return sighting;
}

/** The same, without changing `_`. */
export function statusOf(
  runtime: Runtime,
  target: Value,
  how: "stat" | "lstat" = "stat",
): FileStatus | undefined {
  const { io, host } = runtime;
  if (typeof target === "object" && describedStatuses.has(target)) {
    return describedStatuses.get(target);
  }
  if (!isHandle(target)) return io.attempt(() => host.files[how](toPath(runtime, toText(target))));
  const glob = toGlob(runtime, target);
  const { channel, directory } = glob.io ?? {};
  if (channel !== undefined) return io.attempt(() => channel.file.stream.stat());
  if (directory !== undefined) return io.attempt(() => host.files.stat(directory.path));
  return io.refuse(glob, "stat");
}

/** The list that `stat` returns. */
export function statusFields(status: FileStatus): number[] {
  const times = [status.accessed, status.modified, status.changed].map(Math.floor);
  const { device, inode, mode, links, uid, gid, specialDevice, size, blockSize, blocks } = status;
  return [device, inode, mode, links, uid, gid, specialDevice, size, ...times, blockSize, blocks];
}
