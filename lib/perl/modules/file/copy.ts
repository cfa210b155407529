/** File::Copy. */

import type { OpenMode } from "../../../host.ts";
import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { Glob } from "../../runtime/glob.ts";
import type { Channel } from "../../runtime/io/channel.ts";
import { isSameFile } from "../../runtime/io/descriptors.ts";
import { errorNumber } from "../../runtime/io/errno.ts";
import { isHandle } from "../../runtime/io/handle.ts";
import { toPath } from "../../runtime/io/host_text.ts";
import { openFile } from "../../runtime/io/open.ts";
import { toGlob } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { statusOf } from "../../runtime/system/status.ts";
import type { Value } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";
import { baseName, within } from "./paths.ts";

/** A directory as the destination means the same name within it. */
function destination(runtime: Runtime, from: Value, to: Value): Value {
  const isDirectory = (name: Value): boolean =>
    runtime.io.quietly(() => statusOf(runtime, name))?.kind === "directory";
  if (isHandle(from) || isHandle(to) || !isDirectory(to) || isDirectory(from)) return to;
  return within(toText(to), baseName(toText(from)));
}

/** Runs `use` on a handle, which is opened for the call if `file` is a name. */
function withHandle(
  runtime: Runtime,
  file: Value,
  mode: OpenMode,
  use: (channel: Channel) => boolean,
): boolean {
  const { io } = runtime;
  const glob = isHandle(file) ? toGlob(runtime, file) : new Glob("File::Copy", toText(file));
  if (!isHandle(file) && !openFile(runtime, glob, toText(file), mode, "")) return false;
  const channel = glob.io?.channel ?? io.refuse(glob, "copy");
  if (channel === undefined) return false;
  const used = use(channel);
  const closed = isHandle(file) || io.close(io.handleOf(glob));
  return used && closed;
}

function transfer(source: Channel, sink: Channel): boolean {
  const buffer = new Uint8Array(1 << 16);
  for (;;) {
    const count = source.readInto(buffer);
    if (!count) return count === 0;
    if (!sink.writeBytes(buffer.subarray(0, count))) return false;
  }
}

function copy(runtime: Runtime, args: Value[], keepsMode: boolean): boolean {
  if (args.length < 2 || args.length > 3) die("Usage: copy(FROM, TO [, BUFFERSIZE]) ");
  const [from] = args;
  const to = destination(runtime, from, args[1]);
  const source = statusOf(runtime, from);
  const existing = runtime.io.quietly(() => statusOf(runtime, to));
  if (source?.kind === "file" && existing !== undefined && isSameFile(source, existing)) {
    runtime.warn(`'${toText(from)}' and '${toText(to)}' are identical (not copied)`);
    return false;
  }
  if (source?.kind === "directory") {
    runtime.io.setErrno("EISDIR");
    return false;
  }
  const permissions = keepsMode && source !== undefined ? source.mode & 0o777 : 0o666;
  const writing = { write: true, create: true, truncate: true, permissions };
  return withHandle(
    runtime,
    from,
    { read: true },
    (input) => withHandle(runtime, to, writing, (output) => transfer(input, output)),
  );
}

function move(runtime: Runtime, args: Value[]): boolean {
  if (args.length !== 2) die("Usage: move(FROM, TO) ");
  const { io, host } = runtime;
  const [from, to] = [toText(args[0]), toText(destination(runtime, args[0], args[1]))];
  if (io.succeeds(() => host.files.rename(toPath(runtime, from), toPath(runtime, to)))) return true;
  if (io.errno !== errorNumber("EXDEV") || !copy(runtime, [from, to], true)) return false;
  return io.succeeds(() => {
    const { accessed, modified } = host.files.stat(toPath(runtime, from));
    host.files.setTimes(toPath(runtime, to), accessed, modified);
    host.files.remove(toPath(runtime, from));
  });
}

const options = { effects: ["system", "output", "fault"] } as const;
const moving = plain((runtime, args) => Number(move(runtime, args)), options);

export default moduleOf({
  copy: plain((runtime, args) => Number(copy(runtime, args, false)), options),
  cp: plain((runtime, args) => Number(copy(runtime, args, true)), options),
  move: moving,
  mv: moving,
}, { version: "2.39", exports: ["copy", "move"] });
