/**
 * JSON text to Perl values. `JSON.parse` cannot serve: it rounds 64-bit integers, reorders keys,
 * and knows neither the relaxed forms nor where JSON::PP says that an error is.
 */

import { decodeUtf8, encodeUtf8 } from "../../../text/bytes.ts";
import { PerlArray } from "../../runtime/array.ts";
import { hasWide } from "../../runtime/characters.ts";
import { die } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { callMethod } from "../../runtime/methods.ts";
import { parseNumber } from "../../runtime/number_parse.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { asList, asScalar, LIST, SCALAR, type Value } from "../../runtime/value.ts";
import { type JsonOptions, TOO_DEEP } from "./options.ts";

const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const APOSTROPHE = 0x27;
const COMMA = 0x2c;
const MINUS = 0x2d;
const SLASH = 0x2f;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  '"': '"',
  "\\": "\\",
  "/": "/",
};

const COMMENT = /(?:#|\/\/)[^\n\r]*|\/\*.*?\*\//sy;
const BARE_KEY = /[\w$\x80-\uffff]+/y;
const UNICODE_ESCAPE = /\\u([\da-f]{4})/iy;
const UNFINISHED_STRING = "unexpected end of string while parsing JSON string";
/** A longer integer stays a string, so that no digit is lost. */
const LONGEST_INTEGER = 20;
const EXCERPT_LENGTH = 20;

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** The start of `rest`, as an error message shows it. */
function excerpt(rest: string): string {
  let shown = "";
  for (const character of rest) {
    if (/[\\\b\f\n\r\t]/.test(character)) shown += JSON.stringify(character).slice(1, -1);
    else if (/[ -~]/.test(character)) shown += character;
    else shown += `\\x{${character.codePointAt(0)?.toString(16)}}`;
    if (shown.length >= EXCERPT_LENGTH) return `${shown}...`;
  }
  return shown || "(end of string)";
}

export class Decoder {
  /** How much of the text has been read. */
  offset = 0;
  private readonly isRelaxed: boolean;
  private readonly isUtf8: boolean;

  constructor(
    private readonly runtime: Runtime,
    private readonly options: JsonOptions,
    private readonly text: string,
  ) {
    this.isRelaxed = options.switches.has("relaxed");
    this.isUtf8 = options.switches.has("utf8");
  }

  /** The value that the text holds, with nothing after it. */
  whole(): Value {
    const value = this.prefix();
    this.peek();
    if (this.offset < this.text.length) this.fail("garbage after JSON object", 1);
    return value;
  }

  /** The value that the text starts with. */
  prefix(): Value {
    const { maxSize, switches } = this.options;
    if (this.isUtf8 && hasWide(this.text)) die("Wide character in subroutine entry");
    if (maxSize > 0 && this.text.length > maxSize) {
      die(
        `attempted decode of JSON text of ${this.text.length} bytes size, ` +
          `but max_size is set to ${maxSize}`,
      );
    }
    const first = this.peek();
    const value = this.value(0);
    if (first !== OPEN_BRACE && first !== OPEN_BRACKET && !switches.has("allow_nonref")) {
      die(
        "JSON text must be an object or array (but found number, string, true, false or null, " +
          "use allow_nonref to allow this)",
      );
    }
    return value;
  }

  /** JSON::PP reads ahead, so some of its errors point `ahead` of the fault. */
  private fail(reason: string, ahead = 0): never {
    const offset = Math.min(this.offset + ahead, this.text.length);
    const before = excerpt(this.text.slice(offset));
    return die(`${reason}, at character offset ${offset} (before "${before}")`);
  }

  /** Skips white space, and returns the next code unit; NaN at the end. */
  private peek(): number {
    for (;; this.offset++) {
      const code = this.text.charCodeAt(this.offset);
      if (code === SPACE || code === 0x0a || code === 0x0d || code === 0x09) continue;
      if (!this.isRelaxed || (code !== HASH && code !== SLASH)) return code;
      return this.take(COMMENT) === undefined ? code : this.peek();
    }
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.offset;
    const found = token.exec(this.text) ?? undefined;
    if (found !== undefined) this.offset = token.lastIndex;
    return found;
  }

  private value(depth: number): Value {
    const code = this.peek();
    if (this.opensString(code)) return this.string(code);
    if (code === MINUS || isDigit(code)) return this.number();
    if (code !== OPEN_BRACE && code !== OPEN_BRACKET) return this.word();
    this.offset++;
    if (depth >= this.options.maxDepth) this.fail(TOO_DEEP);
    return code === OPEN_BRACE ? this.object(depth + 1) : this.array(depth + 1);
  }

  private opensString(code: number): boolean {
    return code === QUOTE ||
      (code === APOSTROPHE && this.options.switches.has("allow_singlequote"));
  }

  private word(): Value {
    const word = ["true", "false", "null"].find((name) => name[0] === this.text[this.offset]);
    if (word === undefined) {
      this.fail("malformed JSON string, neither array, object, number, string or atom");
    }
    if (!this.text.startsWith(word, this.offset)) this.fail(`'${word}' expected`);
    this.offset += word.length;
    return word === "null" ? undefined : this.options.booleans[word === "true" ? 1 : 0];
  }

  /** Moves to the next item of a container and returns true, or past its end and returns false. */
  private hasItem(close: number, isFirst: boolean): boolean {
    let code = this.peek();
    const isSeparated = isFirst || code === COMMA;
    if (isSeparated && !isFirst) {
      this.offset++;
      code = this.peek();
    }
    if (code === close && (isFirst || !isSeparated || this.isRelaxed)) {
      this.offset++;
      return false;
    }
    if (isSeparated && this.offset < this.text.length) return true;
    return this.fail(
      close === CLOSE_BRACE
        ? ", or } expected while parsing object/hash"
        : ", or ] expected while parsing array",
    );
  }

  private array(depth: number): Value {
    const items: Value[] = [];
    while (this.hasItem(CLOSE_BRACKET, items.length === 0)) items.push(this.value(depth));
    return new PerlArray(items);
  }

  private object(depth: number): Value {
    const hash = new PerlHash();
    for (let isFirst = true; this.hasItem(CLOSE_BRACE, isFirst); isFirst = false) {
      const key = this.key();
      if (this.peek() !== COLON) this.fail("':' expected");
      this.offset++;
      hash.set(key, this.value(depth));
    }
    const { objectFilter, singleKeyFilters } = this.options;
    return objectFilter === undefined && singleKeyFilters.size === 0 ? hash : this.filtered(hash);
  }

  /** A filter that returns an empty list leaves the object as it is. */
  private filtered(hash: PerlHash): Value {
    const { objectFilter, singleKeyFilters } = this.options;
    const [key] = hash.keys();
    const keyFilter = hash.size === 1 ? singleKeyFilters.get(key) : undefined;
    let results = asList(keyFilter ? keyFilter.call([hash.get(key)], LIST) : []);
    if (results.length === 0 && objectFilter) results = asList(objectFilter.call([hash], LIST));
    return results.length === 0 ? hash : results[0];
  }

  private key(): string {
    const code = this.text.charCodeAt(this.offset);
    if (this.opensString(code)) return this.string(code);
    const bare = this.options.switches.has("allow_barekey") ? this.take(BARE_KEY) : undefined;
    return bare?.[0] ?? this.fail(UNFINISHED_STRING, 1);
  }

  private string(delimiter: number): string {
    const { text } = this;
    let content = "";
    this.offset++;
    for (;;) {
      let end = this.offset;
      let bits = 0;
      let code = text.charCodeAt(end);
      while (code >= SPACE && code !== delimiter && code !== BACKSLASH) {
        bits |= code;
        code = text.charCodeAt(++end);
      }
      const run = text.slice(this.offset, end);
      content += bits >= 0x80 && this.isUtf8 ? this.decoded(run) : run;
      this.offset = end;
      if (code === delimiter) break;
      content += code === BACKSLASH ? this.escape() : this.controlCharacter();
    }
    this.offset++;
    return content;
  }

  private decoded(bytes: string): string {
    this.runtime.startDecoding();
    const text = decodeUtf8(bytes);
    if (text.isWellFormed()) return text;
    const valid = text.slice(0, text.search(/[\udc80-\udcff]/u));
    return this.fail("malformed UTF-8 character in JSON string", encodeUtf8(valid).length);
  }

  private controlCharacter(): string {
    if (this.offset >= this.text.length) this.fail(UNFINISHED_STRING);
    const character = this.text[this.offset];
    if (!this.options.switches.has("loose") && !(this.isRelaxed && character === "\t")) {
      this.fail("invalid character encountered while parsing JSON string");
    }
    this.offset++;
    return character;
  }

  private escape(): string {
    const letter = this.text.charAt(this.offset + 1);
    if (letter === "u") return this.unicodeEscape();
    if (!(letter in ESCAPES) && !this.options.switches.has("loose")) {
      this.fail("illegal backslash escape sequence in string");
    }
    this.offset += 2;
    return ESCAPES[letter] ?? letter;
  }

  private unicodeEscape(): string {
    const isLow = (unit: number): boolean => unit >= 0xdc00 && unit <= 0xdfff;
    const unit = parseInt((this.take(UNICODE_ESCAPE) ?? this.fail(UNFINISHED_STRING, 5))[1], 16);
    if (unit >= 0x80) this.runtime.startDecoding();
    if (isLow(unit)) this.fail("missing high surrogate character in surrogate pair");
    if (unit < 0xd800 || unit > 0xdbff) return String.fromCharCode(unit);
    const second = this.take(UNICODE_ESCAPE) ??
      this.fail("missing low surrogate character in surrogate pair", 1);
    const low = parseInt(second[1], 16);
    return isLow(low) ? String.fromCharCode(unit, low) : this.fail("surrogate pair expected");
  }

  private number(): Value {
    const { text } = this;
    const start = this.offset;
    if (text.charCodeAt(start) === MINUS) this.offset++;
    if (text[this.offset] === "0" && isDigit(text.charCodeAt(this.offset + 1))) {
      this.fail("malformed number (leading zero must not be followed by another digit)", 1);
    }
    this.skipDigits("initial minus");
    const integerEnd = this.offset;
    if (text[this.offset] === ".") {
      this.offset++;
      this.skipDigits("decimal point");
    }
    if (text[this.offset] === "e" || text[this.offset] === "E") {
      this.offset++;
      if (text[this.offset] === "+" || text[this.offset] === "-") this.offset++;
      this.skipDigits("exp sign");
    }
    const written = text.slice(start, this.offset);
    const isInteger = this.offset === integerEnd;
    if (isInteger && written.length <= LONGEST_INTEGER) return parseNumber(written);
    if (this.options.switches.has("allow_bignum")) return this.bigNumber(written, isInteger);
    return isInteger ? written : parseNumber(written);
  }

  private skipDigits(after: string): void {
    const start = this.offset;
    while (isDigit(this.text.charCodeAt(this.offset))) this.offset++;
    if (this.offset === start) this.fail(`malformed number (no digits after ${after})`, 1);
  }

  private bigNumber(written: string, isInteger: boolean): Value {
    this.runtime.loader.require("Math/BigInt.pm");
    const className = isInteger ? "Math::BigInt" : "Math::BigFloat";
    return asScalar(callMethod(this.runtime, className, "new", [written], SCALAR));
  }
}
