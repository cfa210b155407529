/** The special variables that describe the last match. */

import type { Match } from "../../regex/pattern.ts";
import { PerlArray } from "./array.ts";
import { MagicBox, refuseChange } from "./box.ts";
import type { SpecialVariables } from "./builtin.ts";
import { unitsToCharacters } from "./characters.ts";
import type { Glob } from "./glob.ts";
import type { Runtime } from "./runtime.ts";
import type { Value } from "./value.ts";
import { VirtualArray, VirtualHash } from "./virtual.ts";

class MatchArray extends VirtualArray {
  constructor(
    private readonly runtime: Runtime,
    private readonly items: (match: Match) => Value[],
  ) {
    super();
  }

  override values(): Value[] {
    return this.runtime.match === undefined ? [] : this.items(this.runtime.match);
  }

  override get length(): number {
    return this.values().length;
  }

  override get(index: number): Value {
    return this.values().at(index);
  }

  override set = refuseChange;
  override resize = refuseChange;
}

class NamedGroups extends VirtualHash {
  /** `pick` gets the text of each group with one name. */
  constructor(private readonly runtime: Runtime, private readonly pick: (texts: Value[]) => Value) {
    super();
  }

  override get(name: string): Value {
    const { match } = this.runtime;
    const groups = match?.pattern.groupNames.get(name);
    return groups && this.pick(groups.map((index) => match?.group(index)));
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  protected override listKeys(): string[] {
    return [...this.runtime.match?.pattern.groupNames.keys() ?? []].filter((name) =>
      this.has(name)
    );
  }

  override set = refuseChange;
  override delete = refuseChange;
}

function lastMatchedGroup(match: Match): number {
  let index = match.pattern.groupCount;
  while (index > 0 && match.group(index) === undefined) index--;
  return index;
}

function offsets(match: Match, last: number, offsetOf: (index: number) => number): Value[] {
  return Array.from({ length: last + 1 }, (_, index) => {
    const offset = offsetOf(index);
    return offset < 0 ? undefined : unitsToCharacters(match.subject, offset);
  });
}

function scalar(read: (match: Match) => Value): (runtime: Runtime, glob: Glob) => void {
  return (runtime, glob) => {
    glob.scalar = new MagicBox(() => runtime.match && read(runtime.match));
  };
}

/** `$1` and its kin. */
export function capture(runtime: Runtime, index: number): string | undefined {
  const { match } = runtime;
  return match === undefined || index > match.pattern.groupCount ? undefined : match.group(index);
}

const wholeMatch = scalar((match) => match.group(0));
const beforeMatch = scalar((match) => match.subject.slice(0, match.start));
const afterMatch = scalar((match) => match.subject.slice(match.end));
const groupOrUndef = (match: Match, index: number): Value =>
  index > 0 ? match.group(index) : undefined;
const firstDefined = (texts: Value[]): Value => texts.find((text) => text !== undefined);

export const MATCH_VARIABLES: SpecialVariables = {
  "main::&": wholeMatch,
  "main::^MATCH": wholeMatch,
  "main::`": beforeMatch,
  "main::^PREMATCH": beforeMatch,
  "main::'": afterMatch,
  "main::^POSTMATCH": afterMatch,
  "main::^N": scalar((match) => groupOrUndef(match, match.lastClosedGroup())),
  "main::REGMARK": scalar((match) => match.mark),
  "main::+": (runtime, glob) => {
    scalar((match) => groupOrUndef(match, lastMatchedGroup(match)))(runtime, glob);
    glob.array = new MatchArray(
      runtime,
      (match) => offsets(match, match.pattern.groupCount, (index) => match.groupEnd(index)),
    );
    glob.hash = new NamedGroups(runtime, firstDefined);
  },
  "main::-": (runtime, glob) => {
    glob.array = new MatchArray(
      runtime,
      (match) => offsets(match, lastMatchedGroup(match), (index) => match.groupStart(index)),
    );
    glob.hash = new NamedGroups(runtime, (texts) => new PerlArray(texts));
  },
  "main::^CAPTURE": (runtime, glob) => {
    glob.array = new MatchArray(
      runtime,
      (match) =>
        Array.from({ length: lastMatchedGroup(match) }, (_, index) => match.group(index + 1)),
    );
    glob.hash = new NamedGroups(runtime, firstDefined);
  },
};

/** The number in a full name such as `main::1`; undefined for any other name. */
export function captureNumber(fullName: string): number | undefined {
  return /^main::[1-9]\d*$/.test(fullName) ? Number(fullName.slice("main::".length)) : undefined;
}
