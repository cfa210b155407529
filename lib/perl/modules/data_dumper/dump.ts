/** Values as Perl source, laid out as Data::Dumper's XS code does. */

import { PerlArray } from "../../runtime/array.ts";
import { ScalarRef } from "../../runtime/box.ts";
import { compareText } from "../../runtime/characters.ts";
import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { Glob, GlobValue } from "../../runtime/glob.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { callMethod } from "../../runtime/methods.ts";
import { INTEGER_LIMIT } from "../../runtime/number_parse.ts";
import { PerlRegex } from "../../runtime/regex_value.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { Referent, type Value, VOID } from "../../runtime/value.ts";
import { hexEscape, isBareKey, isSafeInteger, quote, singleQuote } from "./quoting.ts";

/** Data::Dumper's configuration variables, by their names in lower case. */
export interface DumpSettings {
  readonly indent: number;
  readonly terse: boolean;
  readonly useqq: boolean;
  /** True sorts as text; a function chooses the keys and their order. */
  readonly sortkeys: boolean | ((hash: PerlHash) => string[]);
  readonly quotekeys: boolean;
  readonly trailingcomma: boolean;
  readonly purity: boolean;
  readonly deepcopy: boolean;
  readonly maxdepth: number;
  readonly maxrecurse: number;
  readonly pad: string;
  readonly pair: string;
  readonly varname: string;
  readonly bless: string;
  readonly freezer: string;
  readonly toaster: string;
}

export const DEFAULT_SETTINGS: DumpSettings = {
  indent: 2,
  terse: false,
  useqq: false,
  sortkeys: false,
  quotekeys: true,
  trailingcomma: false,
  purity: false,
  deepcopy: false,
  maxdepth: 0,
  maxrecurse: 1000,
  pad: "",
  pair: " => ",
  varname: "VAR",
  bless: "bless",
  freezer: "",
  toaster: "",
};

/** What `Dumper(values)` returns in scalar context under these settings. */
export function dumpValues(
  runtime: Runtime,
  values: readonly Value[],
  settings: Partial<DumpSettings> = {},
): string {
  const dump = new Dump(runtime, { ...DEFAULT_SETTINGS, ...settings }, new Map());
  return dump.statements(values, []).join("");
}

/** Where a value stands in the output. */
interface Place {
  /** The Perl expression that reaches it. */
  readonly path: string;
  readonly depth: number;
  /** What starts a new line at its level. Empty without indentation. */
  readonly newline: string;
}

/** The variable that a value is assigned to. A name that starts with `*` follows the value's type. */
export function variableFor(name: string, value: Value): string {
  if (!name.startsWith("*")) return name.startsWith("$") ? name : `$${name}`;
  if (value instanceof PerlArray) return `@${name.slice(1)}`;
  if (value instanceof PerlHash) return `%${name.slice(1)}`;
  return value instanceof PerlSub ? name : `$${name.slice(1)}`;
}

/** The expression for a reference to what a variable holds. */
export function referenceTo(path: string): string {
  if (/^[@%]/.test(path)) return `\\${path}`;
  return path.startsWith("*") ? `\\&${path.slice(1)}` : path;
}

function isListVariable(path: string): boolean {
  return path.startsWith("@") || path.startsWith("%");
}

/** What a subscript is appended to. */
function subscriptBase(path: string): string {
  if (isListVariable(path)) return `$${path.slice(1)}`;
  return /[\]}]$/.test(path) && !/^\\?.\{.*[^\]]$/s.test(path) ? path : `${path}->`;
}

export class Dump {
  /** Under `Purity`, the assignments that close the cycles. */
  private repairs: string[] = [];

  /** `seen` has the expression for each reference that is already written. */
  constructor(
    private readonly runtime: Runtime,
    private readonly settings: DumpSettings,
    private readonly seen: Map<Referent, string>,
  ) {}

  /** One text for each value. */
  statements(values: readonly Value[], names: readonly Value[]): string[] {
    const { indent, pad, terse, varname } = this.settings;
    const lineEnd = indent > 0 ? "\n" : "";
    return values.map((value, index) => {
      const path = variableFor(toText(names[index]) || `${varname}${index + 1}`, value);
      const hanging = indent >= 2 && !terse ? " ".repeat(path.length + " = ".length) : "";
      this.repairs = [];
      const source = this.value(value, { path, depth: 0, newline: lineEnd + pad + hanging });
      if (terse && this.repairs.length === 0) return pad + source + lineEnd;
      const assignments = [`${path} = ${source}`, ...this.repairs];
      return assignments.map((assignment) => `${pad}${assignment};${lineEnd}`).join("");
    });
  }

  private value(value: Value, place: Place): string {
    if (value instanceof Referent) return this.reference(value, place);
    if (value === undefined) return "undef";
    if (value instanceof GlobValue) return this.glob(value.glob);
    const text = toText(value);
    const isInteger = typeof value === "bigint" || value === true ||
      (typeof value === "number" && Number.isInteger(value) && Math.abs(value) < INTEGER_LIMIT);
    if (isInteger) return text.length > 10 ? `'${text}'` : text;
    return this.settings.useqq && isSafeInteger(text) ? text : this.quote(text);
  }

  private quote(text: string): string {
    return quote(text, this.settings.useqq, (sample) => this.runtime.isText(sample));
  }

  private glob(glob: Glob): string {
    const name = glob.fullName.replace(/^main::/, "::");
    return /^(?:(?:::)?[A-Za-z_]\w*)+$/.test(name) ? `*${name}` : `*{${this.quote(name)}}`;
  }

  private reference(target: Referent, place: Place): string {
    const { deepcopy, freezer, maxdepth, maxrecurse, purity } = this.settings;
    if (freezer !== "" && target.blessedInto?.findMethod(freezer)) {
      callMethod(this.runtime, target, freezer, [], VOID);
    }
    const earlier = this.seen.get(target);
    if (earlier !== undefined) return this.backReference(target, earlier, place);
    if (!purity && maxdepth > 0 && place.depth >= maxdepth) return `'${toText(target)}'`;
    if (maxrecurse > 0 && place.depth >= maxrecurse) {
      die(`Recursion limit of ${maxrecurse} exceeded\n`);
    }
    this.seen.set(target, referenceTo(place.path));
    const source = this.blessing(target, place);
    if (deepcopy) this.seen.delete(target);
    return source;
  }

  private backReference(target: Referent, earlier: string, { path, depth }: Place): string {
    if (this.settings.purity && depth > 0) {
      this.repairs.push(`${path} = ${earlier}`);
      if (target instanceof PerlHash) return "{}";
      return target instanceof PerlArray ? "[]" : "do{my $o}";
    }
    if (!isListVariable(path)) return earlier;
    return earlier.startsWith(`\\${path[0]}`) ? earlier.slice(1) : `${path[0]}{${earlier}}`;
  }

  private blessing(target: Referent, place: Place): string {
    const className = target.blessedInto?.name;
    if (className === undefined || (target instanceof PerlRegex && className === "Regexp")) {
      return this.content(target, place);
    }
    const { bless, toaster } = this.settings;
    const content = this.content(target, this.hanging(place, `${bless}( `.length));
    const thawing = toaster === "" ? "" : `->${toaster}()`;
    return `${bless}( ${content}, ${singleQuote(className)} )${thawing}`;
  }

  private content(target: Referent, place: Place): string {
    if (target instanceof PerlArray) return this.array(target, place);
    if (target instanceof PerlHash) return this.hash(target, place);
    if (target instanceof PerlRegex) return regexSource(target);
    if (target instanceof PerlSub) return 'sub { "DUMMY" }';
    if (target instanceof Glob) return `\\${this.glob(target)}`;
    if (target instanceof ScalarRef) {
      const source = this.value(target.box.get(), this.inside(place, `\${${place.path}}`));
      return target.blessedInto === undefined ? `\\${source}` : `do{\\(my $o = ${source})}`;
    }
    this.runtime.warn(`cannot handle ref type ${target.type}`);
    return "";
  }

  private array(array: PerlArray, place: Place): string {
    const base = subscriptBase(place.path);
    // Loops, here and for hashes: callbacks would fill the stack before `Maxrecurse` is reached.
    const items: string[] = [];
    for (let index = 0; index < array.length; index++) {
      const inner = this.inside(place, `${base}[${index}]`);
      const comment = this.settings.indent >= 3 ? `${inner.newline}#${index}` : "";
      items.push(comment + inner.newline + this.value(array.get(index), inner));
    }
    return this.enclose(items, "[]", place);
  }

  private hash(hash: PerlHash, place: Place): string {
    const { pair, quotekeys } = this.settings;
    const base = subscriptBase(place.path);
    const entries: string[] = [];
    for (const key of this.keysOf(hash)) {
      const written = !quotekeys && isBareKey(key) ? key : this.quote(key);
      const inner = this.inside(place, `${base}{${written}}`);
      const value = this.value(hash.get(key), this.hanging(inner, written.length + " => ".length));
      entries.push(inner.newline + written + pair + value);
    }
    return this.enclose(entries, "{}", place);
  }

  private keysOf(hash: PerlHash): string[] {
    const { sortkeys } = this.settings;
    if (typeof sortkeys === "function") return sortkeys(hash);
    return sortkeys ? hash.keys().sort(compareText) : hash.keys();
  }

  private enclose(items: string[], brackets: string, place: Place): string {
    const [open, close] = isListVariable(place.path) ? "()" : brackets;
    if (items.length === 0) return open + close;
    const lastComma = this.settings.trailingcomma && this.settings.indent > 0 ? "," : "";
    return open + items.join(",") + lastComma + place.newline + close;
  }

  private inside(place: Place, path: string): Place {
    const step = this.settings.indent > 0 ? "  " : "";
    return { path, depth: place.depth + 1, newline: place.newline + step };
  }

  /** From `Indent` 2 up, later lines align with the end of what leads into the value. */
  private hanging(place: Place, width: number): Place {
    if (this.settings.indent < 2) return place;
    return { ...place, newline: place.newline + " ".repeat(width) };
  }
}

function regexSource(regex: PerlRegex): string {
  const text = regex.plainText();
  const flags = text.slice("(?^".length, text.indexOf(":"));
  const escaped = regex.pattern.source.replace(/\\.|\/|[^\0-\xff]/gsu, (found) => {
    if (found.startsWith("\\")) return found;
    return found === "/" ? "\\/" : hexEscape(found);
  });
  return `qr/${escaped}/${flags}`;
}
