import { bytesToString, copySpan, writeBytes } from "../../../text/bytes.ts";
import { convert } from "../builtins/sprintf_convert.ts";
import type { Directive } from "../builtins/sprintf_format.ts";
import { hasWide } from "../characters.ts";
import { toInteger, toText } from "../convert.ts";
import { die } from "../errors.ts";
import type { Io } from "../io/io.ts";
import { POWERS_OF_TEN } from "../number_format.ts";
import type { Value } from "../value.ts";
import type { Fields } from "./fields.ts";
import type { HandleCursor } from "./handle_cursor.ts";
import { BLOCK_SIZE, NEWLINE } from "./line_cursor.ts";
import { digitCount, writeDigits } from "./span_number.ts";

const CAPACITY = 2 * BLOCK_SIZE;
/** Less than this goes through the handle's own buffer, and so keeps its order with errors. */
const SMALL_OUTPUT = 8192;
/** Up to here a loop copies faster than a call of the runtime. */
const SHORT_SPAN = 160;
const SHORT_TEXT = 24;
/** The most that one short piece adds, with the words that a span may write past its end. */
const MARGIN = 256;
const FOUR_SPACES = 0x20202020;
const POINT = 46;
const INT32_LIMIT = 2 ** 31;

let spareBuffer: Uint8Array | undefined;

/** What a record loop prints to the selected handle, gathered as bytes. */
export class ByteOutput {
  private readonly bytes = spareBuffer ?? new Uint8Array(CAPACITY + MARGIN);
  private readonly view = new DataView(this.bytes.buffer);
  private length = 0;
  private readonly io: Io;

  /** With `diesOnFailure`, as under `-p`, a failed write ends the program. */
  constructor(private readonly lines: HandleCursor, private readonly diesOnFailure: boolean) {
    spareBuffer = undefined;
    this.io = lines.runtime.io;
    lines.beforeReading = (mustFlush) => {
      if (mustFlush || this.length >= BLOCK_SIZE) this.flush();
    };
  }

  /** Whether printing a line gives back the bytes that were read. */
  copiesLines(): boolean {
    return this.io.recordEnd === (this.lines.chomps ? "\n" : "");
  }

  /** A part of the current block. */
  span(from: number, to: number): void {
    if (this.length + to - from > CAPACITY) this.flush();
    if (to - from > SHORT_SPAN) {
      return this.block(this.lines.bytes.subarray(from, to));
    }
    this.length = copySpan(this.lines.view, from, to, this.view, this.length);
  }

  block(bytes: Uint8Array): void {
    if (this.length + bytes.length > CAPACITY || bytes.length > BLOCK_SIZE / 2) {
      this.flush();
      return this.send(bytes);
    }
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(text: string): void {
    if (text.length > SHORT_TEXT || this.length > CAPACITY) return this.longText(text);
    const { bytes, length } = this;
    let bits = 0;
    for (let index = 0; index < text.length; index++) {
      bits |= bytes[length + index] = text.charCodeAt(index);
    }
    if (bits > 0xff) this.longText(text);
    else this.length = length + text.length;
  }

  /** Many lines, as if each were printed alone: a wide character changes how its own is encoded. */
  wholeLines(text: string): void {
    for (const part of hasWide(text) ? text.split(/(?<=\n)/) : [text]) this.longText(part);
  }

  private longText(text: string): void {
    if (this.length + text.length > CAPACITY) this.flush();
    if (text.length <= CAPACITY && !hasWide(text)) {
      this.length = writeBytes(text, this.bytes, this.length);
      return;
    }
    this.flush();
    this.check(this.io.writeText(text));
  }

  value(value: Value): void {
    if (typeof value === "string") this.text(value);
    else if (typeof value === "number" && (value | 0) === value && value >= 0) {
      if (this.length > CAPACITY) this.flush();
      this.length = writeDigits(value, digitCount(value), this.view, this.length);
    } else this.text(toText(value));
  }

  /** `$\` */
  endRecord(): void {
    const end = this.io.recordEnd;
    if (end === "\n" && this.length <= CAPACITY) this.bytes[this.length++] = NEWLINE;
    else if (end !== "") this.text(end);
  }

  joined(separator: string, values: readonly Value[]): void {
    for (let index = 0; index < values.length; index++) {
      if (index > 0) this.text(separator);
      this.value(values[index]);
    }
  }

  joinedFields(separator: string, fields: Fields): void {
    const joint = separator.length === 1 ? separator.charCodeAt(0) : -1;
    for (let index = 0, count = fields.length; index < count; index++) {
      if (index > 0) this.text(separator);
      if (fields.select(index)) {
        index = fields.selectRun(index, joint);
        this.span(fields.from, fields.to);
      } else this.value(fields.selected());
    }
  }

  joinedBackwards(separator: string, fields: Fields): void {
    for (let index = fields.length - 1; index >= 0; index--) {
      this.field(fields, index);
      if (index > 0) this.text(separator);
    }
  }

  joinedSlice(separator: string, fields: Fields, keys: readonly Value[]): void {
    for (let index = 0; index < keys.length; index++) {
      if (index > 0) this.text(separator);
      this.field(fields, toInteger(keys[index]));
    }
  }

  private field(fields: Fields, index: number): void {
    if (fields.select(index)) this.span(fields.from, fields.to);
    else this.value(fields.selected());
  }

  /** A span under `%s` with a width. */
  paddedSpan({ width, leftAligned }: Directive, from: number, to: number): void {
    if (leftAligned) this.span(from, to);
    this.blanks(width - (to - from));
    if (!leftAligned) this.span(from, to);
  }

  private blanks(count: number): void {
    for (; count > 0; count -= 16) {
      if (this.length > CAPACITY) this.flush();
      const { view, length } = this;
      view.setInt32(length, FOUR_SPACES);
      view.setInt32(length + 4, FOUR_SPACES);
      view.setInt32(length + 8, FOUR_SPACES);
      view.setInt32(length + 12, FOUR_SPACES);
      this.length = length + Math.min(count, 16);
    }
  }

  /** A value under `%d`, or `%f` with that many `decimals`. The directive has no flags. */
  decimal(directive: Directive, decimals: number, value: Value): void {
    if (typeof value === "number" && value > 0) {
      const scaled = value * POWERS_OF_TEN[decimals];
      const isFloat = directive.conversion === "f";
      const rounded = Math.floor(isFloat ? scaled + 0.5 : scaled);
      // Next to a tie, the error in `scaled` could decide the rounding.
      if (rounded < INT32_LIMIT && (!isFloat || Math.abs(scaled - rounded) < 0.499)) {
        return this.digits(rounded | 0, decimals, directive.width);
      }
    }
    this.text(convert(directive, value));
  }

  /** A 31-bit integer, with a point before its last `decimals` digits, padded on the left. */
  private digits(integer: number, decimals: number, width: number): void {
    const scale = POWERS_OF_TEN[decimals] | 0;
    const whole = integer / scale | 0;
    const count = digitCount(whole);
    this.blanks(width - count - (decimals > 0 ? decimals + 1 : 0));
    if (this.length > CAPACITY) this.flush();
    this.length = writeDigits(whole, count, this.view, this.length);
    if (decimals === 0) return;
    this.bytes[this.length] = POINT;
    this.length = writeDigits(integer - whole * scale, decimals, this.view, this.length + 1);
  }

  close(): void {
    this.flush();
    spareBuffer = this.bytes;
  }

  private flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) this.send(this.bytes.subarray(0, length));
  }

  private send(bytes: Uint8Array): void {
    const { channel, writer, tiedTo } = this.io.selected.io ?? {};
    const isPlain = writer !== undefined && tiedTo === undefined && !channel?.layers.isText &&
      !channel?.layers.crlf;
    if (!isPlain || bytes.length < SMALL_OUTPUT) {
      this.check(this.io.writeText(bytesToString(bytes)));
    } else this.check(writer.flush() && channel?.writeBytes(bytes) === true);
  }

  private check(succeeded: boolean): void {
    if (!succeeded && this.diesOnFailure) die(`-p destination: ${this.io.errorText}\n`);
  }
}
