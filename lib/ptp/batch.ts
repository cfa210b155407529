import type { Value } from "../perl/runtime/value.ts";
import { isAsciiBlock } from "../text/byte_block.ts";
import type { SoughtText } from "../text/kernels/matches.ts";
import { LentBlock } from "../text/lent_block.ts";
import { countLines, type LineEnd, linesOf, type Records } from "../text/records.ts";

/** What travels with the lines. An absent column costs nothing. */
export interface Columns {
  readonly endings?: LineEnd | readonly LineEnd[];
  /** Absent when every marker is `UNMARKED`. */
  readonly markers?: readonly Value[];
  /** The input line that each came from, or `NO_ORIGIN`. A number: counting up from there. */
  readonly origins?: number | readonly number[];
  /** Where code left a reference or a fraction as the line, for later code. Void once the text differs. */
  readonly values?: readonly Value[];
}

export type Batches = Iterable<Batch>;

/** A block, or separate lines. */
export type Content = string | LentBlock | readonly string[];

export const UNMARKED = 0;
export const NO_ORIGIN = 0;

/** For `select`: a line that was not in the batch. */
export const NEW_LINE = -1;

/**
 * Some consecutive lines on their way through the pipeline. Immutable.
 * They stay one block, of bytes or as a string, until a stage needs them apart.
 */
export class Batch implements Records {
  readonly endings: LineEnd | readonly LineEnd[];
  readonly markers: readonly Value[] | undefined;
  readonly origins: number | readonly number[] | undefined;
  readonly values: readonly Value[] | undefined;
  private count: number | undefined = undefined;

  /** `ascii` is a promise that allows faster matchers; false is always safe. */
  constructor(
    private readonly held: Content,
    readonly ascii: boolean = false,
    columns: Columns = {},
  ) {
    this.endings = columns.endings;
    this.markers = columns.markers;
    this.origins = columns.origins;
    this.values = columns.values;
  }

  static concat(batches: readonly Batch[]): Batch {
    if (batches.length === 1) return batches[0];
    const column = <Item>(itemAt: (batch: Batch, index: number) => Item): Item[] =>
      batches.flatMap((batch) => Array.from(batch.indexes(), (index) => itemAt(batch, index)));
    const has = (name: keyof Columns): boolean => batches.some((one) => one[name] !== undefined);
    const first = batches[0]?.endings;
    const endAlike = typeof first !== "object" && batches.every((one) => one.endings === first);
    return new Batch(batches.flatMap((one) => one.lines()), batches.every((one) => one.ascii), {
      endings: endAlike ? first : column((batch, index) => batch.endingAt(index)),
      markers: has("markers") ? column((batch, index) => batch.markerAt(index)) : undefined,
      origins: has("origins") ? column((batch, index) => batch.originAt(index)) : undefined,
      values: has("values") ? column((batch, index) => batch.values?.[index]) : undefined,
    });
  }

  get content(): string | readonly string[] {
    return this.held instanceof LentBlock ? this.held.text : this.held;
  }

  /** The last stage to use the batch may release this. */
  get lent(): LentBlock | undefined {
    return this.held instanceof LentBlock ? this.held : undefined;
  }

  get isBlock(): boolean {
    return !Array.isArray(this.held);
  }

  /** Every line followed by LF, if the batch is in that form. */
  get block(): string | undefined {
    return typeof this.content === "string" ? this.content : undefined;
  }

  /** The same, made if need be; undefined if some line holds an LF. */
  asBlock(): string | undefined {
    const { content } = this;
    if (typeof content === "string") return content;
    const block = content.length === 0 ? "" : content.join("\n") + "\n";
    return countLines(block) === content.length ? block : undefined;
  }

  /** The same, left as bytes if it came so. */
  asBytesOrBlock(): Uint8Array | string | undefined {
    return this.lent?.bytes ?? this.asBlock();
  }

  /** The same lines as a block, if they can be one. */
  inBlockForm(): Batch {
    const block = this.isBlock ? undefined : this.asBlock();
    return block === undefined ? this : this.withContent(block, this.ascii || isAsciiBlock(block));
  }

  /** No line carries anything of its own besides its text. */
  get isBare(): boolean {
    return typeof this.endings !== "object" && !this.markers && !this.origins && !this.values;
  }

  get isEmpty(): boolean {
    return this.lent?.isEmpty ?? this.content.length === 0;
  }

  get length(): number {
    const { held } = this;
    if (held instanceof LentBlock) return this.count ??= held.lineCount;
    return this.count ??= typeof held === "string" ? countLines(held) : held.length;
  }

  /** From a stage that has been through the lines anyway, so that nobody need count them. */
  noteLength(length: number): void {
    this.count = length;
  }

  /** Whether the batch is a block that lacks this text. */
  lacks(sought: SoughtText): boolean {
    const bytes = this.lent?.bytes;
    return ((bytes && sought.isIn(bytes)) ?? this.block?.includes(sought.text)) === false;
  }

  /** Splits a block anew on each call. */
  lines(): readonly string[] {
    return linesOf(this.content);
  }

  indexes(): number[] {
    const indexes: number[] = [];
    for (let index = 0; index < this.length; index++) indexes.push(index);
    return indexes;
  }

  endingAt(index: number): LineEnd {
    return typeof this.endings === "object" ? this.endings[index] : this.endings;
  }

  markerAt(index: number): Value {
    return this.markers === undefined ? UNMARKED : this.markers[index];
  }

  originAt(index: number): number {
    const { origins } = this;
    return typeof origins === "number" ? origins + index : origins?.[index] ?? NO_ORIGIN;
  }

  /** The same lines with other text. */
  withContent(content: Content, ascii = false): Batch {
    return new Batch(content, ascii, this);
  }

  withColumns(changes: Columns): Batch {
    const { endings, markers, origins, values } = this;
    const batch = new Batch(this.held, this.ascii, {
      endings,
      markers,
      origins,
      values,
      ...changes,
    });
    batch.count = this.count;
    return batch;
  }

  /** The lines at `indexes`, in that order; with `content`, that text in their place. */
  select(indexes: readonly number[], content?: Content, ascii = false): Batch {
    const pick = <Item>(itemAt: (index: number) => Item, fresh: Item): Item[] =>
      indexes.map((index) => index === NEW_LINE ? fresh : itemAt(index));
    const endAlike = typeof this.endings !== "object" && !indexes.includes(NEW_LINE);
    const columns: Columns = {
      endings: endAlike ? this.endings : pick((index) => this.endingAt(index), undefined),
      markers: this.markers && pick((index) => this.markerAt(index), UNMARKED),
      origins: this.origins && pick((index) => this.originAt(index), NO_ORIGIN),
      values: this.values && pick((index) => this.values![index], undefined),
    };
    if (content !== undefined) return new Batch(content, ascii, columns);
    const lines = this.lines();
    return new Batch(indexes.map((index) => lines[index]), this.ascii, columns);
  }

  slice(start: number, end: number = this.length): Batch {
    if (start === 0 && end >= this.length) return this;
    return this.select(this.indexes().slice(start, end));
  }

  filter(keeps: (line: string, index: number) => boolean): Batch {
    const lines = this.lines();
    const indexes: number[] = [];
    const kept: string[] = [];
    for (let index = 0; index < lines.length; index++) {
      if (!keeps(lines[index], index)) continue;
      indexes.push(index);
      kept.push(lines[index]);
    }
    return kept.length === lines.length ? this : this.select(indexes, kept, this.ascii);
  }

  /** Runs of whole lines of the block. `spans` holds a start and an end for each, in order. */
  selectSpans(spans: readonly number[]): Batch {
    const block = this.block!;
    let text = "";
    for (let at = 0; at < spans.length; at += 2) text += block.slice(spans[at], spans[at + 1]);
    if (this.isBare) return this.withContent(text, this.ascii);
    const indexes: number[] = [];
    for (let at = 0, index = 0; at < spans.length; at += 2) {
      index += countLines(block, at === 0 ? 0 : spans[at - 1], spans[at]);
      const end = index + countLines(block, spans[at], spans[at + 1]);
      while (index < end) indexes.push(index++);
    }
    return this.select(indexes, text, this.ascii);
  }
}

export function lineCount(batches: Batches): number {
  let count = 0;
  for (const batch of batches) count += batch.length;
  return count;
}
