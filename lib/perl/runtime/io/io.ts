/**
 * Perl's input and output. A glob's `Handle` is attached to a `Channel`, which has a `Reader`,
 * a `Writer` and `Layers` over a Host stream. `open.ts` makes channels, `argv.ts` is `<>`, and
 * `functions.ts` and `variables.ts` are what Perl code sees. This file has the state that they
 * share and the hot paths: `readLine` and `print`.
 */

import { type ExitStatus, HostError } from "../../../host.ts";
import { sprintf } from "../builtins/sprintf.ts";
import { isTrue, toText } from "../convert.ts";
import { Exit } from "../errors.ts";
import { Glob } from "../glob.ts";
import { callMethod } from "../methods.ts";
import type { Runtime } from "../runtime.ts";
import { asList, asScalar, LIST, type Result, SCALAR, type Value, type Want } from "../value.ts";
import { ArgumentFiles } from "./argv.ts";
import { type Access, Channel } from "./channel.ts";
import { Descriptors, isSameFile, OpenFile } from "./descriptors.ts";
import { errorMessage, errorNumber, errorNumberOrGeneric } from "./errno.ts";
import { Handle } from "./handle.ts";
import { openData } from "./open.ts";
import { RecordSeparator } from "./record_separator.ts";

export class Io {
  readonly stdin: Glob;
  readonly stdout: Glob;
  readonly stderr: Glob;
  readonly argv: ArgumentFiles;
  readonly descriptors = new Descriptors();
  /** Where `print` goes by default. */
  selected: Glob;
  /** The handle that `$.` and a bare `eof` refer to. */
  lastRead: Glob | undefined = undefined;
  /** `$/`. */
  readonly separator = new RecordSeparator();
  /** `$\` and `$,`, as text. */
  recordEnd = "";
  fieldSeparator = "";
  errno = 0;
  /** The channels that may have output waiting, that have a child, and that have lost output. */
  readonly buffering = new Set<Channel>();
  readonly pipes = new Set<Channel>();
  readonly failedOutputs = new Set<Channel>();
  /** What to do last, such as removing temporary files. */
  readonly cleanups: (() => void)[] = [];
  private knownDirectory: string | undefined = undefined;
  private errorsJoinOutput: boolean | undefined = undefined;

  constructor(private readonly runtime: Runtime) {
    this.stdin = this.openStandard("stdin", { read: true });
    this.stdout = this.openStandard("stdout", { write: true });
    this.stderr = this.openStandard("stderr", { write: true });
    this.selected = this.stdout;
    this.argv = new ArgumentFiles(runtime);
  }

  private openStandard(name: "stdin" | "stdout" | "stderr", access: Access): Glob {
    const glob = this.runtime.symbols.glob(`main::${name.toUpperCase()}`);
    const file = new OpenFile(this.runtime.host[name], { borrowed: true });
    const channel = new Channel(this.runtime, file, this.descriptors.add(file), access, glob.name);
    if (name === "stderr") channel.buffers = false;
    this.handleOf(glob).attach(channel);
    return glob;
  }

  /** The IO slot of `glob`, created if need be. */
  handleOf(glob: Glob): Handle {
    if (glob.io === undefined) {
      glob.io = new Handle();
      glob.io.blessedInto = this.runtime.symbols.stash("IO::File");
    }
    return glob.io;
  }

  /** For ptp, where every string is text: the standard handles read and write UTF-8. */
  startText(): void {
    for (const glob of [this.stdin, this.stdout, this.stderr]) {
      glob.io?.channel?.pushLayers(":utf8");
    }
  }

  /** Opens `glob` on the program's own source, at the text after `__DATA__`. */
  openData(glob: Glob, source: string, offset: number, isUtf8 = false): void {
    openData(this.runtime, glob, source, offset, isUtf8);
  }

  /** A form of the Host's `path` that still holds after the program changes directory. */
  anchored(path: string): string {
    if (path.startsWith("/")) return path;
    const { files } = this.runtime.host;
    this.knownDirectory ??= this.quietly(() => files.currentDirectory().replace(/\/$/, "")) ?? ".";
    return `${this.knownDirectory}/${path}`;
  }

  changeDirectory(path: string): void {
    this.runtime.host.files.changeDirectory(path);
    this.knownDirectory = undefined;
  }

  get lineNumber(): number {
    return this.lastRead?.io?.lineNumber ?? 0;
  }

  /** What `die` and `warn` add after the place. */
  inputNote(): string {
    if (this.lastRead === undefined || this.lineNumber === 0) return "";
    const name = this.lastRead === this.argv.glob ? "" : this.lastRead.name;
    return `, <${name}> ${this.separator.text === "\n" ? "line" : "chunk"} ${this.lineNumber}`;
  }

  readLine(glob: Glob): Value {
    const handle = glob.io;
    const separator = this.separator.text;
    if (handle?.reader !== undefined && separator !== "" && handle.tiedTo === undefined) {
      const reader = handle.reader;
      const start = reader.offset;
      const found = reader.text.indexOf(separator, start);
      if (found >= 0) {
        this.lastRead = glob;
        handle.lineNumber++;
        return reader.text.slice(start, reader.offset = found + separator.length);
      }
    }
    if (handle?.tiedTo !== undefined) return asScalar(this.callTied(handle, "READLINE", []));
    return this.readRecord(glob, SCALAR);
  }

  /** `<FH>` in list context. */
  readLines(glob: Glob): Value[] {
    if (glob.io?.tiedTo !== undefined) return asList(this.callTied(glob.io, "READLINE", [], LIST));
    const lines: Value[] = [];
    for (let line; (line = this.readRecord(glob, LIST)) !== undefined;) lines.push(line);
    return lines;
  }

  private readRecord(glob: Glob, want: Want): string | undefined {
    this.lastRead = glob;
    const isArgv = glob === this.argv.glob;
    if (glob.io?.reader === undefined) {
      if (!isArgv) return this.refuse(glob, "readline", "output");
      if (!this.argv.openNext()) return undefined;
    }
    do {
      const handle = this.handleOf(glob);
      const record = handle.reader && this.separator.read(handle.reader, want);
      if (record !== undefined) {
        handle.lineNumber++;
        return record;
      }
    } while (isArgv && this.argv.openNext());
    return undefined;
  }

  print(glob: Glob | undefined, items: Value[]): boolean {
    return this.printItems(glob ?? this.selected, items, this.recordEnd, "print");
  }

  say(glob: Glob | undefined, items: Value[]): boolean {
    return this.printItems(glob ?? this.selected, items, "\n", "say");
  }

  printf(glob: Glob | undefined, items: Value[]): boolean {
    const target = glob ?? this.selected;
    if (target.io?.tiedTo !== undefined) return this.askTied(target.io, "PRINTF", items);
    return this.writeTo(
      target,
      sprintf(this.runtime, toText(items[0]), items.slice(1), "printf"),
      "printf",
    );
  }

  printText(text: string): boolean {
    const handle = this.selected.io;
    if (handle?.writer === undefined || handle.tiedTo !== undefined) {
      return this.print(undefined, [text]);
    }
    return handle.writer.writeRecord(text, this.recordEnd);
  }

  sayText(text: string): boolean {
    const handle = this.selected.io;
    if (handle?.writer === undefined || handle.tiedTo !== undefined) {
      return this.say(undefined, [text]);
    }
    return handle.writer.writeRecord(text, "\n", "say");
  }

  writeText(text: string): boolean {
    return this.writeTo(this.selected, text, "print");
  }

  /** Writes `text` and nothing more. `operation` is for the warning if that cannot be done. */
  writeTo(glob: Glob, text: string, operation: string): boolean {
    const handle = glob.io;
    if (handle?.tiedTo !== undefined) return this.askTied(handle, "PRINT", [text]);
    return handle?.writer?.write(text, operation) ?? this.refuse(glob, operation, "input") ?? false;
  }

  writeError(text: string): void {
    const handle = this.stderr.io;
    if (handle?.tiedTo !== undefined) this.callTied(handle, "PRINT", [text]);
    else handle?.writer?.write(text, "warn");
  }

  private printItems(glob: Glob, items: Value[], end: string, operation: string): boolean {
    const handle = glob.io;
    if (handle?.tiedTo !== undefined) return this.printTied(handle, items, end);
    const writer = handle?.writer;
    if (writer === undefined) return this.refuse(glob, operation, "input") ?? false;
    for (let index = 0; index < items.length; index++) {
      if (index > 0 && this.fieldSeparator !== "") writer.add(this.fieldSeparator, operation);
      writer.add(toText(items[index]), operation);
    }
    return writer.write(end);
  }

  /** A tied handle learns of `say` through `$\`. */
  private printTied(handle: Handle, items: Value[], end: string): boolean {
    const variable = this.runtime.symbols.glob("main::\\").scalar;
    const outer = variable.get();
    if (end !== this.recordEnd) variable.set(end);
    try {
      return this.askTied(handle, "PRINT", items);
    } finally {
      variable.set(outer);
    }
  }

  callTied(handle: Handle, method: string, args: Value[], want: Want = SCALAR): Result {
    return callMethod(this.runtime, handle.tiedTo, method, args, want);
  }

  askTied(handle: Handle, method: string, args: Value[]): boolean {
    return isTrue(asScalar(this.callTied(handle, method, args)));
  }

  /** Reports an operation on a handle that is not open, or is open only for `otherUse`. */
  refuse(glob: Glob, operation: string, otherUse?: "input" | "output"): undefined {
    if (glob.io?.channel !== undefined) {
      this.runtime.warnIf("io", `Filehandle ${glob.name} opened only for ${otherUse}`);
    } else {
      const state = glob.io?.wasOpened ? "closed" : "unopened";
      this.runtime.warnIf(state, `${operation}() on ${state} filehandle ${glob.name}`);
    }
    this.setErrno("EBADF");
    return undefined;
  }

  setErrno(code: string): void {
    this.errno = errorNumberOrGeneric(code);
  }

  /** `$!` as text. */
  get errorText(): string {
    return errorMessage(this.errno);
  }

  /** Runs a call on the Host. If that fails, sets `$!` and returns undefined. */
  attempt<Outcome>(call: () => Outcome): Outcome | undefined {
    try {
      return call();
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.setErrno(error.code);
      return undefined;
    }
  }

  succeeds(call: () => unknown): boolean {
    return this.attempt(() => [call()]) !== undefined;
  }

  /** As `attempt`, for a call of our own that must leave `$!` alone. */
  quietly<Outcome>(call: () => Outcome): Outcome | undefined {
    const errno = this.errno;
    const outcome = this.attempt(call);
    this.errno = errno;
    return outcome;
  }

  /** Sets `$?`, and returns it. Undefined stands for a child that could not be started. */
  noteExit(exit: ExitStatus | undefined): number {
    const status = exit === undefined ? -1 : exit.signal || exit.code << 8;
    this.runtime.symbols.glob("main::?").scalar.set(status);
    return status;
  }

  flushAll(): void {
    const channels = [...this.buffering].sort((one, other) => one.number - other.number);
    for (const channel of channels) channel.writer?.flush();
    this.buffering.clear();
  }

  /** Before a file is looked at: Perl would have closed those whose handles are forgotten. */
  flushFiles(): void {
    for (const channel of this.buffering) {
      if (channel.number <= 2) continue;
      channel.writer?.flush();
      this.buffering.delete(channel);
    }
  }

  /** Shows the output so far, unless that would put it before errors that perl shows first. */
  beforeWaiting(): void {
    const { stdout, stderr } = this.runtime.host;
    this.errorsJoinOutput ??= this.quietly(() => isSameFile(stdout.stat(), stderr.stat()));
    if (!this.errorsJoinOutput) this.stdout.io?.writer?.flush();
  }

  beforeError(): void {
    if (this.stdout.io?.channel?.number !== 2) this.stdout.io?.writer?.flushPages();
  }

  /** Closes the handle's channel, and keeps its line number. */
  close(handle: Handle): boolean {
    const channel = handle.channel;
    handle.attach(undefined);
    return channel?.close() ?? true;
  }

  /** A variable that was given to `open` has left its scope. */
  release(value: Value, soleOwner: boolean): void {
    const handle = value instanceof Glob ? value.io : undefined;
    if (handle?.channel === undefined) return;
    if (soleOwner) {
      if (this.lastRead === value) this.lastRead = undefined;
      this.close(handle);
    } else {
      handle.writer?.flush();
      this.descriptors.release(handle.channel.file);
    }
  }

  /** Ends an edit in place, keeping it if the program `succeeded`. False if output was lost. */
  shutdown(succeeded: boolean): boolean {
    let edited = true;
    try {
      edited = this.argv.endEditing(succeeded);
      this.flushAll();
      // The last pipe first, since it may feed an earlier one.
      for (const channel of [...this.pipes].reverse()) channel.closeForAll();
    } catch (error) {
      if (!(error instanceof Exit)) throw error;
      return false;
    } finally {
      for (const cleanup of this.cleanups.splice(0)) cleanup();
    }
    return this.reportLostOutput() && edited;
  }

  private reportLostOutput(): boolean {
    const lost = [...this.failedOutputs].filter(({ failure }) => failure !== errorNumber("EPIPE"));
    for (const { name, failure } of lost) {
      const what = name === "STDOUT" ? "flush stdout" : `write to filehandle ${name}`;
      this.writeError(`Unable to ${what}: ${errorMessage(failure)}\n`);
    }
    this.failedOutputs.clear();
    return lost.length === 0;
  }
}
