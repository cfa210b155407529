/** Table-driven checks that hold both engines to the same expected matches. */

import assert from "node:assert/strict";
import { backtrackerFor, compilePattern } from "../../lib/regex/compile.ts";

/** Compiles `source` or `source/flags`, where the flags follow the last ` /`. */
export function compile(written) {
  const [, source, flags = ""] = /^(.*?)(?: \/([a-z]+))?$/s.exec(written);
  return compilePattern(source, flags);
}

export function kindOf(subject) {
  return /[^\0-\xff]/.test(subject) ? "text" : "bytes";
}

/** Every match, found the way `//g` does. */
export function allMatches(matcher, subject, options = {}) {
  const matches = [];
  let match = matcher.exec(subject, 0, options);
  while (match) {
    matches.push(match);
    const notEmptyAtStart = match.start === match.end;
    match = matcher.exec(subject, match.end, { ...options, notEmptyAtStart });
  }
  return matches;
}

export function groupsOf(match) {
  return Array.from({ length: match.pattern.groupCount + 1 }, (_, index) => match.group(index));
}

function bracketed(matcher, subject) {
  let text = "";
  let done = 0;
  for (const match of allMatches(matcher, subject)) {
    text += `${subject.slice(done, match.start)}«${match.group(0)}»`;
    done = match.end;
  }
  return text + subject.slice(done);
}

function bothEngines(written, subject) {
  const pattern = compile(written);
  return [pattern.matcher(kindOf(subject)), backtrackerFor(pattern, kindOf(subject))];
}

/** Each row is a pattern, then subjects with every match of `//g` marked `«like this»`. */
export function testMatches(name, rows) {
  Deno.test(name, () => {
    for (const [written, ...marked] of rows) {
      for (const expected of marked) {
        const subject = expected.replace(/[«»]/g, "");
        for (const matcher of bothEngines(written, subject)) {
          const actual = bracketed(matcher, subject);
          assert.deepEqual([written, actual], [written, expected]);
          assert.equal(matcher.test(subject), subject !== expected, written);
        }
      }
    }
  });
}

/** Each row is a pattern, a subject, then the text of the first match and of each group. */
export function testGroups(name, rows) {
  Deno.test(name, () => {
    for (const [written, subject, ...expected] of rows) {
      for (const matcher of bothEngines(written, subject)) {
        const match = matcher.exec(subject, 0);
        assert.deepEqual([written, match && groupsOf(match)], [written, expected]);
      }
    }
  });
}
