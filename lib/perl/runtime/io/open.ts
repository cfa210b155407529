/** Every form of `open`. */

import { HostError, type OpenMode, type Stream } from "../../../host.ts";
import { encodeUtf8 } from "../../../text/bytes.ts";
import { Box, ScalarRef } from "../box.ts";
import { hasWide } from "../characters.ts";
import { toText } from "../convert.ts";
import { die, unsupported } from "../errors.ts";
import type { Glob } from "../glob.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../value.ts";
import { type Access, Channel } from "./channel.ts";
import { startCommand } from "./children.ts";
import { OpenFile } from "./descriptors.ts";
import { toPath } from "./host_text.ts";
import { ScalarStream } from "./scalar_stream.ts";

const FILE_MODES: Readonly<Record<string, OpenMode>> = {
  "<": { read: true },
  ">": { write: true, create: true, truncate: true },
  ">>": { write: true, create: true, append: true },
  "+<": { read: true, write: true },
  "+>": { read: true, write: true, create: true, truncate: true },
  "+>>": { read: true, write: true, create: true, append: true },
};

const LAST_STANDARD_DESCRIPTOR = 2;

/** Makes the channel that a handle is opened on. On failure it sets `$!`. */
type Opener = () => Channel | undefined;

/** The `open` function. It gives the child's process number for a pipe. */
export function open(runtime: Runtime, glob: Glob, mode: string, operands: Value[]): Value {
  const opening = new Opening(runtime, glob);
  const opened = operands.length === 0
    ? opening.withTwoArguments(mode)
    : opening.withThreeArguments(mode, operands);
  return opened ? glob.io?.channel?.child?.pid ?? 1 : undefined;
}

/** Opens the file of exactly this name. Undefined `layers` are those of `use open`. */
export function openFile(
  runtime: Runtime,
  glob: Glob,
  name: string,
  mode: OpenMode,
  layers?: string,
): boolean {
  const opening = new Opening(runtime, glob);
  return opening.attach(() => opening.file(name, mode), layers);
}

/** Opens a stream that has no name. */
export function openStream(runtime: Runtime, glob: Glob, stream: Stream, access: Access): boolean {
  const opening = new Opening(runtime, glob);
  return opening.attach(() => opening.channel(new OpenFile(stream), access));
}

/** `source` is as the parser saw it. */
export function openData(
  runtime: Runtime,
  glob: Glob,
  source: string,
  offset: number,
  isUtf8: boolean,
): void {
  const isText = runtime.alwaysText;
  const bytes = new Box(isText ? encodeUtf8(source) : source);
  const opening = new Opening(runtime, glob);
  opening.attach(() => opening.memory(bytes, { read: true }), isText || isUtf8 ? ":utf8" : "");
  glob.io?.channel?.seek(isText ? encodeUtf8(source.slice(0, offset)).length : offset, "start");
}

class Opening {
  constructor(private readonly runtime: Runtime, private readonly glob: Glob) {}

  withTwoArguments(written: string): boolean {
    const text = written.replace(/^[ \t\n\r\f]+|[ \t\n\r\f]+$/g, "");
    if (text.startsWith("|") || (text.endsWith("|") && !/^\+?[<>]/.test(text))) {
      const command = text.replace(/^\||\|$/g, "").trim();
      if (command === "-") unsupported("Opening a pipe to a fork");
      return this.attach(() => this.pipe(command, text.startsWith("|")));
    }
    const [, symbol = "<", duplicates, name] = /^(?:(\+?(?:<|>>?))(&=?)?)?\s*(.*)$/s.exec(text) ??
      [];
    const mode = FILE_MODES[symbol];
    if (duplicates !== undefined) return this.attach(() => this.duplicate(name, mode), "");
    if (name === "-") return this.attach(() => this.standard(mode), "");
    return this.attach(() => this.file(name, mode));
  }

  withThreeArguments(written: string, operands: Value[]): boolean {
    const parts = /^\s*(-\||\|-|\+?(?:<|>>?))(&=?)?\s*(:.*?)?\s*$/s.exec(written);
    if (parts === null) die(`Unknown open() mode '${written}'`);
    const [, symbol, duplicates, layers] = parts;
    const [target] = operands;
    if (symbol.includes("|")) {
      const command = operands.length === 1 ? toText(target) : operands.map(toText);
      return this.attach(() => this.pipe(command, symbol === "|-"), layers);
    }
    if (operands.length > 1) die("More than one argument to open(,':perlio')");
    const mode = FILE_MODES[symbol];
    if (duplicates) return this.attach(() => this.duplicate(target, mode), layers ?? "");
    if (target instanceof ScalarRef && target.blessedInto === undefined) {
      return this.attach(() => this.memory(target.box, mode), layers);
    }
    if (target === undefined && symbol.startsWith("+")) {
      return this.attach(() => this.temporary(mode), layers);
    }
    return this.attach(() => this.file(toText(target), mode), layers);
  }

  /** Closes what the handle had. A standard one keeps its number, and stays open on failure. */
  attach(opener: Opener, layers?: string): boolean {
    const { io } = this.runtime;
    const handle = io.handleOf(this.glob);
    const old = handle.channel;
    const isStandard = old !== undefined && old.users === 1 && old.number >= 0 &&
      old.number <= LAST_STANDARD_DESCRIPTOR;
    if (isStandard) old.writer?.flush();
    else io.close(handle);

    const channel = opener();
    if (channel === undefined) return false;
    const chosenLayers = layers ?? this.defaultLayers(channel);
    if (chosenLayers !== "" && !channel.pushLayers(chosenLayers)) {
      io.quietly(() => channel.close());
      return false;
    }
    if (isStandard) {
      const number = old.number;
      io.close(handle);
      if (channel.number >= 0 && channel.users === 1) channel.renumber(number);
    }
    if (this.glob === io.stderr) channel.buffers = false;
    handle.attach(channel);
    return true;
  }

  private defaultLayers(channel: Channel): string {
    const { pragmas } = this.runtime.site;
    const layers = channel.reader === undefined ? pragmas.outputLayers : pragmas.inputLayers;
    return layers === "" && this.runtime.alwaysText ? ":utf8" : layers;
  }

  channel(file: OpenFile, access: Access): Channel {
    const number = this.runtime.io.descriptors.add(file);
    return new Channel(this.runtime, file, number, access, this.glob.name);
  }

  file(name: string, mode: OpenMode): Channel | undefined {
    const { io, host } = this.runtime;
    io.flushFiles();
    return io.attempt(() => {
      const path = toPath(this.runtime, name);
      const stream = io.descriptors.makingRoom(() => host.files.open(path, mode));
      if (mode.append) io.quietly(() => stream.seek(0, "end"));
      const { read, write, append } = mode;
      const fullPath = io.anchored(path);
      const reopen = (): Stream => host.files.open(fullPath, { read, write, append });
      return this.channel(new OpenFile(stream, { path: fullPath, reopen }), mode);
    });
  }

  memory(variable: Box, mode: OpenMode): Channel | undefined {
    const { runtime } = this;
    if (mode.truncate || (mode.write && variable.get() === undefined)) variable.set("");
    if (runtime.alwaysText && !mode.write) variable = new Box(encodeUtf8(toText(variable.get())));
    if (hasWide(toText(variable.get()))) {
      runtime.warnIf(
        "utf8",
        "Strings with code points over 0xFF may not be mapped into in-memory file handles\n",
      );
      runtime.io.setErrno("EINVAL");
      return undefined;
    }
    const file = new OpenFile(new ScalarStream(variable, mode.append === true));
    const channel = new Channel(runtime, file, -1, mode, this.glob.name);
    channel.buffers = false;
    return channel;
  }

  private temporary(mode: OpenMode): Channel | undefined {
    const { io, host } = this.runtime;
    return io.attempt(() => this.channel(new OpenFile(host.files.openTemporary()), mode));
  }

  private standard(mode: OpenMode): Channel | undefined {
    const { io } = this.runtime;
    const channel = (mode.write ? io.stdout : io.stdin).io?.channel;
    if (channel === undefined) io.setErrno("EBADF");
    else channel.users++;
    return channel;
  }

  /** `source` is a handle, its name, or a descriptor's number. */
  private duplicate(source: Value, mode: OpenMode): Channel | undefined {
    const { io } = this.runtime;
    if (/^\d+$/.test(toText(source))) return this.descriptor(Number(source), mode);
    const original = toGlob(this.runtime, source).io?.channel;
    if (original === undefined) {
      io.setErrno("EINVAL");
      return undefined;
    }
    original.writer?.flush();
    original.giveBackUnread();
    const copy = this.channel(original.file, mode);
    copy.layers.copyFrom(original.layers);
    if (original.number < 0) copy.buffers = false;
    return copy;
  }

  private descriptor(number: number, mode: OpenMode): Channel | undefined {
    const { io } = this.runtime;
    const known = io.descriptors.get(number);
    if (known !== undefined) return this.channel(known, mode);
    // One that the shell opened for us.
    const { read, write } = mode;
    const inherited = this.file(`/dev/fd/${number}`, { read, write, append: write });
    if (inherited === undefined) io.setErrno("EBADF");
    return inherited;
  }

  private pipe(command: string | string[], writes: boolean): Channel | undefined {
    const { io, host } = this.runtime;
    return startCommand(this.runtime, command, (argv, streams) => {
      const piped = writes ? { stdin: "pipe" as const } : { stdout: "pipe" as const };
      const child = host.processes.spawn(argv, { ...streams, ...piped });
      const stream = writes ? child.stdin : child.stdout;
      if (stream === undefined) throw new HostError("EPIPE", "the child has no pipe");
      const channel = this.channel(new OpenFile(stream), { read: !writes, write: writes });
      channel.child = child;
      io.pipes.add(channel);
      return channel;
    });
  }
}
