/** IO::Handle and IO::Seekable: the methods of every handle. */

import { Box } from "../../runtime/box.ts";
import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import { Glob } from "../../runtime/glob.ts";
import { SEEK_FLAGS } from "../../runtime/io/flags.ts";
import { binmode, close, eof, readline } from "../../runtime/io/functions.ts";
import { isHandle } from "../../runtime/io/handle.ts";
import { open } from "../../runtime/io/open.ts";
import * as positioned from "../../runtime/io/positioned.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { toGlob } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { write } from "../../runtime/system/formats.ts";
import { statusFields, statusOf } from "../../runtime/system/status.ts";
import { LIST, refName, type Result, SCALAR, type Value, type Want } from "../../runtime/value.ts";
import {
  aliasing,
  constants,
  defineFunctions,
  type ModuleFunction,
  plain,
} from "../function_table.ts";

type Method = (runtime: Runtime, glob: Glob, args: Value[], want: Want) => Result;

const SUCCESS = "0 but true";
const C_MODES: Readonly<Record<string, string>> = { r: "<", w: ">", a: ">>" };
const options = { effects: ["input", "output", "system"] } as const;

export function method(body: Method): ModuleFunction {
  return plain(
    (runtime, [self, ...args], want) => body(runtime, toGlob(runtime, self), args, want),
    options,
  );
}

/** A new closed handle of the class that `invocant` names or belongs to. */
export function newHandle(runtime: Runtime, invocant: Value): Glob {
  const glob = new Glob("Symbol", "GEN0");
  glob.blessedInto = runtime.symbols.stash(refName(invocant) || toText(invocant));
  return glob;
}

/** `r+` and its kin as `open` spells them. */
export function openSymbol(mode: string): string {
  const [, letter, plus] = /^([rwa])(\+?)$/.exec(mode) ?? [];
  if (letter !== undefined) return plus + C_MODES[letter];
  return /^\+?(?:<|>>?)/.test(mode) ? mode : die(`IO::Handle: bad open mode: ${mode}`);
}

function optionalInteger(value: Value): number | undefined {
  return value === undefined ? undefined : toInteger(value);
}

function reading(read: typeof positioned.read): ModuleFunction {
  return aliasing((runtime, [self, target = new Box(), length, offset]) => {
    const glob = toGlob(runtime, self.get());
    return read(runtime, glob, target, toInteger(length?.get()), optionalInteger(offset?.get()));
  }, options);
}

/** Reads, and may set, a special variable as it is while the handle is selected. */
function variableOfHandle(name: string, assumed?: Value): ModuleFunction {
  return method(({ io, symbols }, glob, args) => {
    const variable = symbols.glob(`main::${name}`).scalar;
    const { selected, lastRead } = io;
    io.selected = io.lastRead = glob;
    const old = variable.get();
    if (args.length > 0 || assumed !== undefined) variable.set(args.length > 0 ? args[0] : assumed);
    Object.assign(io, { selected, lastRead });
    return old;
  });
}

function flush({ io }: Runtime, glob: Glob): Value {
  if (glob.io?.writer === undefined) return void io.setErrno("EINVAL");
  return glob.io.writer.flush() ? SUCCESS : undefined;
}

function fdopen(runtime: Runtime, glob: Glob, [source, mode]: Value[]): Value {
  const target = isHandle(source) ? source : toText(source);
  return open(runtime, glob, `${openSymbol(toText(mode))}&`, [target]) && glob;
}

const HANDLE_METHODS = {
  new: plain((runtime, [invocant]) => newHandle(runtime, invocant)),
  new_from_fd: plain(
    (runtime, [invocant, ...args]) => fdopen(runtime, newHandle(runtime, invocant), args),
    options,
  ),
  fdopen: method(fdopen),
  close: method(close),
  opened: method((runtime, glob) => positioned.fileno(runtime, glob) !== undefined),
  fileno: method(positioned.fileno),
  eof: method(eof),
  getc: method((runtime, glob) => positioned.getc(runtime, glob)),
  ungetc: method((_, glob, [code]) => {
    glob.io?.reader?.unread(String.fromCodePoint(toInteger(code)));
    return code;
  }),
  getline: method((runtime, glob) => readline(runtime, glob, SCALAR)),
  getlines: method((runtime, glob, _, want) => {
    if (want !== LIST) die("Can't call $io->getlines in a scalar context, use $io->getline");
    return readline(runtime, glob, LIST);
  }),
  read: reading(positioned.read),
  sysread: reading(positioned.sysread),
  print: method(({ io }, glob, items) => io.print(glob, items)),
  printf: method(({ io }, glob, items) => io.printf(glob, items)),
  say: method(({ io }, glob, items) => io.say(glob, items)),
  printflush: method((runtime, glob, items) =>
    runtime.io.print(glob, items) && isTrue(flush(runtime, glob))
  ),
  write: method(({ io }, glob, [text, length, offset]) => {
    return io.writeTo(
      glob,
      toText(text).slice(toInteger(offset)).slice(0, optionalInteger(length)),
      "print",
    );
  }),
  syswrite: method((runtime, glob, [text, length, offset]) => {
    return positioned.syswrite(
      runtime,
      glob,
      toText(text),
      optionalInteger(length),
      optionalInteger(offset),
    );
  }),
  flush: method(flush),
  sync: method(flush),
  binmode: method((runtime, glob, [layers]) => binmode(runtime, glob, toText(layers ?? ":raw"))),
  truncate: method((runtime, glob, [length]) =>
    positioned.truncate(runtime, glob, toInteger(length))
  ),
  stat: method((runtime, glob) => {
    const status = statusOf(runtime, glob);
    return status === undefined ? [] : statusFields(status);
  }),
  error: method((_, glob) => Number(glob.io?.channel?.failure !== 0)),
  clearerr: method(({ io }, glob) => {
    const channel = glob.io?.channel;
    if (channel === undefined) return -1;
    io.failedOutputs.delete(channel);
    return channel.failure = 0;
  }),
  blocking: method((_, _glob, [blocks = 1]) =>
    isTrue(blocks) ? 1 : unsupported("Non-blocking I/O")
  ),
  autoflush: variableOfHandle("|", 1),
  input_line_number: variableOfHandle("."),
  format_name: variableOfHandle("~"),
  format_top_name: variableOfHandle("^"),
  format_page_number: variableOfHandle("%"),
  format_lines_per_page: variableOfHandle("="),
  format_lines_left: variableOfHandle("-"),
  input_record_separator: variableOfHandle("/"),
  output_record_separator: variableOfHandle("\\"),
  output_field_separator: variableOfHandle(","),
  format_write: plain((runtime, [self]) => write(runtime, toGlob(runtime, self)), {
    effects: ["unknown"],
  }),
  ...constants(SEEK_FLAGS),
};

function seeking(seek: typeof positioned.seek): ModuleFunction {
  return method((runtime, glob, [offset, whence]) =>
    seek(runtime, glob, toInteger(offset), toInteger(whence))
  );
}

const tell = method((runtime, glob) => positioned.tell(runtime, glob));

const SEEKABLE_METHODS = {
  seek: seeking(positioned.seek),
  sysseek: seeking(positioned.sysseek),
  tell,
  getpos: tell,
  setpos: seeking(positioned.seek),
};

export default {
  version: "1.48",
  optionalExports: [...Object.keys(SEEK_FLAGS), "autoflush", "flush"],
  install(target: PackageBuilder): void {
    defineFunctions(target, HANDLE_METHODS);
    defineFunctions(target.sibling("IO::Seekable"), SEEKABLE_METHODS);
  },
} satisfies NativeModule;
