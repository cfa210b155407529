/**
 * The loops over a block of lines that gain from vector instructions, in AssemblyScript.
 * `deno task kernels` compiles them to `lib/text/kernels/binary.ts`.
 *
 * Each works on the bytes at `INPUT`. The caller ends those with a newline, even where `length` does
 * not count it, and pads them with spaces.
 */

export { fillTemplate, keepLines } from "./copying.ts";
export { cutFields } from "./cutting.ts";
export { findFields, findLines, findWords } from "./delimiters.ts";
export { inspectLines } from "./inspection.ts";
export { readNumbers } from "./numbers.ts";
export { findMatches, nextText } from "./search.ts";
export { sieveLines } from "./sieve.ts";
export { clearTally, tallySpans } from "./tally.ts";
export { translate } from "./translation.ts";
