/**
 * Math::BigInt, Math::BigFloat and Math::BigRat are one implementation. Each object holds an exact
 * fraction; `operations.ts` computes the next one, and the object's `NumberClass` fits that to its
 * kind by truncating, rounding or reducing. `methods.ts` and `pragma.ts` are what Perl code sees.
 */

import { toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import type { Glob } from "../../runtime/glob.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Stash } from "../../runtime/stash.ts";
import { Referent, type Value } from "../../runtime/value.ts";
import {
  decimalText,
  leadingPlace,
  parseDecimal,
  roundAtPlace,
  roundToDigits,
  TIE_RULES,
  trimZeros,
} from "./decimal.ts";
import {
  divide,
  type Fraction,
  isFinite,
  isNaN,
  isWhole,
  NAN,
  reduce,
  truncate,
  whole,
  ZERO,
} from "./fraction.ts";
import type { Operation } from "./operations.ts";

export type Kind = "Math::BigInt" | "Math::BigFloat" | "Math::BigRat";

export const SETTINGS = [
  "accuracy",
  "precision",
  "round_mode",
  "div_scale",
  "upgrade",
  "downgrade",
] as const;
export type Setting = typeof SETTINGS[number];

/** `accuracy` counts significant digits, and `precision` is the power of ten to round at. */
export interface Rounding {
  readonly accuracy?: number;
  readonly precision?: number;
  readonly mode?: string;
}

const NO_ROUNDING: Rounding = {};

function optionalInteger(value: Value): number | undefined {
  return value === undefined ? undefined : toInteger(value);
}

export function checkedMode(mode: Value): string {
  return TIE_RULES.has(toText(mode)) ? toText(mode) : die(`Unknown round mode '${toText(mode)}'`);
}

/** From the last three arguments that most methods take. */
export function toRounding([accuracy, precision, mode]: readonly Value[]): Rounding {
  return {
    accuracy: optionalInteger(accuracy) || undefined,
    precision: optionalInteger(precision),
    mode: mode === undefined ? undefined : checkedMode(mode),
  };
}

function limits(rounding: Rounding): boolean {
  return rounding.accuracy !== undefined || rounding.precision !== undefined;
}

export class BigNumber extends Referent {
  /** `rounding` is how it was last rounded, which results computed from it inherit. */
  constructor(
    public numberClass: NumberClass,
    public value: Fraction,
    public rounding: Rounding = NO_ROUNDING,
  ) {
    super();
    this.blessedInto = numberClass.stash;
  }

  get type(): string {
    return "HASH";
  }

  copy(): BigNumber {
    const copy = new BigNumber(this.numberClass, this.value, this.rounding);
    copy.blessedInto = this.blessedInto;
    return copy;
  }

  /** The methods whose names start with `b` change their object. */
  become(other: BigNumber): this {
    if (other.numberClass !== this.numberClass) this.blessedInto = other.blessedInto;
    this.numberClass = other.numberClass;
    this.value = other.value;
    this.rounding = other.rounding;
    return this;
  }

  /** What `bstr` returns. */
  written(): string {
    const { value, rounding: { accuracy, precision = 0 } } = this;
    if (!isFinite(value)) return ["-inf", "NaN", "inf"][Number(value.top) + 1];
    if (this.numberClass.kind !== "Math::BigFloat") {
      return isWhole(value) ? `${value.top}` : `${value.top}/${value.bottom}`;
    }
    if (accuracy === undefined || value.top === 0n) return decimalText(value, -precision);
    return decimalText(value, accuracy - leadingPlace(value));
  }
}

const classesByRuntime = new WeakMap<Runtime, Map<Kind, NumberClass>>();

/** One of the three classes in one interpreter. Its settings are package variables. */
export class NumberClass {
  readonly stash: Stash;
  private readonly settings: Record<Setting, Glob>;

  private constructor(private readonly runtime: Runtime, readonly kind: Kind) {
    this.stash = runtime.symbols.stash(kind);
    const globs = SETTINGS.map((name) => [name, runtime.symbols.glob(`${kind}::${name}`)]);
    this.settings = Object.fromEntries(globs);
    this.set("round_mode", "even");
    this.set("div_scale", 40);
  }

  static of(runtime: Runtime, kind: Kind): NumberClass {
    let classes = classesByRuntime.get(runtime);
    if (classes === undefined) classesByRuntime.set(runtime, classes = new Map());
    let found = classes.get(kind);
    if (found === undefined) classes.set(kind, found = new NumberClass(runtime, kind));
    return found;
  }

  sibling(kind: Kind): NumberClass {
    return NumberClass.of(this.runtime, kind);
  }

  get(setting: Setting): Value {
    return this.settings[setting].scalar.get();
  }

  /** Accuracy and precision exclude each other. */
  set(setting: Setting, value: Value): void {
    if (value !== undefined && setting === "accuracy") this.set("precision", undefined);
    if (value !== undefined && setting === "precision") this.set("accuracy", undefined);
    const plain = value instanceof BigNumber ? toInteger(value) : value;
    this.settings[setting].scalar.set(setting === "round_mode" ? checkedMode(plain) : plain);
  }

  /** The class that takes over from Math::BigInt when a result is not an integer. */
  private get upgrade(): NumberClass | undefined {
    const name = this.kind === "Math::BigInt" ? this.get("upgrade") : undefined;
    if (name === undefined) return undefined;
    return this.sibling(name === "Math::BigRat" ? name : "Math::BigFloat");
  }

  /** What `new` makes of a value. */
  create(source: Value, rounding: Rounding = NO_ROUNDING): BigNumber {
    const value = this.read(source);
    if (this.kind === "Math::BigInt" && value.bottom > 1n) {
      return this.upgrade?.create(source, rounding) ?? new BigNumber(this, NAN);
    }
    const isEndless = source instanceof BigNumber && source.numberClass.kind === "Math::BigRat";
    return this.fit(value, this.chooseRounding(rounding, []), isEndless);
  }

  private read(source: Value): Fraction {
    if (source instanceof BigNumber) return source.value;
    if (source === undefined) return ZERO;
    if (typeof source === "number" && (source | 0) === source) return whole(BigInt(source));
    const text = toText(source);
    const parts = this.kind === "Math::BigRat" ? text.split("/") : [text];
    if (parts.length === 2) return divide(parseDecimal(parts[0]), parseDecimal(parts[1]));
    return parseDecimal(text);
  }

  /** A value as the other operand of one of this class's numbers. */
  operand(source: Value): BigNumber {
    if (!(source instanceof BigNumber)) return this.create(source);
    if (source.numberClass === this || source.value.bottom <= 1n) return source;
    if (this.kind !== "Math::BigInt") return this.create(source);
    return this.upgrade ? source : new BigNumber(this, truncate(source.value));
  }

  apply(operation: Operation, operands: readonly BigNumber[], asked = NO_ROUNDING): BigNumber {
    const values = operands.map((operand) => operand.value);
    const isEndless = operation.isEndless?.(values) ?? false;
    const { upgrade } = this;
    if (upgrade && ((isEndless && !operation.keepsIntegers) || values.some((x) => x.bottom > 1n))) {
      return upgrade.apply(operation, operands, asked);
    }
    const rounding = this.chooseRounding(asked, operands);
    const compute = (this.kind === "Math::BigInt" && operation.computeWhole) || operation.compute;
    let result = compute(values, isEndless ? rounding.accuracy ?? this.usualDigits : 0);
    if (result.isApproximate && rounding.precision !== undefined && result.top !== 0n) {
      result = compute(values, Math.max(leadingPlace(result) - rounding.precision, 1));
    }
    return this.fit(result, rounding, isEndless);
  }

  get usualDigits(): number {
    return toInteger(this.get("div_scale"));
  }

  /** The call's arguments decide, or else the coarsest operand, or else the class. */
  chooseRounding(asked: Rounding, operands: readonly BigNumber[]): Rounding {
    if (limits(asked)) return asked;
    let { accuracy, precision } = NO_ROUNDING;
    for (const { rounding } of operands) {
      if (rounding.accuracy !== undefined) {
        accuracy = Math.min(rounding.accuracy, accuracy ?? Infinity);
      }
      if (rounding.precision !== undefined) {
        precision = Math.max(rounding.precision, precision ?? -Infinity);
      }
    }
    accuracy ??= optionalInteger(this.get("accuracy")) || undefined;
    precision ??= optionalInteger(this.get("precision"));
    return { accuracy, precision, mode: asked.mode };
  }

  /** Makes a number of this class out of an exact result. */
  fit(exact: Fraction, rounding: Rounding, isEndless = false): BigNumber {
    const value = this.rounded(exact, rounding, isEndless);
    const { accuracy, precision } = rounding;
    const isDowngraded = value.bottom <= 1n && this.kind !== "Math::BigInt" &&
      this.get("downgrade") !== undefined;
    if (isDowngraded) return new BigNumber(this.sibling("Math::BigInt"), value);
    return new BigNumber(this, value, limits(rounding) ? { accuracy, precision } : NO_ROUNDING);
  }

  private rounded(exact: Fraction, rounding: Rounding, isEndless: boolean): Fraction {
    const { accuracy, precision, mode = toText(this.get("round_mode")) } = rounding;
    if (isNaN(exact) || (accuracy !== undefined && precision !== undefined)) return NAN;
    if (this.kind === "Math::BigFloat") {
      // Math::BigFloat counts the places before the point from 1.
      if (precision !== undefined) {
        return roundAtPlace(exact, precision > 0 ? precision - 1 : precision, mode);
      }
      if (accuracy === undefined && !isEndless) return trimZeros(exact);
      return roundToDigits(exact, accuracy ?? this.usualDigits, mode);
    }
    const value = exact.isApproximate
      ? roundToDigits(exact, accuracy ?? this.usualDigits, mode)
      : exact;
    if (this.kind === "Math::BigRat") return reduce(value);
    const integer = truncate(value);
    if (accuracy !== undefined) return roundToDigits(integer, accuracy, mode);
    return precision !== undefined && precision > 0
      ? roundAtPlace(integer, precision, mode)
      : integer;
  }
}
