import { isTrue, toNumeric, toText } from "./convert.ts";
import { die } from "./errors.ts";
import type { Stash } from "./stash.ts";
import type { PerlSub } from "./sub.ts";
import { type Numeric, Referent, type Value } from "./value.ts";

/** What the operator functions return when no class has a say. */
export const NOT_OVERLOADED = Symbol("not overloaded");
export type Overloaded = Value | typeof NOT_OVERLOADED;

/** The operators of one class. As in Perl, each is a method named `(` and the operator. */
export class Overloads {
  private constructor(
    private readonly methods: ReadonlyMap<string, PerlSub>,
    /** Without `fallback => 1`, a missing operator is an error rather than a conversion. */
    readonly allowsConversion: boolean,
  ) {}

  static of(stash: Stash): Overloads | undefined {
    const methods = new Map<string, PerlSub>();
    let fallback: Value;
    for (const ancestor of stash.lineage().reverse()) {
      for (const [name, glob] of ancestor.globs) {
        if (name === "()") fallback = glob.scalar.get() ?? fallback;
        else if (name.startsWith("(") && glob.code) methods.set(name.slice(1), glob.code);
      }
    }
    return methods.size > 0 ? new Overloads(methods, isTrue(fallback)) : undefined;
  }

  method(operator: string): PerlSub | undefined {
    return this.methods.get(operator);
  }

  toText(object: Referent): string | undefined {
    return this.convert(object, ['""', "0+", "bool"], toText);
  }

  toNumeric(object: Referent): Numeric | undefined {
    return this.convert(object, ["0+", '""', "bool"], toNumeric);
  }

  toBoolean(object: Referent): boolean | undefined {
    return this.convert(object, ["bool", '""', "0+"], isTrue);
  }

  private convert<T>(
    object: Referent,
    order: string[],
    coerce: (value: Value) => T,
  ): T | undefined {
    const operator = order.find((candidate) => this.methods.has(candidate));
    if (operator === undefined) return undefined;
    const value = this.methods.get(operator)?.callScalar(object, undefined, "");
    return value === object ? undefined : coerce(value);
  }
}

export function overloadsOf(value: Value): Overloads | undefined {
  return value instanceof Referent ? value.blessedInto?.overloads : undefined;
}

/** A one-operand operator or function, such as `neg`, `abs` or `@{}`. */
export function tryUnary(operator: string, operand: Value): Overloaded {
  const method = overloadsOf(operand)?.method(operator);
  return method === undefined ? NOT_OVERLOADED : method.callScalar(operand, undefined, "");
}

/** A two-operand operator, by the left operand's class and then by the right's. */
export function tryBinary(operator: string, left: Value, right: Value): Overloaded {
  const forward = overloadsOf(left)?.method(operator);
  if (forward !== undefined) return forward.callScalar(left, right, "");
  const swapped = overloadsOf(right)?.method(operator);
  return swapped === undefined ? NOT_OVERLOADED : swapped.callScalar(right, left, 1);
}

/** The same, then `nomethod`; dies where a class forbids falling back on conversion. */
export function applyBinary(operator: string, left: Value, right: Value): Overloaded {
  const result = tryBinary(operator, left, right);
  if (result !== NOT_OVERLOADED) return result;
  const [ofLeft, ofRight] = [overloadsOf(left), overloadsOf(right)];
  const forward = ofLeft?.method("nomethod");
  if (forward !== undefined) return forward.callScalar(left, right, "", operator);
  const swapped = ofRight?.method("nomethod");
  if (swapped !== undefined) return swapped.callScalar(right, left, 1, operator);
  if (ofLeft?.allowsConversion === false || ofRight?.allowsConversion === false) {
    die(
      `Operation "${operator}": no method found,\n\tleft argument ${describe(left)},\n` +
        `\tright argument ${describe(right)}`,
    );
  }
  return NOT_OVERLOADED;
}

function describe(operand: Value): string {
  if (overloadsOf(operand) === undefined) return "has no overloaded magic";
  return `in overloaded package ${(operand as Referent).blessedInto?.name}`;
}
