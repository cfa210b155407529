/** `\X`, `\b{…}` and script runs, which follow Unicode's rules for dividing text. */

import { SCRIPTS } from "../characters/property_names.ts";
import type { SegmentUnit } from "../syntax/tree.ts";
import type { Step } from "./program.ts";
import { assertion } from "./steps.ts";

const FIRST_COMBINING_MARK = 0x300;

const segmenters = new Map<SegmentUnit, Intl.Segmenter>();

function segmentsOf(text: string, granularity: SegmentUnit): Intl.Segments {
  let segmenter = segmenters.get(granularity);
  if (!segmenter) {
    segmenters.set(granularity, segmenter = new Intl.Segmenter("en", { granularity }));
  }
  return segmenter.segment(text);
}

export const grapheme: Step = ({ subject }, position) => {
  if (position >= subject.length) return -1;
  if (subject.startsWith("\r\n", position)) return position + 2;
  const highest = Math.max(subject.charCodeAt(position), subject.charCodeAt(position + 1) || 0);
  if (highest < FIRST_COMBINING_MARK) return position + 1;
  // Segmenting copies its text, so look at little more than the cluster needs.
  for (let window = 32;; window *= 2) {
    const text = subject.slice(position, position + window);
    const { length } = segmentsOf(text, "grapheme").containing(0)!.segment;
    if (length < window - 1) return position + length;
  }
};

export function segmentBoundary(unit: SegmentUnit, negated: boolean): Step {
  let segmented: { subject: string; segments: Intl.Segments } | undefined;
  const isBoundary = (subject: string, position: number): boolean => {
    if (position === 0 || position === subject.length) return subject !== "";
    if (unit === "word" && isInsideSpace(subject, position)) return false;
    if (segmented?.subject !== subject) {
      segmented = { subject, segments: segmentsOf(subject, unit) };
    }
    return segmented.segments.containing(position)!.index === position;
  };
  return assertion(({ subject }, position) => isBoundary(subject, position) !== negated);
}

/** Unlike Unicode, Perl keeps a run of any white space together as one word. */
function isInsideSpace(subject: string, position: number): boolean {
  return /^\p{White_Space}{2}(?!\p{M})/u.test(subject.slice(position - 1, position + 2));
}

/** These are written in several scripts at once. */
const WRITING_SYSTEMS = ["Han Hiragana Katakana", "Han Hangul", "Han Bopomofo"];

let scriptTests: RegExp[] | undefined;

/** Whether all of a text is in one script, with all its digits from one set of ten. */
export function isScriptRun(text: string): boolean {
  const characters = Array.from(text);
  if (characters.length < 2 || !/[^\0-\x7f]/.test(text)) return true;
  const zeros = new Set(characters.filter(isDigit).map(zeroOfDigit));
  scriptTests ??= [...WRITING_SYSTEMS, ...SCRIPTS.match(/(?<=\s)\w+/g)!].map((scripts) => {
    const members = `Common Inherited ${scripts}`.split(" ").map((name) => `\\p{scx=${name}}`);
    return new RegExp(`^[${members.join("")}]*$`, "u");
  });
  return zeros.size <= 1 && scriptTests.some((test) => test.test(text));
}

function isDigit(character: string): boolean {
  return /\p{Nd}/u.test(character);
}

/** Digits come in runs of ten, though several runs may touch. */
function zeroOfDigit(digit: string): number {
  const codePoint = digit.codePointAt(0)!;
  let first = codePoint;
  while (isDigit(String.fromCodePoint(first - 1))) first--;
  return codePoint - (codePoint - first) % 10;
}
