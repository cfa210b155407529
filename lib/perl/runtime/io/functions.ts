/** The functions on handles that most programs use. `system/positioned_io.ts` has the rest. */

import { builtin, type BuiltinTable } from "../builtin.ts";
import { toFloat, toText } from "../convert.ts";
import { unsupported } from "../errors.ts";
import type { Glob } from "../glob.ts";
import { overloadsOf } from "../overloads.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import { asScalar, LIST, type Result, type Value, type Want } from "../value.ts";
import { obeyingAutodie } from "./autodie_hook.ts";
import { open } from "./open.ts";
import { sleep } from "./signals.ts";

export function readline({ io }: Runtime, glob: Glob, want: Want): Result {
  return want === LIST ? io.readLines(glob) : io.readLine(glob);
}

function readNamedFiles(runtime: Runtime, want: Want): Result {
  const { argv } = runtime.io;
  argv.namesOnly = true;
  try {
    return readline(runtime, argv.glob, want);
  } finally {
    argv.namesOnly = false;
  }
}

export function eof({ io }: Runtime, given: Glob | undefined): boolean {
  const glob = given ?? io.lastRead;
  const handle = glob?.io;
  if (handle?.tiedTo !== undefined) return io.askTied(handle, "EOF", [given === undefined ? 0 : 1]);
  io.lastRead = glob;
  return handle?.reader?.atEnd() ?? true;
}

export function close({ io }: Runtime, glob: Glob): boolean {
  const handle = glob.io;
  if (handle?.tiedTo !== undefined) return io.askTied(handle, "CLOSE", []);
  if (handle !== undefined) handle.lineNumber = handle.page.linesLeft = handle.page.number = 0;
  if (handle?.channel === undefined) {
    io.setErrno("EBADF");
    return false;
  }
  return io.close(handle);
}

export function binmode({ io }: Runtime, glob: Glob, layers: string | undefined): Value {
  const handle = glob.io;
  if (handle?.tiedTo !== undefined) {
    return asScalar(io.callTied(handle, "BINMODE", layers === undefined ? [] : [layers]));
  }
  if (handle?.channel === undefined) return io.refuse(glob, "binmode");
  return handle.channel.pushLayers(layers ?? ":raw") ? 1 : undefined;
}

export function openHandle(runtime: Runtime, glob: Glob, args: Value[]): Value {
  if (glob.io?.tiedTo !== undefined) return asScalar(runtime.io.callTied(glob.io, "OPEN", args));
  const [mode, ...operands] = args.length > 0 ? args : [glob.scalar.get()];
  return open(runtime, glob, toText(mode), operands);
}

/** The four-argument `select`, of which only the timeout is supported. */
function pause(runtime: Runtime, sets: Value[], seconds: Value, want: Want): Result {
  if (sets.some((set) => /[^\0]/.test(toText(set)))) unsupported("select() on descriptors");
  const slept = sleep(runtime, seconds === undefined ? Infinity : toFloat(seconds));
  const ready = slept ? 0 : -1;
  return want === LIST ? [ready, 0] : ready;
}

function select(runtime: Runtime, want: Want, chosen: Value, rest: Value[]): Result {
  if (rest.length > 0) return pause(runtime, [chosen, rest[0], rest[1]], rest[2], want);
  const previous = runtime.io.selected;
  if (chosen !== undefined) runtime.io.selected = toGlob(runtime, chosen);
  return runtime.symbols.find(previous.fullName) === previous ? previous.fullName : previous;
}

export const IO_BUILTINS: BuiltinTable = obeyingAutodie({
  readline: builtin({
    parameters: ["want", "handleOrScalar?"],
    returns: "context",
    effects: ["input"],
    run(runtime, want, source): Result {
      if (source === "<<>>") return readNamedFiles(runtime, want);
      if (source === undefined) return want === LIST ? [] : undefined;
      const iterator = overloadsOf(source)?.method("<>");
      if (iterator !== undefined) return iterator.call([source, undefined, ""], want);
      return readline(runtime, toGlob(runtime, source), want);
    },
  }),
  eof: builtin({ parameters: ["handle?"], returns: "boolean", effects: ["input"], run: eof }),
  "eof()": builtin({
    parameters: [],
    returns: "boolean",
    effects: ["input"],
    run: ({ io }) => io.argv.atEndOfAll(),
  }),
  open: builtin({
    parameters: ["newHandle", "list"],
    returns: "scalar",
    effects: ["system", "input", "output"],
    run: openHandle,
  }),
  close: builtin({
    parameters: ["handle?"],
    returns: "boolean",
    effects: ["system", "input", "output"],
    run: (runtime, glob) => close(runtime, glob ?? runtime.io.selected),
  }),
  binmode: builtin({
    parameters: ["handle", "string?"],
    returns: "scalar",
    effects: ["input", "output"],
    run: binmode,
  }),
  select: builtin({
    parameters: ["want", "handleOrScalar?", "list"],
    returns: "context",
    effects: ["output", "state"],
    run: select,
  }),
});
