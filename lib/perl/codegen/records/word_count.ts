import { splitAssignmentOf } from "../../analysis/records/fields.ts";
import { type WordCount, wordCountOf } from "../../analysis/records/word_count.ts";
import { type WordSource, WordTally } from "../../runtime/records/word_tally.ts";
import type { Generator, Js } from "../generator.ts";
import { fixedRegex } from "../regex.ts";
import { container } from "../variables.ts";
import { mayWarn } from "../warnings.ts";
import { lowerCaseTable } from "./span_operations.ts";
import { declare, type RecordScope, separatorOf } from "./spans.ts";

/** Statements that count the words of every block they can. The loop's body must be written first. */
export function blockWordCount(gen: Generator, records: RecordScope): Js | undefined {
  const { plan, lines } = records;
  const count = wordCountOf(plan);
  if (count === undefined || mayWarn(gen, count.site)) return undefined;
  const [fields] = records.arrays.values();
  if (fields === undefined && splitAssignmentOf(plan.statements[0])) return undefined;
  gen.site = plan.statements[0].site;
  const source = sourceOf(gen, count);
  if (source === undefined) return undefined;

  gen.site = count.site;
  const table = count.lowersCase ? gen.constant(lowerCaseTable(gen), "table") : "undefined";
  const created = gen.construct(WordTally, lines, gen.constant(source, "words"), table);
  const tally = declare(gen, records, "tally", created);
  records.cleanup.push(`${tally}.close();`);
  const counts = `${tally}.countBlock(${container(gen, count.hash, false)})`;
  // The array that the loop fills is left with the last line's fields.
  const afterBlock = fields === undefined ? ";" : `${fields}.split();`;
  return `while (${lines}.hasWholeBlock() && ${counts}) ${afterBlock}\n${tally}.flush();`;
}

function sourceOf(gen: Generator, { words, group }: WordCount): WordSource | undefined {
  if (words.kind === "builtin") {
    if (separatorOf(gen, words) !== "space") return undefined;
    return gen.site.pragmas.features.has("unicode_strings") ? "Latin-1 space" : "space";
  }
  const pattern = fixedRegex(gen, words.pattern, words.at)?.pattern;
  const matcher = pattern?.source ? pattern.blockMatcher("bytes") : undefined;
  if (pattern === undefined || matcher === undefined) return undefined;
  const isOneWord = group === undefined ? pattern.groupCount <= 1 : group <= pattern.groupCount;
  return isOneWord ? { matcher, group: group ?? pattern.groupCount } : undefined;
}
