/** Reads bundled one-letter switches by a table, for perl and for pl. */

const USAGE_STATUS = 29;

/** A command line that cannot be run. */
export class UsageError extends Error {
  constructor(message: string, readonly status: number = USAGE_STATUS) {
    super(message);
  }
}

export interface Switch<Target> {
  /** What follows the letter, as the help shows it. */
  readonly argument?: string;
  /** Absent for a switch that the help leaves out. */
  readonly help?: string;
  apply(target: Target, cursor: SwitchCursor): void;
}

export type SwitchTable<Target> = Readonly<Record<string, Switch<Target>>>;

const LONG_SPELLINGS: Readonly<Record<string, string>> = { "--help": "-h", "--version": "-v" };

/** What follows a switch's letter. */
export class SwitchCursor {
  constructor(public rest: string, private readonly following: string[]) {}

  /** Takes what `pattern`, which is anchored at the start, matches in this bundle. */
  take(pattern: RegExp): string {
    const taken = pattern.exec(this.rest)?.[0] ?? "";
    this.rest = this.rest.slice(taken.length);
    return taken;
  }

  /** Up to the next space, after which more switches may follow. */
  takeWord(): string {
    return this.take(/^\S*/);
  }

  takeRest(): string {
    return this.take(/^.*/s);
  }

  /** The rest of this bundle, or else the next argument. */
  takeValue(complaint: string): string {
    const value = this.rest === "" ? this.following.shift() : this.takeRest();
    if (value === undefined) throw new UsageError(complaint);
    return value;
  }
}

/** Applies the leading switches of `args` to `target`, and returns the other arguments. */
export function parseSwitches<Target>(
  args: readonly string[],
  table: SwitchTable<Target>,
  target: Target,
): string[] {
  const remaining = [...args];
  while (remaining.length > 0 && /^-./s.test(remaining[0])) {
    const [argument] = remaining.splice(0, 1);
    if (argument.trimEnd() === "--") break;
    const bundle = LONG_SPELLINGS[argument] ?? argument;
    applyBundle(new SwitchCursor(bundle.slice(1), remaining), table, target);
  }
  return remaining;
}

function applyBundle<Target>(
  cursor: SwitchCursor,
  table: SwitchTable<Target>,
  target: Target,
): void {
  while (cursor.rest !== "") {
    // A `#!` line arrives as one bundle with spaces in it.
    if (cursor.take(/^ +/) !== "") {
      if (cursor.take(/^-(?!-)/) === "") return;
      continue;
    }
    const row = table[cursor.rest[0]];
    if (row === undefined) {
      throw new UsageError(`Unrecognized switch: -${cursor.rest}  (-h will show valid options).`);
    }
    cursor.take(/^./s);
    row.apply(target, cursor);
  }
}

/** One line of help for each switch that has some. */
export function describeSwitches<Target>(table: SwitchTable<Target>): string {
  const rows = Object.entries(table).filter(([, row]) => row.help !== undefined);
  const spellings = rows.map(([letter, row]) => `-${letter}${row.argument ?? ""}`);
  const width = Math.max(...spellings.map((spelling) => spelling.length));
  return rows.map(([, row], index) => `  ${spellings[index].padEnd(width)}  ${row.help}\n`).join(
    "",
  );
}
