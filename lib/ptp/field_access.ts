/** One field of a line, read or replaced without building the others. */

import { parseCsvRecord, quoteCsvField } from "../text/csv.ts";
import { SPACE_CLASS } from "../text/white_space.ts";
import { COMMA_OR_TAB, type FieldFormat, fieldFormat } from "./field_format.ts";
import type { Modes } from "./options/settings.ts";
import { compileUnderModes, fixedText } from "./regexes.ts";

/** Cuts a line into field, separator, field and so on, with no character lost or changed. */
type Dissect = (line: string) => string[];

const SPACE = new RegExp(SPACE_CLASS);

export class FieldAccess {
  private readonly exact: string | undefined;
  private readonly padded: string | undefined;
  private readonly csvDelimiter: string | undefined;
  private lastLine = "";
  private lastFields: readonly string[] = [];

  private constructor(
    readonly format: FieldFormat,
    readonly modes: Modes,
    private readonly dissect: Dissect,
  ) {
    this.exact = format.delimiters?.exact;
    this.padded = format.delimiters?.padded;
    this.csvDelimiter = modes.fields.kind === "csv" ? modes.fields.delimiter : undefined;
  }

  static async under(modes: Modes): Promise<FieldAccess> {
    const format = await fieldFormat(modes);
    return new FieldAccess(format, modes, await dissector(modes, format));
  }

  all(line: string): string[] {
    return this.format.splitWhole?.(line) ?? this.format.split(line, false);
  }

  /** `index` counts from 0, or from the end. A field that the line lacks is empty. */
  read(line: string, index: number): string {
    const delimiter = index < 0 ? undefined : this.onlyDelimiterIn(line);
    if (delimiter === undefined) return this.readBySplitting(line, index);
    let start = 0;
    for (let passed = 0; passed < index; passed++) {
      start = line.indexOf(delimiter, start) + 1;
      if (start === 0) return "";
    }
    const end = line.indexOf(delimiter, start);
    const field = end < 0 ? line.slice(start) : line.slice(start, end);
    const needsTrimming = delimiter === this.padded && hasSpaceAtEdge(field);
    return needsTrimming ? this.readBySplitting(line, index) : field;
  }

  /** The line with one field changed. A short line is first filled up with `separator`. */
  write(line: string, index: number, value: string, separator: string): string {
    const pieces = this.dissectToWidth(line, index + 1, separator);
    pieces[2 * index] = this.quoted(value);
    return pieces.join("");
  }

  widen(line: string, width: number, separator: string): string {
    return this.dissectToWidth(line, width, separator).join("");
  }

  /** What this line puts between its fields. */
  separatorIn(line: string): string {
    return this.csvDelimiter ?? this.dissect(line).at(-2) ?? this.format.separator;
  }

  private dissectToWidth(line: string, width: number, separator: string): string[] {
    const pieces = this.dissect(line);
    while (pieces.length < 2 * width - 1) pieces.push(separator, "");
    return pieces;
  }

  private quoted(value: string): string {
    const { csvDelimiter } = this;
    if (csvDelimiter === undefined) return value;
    const isPlain = !value.includes(csvDelimiter) && !/["\r\n]/.test(value);
    return isPlain && !hasSpaceAtEdge(value) ? value : quoteCsvField(value);
  }

  private onlyDelimiterIn(line: string): string | undefined {
    const { exact, padded } = this;
    if (this.csvDelimiter !== undefined) return line.includes('"') ? undefined : padded;
    if (padded === undefined || !line.includes(padded)) return exact;
    return line.includes(exact!) ? undefined : padded;
  }

  private readBySplitting(line: string, index: number): string {
    if (line !== this.lastLine) this.lastFields = this.all(this.lastLine = line);
    return this.lastFields.at(index) ?? "";
  }
}

function hasSpaceAtEdge(field: string): boolean {
  return field !== "" && (isSpaceAt(field, 0) || isSpaceAt(field, field.length - 1));
}

function isSpaceAt(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return (code <= 0x20 || code >= 0x80) && SPACE.test(text[offset]);
}

async function dissector(modes: Modes, format: FieldFormat): Promise<Dissect> {
  const { fields } = modes;
  if (fields.kind === "csv") return (line) => dissectCsv(line, fields.delimiter);
  if (fields.kind === "tabs") return (line) => interleaved(line.split("\t"), "\t");
  if (fields.kind === "default") {
    const keepingSeparators = new RegExp(`(${COMMA_OR_TAB.source})`);
    return (line) => line.split(keepingSeparators);
  }
  // Characters, and the groups of a regex, are fields with nothing left between them.
  const rejoining: Dissect = (line) => interleaved(format.split(line, false), format.separator);
  if (fields.kind !== "regex") return rejoining;
  const text = fixedText(fields.source, modes);
  if (text) return (line) => interleaved(line.split(text), text);
  const pattern = await compileUnderModes("-F", fields.source, { ...modes, engine: "perl" });
  if (pattern.groupCount > 0 || pattern.minLength === 0) return rejoining;
  const matcher = pattern.matcher("text");
  return (line) => {
    const pieces: string[] = [];
    let start = 0;
    for (let match; (match = matcher.exec(line, start)) !== undefined; start = match.end) {
      pieces.push(line.slice(start, match.start), line.slice(match.start, match.end));
    }
    return [...pieces, line.slice(start)];
  };
}

function interleaved(fields: readonly string[], separator: string): string[] {
  const pieces = [fields[0] ?? ""];
  for (let index = 1; index < fields.length; index++) pieces.push(separator, fields[index]);
  return pieces;
}

function dissectCsv(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return interleaved(line.split(delimiter), delimiter);
  const starts: number[] = [];
  parseCsvRecord(line, delimiter, starts);
  const endOf = (index: number): number => (starts[index + 1] ?? line.length + 1) - 1;
  return interleaved(starts.map((start, index) => line.slice(start, endOf(index))), delimiter);
}
