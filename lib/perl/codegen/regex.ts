/** `m//`, `s///`, `qr//` and `tr///`. */

import { usesPosition } from "../analysis/operands.ts";
import { constantText, isAssignable, unwrapped } from "../analysis/shapes.ts";
import { topicAt } from "../analysis/signatures.ts";
import { mutates } from "../analysis/summary.ts";
import { Box } from "../runtime/box.ts";
import { Transliterator } from "../runtime/builtins/transliterate.ts";
import { noteWide } from "../runtime/characters.ts";
import { toText } from "../runtime/convert.ts";
import { PerlError } from "../runtime/errors.ts";
import * as matching from "../runtime/matching.ts";
import { PatternSite, type PerlRegex, quoteRegex, toRegex } from "../runtime/regex_value.ts";
import type * as Ast from "../syntax/ast.ts";
import { blockFunction } from "./blocks.ts";
import { scalar, WANT_SCALAR } from "./expression.ts";
import { type Generator, type Js, quote, sequence } from "./generator.ts";
import { box, place, refuseChange } from "./places.ts";
import { searchFor, withTopic } from "./records/spans.ts";
import { isTopic } from "../analysis/records/statements.ts";
import { asText, type Typed, typed } from "./typed.ts";
import { checked } from "./warnings.ts";

/** The modifiers that shape the pattern itself. */
export function effectiveFlags(gen: Generator, written: string): string {
  const flags = written.replace(/[^imsxnadlu]/g, "");
  const isUnicode = gen.site.pragmas.features.has("unicode_strings") && !/[adlu]/.test(flags);
  return isUnicode ? `${flags}u` : flags;
}

export function constantRegex(
  gen: Generator,
  source: string,
  flags: string,
  at: number,
): PerlRegex {
  try {
    return toRegex(gen.runtime, noteWide(source), effectiveFlags(gen, flags));
  } catch (error) {
    if (error instanceof PerlError) gen.fail(toText(error.value), at);
    throw error;
  }
}

/** The regex, if the pattern is the same on every run. */
export function fixedRegex(
  gen: Generator,
  pattern: Ast.PatternSource,
  at: number,
): PerlRegex | undefined {
  const source = pattern.codeBlocks.length === 0 ? constantText(pattern.parts) : undefined;
  return source === undefined ? undefined : constantRegex(gen, source, pattern.flags, at);
}

/** Code for the `PerlRegex`. */
export function regexFor(gen: Generator, pattern: Ast.PatternSource, at: number): Js {
  const fixed = fixedRegex(gen, pattern, at);
  if (fixed !== undefined) return gen.constant(fixed, "regex");
  const { flags, parts, codeBlocks } = pattern;
  const site = gen.persistent(
    gen.construct(PatternSite, quote(effectiveFlags(gen, flags)), `${flags.includes("o")}`),
  );
  const values = parts.map((part) => checked(gen, part, "defined", "regexp compilation").js);
  const blocks = codeBlocks.map((block) =>
    withTopic(gen, undefined, () => blockFunction(gen, block, WANT_SCALAR, true))
  );
  return `${site}.build(rt, [${values.join(", ")}]${
    blocks.length > 0 ? `, [${blocks.join(", ")}]` : ""
  })`;
}

/** The same for a match, where an empty pattern stands for the last one that matched. */
function matchingRegex(gen: Generator, { pattern, at }: Ast.MatchOperation | Ast.Substitution): Js {
  gen.block.hasMatch = true;
  const regex = regexFor(gen, pattern, at);
  return constantText(pattern.parts) ? regex : gen.call(matching.orLastPattern, "rt", regex);
}

export function quotedRegex(gen: Generator, node: Ast.QuotedRegex): Typed {
  return typed(gen.call(quoteRegex, "rt", regexFor(gen, node.pattern, node.at)));
}

/** The subject's text and, if the match uses it, the box that holds its position. */
function subjectOf(gen: Generator, node: Ast.MatchOperation): Js[] {
  const target = unwrapped(node.target ?? topicAt(node.at));
  if (!usesPosition(node, gen.analyzer)) {
    return [asText(gen, checked(gen, target, "defined", "pattern match (m//)"))];
  }
  const held = gen.temporary();
  // A literal keeps its position from one run to the next, as a variable does.
  const variable = target.kind === "string"
    ? gen.persistent(gen.construct(Box, quote(noteWide(target.value))))
    : box(gen, target);
  return [gen.call(toText, `(${held} = ${variable}).get()`), held];
}

function matchCall(
  gen: Generator,
  node: Ast.MatchOperation,
  run: (...args: never[]) => unknown,
): Js {
  const [subject, ...position] = subjectOf(gen, node);
  const { flags } = node.pattern;
  const keeps = flags.includes("g") ? [`${flags.includes("c")}`] : [];
  const regex = matchingRegex(gen, node);
  if (constantText(node.pattern.parts) !== undefined) {
    return gen.call(run, "rt", regex, subject, ...position, ...keeps);
  }
  const held = gen.temporary();
  return sequence(`${held} = ${subject}`, gen.call(run, "rt", regex, held, ...position, ...keeps));
}

/** The `LineSearch` that stands in for a plain match of a record loop's line. */
function lineSearchFor(gen: Generator, node: Ast.MatchOperation): Js | undefined {
  const isPlain = !node.once && isTopic(node.target) && !usesPosition(node, gen.analyzer);
  const search = isPlain ? searchFor(gen, node.pattern) : undefined;
  if (search !== undefined) gen.block.hasMatch = true;
  return search;
}

export function matchInScalar(gen: Generator, node: Ast.MatchOperation): Typed {
  const canDefer = gen.surroundings.optimize && !gen.readsCaptures &&
    !usesPosition(node, gen.analyzer);
  const search = lineSearchFor(gen, node);
  if (search !== undefined) {
    return typed(`${search}.${gen.readsCaptures ? "captures" : "matches"}()`, "boolean");
  }
  const single = canDefer ? matching.testMatch : matching.match;
  const test = matchCall(gen, node, node.pattern.flags.includes("g") ? matching.matchNext : single);
  if (!node.once) return typed(test, "boolean");
  const key = gen.constant(node);
  return typed(
    `(!rt.usedOnceMatches.has(${key}) && ${test} && !!rt.usedOnceMatches.add(${key}))`,
    "boolean",
  );
}

export function matchInList(gen: Generator, node: Ast.MatchOperation): Js {
  const search = lineSearchFor(gen, node);
  const test = node.once ? matchInScalar(gen, node).js : search && `${search}.captures()`;
  if (test !== undefined) return `(${test} ? ${gen.call(matching.groupsOfLastMatch, "rt")} : [])`;
  return matchCall(
    gen,
    node,
    node.pattern.flags.includes("g") ? matching.matchAll : matching.matchList,
  );
}

function replacementFor(gen: Generator, { replacement }: Ast.Substitution): Js {
  const parts = replacement.kind === "interpolation" ? replacement.parts : [replacement];
  const fixed = constantText(parts);
  if (fixed !== undefined) return quote(noteWide(fixed));
  if (replacement.kind === "do") return blockFunction(gen, replacement.body, WANT_SCALAR, false);
  return gen.arrow("", () => `return ${scalar(gen, replacement).js};`);
}

/** Without `isUsed`, its value is left undefined. */
export function substitution(gen: Generator, node: Ast.Substitution, isUsed: boolean): Typed {
  const { flags } = node.pattern;
  const target = unwrapped(node.target ?? topicAt(node.at));
  const apply = (subject: Js, variable: Js | undefined): Js => {
    const args = [
      matchingRegex(gen, node),
      subject,
      replacementFor(gen, node),
      `${flags.includes("g")}`,
    ];
    return gen.call(
      matching.substitute,
      "rt",
      ...args,
      ...usesPosition(node, gen.analyzer) && variable ? [variable] : [],
    );
  };
  const held = gen.temporary();
  if (flags.includes("r")) {
    const subject = `${held} = ${
      asText(gen, checked(gen, target, "defined", "substitution (s///)"))
    }`;
    return typed(sequence(subject, `${apply(held, undefined)} ?? ${held}`), "string");
  }
  if (!isAssignable(target)) refuseChange(gen, target, "substitution (s///)");
  const { setup, get, set, box } = place(
    gen,
    target,
    !mutates(gen.analyzer.summary(node.replacement)),
  );
  const changed = `(${held} = ${apply(gen.call(toText, get), box)}) !== undefined`;
  const count = isUsed ? `${gen.constant(matching.substitutions, "substitutions")}.count` : "0";
  return typed(sequence(...setup, `(${changed} && (${set(held)}, ${count}))`));
}

export function transliteration(gen: Generator, node: Ast.Transliteration, isUsed: boolean): Typed {
  const transliterator = new Transliterator(node.search, node.replacement, node.flags);
  const table = gen.constant(transliterator, "tr");
  const target = unwrapped(node.target ?? topicAt(node.at));
  const subject = (): Js => asText(gen, checked(gen, target, "defined", "transliteration (tr///)"));
  if (node.flags.includes("r")) return typed(`${table}.apply(${subject()})`, "string");
  if (!transliterator.changesText) return typed(`${table}.count(${subject()})`, "number");
  if (!isAssignable(target)) refuseChange(gen, target, "transliteration (tr///)");
  const { setup, get, set } = place(gen, target, true);
  const held = gen.temporary();
  const change = `(${held} = ${gen.call(toText, get)}) !== "" && ${set(`${table}.apply(${held})`)}`;
  return typed(sequence(...setup, change, isUsed ? `${table}.count(${held})` : "0"), "number");
}
