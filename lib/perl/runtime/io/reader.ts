import { joinBytes } from "../../../text/unicode.ts";
import { widthAt } from "../characters.ts";
import { checkStringLength } from "../limits.ts";
import type { Layers } from "./layers.ts";

const NO_BYTES = new Uint8Array(0);
const NEWLINE = 10;

/**
 * The input buffer of a handle. What is unread is `text` from `offset` on. A loop may take
 * records from there itself, advance `offset`, and call `fill` or `until` when it runs short.
 */
export class Reader {
  text = "";
  offset = 0;
  /** Something has been read, so a slurp that finds nothing is not of an empty file. */
  gaveText = false;
  /** The start of a character, or of a CRLF, that the next block completes. */
  private held: Uint8Array = NO_BYTES;
  /** The last block as it was before `:crlf`. */
  private untranslated = "";
  /** Stands until a read reports it, so that a terminal needs only one Ctrl-D. */
  private sawEnd = false;

  /** `nextBlock` gives bytes that are valid until its next call, and none at the end. */
  constructor(private readonly nextBlock: () => Uint8Array, private readonly layers: Layers) {}

  /** Adds a block to what is unread, and moves `offset` to 0. False at the end of the file. */
  fill(): boolean {
    let added = "";
    while (added === "" && !this.sawEnd) added = this.decodeNextBlock();
    if (added === "") return false;
    this.gaveText = true;
    this.text = this.text.slice(this.offset) + added;
    this.offset = 0;
    return true;
  }

  private decodeNextBlock(): string {
    const block = this.nextBlock();
    this.sawEnd = block.length === 0;
    const bytes = joinBytes(this.held, block);
    const whole = this.sawEnd ? bytes.length : this.layers.wholeLength(bytes);
    this.held = whole === bytes.length ? NO_BYTES : bytes.slice(whole);
    const text = this.layers.decode(bytes.subarray(0, whole));
    if (!this.layers.crlf || text === "") return text;
    this.untranslated = text;
    return text.replaceAll("\r\n", "\n");
  }

  atEnd(): boolean {
    return this.offset >= this.text.length && !this.fill();
  }

  /** The text up to and including `separator`, or else up to the end. */
  until(separator: string): string | undefined {
    let record = "";
    do {
      const found = this.text.indexOf(separator, this.offset);
      if (found >= 0) return record + this.takeTo(found + separator.length);
      // What is set aside is not searched again, so a long record costs linear time.
      record += this.takeTo(Math.max(this.offset, this.text.length - separator.length + 1));
      checkStringLength(record.length + this.text.length);
    } while (this.fill());
    return this.unlessEmpty(record + this.takeTo(this.text.length));
  }

  paragraph(): string | undefined {
    this.skipNewlines();
    const record = this.until("\n\n");
    if (record !== undefined) this.skipNewlines();
    return record;
  }

  rest(): string | undefined {
    return this.characters(Infinity);
  }

  /** Up to `count` characters. */
  characters(count: number): string | undefined {
    let record = "";
    while (count > 0 && !this.atEnd()) {
      let end = Math.min(this.text.length, this.offset + count);
      if (this.layers.isText && count !== Infinity) {
        for (end = this.offset; count > 0 && end < this.text.length; count--) {
          end += widthAt(this.text, end);
        }
      } else count -= end - this.offset;
      checkStringLength(record.length + end - this.offset);
      record += this.takeTo(end);
    }
    return this.unlessEmpty(record);
  }

  unread(text: string): void {
    this.text = text + this.text.slice(this.offset);
    this.offset = 0;
  }

  /** The bytes that were taken from the file and not yet read. */
  unreadBytes(): Uint8Array {
    return joinBytes(this.layers.encodeAsRead(this.unreadUntranslated()), this.held);
  }

  unreadByteCount(): number {
    const { isText, crlf } = this.layers;
    if (isText || crlf) return this.unreadBytes().length;
    return this.text.length - this.offset + this.held.length;
  }

  /** Forgets what is buffered. `bytes` are read before the file's next ones. */
  restart(bytes: Uint8Array = NO_BYTES): void {
    const whole = this.layers.wholeLength(bytes);
    this.untranslated = this.layers.decode(bytes.subarray(0, whole));
    this.text = this.layers.crlf ? this.untranslated.replaceAll("\r\n", "\n") : this.untranslated;
    this.held = bytes.slice(whole);
    this.offset = 0;
    this.sawEnd = false;
  }

  private unreadUntranslated(): string {
    if (!this.layers.crlf) return this.text.slice(this.offset);
    let start = this.untranslated.length;
    for (let left = this.text.length - this.offset; left > 0 && start > 0; left--) {
      start -= this.untranslated.endsWith("\r\n", start) ? 2 : 1;
    }
    return this.untranslated.slice(start);
  }

  private skipNewlines(): void {
    while (!this.atEnd() && this.text.charCodeAt(this.offset) === NEWLINE) this.offset++;
  }

  private takeTo(end: number): string {
    const taken = this.text.slice(this.offset, end);
    this.offset = end;
    return taken;
  }

  private unlessEmpty(record: string): string | undefined {
    if (record !== "") return record;
    // The file may grow, so the next read asks again.
    this.sawEnd = false;
    return undefined;
  }
}
