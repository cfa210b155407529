/** Every stream and file that a run writes, apart from the files that `-i` edits. */

import type { Host, Replacement } from "../../host.ts";
import type { Encoding } from "../../text/encoding.ts";
import { type ByteSink, TextWriter } from "../../text/text_writer.ts";
import { attempt, Failure, UsageError } from "../errors.ts";
import type { Settings } from "../options/settings.ts";
import { identityOf, type InputFile, statusIfAny } from "./input_files.ts";

/** A `TextWriter` whose failures name the file. */
export class NamedWriter extends TextWriter {
  private readonly failure: string;

  /** `mark` goes in front of the first text. */
  constructor(name: string, sink: ByteSink, encoding: Encoding, private mark?: Uint8Array) {
    super(sink, encoding);
    this.failure = `cannot write to ${name}`;
  }

  override write(text: string): void {
    if (text === "") return;
    attempt(this.failure, () => {
      if (this.mark !== undefined) super.writeBytes(this.mark);
      this.mark = undefined;
      super.write(text);
    });
  }

  override writeBytes(bytes: Uint8Array): void {
    attempt(this.failure, () => super.writeBytes(bytes));
  }

  override flush(): void {
    attempt(this.failure, () => super.flush());
  }
}

export interface OpenFile {
  readonly writer: NamedWriter;
  close(): void;
}

export class Outputs {
  readonly stdout: NamedWriter;
  private inputs: readonly InputFile[] = [];
  /** For each input, the number of its last turn. Most runs write no file, and never ask. */
  private lastTurns: Map<string | undefined, number> | undefined = undefined;
  private doneCount = 0;
  private editsInPlace = false;
  private main: OpenFile | undefined = undefined;
  private mainIdentity: string | undefined = undefined;
  private readonly teed = new Set<string>();
  /** New content for inputs, which keep the old until they have been read. */
  private readonly deferred = new Map<string, { path: string; replacement: Replacement }>();

  constructor(private readonly host: Host, private readonly encoding: Encoding) {
    this.stdout = this.writerTo("standard output", host.stdout);
  }

  /** Says which files the run reads, before anything is opened for writing. */
  protect(inputs: readonly InputFile[], settings: Settings): void {
    this.editsInPlace = settings.inPlace;
    this.inputs = inputs;
  }

  stdoutIsInput(): boolean {
    return this.isUnread(identityOf(statusIfAny(() => this.host.stdout.stat())));
  }

  private isUnread(identity: string | undefined): boolean {
    if (identity === undefined) return false;
    this.lastTurns ??= new Map(
      this.inputs.map(({ status, number }) => [identityOf(status), number]),
    );
    return (this.lastTurns.get(identity) ?? 0) > this.doneCount;
  }

  /** The file of `-o` or `-a`. */
  openMain(path: string, appends: boolean, sideInputs: readonly string[]): NamedWriter {
    const identity = this.identityAt(path);
    const isRead = identity !== undefined &&
      (this.isUnread(identity) || sideInputs.some((side) => this.identityAt(side) === identity));
    if (isRead) {
      throw new UsageError(`the output file ${path} is also an input; to edit a file, use -i`);
    }
    this.main = this.open(path, appends);
    this.mainIdentity = this.identityAt(path);
    return this.main.writer;
  }

  /** A file for `--tee`: emptied on its first use in the run, and added to after that. */
  openSide(path: string): OpenFile {
    const identity = this.identityAt(path);
    if (identity !== undefined && identity === this.mainIdentity) {
      throw new Failure(`--tee cannot write to ${path}, which is the output file`);
    }
    if (identity !== undefined && this.isUnread(identity)) return this.defer(path, identity);
    const file = this.open(path, this.teed.has(identity ?? ""));
    this.noteTeed(path);
    return file;
  }

  /** Puts in place what `--tee` wrote to this input, unless it is to be read again. */
  inputDone(file: InputFile): void {
    this.doneCount = file.number;
    const identity = this.deferred.size > 0 ? identityOf(file.status) : undefined;
    if (identity === undefined || this.isUnread(identity)) return;
    const { path, replacement } = this.deferred.get(identity) ?? {};
    if (path === undefined) return;
    attempt(`cannot write to ${path}`, () => replacement!.commit());
    this.deferred.delete(identity);
    this.noteTeed(path);
  }

  flush(): void {
    this.stdout.flush();
    this.main?.writer.flush();
  }

  close(): void {
    for (const { replacement } of this.deferred.values()) replacement.discard();
    this.deferred.clear();
    this.stdout.flush();
    this.main?.close();
    this.main = undefined;
  }

  writerTo(name: string, sink: ByteSink, isAtStart = true): NamedWriter {
    const { encoding } = this;
    const mark = encoding.needsMark && isAtStart ? encoding.mark : undefined;
    return new NamedWriter(name, sink, encoding, mark);
  }

  private open(path: string, appends: boolean): OpenFile {
    const failure = `cannot write to ${path}`;
    const mode = { write: true, create: true, append: appends, truncate: !appends };
    const stream = attempt(failure, () => this.host.files.open(path, mode));
    const writer = this.writerTo(path, stream, !appends || stream.stat().size === 0);
    function close(): void {
      writer.flush();
      attempt(failure, () => stream.close());
    }
    return { writer, close };
  }

  private defer(path: string, identity: string): OpenFile {
    if (this.editsInPlace) throw new Failure(`--tee cannot write to ${path}, which -i is editing`);
    const { files } = this.host;
    const earlier = this.deferred.get(identity)?.replacement;
    const replacement = earlier ??
      attempt(`cannot write to ${path}`, () => files.replace(files.realPath(path)));
    this.deferred.set(identity, { path, replacement });
    const writer = this.writerTo(path, replacement, earlier === undefined);
    return { writer, close: () => writer.flush() };
  }

  private noteTeed(path: string): void {
    const identity = this.identityAt(path);
    if (identity !== undefined) this.teed.add(identity);
  }

  private identityAt(path: string): string | undefined {
    return identityOf(statusIfAny(() => this.host.files.stat(path)));
  }
}
