/** A record loop that only rewrites each line and prints it can do so to a whole block at once. */

import { stringToBytes } from "../../../text/bytes.ts";
import {
  expressionOf,
  isPrintOfTopic,
  isTopic,
  type RecordLoop,
} from "../../analysis/record_loop.ts";
import { constantText, TOPIC, unwrapped } from "../../analysis/shapes.ts";
import { Transliterator } from "../../runtime/builtins/transliterate.ts";
import { hasNonAscii, wideText } from "../../runtime/characters.ts";
import { blockRegExp } from "../../runtime/records/line_search.ts";
import { substituteInLines, translateLines } from "../../runtime/records/rewrite.ts";
import type * as Ast from "../../syntax/ast.ts";
import { text } from "../expression.ts";
import { type Generator, type Js, quote } from "../generator.ts";
import { fixedRegex } from "../regex.ts";
import { typed } from "../typed.ts";
import { withTopic } from "./spans.ts";

/** One statement's work on a block. */
interface Rewrite {
  apply(block: Js): Js;
  /** The lines after it are the lines before it, one for one. */
  readonly keepsLines: boolean;
  /** What each byte becomes, if that is all that it does. */
  readonly table?: Uint8Array;
}

/** A statement that handles every block it can, and leaves any other to the loop's own body. */
export function blockRewrite(
  gen: Generator,
  plan: RecordLoop,
  lines: Js,
  output: Js,
): Js | undefined {
  const statements = [...plan.statements];
  if (!plan.printsEachLine && !isPrintOfTopic(expressionOf(statements.pop()))) return undefined;
  const rewrites: Rewrite[] = [];
  for (const statement of statements) {
    gen.site = statement.site;
    const node = expressionOf(statement);
    const rewrite = node && rewriteOf(gen, node, plan.chomps, statements.length === 1);
    if (rewrite === undefined || rewrites.at(-1)?.keepsLines === false) return undefined;
    rewrites.push(rewrite);
  }
  const table = rewrites.length === 1 ? rewrites[0].table : undefined;
  const rewritten = rewrites.reduce(
    (block, rewrite) => rewrite.apply(block),
    `${lines}.takeLines()`,
  );
  const work = table === undefined
    ? `${output}.text(${rewritten})`
    : gen.call(translateLines, lines, gen.constant(table, "table"), output);
  const isBytes = `!${gen.constant(wideText, "wideText")}.possible`;
  return `while (${isBytes} && ${output}.copiesLines() && ${lines}.hasLines()) ${work};`;
}

function rewriteOf(
  gen: Generator,
  node: Ast.Expression,
  chomps: boolean,
  isAlone: boolean,
): Rewrite | undefined {
  if (node.kind === "assignment") return caseChange(gen, node);
  if (node.kind !== "substitution" && node.kind !== "transliteration") return undefined;
  if (!isTopic(node.target)) return undefined;
  return node.kind === "substitution"
    ? substitution(gen, node, chomps, isAlone)
    : translation(gen, node, chomps);
}

/** `$_ = uc` and `$_ = lc` */
function caseChange(gen: Generator, { target, value }: Ast.Assignment): Rewrite | undefined {
  const call = unwrapped(value);
  if (target.kind !== "variable" || !isTopic(target) || call.kind !== "builtin") return undefined;
  if (!["uc", "lc"].includes(call.name) || !isTopic(call.args[0])) return undefined;
  // Under Unicode rules a byte may become a wide character, which changes how its line is printed.
  if (gen.site.pragmas.features.has("unicode_strings")) return undefined;
  const [from, to] = call.name === "uc" ? [97, 65] : [65, 97];
  return {
    keepsLines: true,
    table: new Uint8Array(256).map((_, byte) =>
      byte >= from && byte < from + 26 ? byte - from + to : byte
    ),
    apply: (block) => withTopic(gen, typed(block, "string"), () => text(gen, call)),
  };
}

function translation(
  gen: Generator,
  { search, replacement, flags }: Ast.Transliteration,
  chomps: boolean,
): Rewrite | undefined {
  if (flags.includes("r") || replacement.some(([, last]) => last > 0xff)) return undefined;
  const transliterator = new Transliterator(search, replacement, flags);
  const touchesNewline = transliterator.count("\n") > 0;
  if (touchesNewline && (chomps || flags.includes("s"))) return undefined;
  const everyByte = String.fromCharCode(...new Uint8Array(256).keys());
  return {
    keepsLines: !touchesNewline && !replacement.some(([first, last]) => first <= 10 && last >= 10),
    table: /[ds]/.test(flags) ? undefined : stringToBytes(transliterator.apply(everyByte)),
    apply: (block) => `${gen.constant(transliterator, "tr")}.apply(${block})`,
  };
}

const GROUP = /^\$main::(?:\d+|&)$/;
const LINE_VARIABLE = /^[$@%]main::(?:_|\W|\^.*)$/;
const HIDDEN_KINDS = ["call", "subroutine", "jump", "return", "local", "dereference"] as const;

/** Whether it gives the same for a match in a block as for that match in its line alone. */
function ignoresLine(gen: Generator, replacement: Ast.Expression, isAlone: boolean): boolean {
  const { reads, writes, actions, kinds, hasMatch, builtins } = gen.analyzer.summary(replacement);
  if (actions.size > 0 || hasMatch || HIDDEN_KINDS.some((kind) => kinds.has(kind))) return false;
  if (writes.has(TOPIC) || (writes.size > 0 && !isAlone) || builtins.has("pos")) return false;
  // Only bytes may come of it: one wide character would change how its whole line is printed.
  if (
    ["chr", "pack", "sprintf"].some((name) => builtins.has(name)) && !isNumericFormat(replacement)
  ) return false;
  return [...reads].every((key) =>
    typeof key !== "string" || GROUP.test(key) || !LINE_VARIABLE.test(key)
  );
}

function isNumericFormat(wrapped: Ast.Expression): boolean {
  const node = wrapped.kind === "do" && wrapped.body.statements.length === 1
    ? expressionOf(wrapped.body.statements[0])
    : wrapped;
  if (node?.kind !== "builtin" || node.name !== "sprintf") return false;
  return /^(?:[^%]|%[-+ 0#\d.]*[dxXobfeg%])*$/.test(constantText(node.args.slice(0, 1)) ?? "%");
}

function substitution(
  gen: Generator,
  node: Ast.Substitution,
  chomps: boolean,
  isAlone: boolean,
): Rewrite | undefined {
  const { pattern: source, replacement } = node;
  const pattern = fixedRegex(gen, source, node.at)?.pattern;
  const regExp = pattern?.source ? blockRegExp(pattern, chomps) : undefined;
  if (pattern === undefined || regExp === undefined || source.flags.includes("r")) return undefined;
  if (
    gen.site.pragmas.features.has("unicode_strings") &&
    gen.analyzer.summary(replacement).builtins.size > 0
  ) return undefined;
  if (!ignoresLine(gen, replacement, isAlone)) return undefined;

  const parts = replacement.kind === "interpolation" ? replacement.parts : [replacement];
  const fixed = constantText(parts);
  const isGlobal = source.flags.includes("g");
  const addsNoLine = parts.every((part) =>
    part.kind === "string"
      ? !part.value.includes("\n")
      : part.kind === "variable" && GROUP.test(`$${part.binding}`)
  );
  const name = gen.constant(regExp, "regExp");
  return {
    keepsLines: addsNoLine && (chomps || blockRegExp(pattern, true)?.source === regExp.source),
    apply(block: Js): Js {
      if (fixed !== undefined && isGlobal && !hasNonAscii(fixed)) {
        return `${block}.replace(${name}, ${quote(fixed.replaceAll("$", "$$$$"))})`;
      }
      gen.groups = "found";
      const code = gen.arrow("found", () => `return ${text(gen, replacement)};`);
      gen.groups = undefined;
      return gen.call(substituteInLines, block, name, code, `${isGlobal}`);
    },
  };
}
