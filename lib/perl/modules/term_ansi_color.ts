/** Term::ANSIColor. */

import { PerlArray } from "../runtime/array.ts";
import { isTrue, joinValues, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { LIST, type Value } from "../runtime/value.ts";
import {
  type FunctionTable,
  listOrCount,
  type ModuleFunction,
  moduleOf,
  plain,
} from "./function_table.ts";

type Codes = [name: string, code: string][];

const RESET = "\x1b[0m";
const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
// deno-fmt-ignore
const STYLES = {
  clear: "0", reset: "0", bold: "1", dark: "2", faint: "2", italic: "3", underline: "4",
  underscore: "4", blink: "5", reverse: "7", concealed: "8",
};
const OPTIONS = {
  effects: ["state", "fault"],
  reads: ["$Term::ANSIColor::EACHLINE", "$Term::ANSIColor::AUTORESET"],
} as const;

const BASIC_CODES: Codes = [
  ...Object.entries(STYLES),
  ...COLORS.flatMap((color, index): Codes => [
    [color, `${30 + index}`],
    [`on_${color}`, `${40 + index}`],
    [`bright_${color}`, `${90 + index}`],
    [`on_bright_${color}`, `${100 + index}`],
  ]),
];

/** The 256 colours by number; 216 of them also as a cube, and 24 as greys. */
const PALETTE_CODES: Codes = Array.from({ length: 256 }, (_, index) => {
  const names = [`ansi${index}`];
  if (index >= 232) names.unshift(`grey${index - 232}`);
  else if (index >= 16) names.unshift(`rgb${(index - 16).toString(6).padStart(3, "0")}`);
  return names.flatMap((name): Codes => [[name, `38;5;${index}`], [`on_${name}`, `48;5;${index}`]]);
}).flat();

const CODES = new Map([...BASIC_CODES, ...PALETTE_CODES]);

function codeOf(runtime: Runtime, name: string): string | undefined {
  const [, background, ...levels] = /^(on_)?r(\d+)g(\d+)b(\d+)$/.exec(name) ?? [];
  if (levels.length > 0 && levels.every((level) => Number(level) <= 255)) {
    return `${background ? 48 : 38};2;${levels.map(Number).join(";")}`;
  }
  const alias = runtime.symbols.glob("Term::ANSIColor::ALIASES").hash.get(name);
  return CODES.get(name) ?? (alias === undefined ? undefined : toText(alias));
}

function namesIn(attributes: Value[]): string[] {
  return joinValues(" ", attributes).toLowerCase().match(/\S+/g) ?? [];
}

function codesOf(runtime: Runtime, attributes: Value[]): string {
  return namesIn(attributes)
    .map((name) => codeOf(runtime, name) ?? die(`Invalid attribute name ${name}`))
    .join(";");
}

function isDisabled({ host: { environment } }: Runtime): boolean {
  return environment.get("NO_COLOR") !== undefined ||
    isTrue(environment.get("ANSI_COLORS_DISABLED"));
}

function setting(runtime: Runtime, name: string): Value {
  return runtime.symbols.glob(`Term::ANSIColor::${name}`).scalar.get();
}

function color(runtime: Runtime, attributes: Value[]): string | undefined {
  if (isDisabled(runtime)) return "";
  const codes = codesOf(runtime, attributes);
  return codes === "" ? undefined : `\x1b[${codes}m`;
}

function colored(runtime: Runtime, [first, ...rest]: Value[]): string {
  const [text, attributes] = first instanceof PerlArray
    ? [joinValues("", rest), first.values()]
    : [toText(first), rest];
  if (isDisabled(runtime)) return text;
  const start = color(runtime, attributes) ?? "";
  const lineEnd = setting(runtime, "EACHLINE");
  if (lineEnd === undefined) return start + text + RESET;
  const lines = text.split(toText(lineEnd));
  return lines.map((line) => line === "" ? "" : start + line + RESET).join(toText(lineEnd));
}

function uncolor(escape: string): string[] {
  const codes = escape.replace(/^\x1b\[|m$/g, "");
  if (!/^[\d;]*$/.test(codes)) die(`Bad escape sequence ${codes}`);
  const parts = codes.replace(/\b0+(?=\d)/g, "").match(/[34]8;5;\d+|[34]8;2(?:;\d+){3}|\d+/g) ?? [];
  return parts.map((part) => {
    const [layer, depth, red, green, blue] = part.split(";");
    if (depth === "2") return `${layer === "48" ? "on_" : ""}r${red}g${green}b${blue}`;
    const entry = [...CODES].find(([, code]) => code === part);
    return entry?.[0] ?? die(`No name for escape sequence ${part}`);
  });
}

/** `BOLD` and its kin, which put their code in front of their arguments. */
function prefixes(codes: Codes): FunctionTable {
  const prefix = (code: string): ModuleFunction =>
    plain((runtime, args) => {
      const text = joinValues("", args);
      if (isDisabled(runtime)) return text;
      const resets = args.length > 0 && isTrue(setting(runtime, "AUTORESET"));
      return `\x1b[${code}m${text}${resets ? RESET : ""}`;
    }, OPTIONS);
  return Object.fromEntries(codes.map(([name, code]) => [name.toUpperCase(), prefix(code)]));
}

function pushColor(runtime: Runtime, args: Value[]): string {
  const stack = runtime.symbols.glob("Term::ANSIColor::COLORSTACK").array;
  const text = joinValues("", args);
  stack.push(toText(stack.get(-1)) + (/^(?:\x1b\[[\d;]+m)*/.exec(text)?.[0] ?? ""));
  return text;
}

function popColor(runtime: Runtime, args: Value[]): string {
  const stack = runtime.symbols.glob("Term::ANSIColor::COLORSTACK").array;
  stack.pop();
  return (isDisabled(runtime) ? "" : toText(stack.get(-1) ?? RESET)) + joinValues("", args);
}

const BASIC = prefixes(BASIC_CODES);
const PALETTE = prefixes(PALETTE_CODES);
const STACK: FunctionTable = {
  PUSHCOLOR: plain(pushColor, OPTIONS),
  POPCOLOR: plain(popColor, OPTIONS),
  LOCALCOLOR: plain((runtime, args) => pushColor(runtime, args) + popColor(runtime, []), OPTIONS),
};

export default moduleOf({
  ...BASIC,
  ...PALETTE,
  ...STACK,
  color: plain(color, OPTIONS),
  colored: plain(colored, OPTIONS),
  uncolor: plain((_, escapes, want) => listOrCount(escapes.map(toText).flatMap(uncolor), want)),
  colorstrip: plain((_, texts, want) => {
    const stripped = texts.map((text) => toText(text).replace(/\x1b\[[\d;]*m/g, ""));
    return want === LIST ? stripped : stripped.join("");
  }),
  colorvalid: plain(
    (runtime, names) => namesIn(names).every((name) => codeOf(runtime, name)) ? 1 : [],
    OPTIONS,
  ),
  coloralias: plain((runtime, [alias, ...attributes]) => {
    if (CODES.has(toText(alias))) die(`Cannot alias standard color "${toText(alias)}"`);
    const { hash } = runtime.symbols.glob("Term::ANSIColor::ALIASES");
    hash.set(toText(alias), codesOf(runtime, attributes));
    return joinValues(" ", attributes);
  }, OPTIONS),
}, {
  version: "5.01",
  exports: ["color", "colored"],
  tags: {
    constants: Object.keys(BASIC),
    constants256: Object.keys(PALETTE),
    pushpop: Object.keys({ ...BASIC, ...STACK }),
  },
});
