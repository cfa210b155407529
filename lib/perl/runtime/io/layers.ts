import { bytesToString, encodeUtf8, stringToBytes, writeBytes } from "../../../text/bytes.ts";
import { hasWide } from "../characters.ts";
import type { Runtime } from "../runtime.ts";
import {
  BYTE_ORDER_MARK,
  type Codec,
  ESCAPED_BYTE,
  findCodec,
  readByteOrder,
  replaceLacking,
  showCodePoint,
  showEscapedByte,
  UTF8,
} from "./codecs.ts";

const CARRIAGE_RETURN = "\r";
const SCRATCH_SIZE = 1 << 17;
/** Layers that change nothing here. */
const TRANSPARENT = new Set(["unix", "perlio", "stdio", "scalar", "mmap"]);

/** A write is over before the next begins, so they share one buffer. */
let scratch: Uint8Array | undefined;

/** How one channel turns bytes into text and back. */
export class Layers {
  crlf = false;
  private codec: Codec | undefined = undefined;
  /** Set by `:encoding`, which checks its input where `:utf8` does not. */
  private validates = false;
  private awaitsMark = false;

  constructor(private readonly runtime: Runtime) {}

  get isText(): boolean {
    return this.codec !== undefined;
  }

  /** What `PerlIO::get_layers` lists above the buffer. */
  names(): string[] {
    const names = this.crlf ? ["crlf"] : [];
    if (this.validates) names.push(`encoding(${this.codec?.name})`);
    return this.isText ? [...names, "utf8"] : names;
  }

  copyFrom(other: Layers): void {
    this.crlf = other.crlf;
    this.codec = other.codec;
    this.validates = other.validates;
  }

  /** Applies a list such as `:raw:encoding(UTF-16)`. On failure it warns and sets `$!`. */
  push(specification: string): boolean {
    for (const [, name, argument] of specification.matchAll(/([^\s:(]+)(?:\(([^)]*)\))?/g)) {
      if (!this.pushOne(name, argument?.trim() ?? "")) return false;
    }
    return true;
  }

  private pushOne(name: string, argument: string): boolean {
    if (name === "encoding") {
      const codec = findCodec(argument);
      if (codec === undefined) return this.refuse(`Cannot find encoding "${argument}"`, "EINVAL");
      this.use(codec, true);
    } else if (name === "utf8") this.codec ??= UTF8;
    else if (name === "crlf") this.crlf = true;
    else if (name === "bytes" || (name === "pop" && this.validates)) this.use(undefined, false);
    else if (name === "raw" || name === "pop") {
      this.use(undefined, false);
      this.crlf = false;
    } else if (!TRANSPARENT.has(name)) {
      return this.refuse(`Unknown PerlIO layer "${name}"`, "ENOENT");
    }
    return true;
  }

  private use(codec: Codec | undefined, validates: boolean): void {
    this.codec = codec;
    this.validates = validates;
    this.awaitsMark = codec?.littleEndian !== undefined;
  }

  private refuse(message: string, code: string): false {
    this.warn("layer", message);
    this.runtime.io.setErrno(code);
    return false;
  }

  private warn(category: string, message: string): void {
    if (this.runtime.warns(category, true)) this.runtime.warn(message);
  }

  /** How many of `bytes` can be decoded without seeing what follows. */
  wholeLength(bytes: Uint8Array): number {
    const codec = this.awaitsMark && this.codec ? readByteOrder(this.codec, bytes)[0] : this.codec;
    const whole = codec?.wholeLength(bytes) ?? bytes.length;
    if (!this.crlf) return whole;
    const end = codec?.encode(CARRIAGE_RETURN) ?? [CARRIAGE_RETURN.charCodeAt(0)];
    const start = whole - end.length;
    return end.every((byte, index) => bytes[start + index] === byte) ? start : whole;
  }

  /** Leaves line ends to the reader. */
  decode(bytes: Uint8Array): string {
    if (this.codec === undefined || bytes.length === 0) return bytesToString(bytes);
    this.runtime.startDecoding();
    if (this.awaitsMark) {
      const [codec, markLength] = readByteOrder(this.codec, bytes);
      this.codec = codec;
      this.awaitsMark = false;
      bytes = bytes.subarray(markLength);
    }
    const text = this.codec.decode(bytes);
    if (!this.validates || text.isWellFormed()) return text;
    return text.replace(ESCAPED_BYTE, (escaped) => {
      const shown = showEscapedByte(escaped);
      this.warn("utf8", `${this.codec?.name} "${shown}" does not map to Unicode`);
      return shown;
    });
  }

  /** The inverse of `decode`. */
  encodeAsRead(text: string): Uint8Array {
    return this.codec?.encode(text) ?? stringToBytes(text);
  }

  /** A string with a wide character goes to a byte handle as UTF-8, all of it. */
  fit(text: string, operation: string): string {
    if (this.codec !== undefined || !hasWide(text)) return text;
    this.warn("utf8", `Wide character in ${operation}`);
    return encodeUtf8(text);
  }

  /** The bytes are valid until the next call. */
  encode(text: string): Uint8Array {
    if (this.crlf) text = text.replaceAll("\n", "\r\n");
    if (this.codec !== undefined) return this.encodeText(this.codec, text);
    if (text.length > SCRATCH_SIZE) return stringToBytes(text);
    scratch ??= new Uint8Array(SCRATCH_SIZE);
    return scratch.subarray(0, writeBytes(text, scratch, 0));
  }

  private encodeText(codec: Codec, text: string): Uint8Array {
    if (this.awaitsMark) text = BYTE_ORDER_MARK + text;
    this.awaitsMark = false;
    return codec.encode(replaceLacking(codec, text, (codePoint) => {
      const shown = showCodePoint(codePoint);
      this.warn("utf8", `"${shown}" does not map to ${codec.name}`);
      return shown;
    }));
  }
}
