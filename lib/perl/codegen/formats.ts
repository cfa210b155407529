/** `sprintf` with a constant format, which is parsed once, here. */

import { constantText, flattened, isSingle, unwrapped } from "../analysis/shapes.ts";
import { convert } from "../runtime/builtins/sprintf_convert.ts";
import {
  type Directive,
  type Format,
  NO_ARGUMENT,
  parseFormat,
} from "../runtime/builtins/sprintf_format.ts";
import { noteWide } from "../runtime/characters.ts";
import type { Expression } from "../syntax/ast.ts";
import { scalar } from "./expression.ts";
import { type Generator, quote, sequence } from "./generator.ts";
import { inOrder } from "./order.ts";
import { type Typed, typed } from "./typed.ts";
import { mayWarn } from "./warnings.ts";

function takesOneValue({ conversion, isVector, widthFrom, precisionFrom }: Directive): boolean {
  return conversion !== "%" && !isVector && widthFrom === NO_ARGUMENT &&
    precisionFrom === NO_ARGUMENT;
}

/** The format and its values, where each directive takes exactly the next of them. */
export function constantFormat(
  gen: Generator,
  args: readonly Expression[],
): (Format & { values: Expression[] }) | undefined {
  const [first, ...values] = args.flatMap(flattened);
  const source = first && constantText([unwrapped(first)]);
  if (source === undefined || /\d{9}/.test(source) || !gen.surroundings.optimize) return undefined;
  if (mayWarn(gen) || gen.site.pragmas.bytes) return undefined;
  const format = parseFormat(noteWide(source));
  const fits = !format.hasIndexes && format.directives.length === values.length &&
    format.directives.every(takesOneValue) &&
    values.every((value) => isSingle(value, gen.analyzer.builtins));
  return fits ? { ...format, values } : undefined;
}

export function formatted(gen: Generator, args: readonly Expression[]): Typed | undefined {
  const format = constantFormat(gen, args);
  if (format === undefined) return undefined;
  const { setup, codes } = inOrder(gen, format.values, (value) => scalar(gen, value));
  const parts = format.directives.flatMap((directive, index) => [
    quote(directive.before),
    gen.call(convert, gen.constant(directive, "directive"), codes[index].js),
  ]);
  const joined = [...parts, quote(format.after)].filter((part) => part !== '""').join(" + ");
  return typed(sequence(...setup, `(${joined || '""'})`), "string");
}
