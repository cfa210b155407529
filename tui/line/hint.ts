/** One line on the option under the cursor. */

import { flagOf, type Option, parameterNames } from "../../lib/ptp/options/option.ts";
import type { Span } from "../text/spans.ts";
import { type Clause, placeAt } from "./clauses.ts";
import { flagsStartingWith } from "./completion.ts";

const FIRST_STEPS = "Try -g REGEX, -s REGEX TEXT, -n CODE, --cut 2 or --sort. Tab lists them all.";

export function hintAt(clauses: readonly Clause[], cursor: number): Span[] {
  const place = placeAt(clauses, cursor);
  if (place === undefined) return [{ text: FIRST_STEPS, style: "faint" }];
  const { clause: { option, kind, words }, parameter } = place;
  if (option !== undefined) return describeOption(option, parameter);
  const text = kind === "file"
    ? "A file to read. Code or a regex with spaces in it needs 'quotes'."
    : flagsStartingWith(words[0].value).join("  ");
  return [{ text, style: "faint" }];
}

/** The parameter at index `current` stands out. */
export function describeOption(option: Option, current = -1): Span[] {
  const parameters = parameterNames(option).map((name, index): Span => ({
    text: ` ${name}`,
    style: index === current ? "strong" : "accent",
  }));
  return [
    { text: option.names.slice(0, 2).map(flagOf).join(", "), style: "accent" },
    ...parameters,
    { text: `  ${option.summary}`, style: "faint" },
  ];
}
