/** A record loop that only filters or rewrites each line, and prints it, can do so to a whole block. */

import { replaceInLines } from "../../../regex/block/text_search.ts";
import { type BlockEdit, translated } from "../../../text/kernels/kernels.ts";
import { type LineFilter, lineProgramOf } from "../../analysis/records/line_program.ts";
import type { RecordLoop } from "../../analysis/records/loop.ts";
import { addsNoLine, ignoresLine, templateOf } from "../../analysis/records/replacement.ts";
import { assignedToTopic, isCallOnTopic, isTopic } from "../../analysis/records/statements.ts";
import { caseTable } from "../../runtime/builtins/letter_case.ts";
import { Transliterator } from "../../runtime/builtins/transliterate.ts";
import { noteWide, wideText } from "../../runtime/characters.ts";
import { printEdited, SpanSubstitution } from "../../runtime/records/rewrite.ts";
import type * as Ast from "../../syntax/ast.ts";
import { text } from "../expression.ts";
import { type Generator, type Js, quote } from "../generator.ts";
import { fixedRegex } from "../regex.ts";
import { typed } from "../typed.ts";
import { printValue, staysBytes } from "./print.ts";
import { declare, type RecordScope, withTopic } from "./spans.ts";

/** One statement's work on a block, in the ways that suit it. The first is the quickest. */
interface Rewrite {
  readonly edit?: BlockEdit;
  /** A statement that prints the result, and leaves its loop if it cannot. */
  readonly print?: (output: Js) => Js;
  /** Code for the new text of the block. */
  readonly apply?: (block: Js) => Js;
  /** It leaves whole lines of bytes, so that another rewrite can follow. */
  readonly keepsLines: boolean;
}

const NEWLINE = 10;

/** A statement that handles every block it can, and leaves any other to the loop's own body. */
export function blockRewrite(gen: Generator, records: RecordScope, output: Js): Js | undefined {
  const { plan, lines } = records;
  const steps = lineProgramOf(plan);
  const rewrites: Rewrite[] = [];
  for (const { site, action } of steps ?? []) {
    gen.site = site;
    const rewrite = "inverse" in action ? filter(gen, action, plan) : change(gen, action, records);
    if (rewrite === undefined || rewrites.at(-1)?.keepsLines === false) return undefined;
    rewrites.push(rewrite);
  }
  const work = steps && printing(gen, rewrites, lines, output);
  const isBytes = `!${gen.constant(wideText, "wideText")}.possible`;
  return work &&
    `while (${isBytes} && ${output}.copiesLines() && ${lines}.hasWholeBlock()) ${work}`;
}

function printing(
  gen: Generator,
  rewrites: readonly Rewrite[],
  lines: Js,
  output: Js,
): Js | undefined {
  const edits = rewrites.map(({ edit }) => edit);
  if (!edits.includes(undefined)) {
    return `if (!${gen.call(printEdited, lines, gen.constant(edits, "edits"), output)}) break;`;
  }
  if (rewrites.length === 1 && rewrites[0].print) return rewrites[0].print(output);
  let block = `${lines}.text`;
  for (const { apply } of rewrites) {
    if (apply === undefined) return undefined;
    block = apply(block);
  }
  return `{\n${lines}.skipBlock();\n${output}.wholeLines(${block});\n}`;
}

function filter(
  gen: Generator,
  { match, inverse }: LineFilter,
  { chomps }: RecordLoop,
): Rewrite | undefined {
  const pattern = fixedRegex(gen, match.pattern, match.at)?.pattern;
  const matcher = pattern?.source ? pattern.blockMatcher("bytes") : undefined;
  return matcher && { edit: matcher.filter(chomps, inverse), keepsLines: true };
}

function change(gen: Generator, node: Ast.Expression, records: RecordScope): Rewrite | undefined {
  if (node.kind === "substitution" && isTopic(node.target)) return substitution(gen, node, records);
  if (node.kind === "transliteration" && isTopic(node.target)) {
    return translation(gen, node, records.plan.chomps);
  }
  const value = assignedToTopic(node);
  return value && caseChange(gen, value);
}

/** `$_ = uc` and `$_ = lc` */
function caseChange(gen: Generator, call: Ast.Expression): Rewrite | undefined {
  const isUpper = isCallOnTopic(call, "uc");
  if (!isUpper && !isCallOnTopic(call, "lc")) return undefined;
  const { site } = gen;
  function apply(block: Js): Js {
    gen.site = site;
    return withTopic(gen, typed(block, "string"), () => text(gen, call));
  }
  // Under Unicode rules more bytes are letters, and some become wide characters.
  if (site.pragmas.features.has("unicode_strings")) return { apply, keepsLines: false };
  const table = caseTable(isUpper ? "upper" : "lower");
  return { edit: (block) => translated(block, table), apply, keepsLines: true };
}

function translation(
  gen: Generator,
  node: Ast.Transliteration,
  chomps: boolean,
): Rewrite | undefined {
  const { search, replacement, flags } = node;
  if (flags.includes("r") || replacement.some(([, last]) => last > 0xff)) return undefined;
  const transliterator = new Transliterator(search, replacement, flags);
  const takesNewline = transliterator.count("\n") > 0;
  if (takesNewline && (chomps || flags.includes("s"))) return undefined;
  const givesNewline = replacement.some(([first, last]) => first <= NEWLINE && last >= NEWLINE);
  const table = transliterator.byteMap;
  return {
    edit: table && ((block) => translated(block, table)),
    apply: (block) => `${gen.constant(transliterator, "tr")}.apply(${block})`,
    keepsLines: !takesNewline && !givesNewline,
  };
}

function substitution(
  gen: Generator,
  node: Ast.Substitution,
  records: RecordScope,
): Rewrite | undefined {
  const { pattern: { flags }, replacement } = node;
  const { site } = gen;
  const { lines, plan: { chomps } } = records;
  const pattern = fixedRegex(gen, node.pattern, node.at)?.pattern;
  if (!pattern?.source || flags.includes("r") || !ignoresLine(replacement, gen.analyzer)) {
    return undefined;
  }
  const isGlobal = flags.includes("g");
  const matcher = pattern.blockMatcher("bytes");
  const regExp = pattern.acrossLines("bytes", chomps ? "chomped" : "terminated");
  const template = templateOf(replacement);
  const fixed = template?.every((part) => typeof part === "string") ? template.join("") : undefined;
  noteWide(template?.join("") ?? "");

  function print(output: Js): Js {
    const constants = [gen.constant(pattern, "pattern"), gen.constant(matcher, "matcher")];
    const spans = gen.construct(SpanSubstitution, lines, ...constants, `${isGlobal}`);
    const name = declare(gen, records, "substitution", spans);
    return `{
if (!${name}.enterBlock()) break;
const outerMatch = rt.match;
while (${name}.next(${output})) ${printValue(gen, replacement, output)};
rt.match = outerMatch;
}`;
  }

  function apply(block: Js): Js {
    const name = gen.constant(regExp, "regExp");
    if (fixed !== undefined && isGlobal) {
      return `${block}.replace(${name}, ${quote(fixed.replaceAll("$", "$$$$"))})`;
    }
    gen.site = site;
    gen.groups = "found";
    const code = gen.arrow("found", () => `return ${text(gen, replacement)};`);
    gen.groups = undefined;
    return gen.call(replaceInLines, block, name, code, `${isGlobal}`);
  }

  const leavesNewline = chomps ||
    (regExp !== undefined && pattern.acrossLines("bytes", "chomped")?.source === regExp.source);
  return {
    edit: template && matcher?.substitution(template, { chomps, isGlobal }),
    print: matcher && staysBytes(gen, replacement) ? print : undefined,
    apply: regExp && apply,
    keepsLines: leavesNewline && addsNoLine(replacement),
  };
}
