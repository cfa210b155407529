/** `sprintf`: hands each directive of a format its arguments. A format is parsed only once. */

import { builtin, type BuiltinTable } from "../builtin.ts";
import { toInteger, toText } from "../convert.ts";
import { checkNumeric } from "../operand_warnings.ts";
import type { Runtime } from "../runtime.ts";
import { refName, type Value } from "../value.ts";
import { codePointsOf, inScopeUnits } from "./code_points.ts";
import { convert } from "./sprintf_convert.ts";
import {
  type ArgumentSource,
  type Directive,
  type Format,
  NEXT_ARGUMENT,
  NO_ARGUMENT,
  NO_PRECISION,
  parseFormat,
} from "./sprintf_format.ts";

/** Formats with data interpolated into them never repeat, so the cache must not grow for ever. */
const MAX_CACHED_FORMATS = 500;
const formats = new Map<string, Format>();
let lastSource = "";
let lastFormat: Format = { directives: [], after: "", invalid: [], hasIndexes: false };

function formatOf(source: string): Format {
  if (source === lastSource) return lastFormat;
  let format = formats.get(source);
  if (format === undefined) {
    if (formats.size >= MAX_CACHED_FORMATS) formats.clear();
    formats.set(source, format = parseFormat(source));
  }
  lastSource = source;
  return lastFormat = format;
}

class Arguments {
  used = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly values: readonly Value[],
    readonly operation: string,
  ) {}

  take(source: ArgumentSource): Value {
    const index = source === NEXT_ARGUMENT ? this.used++ : source;
    if (index < this.values.length) return this.values[index];
    this.runtime.warnIf("missing", `Missing argument in ${this.operation}`);
    return undefined;
  }
}

/** The directive with the width and precision that its stars stand for. */
function withStars(directive: Directive, args: Arguments): Directive {
  const { widthFrom, precisionFrom } = directive;
  if (widthFrom === NO_ARGUMENT && precisionFrom === NO_ARGUMENT) return directive;
  let { width, precision } = directive;
  if (widthFrom !== NO_ARGUMENT) width = toInteger(args.take(widthFrom));
  if (precisionFrom !== NO_ARGUMENT) precision = toInteger(args.take(precisionFrom));
  return {
    ...directive,
    leftAligned: directive.leftAligned || width < 0,
    width: Math.abs(width),
    precision: Math.max(precision, NO_PRECISION),
  };
}

function convertVector(runtime: Runtime, written: Directive, args: Arguments): string {
  const joiner = written.joinerFrom === NO_ARGUMENT ? "." : toText(args.take(written.joinerFrom));
  const first = withStars(written, args);
  const later = { ...first, plus: "" };
  const value = args.take(written.valueFrom);
  const numbers: Value[] = refName(value) === "version"
    ? toText(value).match(/\d+/g) ?? []
    : codePointsOf(inScopeUnits(runtime, toText(value)));
  return numbers.map((number, index) => convert(index === 0 ? first : later, number)).join(joiner);
}

function render(runtime: Runtime, written: Directive, args: Arguments): string {
  if (written.isVector) return convertVector(runtime, written, args);
  const directive = withStars(written, args);
  const value = directive.conversion === "%" ? "%" : args.take(directive.valueFrom);
  if (typeof value !== "string") return convert(directive, value);
  if (directive.conversion === "s") return convert(directive, inScopeUnits(runtime, value));
  if (directive.conversion !== "%" && runtime.warns("numeric")) {
    checkNumeric(runtime, value, "", args.operation);
  }
  return convert(directive, value);
}

/** `operation` is the name in warnings. */
export function sprintf(
  runtime: Runtime,
  source: string,
  values: readonly Value[],
  operation = "sprintf",
): string {
  const { directives, after, invalid, hasIndexes } = formatOf(source);
  const args = new Arguments(runtime, values, operation);
  let text = "";
  for (let index = 0; index < directives.length; index++) {
    const directive = directives[index];
    text += directive.before + render(runtime, directive, args);
  }
  if (invalid.length > 0) {
    runtime.warnIf("printf", `Invalid conversion "${invalid[0]}" in ${operation}`);
  } else if (args.used < values.length && !hasIndexes) {
    runtime.warnIf("redundant", `Redundant argument in ${operation}`);
  }
  return text + after;
}

export const SPRINTF_BUILTINS: BuiltinTable = {
  sprintf: builtin({
    parameters: ["string", "list"],
    returns: "string",
    run: (runtime, format, values) => sprintf(runtime, format, values),
  }),
};
