/** Reads a `pack` template. Native sizes and byte order are those of a 64-bit little-endian perl. */

import { die, unsupported } from "../../errors.ts";

export type Operation = "pack" | "unpack";

/** How one number lies in memory. */
export interface NumberLayout {
  readonly size: number;
  readonly kind: "signed" | "unsigned" | "float";
  readonly bigEndian: boolean;
}

export interface Item {
  /** The letter, or `(` for a group. */
  readonly code: string;
  /** Undefined where none is written. */
  readonly count: number | "*" | undefined;
  /** It has the `!` modifier. */
  readonly native: boolean;
  readonly layout: NumberLayout | undefined;
  readonly group: readonly Item[];
  /** For `n/a*`: the item in front of the slash, which holds this one's count. */
  readonly countedBy?: Item;
}

const SIZES: Readonly<Record<string, number>> = {
  c: 1,
  s: 2,
  i: 4,
  l: 4,
  q: 8,
  j: 8,
  n: 2,
  v: 2,
  f: 4,
  d: 8,
};
const OTHER_CODES = "aAZbBhHuUWwxX@.%(";
const TAKES_BANG = "sSiIlLxXnNvV@.";
const TAKES_ORDER = "sSiIlLqQjJfFdDpP(";
const MAX_GROUP_DEPTH = 100;
const BLANKS = /(?:[\s,]|#.*)*/y;
const MODIFIERS = /[!<>]*/y;
const COUNT = /\d+|\*|/y;

function layoutOf(code: string, native: boolean, bigEndian: boolean): NumberLayout | undefined {
  const letter = code.toLowerCase();
  const size = SIZES[letter];
  if (size === undefined) return undefined;
  if (letter === "n" || letter === "v") {
    const kind = native ? "signed" : "unsigned";
    return { size: code === letter ? 2 : 4, kind, bigEndian: letter === "n" };
  }
  if ("fdF".includes(code)) return { size: code === "f" ? 4 : 8, kind: "float", bigEndian };
  const kind = code === letter ? "signed" : "unsigned";
  return { size: native && letter === "l" ? 8 : size, kind, bigEndian };
}

class TemplateParser {
  private offset = 0;

  constructor(
    private readonly source: string,
    private readonly operation: Operation,
    /** The `<` or `>` of the groups around. */
    private readonly order = "",
    private readonly depth = 0,
  ) {}

  items(): Item[] {
    if (this.depth > MAX_GROUP_DEPTH) die(`Too deeply nested ()-groups in ${this.operation}`);
    const items: Item[] = [];
    for (this.scan(BLANKS); this.offset < this.source.length; this.scan(BLANKS)) {
      if (this.source[this.offset] !== "/") {
        items.push(this.item());
        continue;
      }
      const countedBy = items.pop() ?? die(`Invalid type '/' in ${this.operation}`);
      this.offset++;
      this.scan(BLANKS);
      if (this.offset === this.source.length) die(`Code missing after '/' in ${this.operation}`);
      items.push({ ...this.item(), countedBy });
    }
    return items;
  }

  private scan(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source)?.[0] ?? "";
    this.offset += text.length;
    return text;
  }

  private item(): Item {
    const code = this.source[this.offset++];
    if ("DpP".includes(code)) unsupported(`The type '${code}' in ${this.operation}`);
    if (code === ")") die("Mismatched brackets in template");
    const inner = code === "(" ? this.bracketed("(", ")") : "";
    const modifiers = this.modifiers(code);
    const native = modifiers.includes("!");
    const order = /[<>]/.exec(modifiers)?.[0] ?? this.order;
    if (this.order !== "" && order !== this.order) {
      die(`Can't use '${order}' in a group with different byte-order in ${this.operation}`);
    }
    const layout = layoutOf(code, native, order === ">");
    if (layout === undefined && !OTHER_CODES.includes(code)) {
      die(`Invalid type '${code}' in ${this.operation}`);
    }
    const group = code === "(" ? this.nested(inner, order) : [];
    return { code, count: this.count(), native, layout, group };
  }

  private nested(source: string, order: string): Item[] {
    return new TemplateParser(source, this.operation, order, this.depth + 1).items();
  }

  private modifiers(code: string): string {
    const modifiers = this.scan(MODIFIERS);
    for (const modifier of modifiers) {
      const allowed = modifier === "!" ? TAKES_BANG : TAKES_ORDER;
      if (!allowed.includes(code)) {
        die(`'${modifier}' allowed only after types ${allowed} in ${this.operation}`);
      }
    }
    if (modifiers.includes("<") && modifiers.includes(">")) {
      die(`Can't use both '<' and '>' after type '${code}' in ${this.operation}`);
    }
    return modifiers;
  }

  /** The text up to the bracket that closes the one just read. */
  private bracketed(open: string, close: string): string {
    const start = this.offset;
    for (let depth = 1; depth > 0; this.offset++) {
      const character = this.source[this.offset] ??
        die(`No group ending character '${close}' found in template`);
      if (character === open) depth++;
      else if (character === close) depth--;
    }
    return this.source.slice(start, this.offset - 1);
  }

  private count(): Item["count"] {
    if (this.source[this.offset] === "[") {
      this.offset++;
      const inner = this.bracketed("[", "]");
      return /^\d+$/.test(inner) ? Number(inner) : this.measure(this.nested(inner, ""));
    }
    const text = this.scan(COUNT);
    if (text === "" || text === "*") return text === "*" ? text : undefined;
    return Number(text) < 2 ** 63 ? Number(text) : die("pack/unpack repeat count overflow");
  }

  /** The bytes that a template in square brackets takes. */
  private measure(items: readonly Item[]): number {
    let total = 0;
    for (const { code, count = 1, native, layout, group } of items) {
      if (count === "*") die(`Within []-length '*' not allowed in ${this.operation}`);
      if ("@.Uwu".includes(code)) {
        die(`Within []-length '${code}' not allowed in ${this.operation}`);
      }
      if (code === "(") total += count * this.measure(group);
      else if (code === "x") total += native ? paddingTo(total, count) : count;
      else if (code === "X") total -= native ? total % count || 0 : count;
      else if (/[bh]/i.test(code)) total += Math.ceil(count / digitsPerByte(code));
      else total += count * (layout?.size ?? 1);
    }
    return total;
  }
}

/** The bytes from `offset` to the next multiple of `alignment`. */
export function paddingTo(offset: number, alignment: number): number {
  return (alignment - offset % alignment) % alignment || 0;
}

/** For the codes `b`, `B`, `h` and `H`. */
export function digitsPerByte(code: string): number {
  return code === "b" || code === "B" ? 8 : 2;
}

const MAX_CACHED_TEMPLATES = 200;
const templates = new Map<string, readonly Item[]>();

export function parseTemplate(source: string, operation: Operation): readonly Item[] {
  let items = templates.get(source);
  if (items === undefined) {
    if (templates.size >= MAX_CACHED_TEMPLATES) templates.clear();
    templates.set(source, items = new TemplateParser(source, operation).items());
  }
  return items;
}

/**
 * Whether the data is seen as UTF-8 after `item`: `U0` switches that on, and `C0` off.
 * Undefined for any other item.
 */
export function modeSwitch({ code, count }: Item): boolean | undefined {
  return count === 0 && (code === "U" || code === "C") ? code === "U" : undefined;
}

/** A template that starts with `U` sees its data as UTF-8 from the outset. */
export function startsInUtf8(items: readonly Item[]): boolean {
  const [first] = items;
  return first?.code === "(" ? startsInUtf8(first.group) : first?.code === "U";
}
