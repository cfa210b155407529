import { decodeUtf8, encodeUtf8 } from "../../../../text/bytes.ts";
import { hasPairs } from "../../characters.ts";
import { toBigInteger, toFloat, toInteger, toText } from "../../convert.ts";
import { die } from "../../errors.ts";
import { checkListLength } from "../../limits.ts";
import { fromBigInteger } from "../../number_parse.ts";
import type { Numeric, Value } from "../../value.ts";
import { codePointsOf } from "../code_points.ts";
import { decodeCompressed, decodeDigits, decodeNumber, uudecode } from "./encodings.ts";
import { digitsPerByte, type Item, modeSwitch, paddingTo, parseTemplate } from "./template.ts";

const DEFAULT_CHECKSUM_BITS = 16;

function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && " \0\n\t\r\f\v".includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function checksum({ code, layout }: Item, values: Value[], bits: number): Numeric {
  let terms = values;
  if ("aAZ".includes(code)) terms = codePointsOf(toText(values[0]));
  else if ("bB".includes(code)) terms = Array.from(toText(values[0]));
  if (layout?.kind === "float" || bits > 64) {
    const sum = terms.reduce<number>((total, term) => total + toFloat(term), 0) % 2 ** bits;
    return sum < 0 ? sum + 2 ** bits : sum;
  }
  const sum = terms.reduce<bigint>((total, term) => total + toBigInteger(term), 0n);
  return fromBigInteger(BigInt.asUintN(bits, sum));
}

class Unpacker {
  readonly values: Value[] = [];
  /** A list only where some character is two code units. */
  private characters: string | string[] = "";
  private offset = 0;
  /** While set, what is left of `characters` is the UTF-8 bytes of the data. */
  private inUtf8 = false;
  /** Where each open group starts, innermost last. */
  private readonly groupStarts = [0];

  constructor(data: string) {
    this.load(data);
  }

  private load(data: string): void {
    this.characters = hasPairs(data) ? Array.from(data) : data;
  }

  private get remaining(): number {
    return this.characters.length - this.offset;
  }

  private slice(start: number, end?: number): string {
    const part = this.characters.slice(start, end);
    return typeof part === "string" ? part : part.join("");
  }

  private take(count: number): string {
    const start = this.offset;
    this.offset += Math.min(count, this.remaining);
    return this.slice(start, this.offset);
  }

  setMode(inUtf8: boolean): void {
    if (inUtf8 === this.inUtf8) return;
    const rest = this.slice(this.offset);
    this.load(this.slice(0, this.offset) + (inUtf8 ? encodeUtf8(rest) : decodeUtf8(rest)));
    this.inUtf8 = inUtf8;
  }

  unpackItems(items: readonly Item[]): void {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item.code !== "%") this.unpackItem(item);
      else if (++index < items.length) this.unpackChecksum(items[index], item.count);
    }
  }

  private unpackChecksum(item: Item, bits: Item["count"]): void {
    const first = this.values.length;
    this.unpackItem("AZ".includes(item.code) ? { ...item, code: "a" } : item);
    const terms = this.values.splice(first);
    this.values.push(
      checksum(item, terms, typeof bits === "number" ? bits : DEFAULT_CHECKSUM_BITS),
    );
  }

  private unpackItem(item: Item): void {
    const { code, countedBy } = item;
    const mode = modeSwitch(item);
    const count = countedBy === undefined ? item.count ?? 1 : this.readCount(countedBy);
    if (count === undefined) return;
    if (mode !== undefined) this.setMode(mode);
    else if (code === "(") this.unpackGroup(item.group, count);
    else if ("aAZbBhHu".includes(code)) this.values.push(this.readText(code, count));
    else if (code === ".") this.values.push(this.offset - this.origin(count));
    else if ("xX@".includes(code)) this.move(item, count);
    else {
      const size = item.layout?.size ?? 1;
      for (
        let left = count === "*" ? Infinity : count;
        left > 0 && this.remaining >= size;
        left--
      ) {
        this.values.push(this.readNumber(item));
      }
    }
  }

  /** Undefined if the data is too short for any value at all. */
  private readCount(item: Item): number | undefined {
    const before = this.values.length;
    this.unpackItem(item);
    if (this.values.length === 0) return undefined;
    if (this.values.length === before) die("length/code after string end in unpack");
    const count = toInteger(this.values.pop());
    return count < 0 ? die("Negative '/' count in unpack") : count;
  }

  private unpackGroup(items: readonly Item[], count: number | "*"): void {
    const { inUtf8 } = this;
    // As in Perl, a star means at most one round for each character.
    for (let left = count === "*" ? this.remaining : count; left > 0; left--) {
      this.groupStarts.push(this.offset);
      this.unpackItems(items);
      this.groupStarts.pop();
      this.setMode(inUtf8);
      checkListLength(this.values.length);
      if (count === "*" && this.remaining === 0) break;
    }
  }

  /** What `.` measures from: here, the start of an enclosing group, or that of the string. */
  private origin(count: number | "*"): number {
    if (count === 0) return this.offset;
    return count === "*" ? 0 : this.groupStarts.at(-count) ?? 0;
  }

  private move({ code, native }: Item, count: number | "*"): void {
    const distance = count === "*" ? this.remaining : count;
    let target = this.origin(1) + distance;
    if (code === "x") target = this.offset + (native ? paddingTo(this.offset, distance) : distance);
    else if (code === "X") target = this.offset - (native ? this.offset % distance || 0 : distance);
    if (target < 0 || target > this.characters.length) die(`'${code}' outside of string in unpack`);
    this.offset = target;
  }

  private readText(code: string, count: number | "*"): string {
    const limit = count === "*" ? Infinity : count;
    if (code === "a") return this.take(limit);
    if (code === "A") return trimPadding(this.take(limit));
    if (code === "Z") {
      const terminator = this.characters.indexOf("\0", this.offset);
      const size = count === "*" && terminator >= 0 ? terminator - this.offset + 1 : limit;
      return this.take(size).split("\0", 1)[0];
    }
    if (code === "u") {
      const { data, length } = uudecode(this.slice(this.offset));
      this.offset += length;
      return data;
    }
    const digits = Math.min(limit, this.remaining * digitsPerByte(code));
    return decodeDigits(code, this.take(Math.ceil(digits / digitsPerByte(code))), digits);
  }

  private readNumber({ code, layout }: Item): Value {
    if (code === "W" || code === "C") return this.take(1).codePointAt(0);
    if (layout !== undefined) return decodeNumber(layout, this.take(layout.size));
    if (code === "U") return this.readUtf8();
    let packed = "";
    do packed += this.take(1) || die("Unterminated compressed integer in unpack"); while (
      packed.charCodeAt(packed.length - 1) >= 0x80
    );
    return decodeCompressed(packed);
  }

  private readUtf8(): Value {
    const lead = this.take(1);
    const leadingOnes = Math.clz32(~(lead.charCodeAt(0) << 24));
    const character = decodeUtf8(lead + this.take(Math.max(leadingOnes - 1, 0)));
    if (!character.isWellFormed()) die("Malformed UTF-8 string in unpack");
    return character.codePointAt(0);
  }
}

export function unpack(template: string, data: string): Value[] {
  const items = parseTemplate(template, "unpack");
  const unpacker = new Unpacker(data);
  unpacker.setMode(items[0]?.code === "U");
  unpacker.unpackItems(items);
  return unpacker.values;
}
