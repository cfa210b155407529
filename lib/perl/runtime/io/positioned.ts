/** The functions that work by position and count rather than by record. */

import type { OpenMode } from "../../../host.ts";
import { bytesToString, stringToBytes } from "../../../text/bytes.ts";
import type { Box, Slot } from "../box.ts";
import { builtin } from "../builtin.ts";
import { characterCount, charactersToUnits, hasWide } from "../characters.ts";
import { toText } from "../convert.ts";
import { die, unsupported } from "../errors.ts";
import type { Glob } from "../glob.ts";
import { resolveMethod } from "../methods.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import { asScalar, SCALAR, type Value } from "../value.ts";
import { obeyingAutodie } from "./autodie_hook.ts";
import type { Channel } from "./channel.ts";
import { LOCK_FLAGS, OPEN_FLAGS } from "./flags.ts";
import { type Handle, isHandle } from "./handle.ts";
import { toPath } from "./host_text.ts";
import { openFile } from "./open.ts";

const ORIGINS = ["start", "current", "end"] as const;
const LARGEST_READ = 1 << 26;

function isTied(handle: Handle | undefined): handle is Handle & { tiedTo: NonNullable<Value> } {
  return handle?.tiedTo !== undefined;
}

function tied({ io }: Runtime, handle: Handle, method: string, ...args: Value[]): Value {
  return asScalar(io.callTied(handle, method, args));
}

function channelOf({ io }: Runtime, glob: Glob, operation: string): Channel | undefined {
  return glob.io?.channel ?? io.refuse(glob, operation);
}

type ReadingFunction = (
  runtime: Runtime,
  glob: Glob,
  target: Box,
  length: number,
  offset?: number,
) => Value;
type Fetch = (channel: Channel, length: number) => string | undefined;

/** `read` and `sysread`, which differ in how they `fetch`. */
function readingFunction(operation: string, fetch: Fetch): ReadingFunction {
  return (runtime, glob, target, length, offset) => {
    const handle = glob.io;
    if (isTied(handle)) {
      const args: Slot[] = [handle.tiedTo, target, length, ...offset === undefined ? [] : [offset]];
      const method = resolveMethod(runtime, handle.tiedTo, "READ");
      if (!method.aliasesArgs) args[1] = target.get();
      return asScalar(method.call(args, SCALAR));
    }
    if (length < 0) die("Negative length");
    if (handle?.channel?.reader === undefined) return runtime.io.refuse(glob, operation, "output");
    const before = offset ? keptBefore(toText(target.get()), offset) : "";
    const text = fetch(handle.channel, length);
    target.set(before + (text ?? ""));
    return text === undefined ? undefined : characterCount(text);
  };
}

function keptBefore(old: string, offset: number): string {
  const length = characterCount(old);
  if (offset < -length) die("Offset outside string");
  if (offset >= length) return old + "\0".repeat(offset - length);
  return old.slice(0, charactersToUnits(old, offset < 0 ? length + offset : offset));
}

export const read = readingFunction("read", (channel, length) => {
  return channel.reader?.characters(length) ?? (channel.failure === 0 ? "" : undefined);
});

export const sysread = readingFunction("sysread", (channel, length) => {
  if (channel.layers.isText) die("sysread() isn't allowed on :utf8 handles");
  const buffer = new Uint8Array(Math.min(length, LARGEST_READ));
  const count = channel.readInto(buffer);
  return count === undefined ? undefined : bytesToString(buffer.subarray(0, count));
});

export function syswrite(
  runtime: Runtime,
  glob: Glob,
  text: string,
  length?: number,
  offset?: number,
): Value {
  const handle = glob.io;
  if (isTied(handle)) {
    return tied(runtime, handle, "WRITE", text, length ?? text.length, ...offset ? [offset] : []);
  }
  const channel = handle?.channel;
  if (channel?.writer === undefined) return runtime.io.refuse(glob, "syswrite", "input");
  if (channel.layers.isText) die("syswrite() isn't allowed on :utf8 handles");
  if (hasWide(text)) die("Wide character in syswrite");
  if ((length ?? 0) < 0) die("Negative length");
  if (Math.abs(offset ?? 0) > text.length) die("Offset outside string");
  const piece = text.slice(offset).slice(0, length);
  return channel.writeBytes(stringToBytes(piece)) ? piece.length : undefined;
}

export function getc(runtime: Runtime, glob: Glob = runtime.io.stdin): Value {
  const handle = glob.io;
  if (isTied(handle)) return tied(runtime, handle, "GETC");
  if (handle?.reader === undefined) return runtime.io.refuse(glob, "getc", "output");
  return handle.reader.characters(1);
}

function originOf({ io }: Runtime, whence: number): typeof ORIGINS[number] | undefined {
  if (ORIGINS[whence] === undefined) io.setErrno("EINVAL");
  return ORIGINS[whence];
}

export function seek(runtime: Runtime, glob: Glob, offset: number, whence: number): Value {
  if (isTied(glob.io)) return tied(runtime, glob.io, "SEEK", offset, whence);
  runtime.io.lastRead = glob;
  const origin = originOf(runtime, whence);
  return origin !== undefined && (channelOf(runtime, glob, "seek")?.seek(offset, origin) ?? false);
}

export function sysseek(runtime: Runtime, glob: Glob, offset: number, whence: number): Value {
  if (isTied(glob.io)) return tied(runtime, glob.io, "SEEK", offset, whence);
  const origin = originOf(runtime, whence);
  const channel = channelOf(runtime, glob, "sysseek");
  const position = origin && runtime.io.attempt(() => channel?.file.stream.seek(offset, origin));
  return position === 0 ? "0 but true" : position;
}

export function tell(runtime: Runtime, glob: Glob | undefined = runtime.io.lastRead): Value {
  if (glob === undefined) return -1;
  if (isTied(glob.io)) return tied(runtime, glob.io, "TELL");
  runtime.io.lastRead = glob;
  return channelOf(runtime, glob, "tell")?.tell() ?? -1;
}

export function fileno(runtime: Runtime, glob: Glob): Value {
  return isTied(glob.io) ? tied(runtime, glob.io, "FILENO") : glob.io?.channel?.number;
}

/** `target` is a handle or a file's name. */
export function truncate(runtime: Runtime, target: Value, length: number): Value {
  const { io, host } = runtime;
  if (!isHandle(target)) {
    return io.attempt(() => {
      const stream = host.files.open(toPath(runtime, toText(target)), { write: true });
      try {
        stream.truncate(length);
      } finally {
        stream.close();
      }
      return 1;
    });
  }
  const channel = channelOf(runtime, toGlob(runtime, target), "truncate");
  channel?.writer?.flush();
  channel?.giveBackUnread();
  return channel && io.succeeds(() => channel.file.stream.truncate(length)) ? 1 : undefined;
}

export function flock(runtime: Runtime, glob: Glob, operation: number): number {
  const channel = channelOf(runtime, glob, "flock");
  if (channel === undefined) return 0;
  channel.writer?.flush();
  const { LOCK_UN, LOCK_EX } = LOCK_FLAGS;
  const mode = operation & LOCK_UN ? "unlock" : operation & LOCK_EX ? "exclusive" : "shared";
  return Number(runtime.io.succeeds(() => channel.file.stream.lock(mode)));
}

export function sysopen(
  runtime: Runtime,
  glob: Glob,
  name: string,
  flags: number,
  permissions = 0o666,
): Value {
  const access = flags & OPEN_FLAGS.O_ACCMODE;
  const mode: OpenMode = {
    read: access !== OPEN_FLAGS.O_WRONLY,
    write: access !== OPEN_FLAGS.O_RDONLY,
    append: (flags & OPEN_FLAGS.O_APPEND) !== 0,
    create: (flags & OPEN_FLAGS.O_CREAT) !== 0,
    exclusive: (flags & OPEN_FLAGS.O_EXCL) !== 0,
    truncate: (flags & OPEN_FLAGS.O_TRUNC) !== 0,
    permissions,
  };
  if (flags & OPEN_FLAGS.O_NONBLOCK) unsupported("O_NONBLOCK");
  const { io, host } = runtime;
  const isLink = (): boolean => host.files.lstat(toPath(runtime, name)).kind === "symlink";
  if (flags & OPEN_FLAGS.O_NOFOLLOW && io.quietly(isLink)) return void io.setErrno("ELOOP");
  return openFile(runtime, glob, name, mode) ? 1 : undefined;
}

const effects = ["input", "output"] as const;
const reading = ["handle", "variable", "integer", "integer?"] as const;
const seeking = ["handle", "integer", "integer"] as const;

export default obeyingAutodie({
  read: builtin({ parameters: reading, returns: "scalar", effects, run: read }),
  sysread: builtin({ parameters: reading, returns: "scalar", effects, run: sysread }),
  syswrite: builtin({
    parameters: ["handle", "string", "integer?", "integer?"],
    returns: "scalar",
    effects,
    run: syswrite,
  }),
  getc: builtin({ parameters: ["handle?"], returns: "scalar", effects, run: getc }),
  seek: builtin({ parameters: seeking, returns: "scalar", effects, run: seek }),
  sysseek: builtin({ parameters: seeking, returns: "scalar", effects, run: sysseek }),
  tell: builtin({ parameters: ["handle?"], returns: "scalar", effects, run: tell }),
  fileno: builtin({ parameters: ["handle"], returns: "scalar", effects, run: fileno }),
  truncate: builtin({
    parameters: ["handleOrScalar", "integer"],
    returns: "scalar",
    effects: ["system"],
    run: truncate,
  }),
  flock: builtin({
    parameters: ["handle", "integer"],
    returns: "number",
    effects: ["system"],
    run: flock,
  }),
  sysopen: builtin({
    parameters: ["newHandle", "string", "integer", "integer?"],
    returns: "scalar",
    effects: ["system"],
    run: sysopen,
  }),
});
