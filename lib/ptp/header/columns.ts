import { nearest } from "../../text/nearest.ts";
import { Batch } from "../batch.ts";
import { likelyDelimiter } from "../commands/csv_records.ts";
import { InputFailure } from "../errors.ts";
import type { FieldAccess } from "../field_access.ts";

/** A value cannot go into its column. It counts as an error in the code that assigned it. */
export class ColumnError extends Error {}

/** The named columns of one input, as one stage sees them. */
export class Columns {
  readonly names: string[];
  /** The header, with the names that were added. */
  text: string;
  private readonly indexes = new Map<string, number>();
  private readonly separator: string;
  private readonly originalWidth: number;

  /** `place` names the input and the option, for messages. */
  constructor(
    header: string,
    private readonly fields: FieldAccess,
    private readonly place: string,
  ) {
    this.text = header;
    this.names = fields.all(header).map((name) => name.trim());
    this.separator = fields.separatorIn(header);
    this.originalWidth = this.names.length;
  }

  get hasGrown(): boolean {
    return this.names.length > this.originalWidth;
  }

  add(name: string): void {
    if (this.names.includes(name)) return;
    this.text = this.fields.write(this.text, this.names.length, name, this.separator);
    this.names.push(name);
  }

  indexOf(name: string): number {
    return this.indexes.get(name) ?? this.lookUp(name);
  }

  read(line: string, name: string): string {
    return this.fields.read(line, this.indexOf(name));
  }

  /** The line with this value in the column. `original` is the line before any such change. */
  write(line: string, name: string, value: string, original: string): string {
    const { fields } = this;
    const index = this.indexOf(name);
    if (index >= this.originalWidth && fields.read(original, index) !== "") {
      throw new ColumnError(`the line has more fields than the header, so '${name}' has no room`);
    }
    const changed = fields.write(line, index, value, this.separator);
    if (fields.read(changed, index).trim() === value.trim()) return changed;
    throw new ColumnError(`the value for '${name}' holds a separator, which only --csv can quote`);
  }

  /** Gives a line the added columns that code left unset. */
  fillUp(line: string): string {
    return line === "" ? line : this.fields.widen(line, this.names.length, this.separator);
  }

  private lookUp(name: string): number {
    const { names, place } = this;
    const [first, last] = [names.indexOf(name), names.lastIndexOf(name)];
    if (first < 0) throw new InputFailure(`${place}: ${this.describeUnknown(name)}`);
    if (first !== last) {
      throw new InputFailure(
        `${place}: columns ${first + 1} and ${last + 1} are both named '${name}'`,
      );
    }
    this.indexes.set(name, first);
    return first;
  }

  private describeUnknown(name: string): string {
    const { names } = this;
    const problem = `no column is named '${name}'; the columns are ${names.join(", ")}`;
    const advice = adviceOnModes(names);
    if (advice !== undefined) return `${problem}. They seem to be ${advice}`;
    const meant = nearest(name, names, Math.ceil(name.length / 2)) ??
      names.find((it) => it.toLowerCase().includes(name.toLowerCase()));
    return meant ? `${problem}. Did you mean '${meant}'?` : problem;
  }
}

/** For names that look as if the header was split in the wrong way. */
function adviceOnModes(names: readonly string[]): string | undefined {
  const other = likelyDelimiter(new Batch([names.join(",")]));
  if (other !== undefined) return `separated by ${other.name}; use ${other.option}`;
  if (names.length === 1 && names[0].includes(",")) return "separated by commas; use --csv";
  const areQuoted = names.every((name) => /^".*"$/s.test(name));
  return areQuoted
    ? "quoted; use --csv, followed by -F for a delimiter other than a comma"
    : undefined;
}
