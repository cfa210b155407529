/** One option of Getopt::Long: its specification, and where its values go. */

import { PerlArray } from "../../runtime/array.ts";
import { type Box, ScalarRef } from "../../runtime/box.ts";
import { toInteger } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { type Value, VOID } from "../../runtime/value.ts";

const SPECIFICATION =
  /^-{0,2}([\w?][-\w]*(?:\|[^|!+=:]*)*)(?:([!+])|([=:])([sifon]|-?\d+|\+)([@%])?(?:\{(\d*)(,?)(\d*)\})?)?$/;

const VALUE_SHAPES: Readonly<Record<string, [RegExp, string]>> = {
  i: [/^[-+]?_*\d[\d_]*$/, "number"],
  o: [/^(?:[-+]?[1-9][\d_]*|0x[\da-f_]+|0b[01_]+|0[0-7_]*)$/i, "extended number"],
  f: [/^[-+]?(?=\.?\d)[\d_]*(?:\.[\d_]*)?(?:e[-+]?\d+)?$/i, "real number"],
};

export class LongOption {
  readonly names: string[];
  readonly isNegatable: boolean;
  /** A use without a value adds one. */
  readonly counts: boolean;
  /** `s`, `i`, `o` or `f`; undefined if it takes no value. */
  readonly type: string | undefined;
  readonly fewestValues: number;
  readonly mostValues: number;
  /** For an optional value that is left out. */
  readonly defaultValue: Value;
  private readonly sigil: string;

  /** Without a `link`, values go to `results`, or else to `$opt_name`. */
  constructor(
    private readonly runtime: Runtime,
    specification: string,
    private readonly link: Value,
    private readonly results: PerlHash | undefined,
  ) {
    const parts = SPECIFICATION.exec(specification) ??
      die(`Error in option spec: "${specification}"\n`);
    const [, names, modifier, need, type, sigil, fewest, comma, most] = parts;
    this.names = names.split("|").filter((name) => name !== "");
    this.isNegatable = modifier === "!";
    this.counts = modifier === "+" || type === "+";
    this.type = type === undefined || /^[sfo]/.test(type) ? type : "i";
    this.fewestValues = fewest ? Number(fewest) : Number(need === "=");
    this.mostValues = comma ? Number(most || Infinity) : Math.max(this.fewestValues, 1);
    this.defaultValue = type === "s" ? "" : toInteger(type);
    this.sigil = link instanceof PerlHash ? "%" : sigil ?? (this.mostValues > 1 ? "@" : "$");
  }

  get takesPairs(): boolean {
    return this.sigil === "%";
  }

  /** What kind of value was expected, if `text` is not one. */
  objectionTo(text: string): string | undefined {
    const [shape, description] = VALUE_SHAPES[this.type ?? ""] ?? [];
    const value = this.takesPairs ? text.replace(/^[^=]*(?:=|$)/, "") || "1" : text;
    return shape === undefined || shape.test(value) ? undefined : description;
  }

  storeText(text: string): void {
    const [, key, value = "1"] = this.takesPairs
      ? /^([^=]*)(?:=(.*))?$/s.exec(text) ?? []
      : [, , text];
    if (this.type === "s") return this.store(value, key);
    const digits = value.replaceAll("_", "");
    if (this.type === "f") return this.store(digits, key);
    this.store(Number(this.type === "o" ? digits.replace(/^0(?=\d)/, "0o") : digits), key);
  }

  storeUse(isNegated: boolean): void {
    const value = this.type === undefined || this.counts ? Number(!isNegated) : this.defaultValue;
    this.store(value, undefined, this.counts);
  }

  private store(value: Value, key: string | undefined, adds = false): void {
    const target = this.target();
    if (target instanceof PerlSub) {
      target.call([this.names[0], ...key === undefined ? [] : [key], value], VOID);
    } else if (target instanceof PerlArray) target.push(value);
    else if (target instanceof PerlHash) target.set(key ?? "", value);
    else target.set(adds ? toInteger(target.get()) + 1 : value);
  }

  private target(): PerlSub | PerlArray | PerlHash | Box {
    const { runtime: { symbols, site }, results, sigil, names: [name] } = this;
    const link = this.link ?? results?.get(name);
    if (link instanceof PerlSub || link instanceof PerlArray || link instanceof PerlHash) {
      return link;
    }
    const variable = link instanceof ScalarRef ? link.box : results?.box(name);
    if (variable === undefined) {
      const glob = symbols.glob(`${site.packageName}::opt_${name.replace(/\W/g, "_")}`);
      return sigil === "@" ? glob.array : sigil === "%" ? glob.hash : glob.scalar;
    }
    if (sigil === "$") return variable;
    const held = variable.get();
    if (held instanceof PerlArray || held instanceof PerlHash) return held;
    const container = sigil === "@" ? new PerlArray() : new PerlHash();
    variable.set(container);
    return container;
  }
}
