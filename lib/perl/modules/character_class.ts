/** For the escaping modules, which take the inside of a `[…]` to say which characters are unsafe. */

import { toText } from "../runtime/convert.ts";
import { PerlRegex, toRegex } from "../runtime/regex_value.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";

/** A bare `]`, or a backslash at the end, stands for itself. */
function classOf(inside: string): string {
  return `[${
    inside.replace(/\[:\^?\w+:\]|\\[^]|[\]\\]/g, (part) => part.length > 1 ? part : `\\${part}`)
  }]`;
}

/** Replaces the characters in the class `unsafe`, or those that `usual` matches if there is none. */
export function escapeCharacters(
  runtime: Runtime,
  text: string,
  unsafe: Value,
  usual: RegExp,
  escape: (character: string) => string,
): string {
  if (unsafe === undefined) return text.replace(usual, escape);
  const regex = toRegex(runtime, unsafe instanceof PerlRegex ? unsafe : classOf(toText(unsafe)));
  const matcher = regex.matcherFor(runtime, text);
  return text.replace(
    /[^]/gu,
    (character) => matcher.test(character) ? escape(character) : character,
  );
}
