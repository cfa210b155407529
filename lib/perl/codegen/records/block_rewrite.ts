/** A record loop that only rewrites each line and prints it can do so to a whole block at once. */

import { stringToBytes } from "../../../text/bytes.ts";
import type { RecordLoop } from "../../analysis/records/loop.ts";
import { addsNoLine, ignoresLine, partsOf } from "../../analysis/records/replacement.ts";
import {
  assignedToTopic,
  expressionOf,
  isCallOnTopic,
  isPrintOfTopic,
  isTopic,
} from "../../analysis/records/statements.ts";
import { constantText } from "../../analysis/shapes.ts";
import { Transliterator } from "../../runtime/builtins/transliterate.ts";
import { noteWide, wideText } from "../../runtime/characters.ts";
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
  /** It leaves as many lines as it found, all bytes, so that another rewrite can follow. */
  readonly keepsLines: boolean;
  /** What each byte becomes, if that is all that it does. */
  readonly table?: Uint8Array;
}

const NEWLINE = 10;
const EVERY_BYTE = String.fromCharCode(...new Uint8Array(256).keys());
const [LOWER_CASE, UPPER_CASE]: Ast.Transliteration["search"][] = [[[97, 122]], [[65, 90]]];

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
    const rewrite = rewriteOf(gen, expressionOf(statement), plan.chomps);
    if (rewrite === undefined || rewrites.at(-1)?.keepsLines === false) return undefined;
    rewrites.push(rewrite);
  }
  let block = `${lines}.takeLines()`;
  for (const rewrite of rewrites) block = rewrite.apply(block);
  const table = rewrites.length === 1 ? rewrites[0].table : undefined;
  const work = table === undefined
    ? `${output}.wholeLines(${block})`
    : gen.call(translateLines, lines, gen.constant(table, "table"), output);
  const isBytes = `!${gen.constant(wideText, "wideText")}.possible`;
  return `while (${isBytes} && ${output}.copiesLines() && ${lines}.hasLines()) ${work};`;
}

function rewriteOf(
  gen: Generator,
  node: Ast.Expression | undefined,
  chomps: boolean,
): Rewrite | undefined {
  if (node?.kind === "substitution" && isTopic(node.target)) return substitution(gen, node, chomps);
  if (node?.kind === "transliteration" && isTopic(node.target)) {
    return translation(gen, node, chomps);
  }
  const value = assignedToTopic(node);
  return value && caseChange(gen, value);
}

function byteTable(transliterator: Transliterator): Uint8Array {
  return stringToBytes(transliterator.apply(EVERY_BYTE));
}

/** `$_ = uc` and `$_ = lc` */
function caseChange(gen: Generator, call: Ast.Expression): Rewrite | undefined {
  const isUpper = isCallOnTopic(call, "uc");
  if (!isUpper && !isCallOnTopic(call, "lc")) return undefined;
  const apply = (block: Js): Js => withTopic(gen, typed(block, "string"), () => text(gen, call));
  // Under Unicode rules more bytes are letters, and some become wide characters.
  if (gen.site.pragmas.features.has("unicode_strings")) return { apply, keepsLines: false };
  const [from, to] = isUpper ? [LOWER_CASE, UPPER_CASE] : [UPPER_CASE, LOWER_CASE];
  return { apply, keepsLines: true, table: byteTable(new Transliterator(from, to, "")) };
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
  return {
    apply: (block) => `${gen.constant(transliterator, "tr")}.apply(${block})`,
    keepsLines: !takesNewline && !givesNewline,
    table: /[ds]/.test(flags) ? undefined : byteTable(transliterator),
  };
}

function substitution(
  gen: Generator,
  node: Ast.Substitution,
  chomps: boolean,
): Rewrite | undefined {
  const { pattern: { flags }, replacement } = node;
  const pattern = fixedRegex(gen, node.pattern, node.at)?.pattern;
  if (!pattern?.source || flags.includes("r") || !ignoresLine(replacement, gen.analyzer)) {
    return undefined;
  }
  const regExp = blockRegExp(pattern, chomps);
  if (regExp === undefined) return undefined;
  const leavesNewline = blockRegExp(pattern, true)?.source === regExp.source;
  const name = gen.constant(regExp, "regExp");
  const fixed = constantText(partsOf(replacement));

  function apply(block: Js): Js {
    if (fixed !== undefined && flags.includes("g")) {
      return `${block}.replace(${name}, ${quote(noteWide(fixed).replaceAll("$", "$$$$"))})`;
    }
    gen.groups = "found";
    const code = gen.arrow("found", () => `return ${text(gen, replacement)};`);
    gen.groups = undefined;
    return gen.call(substituteInLines, block, name, code, `${flags.includes("g")}`);
  }
  return { apply, keepsLines: leavesNewline && addsNoLine(replacement) };
}
