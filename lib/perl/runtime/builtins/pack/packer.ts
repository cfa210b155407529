import { decodeUtf8, encodeUtf8 } from "../../../../text/bytes.ts";
import { characterCount, charactersToUnits, hasNonAscii } from "../../characters.ts";
import { toInteger, toText } from "../../convert.ts";
import { die } from "../../errors.ts";
import { checkStringLength } from "../../limits.ts";
import type { Runtime } from "../../runtime.ts";
import type { Value } from "../../value.ts";
import { characterOf, inScopeUnits, internalBytes } from "../code_points.ts";
import {
  encodeCompressed,
  encodeDigits,
  encodeNumber,
  finiteNumeric,
  uuencode,
} from "./encodings.ts";
import { type Item, modeSwitch, paddingTo, parseTemplate, startsInUtf8 } from "./template.ts";

const DEFAULT_UU_LINE = 45;
const MAX_UU_LINE = 63;

/** `text` cut or padded to `count` characters. */
function fit(text: string, count: number, padding: string): string {
  checkStringLength(count);
  const missing = count - characterCount(text);
  if (missing >= 0) return text + padding.repeat(missing);
  return text.slice(0, charactersToUnits(text, count));
}

class Packer {
  private output = "";
  /** While set, `output` holds the UTF-8 bytes of the result. */
  private inUtf8 = false;
  private used = 0;
  /** Where each open group starts, innermost last. */
  private readonly groupStarts = [0];

  constructor(private readonly runtime: Runtime, private readonly values: readonly Value[]) {}

  run(items: readonly Item[]): string {
    this.setMode(startsInUtf8(items));
    for (const item of items) this.packItem(item);
    this.setMode(false);
    return this.output;
  }

  private get remaining(): number {
    return Math.max(this.values.length - this.used, 0);
  }

  private next(): Value {
    return this.values[this.used++];
  }

  private setMode(inUtf8: boolean): void {
    if (inUtf8 !== this.inUtf8 && hasNonAscii(this.output)) {
      this.runtime.startDecoding();
      this.output = inUtf8 ? encodeUtf8(this.output) : decodeUtf8(this.output);
    }
    this.inUtf8 = inUtf8;
  }

  private packItem(item: Item): void {
    const { code, countedBy } = item;
    const mode = modeSwitch(item);
    if (countedBy !== undefined) this.packCounted(item, countedBy);
    else if (mode !== undefined) this.setMode(mode);
    else if (code === "(") this.packGroup(item);
    else if (code === "%") die("'%' may not be used in pack");
    else if ("xX@.".includes(code)) this.moveTo(this.destination(item), code);
    else if ("aAZbBhHu".includes(code)) this.output += this.encodeText(item, toText(this.next()));
    else {
      const count = item.count === "*" ? this.remaining : item.count ?? 1;
      checkStringLength(count);
      for (let index = 0; index < count; index++) this.output += this.encodeOne(item, this.next());
    }
  }

  private packCounted(item: Item, countedBy: Item): void {
    let count = this.remaining;
    if ("aAZ".includes(item.code)) {
      const size = characterCount(toText(this.values[this.used])) + (item.code === "Z" ? 1 : 0);
      count = typeof item.count === "number" ? item.count : size;
    } else if (typeof item.count === "number") count = Math.min(count, item.count);
    this.output += new Packer(this.runtime, [count]).run([countedBy]);
    this.packItem({ ...item, count, countedBy: undefined });
  }

  private packGroup({ count = 1, group }: Item): void {
    const { inUtf8 } = this;
    for (let round = 0; count === "*" ? this.remaining > 0 : round < count; round++) {
      const usedBefore = this.used;
      this.groupStarts.push(this.output.length);
      for (const item of group) this.packItem(item);
      this.groupStarts.pop();
      this.setMode(inUtf8);
      if (count === "*" && this.used === usedBefore) die("A ()* group takes no values in pack");
    }
  }

  /** The length that the output has after `x`, `X`, `@` or `.`. */
  private destination({ code, count = 1, native }: Item): number {
    const here = characterCount(this.output);
    if (code === ".") {
      const origin = count === "*" ? 0 : count === 0 ? here : this.groupStarts.at(-count) ?? 0;
      return origin + toInteger(this.next());
    }
    const distance = count === "*" ? 0 : count;
    if (code === "@") return (this.groupStarts.at(-1) ?? 0) + distance;
    if (code === "x") return here + (native ? paddingTo(here, distance) : distance);
    return here - (native ? here % distance || 0 : distance);
  }

  private moveTo(length: number, code: string): void {
    if (length < 0) die(`'${code}' outside of string in pack`);
    this.output = fit(this.output, length, "\0");
  }

  private encodeText({ code, count }: Item, given: string): string {
    const text = (this.inUtf8 ? internalBytes : inScopeUnits)(this.runtime, given);
    if (code === "u") {
      if (typeof count !== "number" || count <= 2) return uuencode(text, DEFAULT_UU_LINE);
      return uuencode(text, Math.min(count - count % 3, MAX_UU_LINE));
    }
    const size = count === "*" ? characterCount(text) + (code === "Z" ? 1 : 0) : count ?? 1;
    checkStringLength(size);
    if (code === "Z") return size === 0 ? "" : `${fit(text, size - 1, "\0")}\0`;
    if (code === "a" || code === "A") return fit(text, size, code === "A" ? " " : "\0");
    return encodeDigits(code, text, size);
  }

  private encodeOne({ code, layout }: Item, value: Value): string {
    if (layout !== undefined) return encodeNumber(layout, code, value);
    if (code === "w") return encodeCompressed(value);
    const codePoint = toInteger(finiteNumeric(value, code));
    if (code === "U") return encodeUtf8(characterOf(codePoint));
    return characterOf(this.inUtf8 ? codePoint & 0xff : codePoint);
  }
}

export function pack(runtime: Runtime, template: string, values: readonly Value[]): string {
  return new Packer(runtime, values).run(parseTemplate(template, "pack"));
}
