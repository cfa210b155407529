import { isAggregate, keyOf, unwrapped } from "../analysis/shapes.ts";
import * as arithmetic from "../runtime/arithmetic.ts";
import { bitwiseOperator, complement, shiftLeft, shiftRight } from "../runtime/bitwise.ts";
import * as compare from "../runtime/compare.ts";
import { concatenate, repeatText } from "../runtime/concatenation.ts";
import { isInstance } from "../runtime/methods.ts";
import { smartMatch } from "../runtime/smart_match.ts";
import type * as Ast from "../syntax/ast.ts";
import { condition, list, scalar } from "./expression.ts";
import { type Generator, type Js, quote, sequence } from "./generator.ts";
import { inOrder } from "./order.ts";
import { place } from "./places.ts";
import { spanComparison } from "./records/span_operations.ts";
import { asNumberSpan } from "./records/spans.ts";
import { asBoolean, asText, commonType, type Type, type Typed, typed } from "./typed.ts";
import { container } from "./variables.ts";
import { checked, mayWarn, withCheck } from "./warnings.ts";

interface OperatorRow {
  /** As Perl's warnings name it. */
  readonly name: string;
  readonly takes: "numeric" | "defined";
  readonly run: arithmetic.Operator;
  readonly gives: Type;
  /** The JavaScript operator that does the same on two operands of the right primitive type. */
  readonly direct?: string;
}

function numeric(name: string, run: arithmetic.Operator, direct?: string): OperatorRow {
  return { name, takes: "numeric", run, gives: direct ? "boolean" : "any", direct };
}

function textual(
  name: string,
  run: arithmetic.Operator,
  gives: Type,
  direct?: string,
): OperatorRow {
  return { name, takes: "defined", run, gives, direct };
}

const OPERATORS: Readonly<Partial<Record<Ast.BinaryOperator, OperatorRow>>> = {
  "+": numeric("addition (+)", arithmetic.add),
  "-": numeric("subtraction (-)", arithmetic.subtract),
  "*": numeric("multiplication (*)", arithmetic.multiply),
  "/": numeric("division (/)", arithmetic.divide),
  "%": numeric("modulus (%)", arithmetic.modulo),
  "**": numeric("exponentiation (**)", arithmetic.power),
  "<<": numeric("left bitshift (<<)", shiftLeft),
  ">>": numeric("right bitshift (>>)", shiftRight),
  "==": numeric("numeric eq (==)", compare.numericEqual, "==="),
  "!=": numeric("numeric ne (!=)", compare.numericUnequal, "!=="),
  "<": numeric("numeric lt (<)", compare.numericLess, "<"),
  ">": numeric("numeric gt (>)", compare.numericGreater, ">"),
  "<=": numeric("numeric le (<=)", compare.numericAtMost, "<="),
  ">=": numeric("numeric ge (>=)", compare.numericAtLeast, ">="),
  "<=>": numeric("numeric comparison (<=>)", compare.compareNumbers),
  "eq": textual("string eq", compare.stringEqual, "boolean", "==="),
  "ne": textual("string ne", compare.stringUnequal, "boolean", "!=="),
  "lt": textual("string lt", compare.stringLess, "boolean"),
  "gt": textual("string gt", compare.stringGreater, "boolean"),
  "le": textual("string le", compare.stringAtMost, "boolean"),
  "ge": textual("string ge", compare.stringAtLeast, "boolean"),
  "cmp": textual("string comparison (cmp)", compare.compareStrings, "number"),
  ".": textual("concatenation (.) or string", concatenate, "any"),
  "x": textual("repeat (x)", repeatText, "any"),
};

/** An operand of `operator`, with any warnings about it. */
export function operand(
  gen: Generator,
  wrapped: Ast.Expression,
  operator: Ast.BinaryOperator,
): Typed {
  const node = unwrapped(wrapped);
  if (operator === "~~" && isAggregate(node)) return typed(container(gen, node, false));
  if (operator === "isa" && node.kind === "bareword") return typed(quote(node.name), "string");
  const row = OPERATORS[operator];
  if (row === undefined) return scalar(gen, node);
  const code = checked(gen, node, row.takes, row.name);
  if (row.takes === "numeric" && code.span !== undefined) return asNumberSpan(gen, code);
  if (row.takes !== "numeric" || node.kind !== "variable" || node.sigil !== "$") return code;
  if (!gen.layout.mayCountAsText(keyOf(node))) return code;
  const { setup, set } = place(gen, node, true);
  return typed(sequence(...setup, set(gen.call(arithmetic.usedAsNumber, code.js))));
}

/** These take an undefined variable for 0 without a warning. */
const FORGIVING_ASSIGNMENTS = new Set(["+", "-"]);

/** The left operand of `+=` and its kin, whose value `js` reads. */
export function assignedOperand(
  gen: Generator,
  node: Ast.CompoundAssignment,
  operator: Ast.BinaryOperator,
  js: Js,
): Typed {
  const row = OPERATORS[operator];
  if (row === undefined || operator === "." || !mayWarn(gen)) return typed(js);
  const value = typed(FORGIVING_ASSIGNMENTS.has(operator) ? `(${js} ?? 0)` : js);
  return withCheck(gen, value, node.target, row.takes, row.name);
}

export function applyOperator(
  gen: Generator,
  operator: Ast.BinaryOperator,
  left: Typed,
  right: Typed,
): Typed {
  const { integer, features } = gen.site.pragmas;
  if (operator === "xor") {
    return typed(`(${asBoolean(gen, left)} !== ${asBoolean(gen, right)})`, "boolean");
  }
  if (operator === "isa") {
    return typed(gen.call(isInstance, left.js, asText(gen, right)), "boolean");
  }
  if (operator === "~~") return typed(gen.call(smartMatch, "rt", left.js, right.js), "boolean");
  if (operator === "." && !gen.runtime.usesOverloading) {
    return typed(`(${asText(gen, left)} + ${asText(gen, right)})`, "string");
  }
  if (integer && operator in arithmetic.INTEGER_OPERATIONS) {
    return typed(gen.call(arithmetic.integerOperator(operator), left.js, right.js));
  }
  const row = OPERATORS[operator];
  if (row === undefined) {
    const operands = operator.endsWith(".")
      ? "strings"
      : features.has("bitwise")
      ? "numbers"
      : "either";
    return typed(
      gen.call(bitwiseOperator(operator[0] as "&" | "|" | "^", operands), left.js, right.js),
    );
  }
  if (integer && row.takes === "numeric") {
    const [first, second] = [left, right].map(({ js }) => gen.call(arithmetic.truncated, js));
    return typed(gen.call(row.run, first, second), row.gives);
  }
  const primitive = row.takes === "numeric" ? "number" : "string";
  if (row.direct !== undefined && left.type === primitive && right.type === primitive) {
    return typed(`(${left.js} ${row.direct} ${right.js})`, "boolean");
  }
  return typed(gen.call(row.run, left.js, right.js), row.gives);
}

export function binary(gen: Generator, node: Ast.Binary): Typed {
  const plain = (): Typed => plainBinary(gen, node);
  return spanComparison(gen, node, plain) ?? plain();
}

function plainBinary(gen: Generator, node: Ast.Binary): Typed {
  const { setup, codes } = inOrder(
    gen,
    [node.left, node.right],
    (item) => operand(gen, item, node.operator),
  );
  const { js, type } = applyOperator(gen, node.operator, codes[0], codes[1]);
  return typed(sequence(...setup, js), type);
}

export function interpolation(gen: Generator, { parts }: Ast.Interpolation): Typed {
  const name = parts.length > 1 ? "concatenation (.) or string" : "string";
  const { setup, codes } = inOrder(gen, parts, (part) => checked(gen, part, "defined", name));
  if (gen.runtime.usesOverloading && codes.length > 1) {
    return typed(
      sequence(...setup, codes.reduce((left, right) => applyOperator(gen, ".", left, right)).js),
    );
  }
  return typed(
    sequence(...setup, `(${codes.map((code) => asText(gen, code)).join(" + ") || '""'})`),
    "string",
  );
}

export function chain(gen: Generator, { operators, operands }: Ast.Chain): Typed {
  let left = operand(gen, operands[0], operators[0]);
  const tests = operators.map((operator, index) => {
    const [held, right] = [gen.temporary(), operand(gen, operands[index + 1], operator)];
    const test = applyOperator(gen, operator, left, typed(`(${held} = ${right.js})`, right.type));
    left = typed(held, right.type);
    return test.js;
  });
  return typed(`(${tests.join(" && ")})`, "boolean");
}

export function unary(gen: Generator, { operator, operand: node }: Ast.Unary): Typed {
  const { integer, features, numberMaker } = gen.site.pragmas;
  if (operator === "!") return typed(`!${condition(gen, node)}`, "boolean");
  if (operator === "-") {
    if (node.kind === "bareword") return typed(quote(`-${node.name}`), "string");
    const isPlainNumber = node.kind === "number" && typeof node.value === "number" && !numberMaker;
    if (isPlainNumber && !integer) return typed(`(${0 - Number(node.value)})`, "number");
    const { js } = checked(gen, node, "defined", "negation (-)");
    return typed(gen.call(arithmetic.negate, integer ? gen.call(arithmetic.truncated, js) : js));
  }
  const value = scalar(gen, node);
  if (integer && operator === "~") return applyOperator(gen, "^", value, typed("-1"));
  const operands = operator === "~." ? "strings" : features.has("bitwise") ? "numbers" : "either";
  return typed(gen.call(complement, value.js, quote(operands)));
}

/** Holds the left operand of `&&`, `||` or `//`, and says whether it alone decides the result. */
export function shortCircuit(gen: Generator, node: Ast.Logical): { decides: Js; left: Typed } {
  const code = scalar(gen, node.left);
  const held = gen.temporary();
  const kept = typed(`(${held} = ${code.js})`, code.type);
  const left = typed(held, code.type);
  if (node.operator === "//") return { decides: `${kept.js} !== undefined`, left };
  return { decides: `${node.operator === "&&" ? "!" : ""}${asBoolean(gen, kept)}`, left };
}

export function logical(gen: Generator, node: Ast.Logical, inList = false): Typed {
  const { decides, left } = shortCircuit(gen, node);
  if (inList) return typed(`(${decides} ? [${left.js}] : ${list(gen, node.right)})`);
  const right = scalar(gen, node.right);
  return typed(`(${decides} ? ${left.js} : ${right.js})`, commonType(left, right));
}

/** The variable that counts the rounds for which a flip-flop has been on. */
export function flipFlopCount(gen: Generator, node: Ast.Range): Js {
  return gen.once(node, () => gen.persistent("0"));
}

export function flipFlop(gen: Generator, node: Ast.Range): Typed {
  const count = flipFlopCount(gen, node);
  const test = (wrapped: Ast.Expression): Js => {
    const bound = unwrapped(wrapped);
    if (bound.kind !== "number" && bound.kind !== "string") return condition(gen, bound);
    // A constant is compared with the line number.
    const lineNumber = scalar(gen, {
      kind: "variable",
      sigil: "$",
      binding: "main::.",
      at: node.at,
    });
    return applyOperator(gen, "==", lineNumber, scalar(gen, bound)).js;
  };
  const [from, to, last] = [test(node.from), test(node.to), gen.temporary()];
  const ends = node.operator === ".." ? `(${count}++, ${to})` : `(${count}++ > 0 && ${to})`;
  const finish = `(${last} = ${count}, ${count} = 0, ${last} + "E0")`;
  return typed(`(${count} > 0 || ${from} ? (${ends} ? ${finish} : ${count}) : "")`);
}
