/** `print`, `say` and `printf` into a `ByteOutput`, piece by piece, without joining them first. */

import { argumentsOf, expressionOf } from "../../analysis/records/statements.ts";
import { constantText, flattened, isSingle, unwrapped } from "../../analysis/shapes.ts";
import { mutates } from "../../analysis/summary.ts";
import { sprintf } from "../../runtime/builtins/sprintf.ts";
import { convert } from "../../runtime/builtins/sprintf_convert.ts";
import { type Directive, NO_PRECISION } from "../../runtime/builtins/sprintf_format.ts";
import { wideText } from "../../runtime/characters.ts";
import { toText } from "../../runtime/convert.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import type { Expression, Print } from "../../syntax/ast.ts";
import { list, listOf, scalar, text } from "../expression.ts";
import { constantFormat } from "../formats.ts";
import { type Generator, type Js, quote, sequence } from "../generator.ts";
import type { Typed } from "../typed.ts";
import { asNumberSpan, standIn } from "./spans.ts";

const MAX_QUICK_DECIMALS = 8;
const WIDENING = new Set(["chr", "pack"]);
const WIDENING_BY_UNICODE = new Set(["uc", "ucfirst", "fc"]);

/** Whatever may die is evaluated in `setup`, so that a line is never half printed. */
class Pieces {
  readonly setup: Js[] = [];
  readonly writes: Js[] = [];

  /** A basic output has only `span`, `text` and `value`. */
  constructor(
    private readonly gen: Generator,
    private readonly output: Js,
    private readonly isBasic = false,
  ) {}

  hold(js: Js): Js {
    if (/^(?:"[^"]*"|\d+)$/.test(js)) return js;
    const held = this.gen.temporary();
    this.setup.push(`${held} = ${js}`);
    return held;
  }

  call(method: string, ...args: Js[]): Js {
    return `${this.output}.${method}(${args.join(", ")})`;
  }

  write(method: string, ...args: Js[]): void {
    this.writes.push(this.call(method, ...args));
  }

  /** One scalar. */
  add(wrapped: Expression): void {
    const { gen } = this;
    const node = unwrapped(wrapped);
    const isPlain = !gen.runtime.usesOverloading;
    if (node.kind === "interpolation" && isPlain) {
      return node.parts.forEach((part) => this.add(part));
    }
    if (node.kind === "binary" && node.operator === "." && isPlain) {
      return [node.left, node.right].forEach((part) => this.add(part));
    }
    const call = node.kind === "builtin" && !this.isBasic ? node : undefined;
    if (call?.name === "join") {
      return this.addJoined(
        this.hold(text(gen, call.args[0])),
        call.args.slice(1).flatMap(flattened),
      );
    }
    if (call?.name === "sprintf" && this.addFormatted(call.args)) return;
    const code = this.operand(node);
    if (code.span === undefined) {
      return this.write(code.type === "string" ? "text" : "value", this.hold(code.js));
    }
    const { select, bounds, otherwise } = code.span;
    this.writes.push(
      `${select} ? ${this.call("span", ...bounds)} : ${this.call("value", otherwise)}`,
    );
  }

  private operand(node: Expression): Typed {
    const code = scalar(this.gen, node);
    return this.gen.analyzer.summary(node).actions.size > 0
      ? { js: code.js, type: code.type }
      : code;
  }

  addJoined(separator: Js, listed: readonly Expression[]): void {
    const { gen } = this;
    const items = listed.flatMap(sliceElements);
    const fields = items.length === 1 ? standIn(gen, items[0]) : undefined;
    if (fields !== undefined) return this.write("joinedFields", separator, fields);
    const [first] = items;
    const [reversed, ...others] = items.length === 1 ? argumentsOf(first, "reverse") ?? [] : [];
    const backwards = reversed && others.length === 0 && standIn(gen, reversed);
    if (backwards) return this.write("joinedBackwards", separator, backwards);
    const sliced = items.length === 1 && first.kind === "slice" && !first.pairs &&
      standIn(gen, first.container);
    if (sliced) {
      return this.write("joinedSlice", separator, sliced, this.hold(list(gen, first.keys)));
    }
    if (!items.every((item) => isSingle(item, gen.analyzer.builtins))) {
      return this.write("joined", separator, this.hold(listOf(gen, items)));
    }
    items.forEach((item, index) => {
      if (index > 0) this.write("text", separator);
      this.add(item);
    });
  }

  /** False if the format is not known, or does not fit its arguments. */
  addFormatted(args: readonly Expression[]): boolean {
    const format = constantFormat(this.gen, args);
    if (format === undefined) return false;
    format.directives.forEach((directive, index) => {
      if (directive.before !== "") this.write("text", quote(directive.before));
      this.addDirective(directive, this.operand(format.values[index]));
    });
    if (format.after !== "") this.write("text", quote(format.after));
    return true;
  }

  private addDirective(directive: Directive, code: Typed): void {
    const { gen } = this;
    const { conversion, precision, plus, zeroPadded, alternate, leftAligned, bits } = directive;
    const name = gen.constant(directive, "directive");
    const hasFlags = plus !== "" || zeroPadded || alternate || bits !== 64;
    if (conversion === "s" && precision === NO_PRECISION && !hasFlags && code.span !== undefined) {
      const { select, bounds, otherwise } = code.span;
      const converted = this.call("text", gen.call(convert, name, otherwise));
      return void this.writes.push(
        `${select} ? ${this.call("paddedSpan", name, ...bounds)} : ${converted}`,
      );
    }
    const isInteger = conversion === "d" && precision === NO_PRECISION;
    const isFixed = conversion === "f" && precision >= 0 && precision <= MAX_QUICK_DECIMALS;
    if (!hasFlags && !leftAligned && (isInteger || isFixed)) {
      return this.write(
        "decimal",
        name,
        `${Math.max(precision, 0)}`,
        this.hold(asNumberSpan(gen, code).js),
      );
    }
    this.write("text", this.hold(gen.call(convert, name, code.js)));
  }
}

/** `@F[0, 2]` as `$F[0], $F[2]`. */
function sliceElements(node: Expression): Expression[] {
  if (node.kind !== "slice" || node.pairs || node.container.kind !== "variable") return [node];
  const keys = flattened(node.keys);
  const isNumber = (key: Expression): boolean =>
    (key.kind === "unary" ? key.operand : key).kind === "number";
  if (!keys.every((key) => isNumber(key) || constantText([key]) !== undefined)) return [node];
  return keys.map((key) => ({ kind: "element", container: node.container, key, at: node.at }));
}

function formatList(runtime: Runtime, [format, ...values]: Value[]): string {
  return sprintf(runtime, toText(format), values);
}

/** Whether it makes no wide character out of bytes. */
export function staysBytes(gen: Generator, root: Expression): boolean {
  const followsUnicode = gen.site.pragmas.features.has("unicode_strings");
  return !gen.analyzer.some(root, (node) => {
    if (node.kind !== "builtin" && node.kind !== "print") return false;
    if (node.name === "sprintf" || node.name === "printf") {
      const directives = constantFormat(gen, node.args)?.directives;
      return directives?.some(({ conversion }) => conversion === "c") ?? true;
    }
    return WIDENING.has(node.name) || (followsUnicode && WIDENING_BY_UNICODE.has(node.name));
  });
}

/** Whether its spans are the same when they are written as when they are evaluated. */
function mayBeSplit(gen: Generator, node: Expression): boolean {
  const summary = gen.analyzer.summary(node);
  return !mutates(summary) && !(summary.hasMatch && summary.readsCaptures) && staysBytes(gen, node);
}

/** Prints one scalar, which `staysBytes`. */
export function printValue(gen: Generator, node: Expression, output: Js): Js {
  return inPieces(gen, node, new Pieces(gen, output)) ?? `${output}.value(${scalar(gen, node).js})`;
}

/** Writes one scalar to an output that has only `span`, `text` and `value`, if it can be split. */
export function basicPieces(gen: Generator, node: Expression, output: Js): Js | undefined {
  return inPieces(gen, node, new Pieces(gen, output, true));
}

function inPieces(gen: Generator, node: Expression, pieces: Pieces): Js | undefined {
  if (!mayBeSplit(gen, node) || gen.analyzer.summary(node).kinds.has("declaration")) {
    return undefined;
  }
  pieces.add(soleValue(node));
  return sequence(...pieces.setup, ...pieces.writes, "0");
}

/** Looks through a block that is one expression. */
function soleValue(node: Expression): Expression {
  const isSole = node.kind === "do" && node.body.statements.length === 1;
  return (isSole ? expressionOf(node.body.statements[0]) : undefined) ?? node;
}

export function printPieces(
  gen: Generator,
  node: Print,
  items: readonly Expression[],
  output: Js,
): Js {
  const isFormatted = node.name === "printf";
  const values = listOf(gen, items);
  const whole = isFormatted
    ? `${output}.text(${gen.call(formatList, "rt", values)})`
    : `${output}.joined(rt.io.fieldSeparator, ${values})`;
  const ending =
    { print: `${output}.endRecord()`, say: `${output}.text("\\n")`, printf: "0" }[node.name];

  const pieces = new Pieces(gen, output);
  let isSplit = mayBeSplit(gen, node);
  if (isSplit && isFormatted) isSplit = pieces.addFormatted(items);
  else if (isSplit) pieces.addJoined("rt.io.fieldSeparator", items);
  if (!isSplit) return sequence(whole, ending, "true");
  // One wide character changes how the whole of its string is encoded.
  const mayBeWide = `${gen.constant(wideText, "wideText")}.possible`;
  return sequence(
    `${mayBeWide} ? ${whole} : ${sequence(...pieces.setup, ...pieces.writes, "0")}`,
    ending,
    "true",
  );
}
