import type { Stream } from "../../host.ts";
import { LF } from "../../text/byte_block.ts";
import type { Decoded } from "../../text/encoding.ts";
import { Lender } from "../../text/lent_block.ts";
import type { LineEnd, Records, Splitter } from "../../text/records.ts";
import type { Sieve } from "../../text/sieve.ts";
import { BLOCK_SIZE, type ByteSource, TextReader } from "../../text/text_reader.ts";
import { UTF8 } from "../../text/unicode.ts";
import { WholeLines } from "../../text/whole_lines.ts";
import { Batch, type Content } from "../batch.ts";
import { attempt, InputFailure } from "../errors.ts";
import { readsPlainLines } from "../options/settings.ts";
import type { Session } from "../session.ts";
import type { Input } from "../stage.ts";
import { UnpackingSource } from "./compression.ts";
import { type InputFile, STANDARD_STREAM } from "./input_files.ts";

export interface ReaderOptions {
  /** Gives each batch its line numbers as origins. */
  readonly tracesLines?: boolean;
  /** Called before a read from a pipe or a terminal, which may take any time. */
  readonly beforeWaiting?: (midRecord: boolean) => void;
  /** For a large file whose lines nobody counts. */
  readonly sieve?: Sieve;
  /** The batches are used only once, so their bytes may be lent. */
  readonly lends?: boolean;
  /** Picks the bytes of the file that this thread reads. */
  readonly through?: (stream: Stream) => ByteSource;
}

/** After an early stop, how long a pipe is followed to see whether it ends in mid-line. */
const LOOK_AHEAD_SECONDS = 0.1;

/** A pipe that gives this much at once is fed by a program rather than a person. */
const BUSY_READ = 4096;

/** ASCII with a NUL beside every character. */
const UNMARKED_UTF16 = /^(?:(?:[\t-~]\0){4}|(?:\0[\t-~]){4})/;

/** One input as batches. Its failures are `InputFailure`s. */
export class FileReader implements Input {
  readonly path: string;
  readonly label: string;
  readonly number: number;
  readonly size: number | undefined;
  readonly text: TextReader;
  skippedLines = 0;
  header: Batch | undefined = undefined;
  private readonly stream: Stream;
  private readonly unpacked: UnpackingSource;
  private wholeLines: WholeLines | undefined = undefined;
  private readonly lender = new Lender();
  private readonly splitter: Splitter;
  private readAhead: Batch | undefined = undefined;
  private firstEnding: LineEnd = undefined;
  /** The last read ended with a line, and the last batch's lines in LF. */
  private isAfterPlainLine = false;
  private nextLineNumber = 1;
  private unfinishedIsAscii = true;
  private lastReadWasFull = false;
  private isReadWhole = false;
  private state: "new" | "reading" | "ended" = "new";
  private isOpen: boolean;

  constructor(
    readonly file: InputFile,
    private readonly session: Session,
    private readonly options: ReaderOptions = {},
  ) {
    const { host } = session;
    ({ path: this.path, label: this.label, number: this.number } = file);
    this.size = file.status?.kind === "file" ? file.status.size : undefined;
    this.isOpen = file.path !== STANDARD_STREAM;
    this.stream = this.isOpen
      ? this.reading(() => host.files.open(file.realPath ?? file.path, { read: true }))
      : host.stdin;
    const bytes = this.isOpen ? this.reading(() => options.through?.(this.stream)) : session.stdin;
    this.unpacked = new UnpackingSource(bytes ?? this.stream, session.gzip);
    if ((this.size ?? 0) > BLOCK_SIZE) this.wholeLines = new WholeLines(this.unpacked);
    this.text = new TextReader({ read: (buffer) => this.readBytes(buffer) }, session.inputEncoding);
    this.splitter = session.newSplitter();
  }

  *batches(): Generator<Batch> {
    for (let batch = this.next(); batch !== undefined; batch = this.next()) yield batch;
  }

  /** Under `--header`, moves that line to `header`, and returns the titles that were above it. */
  takeHeader(): Batch | undefined {
    const top = this.session.headers?.takeFrom(this.batches(), this.label);
    if (top === undefined) return undefined;
    this.header = top.header;
    this.readAhead = top.below;
    this.skippedLines += top.lineCount;
    this.nextLineNumber -= top.lineCount;
    return top.above;
  }

  /** Known once something has been read. */
  get isCompressed(): boolean {
    return this.unpacked.isCompressed;
  }

  /** How the first line ends. After this, `text` knows its encoding and mark. */
  lineEnd(): LineEnd {
    if (this.state === "new") this.readAhead = this.next();
    return this.firstEnding;
  }

  /** Whether reading could go on from just after any other LF of the file. */
  get isAtPlainLineStart(): boolean {
    return this.text.encoding === UTF8 && !this.splitter.midRecord && this.firstEnding !== "\r" &&
      !this.isCompressed;
  }

  isTerminated(): boolean {
    if (this.state === "ended") return !this.splitter.midRecord;
    if (this.size === undefined) return this.pipeSeemsTerminated();
    if (this.state === "new") this.lineEnd();
    // Only unpacking all of it would show its end, which is worth the time for an edit.
    if (this.isCompressed && !this.session.settings.inPlace) return this.pipeSeemsTerminated();
    if (!this.isCompressed && this.endsInLineFeed()) return true;
    while (this.readBlock() !== "end");
    return !this.splitter.midRecord;
  }

  close(): void {
    if (this.isOpen) this.stream.close();
    this.isOpen = false;
  }

  private next(): Batch | undefined {
    let batch = this.readAhead ?? this.readBlock();
    this.readAhead = undefined;
    while (batch === "more") batch = this.readBlock();
    return batch === "end" ? undefined : batch;
  }

  private readBlock(): Batch | "more" | "end" {
    if (this.state === "ended") return "end";
    if (this.size === undefined) this.options.beforeWaiting?.(this.seemsMidRecord());
    const { text } = this;
    const bytes = text.ended ? undefined : this.reading(() => text.readBytes());
    const lent = bytes && this.lent(bytes);
    if (lent !== undefined) return lent;
    const endsLine = bytes?.at(-1) === LF;
    const batch = this.split(bytes && this.reading(() => text.decode(bytes)));
    const isPlain = batch?.endings === "\n" && this.hasPlainLines;
    this.isAfterPlainLine = isPlain && endsLine;
    // Only a busy pipe gains from this, and by now nobody can be waiting for a line that ends otherwise.
    if (isPlain && (bytes?.length ?? 0) >= BUSY_READ) {
      this.wholeLines ??= new WholeLines(this.unpacked);
    }
    return batch ?? "more";
  }

  private get hasPlainLines(): boolean {
    return this.text.encoding === UTF8 && readsPlainLines(this.session.settings) &&
      this.firstEnding === "\n";
  }

  private lent(bytes: Uint8Array): Batch | undefined {
    const pays = this.options.lends && (bytes.length >= BUSY_READ || this.size !== undefined);
    const found = pays && this.isAfterPlainLine ? this.lender.lendIfPlain(bytes) : undefined;
    return found && this.toBatch(found.block, "\n", found.isAscii);
  }

  private split(decoded: Decoded | undefined): Batch | undefined {
    if (decoded !== undefined) this.inspect(decoded);
    this.state = decoded === undefined ? "ended" : "reading";
    const { splitter } = this;
    const records = this.reading(() => decoded ? splitter.push(decoded.text) : splitter.finish());
    const ascii = this.unfinishedIsAscii && (decoded?.ascii ?? true);
    // Once lines have come out, what is left is part of this block. Other splitters may hold more.
    const isSettled = records !== undefined && this.session.settings.inputSeparator === undefined;
    this.unfinishedIsAscii = isSettled ? decoded?.ascii ?? true : ascii;
    return records && this.toBatch(records.content, records.endings, ascii);
  }

  private toBatch(content: Content, endings: Records["endings"], ascii: boolean): Batch {
    const origins = this.options.tracesLines ? this.nextLineNumber + this.skippedLines : undefined;
    const batch = new Batch(content, ascii, { endings, origins });
    if (origins !== undefined) this.nextLineNumber += batch.length;
    this.firstEnding ??= batch.endingAt(0);
    return batch;
  }

  private readBytes(buffer: Uint8Array): number {
    if (this.isReadWhole) return 0;
    const { sieve } = this.options;
    const source = this.wholeLines ?? this.unpacked;
    if (sieve !== undefined && this.maySieve()) return sieve.read(source, buffer);
    const count = source.read(buffer);
    // Among thousands of small files, the read that finds the end is a fifth of the work.
    this.isReadWhole = count === this.size && count < buffer.length && this.state === "new";
    this.lastReadWasFull = count === BLOCK_SIZE || (this.isCompressed && this.size !== undefined);
    return count;
  }

  private maySieve(): boolean {
    return (this.size ?? 0) > BLOCK_SIZE && this.state === "reading" && this.isAtPlainLineStart &&
      this.session.settings.inputSeparator === undefined;
  }

  private inspect({ text, escaped }: Decoded): void {
    const { session, label } = this;
    const isGuess = session.inputEncoding === undefined && !this.text.hasMark;
    const hasLines = session.settings.inputSeparator === undefined;
    if (this.state === "new" && isGuess && hasLines && UNMARKED_UTF16.test(text)) {
      const name = text[0] === "\0" ? "UTF-16BE" : "UTF-16LE";
      session.warnOnce(`${label} looks like ${name}; read it with --input-encoding ${name}`);
    } else if (escaped) {
      session.warnOnce(
        `${label} has bytes that are not valid ${this.text.encoding.name}; they pass through ` +
          "unchanged. To read them as text, name the encoding with --input-encoding",
      );
    }
  }

  /** A full block that ends with a line does so by chance. */
  private seemsMidRecord(): boolean {
    return this.splitter.midRecord || this.lastReadWasFull || this.wholeLines?.isMidLine === true;
  }

  private pipeSeemsTerminated(): boolean {
    const { clock } = this.session.host;
    const deadline = clock.now() + LOOK_AHEAD_SECONDS;
    while ((this.state === "new" || this.seemsMidRecord()) && clock.now() < deadline) {
      if (this.readBlock() === "end") return !this.splitter.midRecord;
    }
    return true;
  }

  /** Spares reading a large file to its end. False means that it takes a closer look. */
  private endsInLineFeed(): boolean {
    const isPlain = this.state === "reading" && this.text.encoding === UTF8 &&
      this.session.settings.inputSeparator === undefined;
    if (!isPlain || this.size! < BLOCK_SIZE) return false;
    return this.reading(() => {
      const lastByte = new Uint8Array(1);
      const position = this.stream.seek(0, "current");
      this.stream.seek(-1, "end");
      this.stream.read(lastByte);
      if (lastByte[0] === 0x0a) return true;
      this.stream.seek(position, "start");
      return false;
    });
  }

  private reading<Result>(action: () => Result): Result {
    return attempt(`cannot read ${this.label}`, action, InputFailure);
  }
}
