/** The one option table, which feeds the parser, the help, the man page, completions and hints. */

import { UsageError } from "../errors.ts";
import { nearest } from "../../text/nearest.ts";
import { COMMAND_GROUPS } from "./command_rows.ts";
import { MODE_GROUPS } from "./mode_rows.ts";
import { flagOf, type Option, type OptionGroup } from "./option.ts";
import { SETTING_GROUPS } from "./setting_rows.ts";

export const OPTION_GROUPS: readonly OptionGroup[] = [
  ...COMMAND_GROUPS,
  ...MODE_GROUPS,
  ...SETTING_GROUPS,
];

/** One way to write an option in full. */
export interface Spelling {
  readonly name: string;
  readonly option: Option;
  readonly enabled: boolean;
}

export function spellingsOf(option: Option): Spelling[] {
  const plain = option.names.map((name) => ({ name, option, enabled: true }));
  if (!option.negatable) return plain;
  const negated = option.names.flatMap((name) => [`no-${name}`, `no${name}`]);
  return [...plain, ...negated.map((name) => ({ name, option, enabled: false }))];
}

const SPELLINGS = OPTION_GROUPS.flatMap(({ options }) => options.flatMap(spellingsOf));

/** Finds an option by a full name or a unique prefix. `flag` has one dash or two. */
export function findOption(flag: string): Spelling {
  const typed = flag.replace(/^--?/, "");
  const exact = SPELLINGS.find(({ name }) => name === typed);
  if (exact !== undefined) return exact;
  const candidates = SPELLINGS.filter(({ name, option }) =>
    typed !== "" && !option.isExtension && name.startsWith(typed)
  );
  if (candidates.length === 0) throw new UsageError(`unknown option ${flag}${advice(typed)}`);
  const distinct = candidates.filter((one, index) =>
    index === candidates.findIndex((it) => it.option === one.option && it.enabled === one.enabled)
  );
  if (distinct.length === 1) return distinct[0];
  const flags = distinct.map(({ name }) => flagOf(name));
  throw new UsageError(`${flag} is ambiguous: it could be ${flags.join(", ")}`);
}

function advice(typed: string): string {
  const names = SPELLINGS.map(({ name }) => name);
  const letters = Array.from(typed);
  if (letters.length <= 3 && letters.length > 1 && letters.every((it) => names.includes(it))) {
    return `; options cannot be bundled, so write ${letters.map(flagOf).join(" ")}`;
  }
  const meant = names.find((name) => name.startsWith(typed || " ")) ?? nearest(typed, names);
  return meant === undefined ? "; see ptp --help" : `; did you mean ${flagOf(meant)}?`;
}
