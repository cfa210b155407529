/** Fills a class's package: constructors, settings, arithmetic and overloading. */

import { toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import type { NativeBody, PackageBuilder, SubOptions } from "../../runtime/native_module.ts";
import { toArray } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { LIST, type Result, type Value, type Want } from "../../runtime/value.ts";
import {
  BigNumber,
  type Kind,
  NumberClass,
  type Rounding,
  SETTINGS,
  toRounding,
} from "./big_number.ts";
import { parseDecimal } from "./decimal.ts";
import {
  divide,
  type Fraction,
  INFINITY,
  isWhole,
  isZero,
  NAN,
  negate,
  ONE,
  whole,
  ZERO,
} from "./fraction.ts";
import { fromDigits, greatestCommonDivisor, leastCommonMultiple } from "./integers.ts";
import { FLOORED_QUOTIENT, type Operation, OPERATIONS } from "./operations.ts";
import { alphabetOf, compareWith, numify, QUERIES, type Query } from "./queries.ts";
import { pi } from "./real_functions.ts";

/** Most methods change their object, and all depend on the class's settings. */
const STATEFUL: SubOptions = { effects: ["indirect", "state", "fault"] };
const UNARY_OPERATORS: readonly string[] = "neg abs int ~ sqrt log exp sin cos".split(" ");

/** Reads digits in the base that `letter` names, with or without their prefix. */
export function parseInRadix(letter: string, text: Value): Fraction {
  const prefix = new RegExp(`^([+-]?)(?:0?${letter})?`, "i");
  return parseDecimal(toText(text).trim().replace(prefix, `$10${letter}`));
}

function parseInBase([text, base, given]: Value[]): Fraction {
  const size = toInteger(base);
  const alphabet = alphabetOf(size, given);
  const written = given === undefined && size <= 36 ? toText(text).toUpperCase() : toText(text);
  const digits = Array.from(written, (character) => {
    const digit = alphabet.indexOf(character);
    return digit >= 0 && digit < size
      ? BigInt(digit)
      : die(`invalid character '${character}' in base ${size}`);
  });
  return whole(fromDigits(digits, BigInt(size)));
}

function withSign(value: Fraction, sign: Value): Fraction {
  return toText(sign).startsWith("-") ? negate(value) : value;
}

/** On a class these make a number, and on a number they replace its value. */
const CONSTRUCTORS: Readonly<Record<string, (args: Value[], runtime: Runtime) => Fraction>> = {
  bzero: () => ZERO,
  bnan: () => NAN,
  bone: ([sign]) => withSign(ONE, sign),
  binf: ([sign]) => withSign(INFINITY, sign),
  from_dec: ([text]) => /[xob]/i.test(toText(text)) ? NAN : parseDecimal(toText(text)),
  from_hex: ([text]) => parseInRadix("x", text),
  from_oct: ([text]) => parseInRadix("o", text),
  from_bin: ([text]) => parseInRadix("b", text),
  from_bytes: ([bytes]) =>
    whole(fromDigits(Array.from(toText(bytes), (byte) => BigInt(byte.charCodeAt(0))), 256n)),
  from_base: parseInBase,
  from_base_num([digits, base], runtime): Fraction {
    const integers = toArray(runtime, digits).values().map((digit) => BigInt(toInteger(digit)));
    return whole(fromDigits(integers, BigInt(toInteger(base))));
  },
};

export function piIn(numberClass: NumberClass, asked: Rounding): BigNumber {
  const operation: Operation = {
    arity: 0,
    compute: (_, digits) => pi(digits),
    isEndless: () => true,
  };
  return numberClass.apply(operation, [], asked);
}

/** Applies an operation with a method's arguments, and leaves `x` as it is. */
function computed(operation: Operation, x: BigNumber, args: Value[]): BigNumber {
  const { numberClass } = x;
  const given = args.slice(0, operation.arity);
  // An operand that has a default may be left out; any other counts as 0.
  const operands = Array.from({ length: operation.arity }, (_, index) => given[index])
    .filter((operand, index) =>
      operand !== undefined || index < operation.arity - (operation.optional ?? 0)
    )
    .map((operand) => numberClass.operand(operand));
  return numberClass.apply(operation, [x, ...operands], toRounding(args.slice(operation.arity)));
}

function quotientAndRemainder(quotient: Operation, remainder: Operation): Query {
  return (x, args) => {
    const rest = computed(remainder, x, args);
    return [x.become(computed(quotient, x, args)), rest];
  };
}

/** Every term up to the one that `x` names. */
function sequence(operation: Operation): Query {
  return (x, args) => {
    const last = toInteger(x);
    const earlier = Array.from({ length: Math.abs(last) }, (_, index) => {
      return computed(operation, x.numberClass.create(index * Math.sign(last)), args);
    });
    return [...earlier, x.become(computed(operation, x, args))];
  };
}

/** The methods that return more in list context. */
const LIST_FORMS: Readonly<Record<string, Query>> = {
  bdiv: quotientAndRemainder(FLOORED_QUOTIENT, OPERATIONS.bmod),
  btdiv: quotientAndRemainder(OPERATIONS.btdiv, OPERATIONS.btmod),
  bfib: sequence(OPERATIONS.bfib),
  blucas: sequence(OPERATIONS.blucas),
};

function roundInPlace(x: BigNumber, rounding: Rounding): BigNumber {
  return x.become(x.numberClass.fit(x.value, rounding));
}

const ROUNDING_METHODS: Readonly<Record<string, Query>> = {
  round: (x, args) => roundInPlace(x, x.numberClass.chooseRounding(toRounding(args), [x])),
  bround: (x, [accuracy, mode]) =>
    roundInPlace(x, x.numberClass.chooseRounding(toRounding([accuracy, undefined, mode]), [x])),
  bfround: (x, [precision, mode]) =>
    roundInPlace(x, x.numberClass.chooseRounding(toRounding([undefined, precision, mode]), [x])),
  bnorm: (x) => x,
};

class Installer {
  constructor(private readonly target: PackageBuilder, private readonly numberClass: NumberClass) {}

  private sub(name: string, body: NativeBody<Value>): void {
    this.target.sub(name, body, STATEFUL);
    // Math::BigFloat still answers to its old names: fsqrt, ffround.
    if (this.numberClass.kind === "Math::BigFloat" && name.startsWith("b")) {
      this.target.sub(`f${name.slice(1)}`, body, STATEFUL);
    }
  }

  /** Any method may be called on the class or as a function, too. */
  private withoutClass(args: Value[]): Value[] {
    const stash = typeof args[0] === "string"
      ? this.target.runtime.symbols.stashes.get(args[0])
      : undefined;
    return stash?.isa(this.numberClass.kind) ? args.slice(1) : args;
  }

  private method(name: string, body: Query): void {
    this.sub(name, (args, want) => {
      const [self, ...rest] = this.withoutClass(args);
      return body(self instanceof BigNumber ? self : this.numberClass.create(self), rest, want);
    });
  }

  constructors(): void {
    const { numberClass, target: { runtime } } = this;
    this.sub("new", ([invocant, source, ...rest]) => {
      const isRatio = numberClass.kind === "Math::BigRat" && rest[0] !== undefined;
      const number = isRatio
        ? numberClass.fit(
          divide(numberClass.create(source).value, numberClass.create(rest[0]).value),
          {},
        )
        : numberClass.create(source, toRounding(rest));
      if (typeof invocant === "string" && number.numberClass === numberClass) {
        number.blessedInto = runtime.symbols.stash(invocant);
      }
      return number;
    });
    for (const [name, make] of Object.entries(CONSTRUCTORS)) {
      this.sub(name, ([invocant, ...args]) => {
        const number = numberClass.create(new BigNumber(numberClass, make(args, runtime)));
        return invocant instanceof BigNumber ? invocant.become(number) : number;
      });
    }
    this.sub("bpi", (args) => {
      const isOnNumber = args[0] instanceof BigNumber && args.length > 1;
      return piIn(numberClass, toRounding(isOnNumber ? args.slice(1) : this.withoutClass(args)));
    });
  }

  settings(): void {
    const { numberClass } = this;
    for (const setting of SETTINGS) {
      this.sub(setting, ([invocant, ...args]) => {
        if (invocant instanceof BigNumber && (setting === "accuracy" || setting === "precision")) {
          if (args.length > 0) {
            roundInPlace(
              invocant,
              toRounding(setting === "accuracy" ? [args[0]] : [undefined, args[0]]),
            );
          }
          return invocant.rounding[setting] ?? numberClass.get(setting);
        }
        if (args.length > 0) numberClass.set(setting, args[0]);
        return numberClass.get(setting);
      });
    }
    this.sub("config", () => unsupported(`${numberClass.kind}->config`));
  }

  arithmetic(): void {
    for (const [name, body] of Object.entries({ ...QUERIES, ...ROUNDING_METHODS })) {
      this.method(name, body);
    }
    for (const [name, operation] of Object.entries(OPERATIONS)) {
      this.method(name, (x, args, want: Want): Result => {
        if (want === LIST && name in LIST_FORMS) return LIST_FORMS[name](x, args, want);
        return x.become(computed(operation, x, args));
      });
    }
    for (
      const [name, combine] of Object.entries({
        bgcd: greatestCommonDivisor,
        blcm: leastCommonMultiple,
      })
    ) {
      this.sub(name, (args) => {
        const values = this.withoutClass(args).map((source) =>
          this.numberClass.create(source).value
        );
        const isDefined = values.length > 0 && values.every(isWhole);
        const result = isDefined
          ? whole(values.map(({ top }) => top).reduce(combine, values[0].top))
          : NAN;
        return this.numberClass.fit(result, {});
      });
    }
  }

  overloads(): void {
    const overload = (
      operator: string,
      body: (x: BigNumber, other: Value, isSwapped: Value) => Value,
    ): void =>
      this.target.overload(operator, ([self, other, isSwapped]) => {
        return body(
          self instanceof BigNumber ? self : die(`Not a ${this.numberClass.kind} object`),
          other,
          isSwapped,
        );
      });
    for (const operation of Object.values(OPERATIONS)) {
      if (operation.operator === undefined) continue;
      const isUnary = UNARY_OPERATORS.includes(operation.operator);
      overload(operation.operator, (x, other, isSwapped) => {
        const { numberClass } = x;
        const operands = isUnary ? [x] : [x, numberClass.operand(other)];
        const result = numberClass.apply(operation, isSwapped ? operands.reverse() : operands);
        if (result.numberClass === numberClass) result.blessedInto = x.blessedInto;
        return result;
      });
    }
    overload("<=>", (x, other, isSwapped) => {
      const order = compareWith(x, other);
      return isSwapped && order ? -order : order;
    });
    overload('""', (x) => x.written());
    overload("0+", numify);
    overload("bool", (x) => !isZero(x.value));
    this.target.overloadFallback();
  }
}

/** All three classes come together, as each may hand its results to another. */
export function installClasses(target: PackageBuilder, runtime: Runtime): void {
  const kinds: Kind[] = ["Math::BigInt", "Math::BigFloat", "Math::BigRat"];
  if (target.sibling(kinds[0]).glob("bstr").code?.isNative) return;
  for (const kind of kinds) {
    const installer = new Installer(target.sibling(kind), NumberClass.of(runtime, kind));
    installer.constructors();
    installer.settings();
    installer.arithmetic();
    installer.overloads();
  }
}
