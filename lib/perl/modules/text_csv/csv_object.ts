import { decodeUtf8 } from "../../../text/bytes.ts";
import type { Box } from "../../runtime/box.ts";
import { hasNonAscii, hasWide } from "../../runtime/characters.ts";
import { toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import type { Glob } from "../../runtime/glob.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import {
  attributeNamed,
  CsvFault,
  DEFAULT_ATTRIBUTES,
  Dialect,
  END_OF_DATA,
  ERROR_TEXTS,
  UNSUPPORTED_ATTRIBUTES,
} from "./dialect.ts";
import { RecordParser, splitPlainLine } from "./record_parser.ts";
import { combineFields } from "./record_writer.ts";

const NO_FAULT = new CsvFault(0);

/** A Text::CSV object: its dialect, the last record, and the last error. */
export class CsvObject extends PerlHash {
  dialect: Dialect = new Dialect(DEFAULT_ATTRIBUTES);
  /** Undefined after a failure. */
  fields: Value[] | undefined = undefined;
  line: string | undefined = undefined;
  quoted: readonly number[] = [];
  fault: CsvFault = NO_FAULT;
  isAtEnd = false;
  recordNumber = 0;
  columnNames: string[] = [];
  boundColumns: Box[] = [];
  /** A file whose lines end in CR alone arrives whole. These are its next lines, last first. */
  private waitingLines: string[] = [];
  /** Under `strict`, the number of fields that every record must have. */
  private width: number | undefined = undefined;

  constructor(private readonly runtime: Runtime) {
    super();
  }

  /** Returns what is wrong with these attributes, if anything. */
  configure(attributes: Iterable<readonly [string, Value]>): string | undefined {
    const changed = { ...this.dialect.attributes };
    for (const [name, value] of attributes) {
      if (UNSUPPORTED_ATTRIBUTES.includes(name)) unsupported(`Text::CSV's attribute "${name}"`);
      const attribute = attributeNamed(name);
      if (attribute === undefined) return `INI - Unknown attribute '${name}'`;
      changed[attribute] = value;
    }
    this.dialect = new Dialect(changed);
    return ERROR_TEXTS[this.dialect.conflict()] || undefined;
  }

  parse(line: string, nextLine: () => string | undefined = () => undefined): Value[] | undefined {
    this.line = line;
    this.recordNumber++;
    this.fields = undefined;
    return this.fields = this.attempt(() => {
      const fields = this.split(line, nextLine);
      if (this.dialect.has("strict") && fields.length !== (this.width ??= fields.length)) {
        throw new CsvFault(2014, line.length, fields.length);
      }
      return fields;
    });
  }

  private split(line: string, nextLine: () => string | undefined): Value[] {
    const plain = splitPlainLine(this.dialect, line);
    const { fields, quoted } = plain === undefined
      ? new RecordParser(this.dialect, line, nextLine).parse()
      : { fields: plain, quoted: [] };
    this.quoted = quoted;
    if (plain !== undefined && !hasNonAscii(line)) return fields;
    const refused = fields.findIndex((field) => this.needsBinary(field));
    if (refused >= 0) {
      const position = line.search(/[^\0-\x7f]/) + 1;
      throw new CsvFault(this.quoted.includes(refused) ? 2026 : 2037, position, refused + 1);
    }
    return this.dialect.has("decode_utf8") ? fields.map((field) => this.decoded(field)) : fields;
  }

  /** Without `binary`, decoded text may go beyond ASCII but bytes may not. */
  private needsBinary(field: Value): boolean {
    return typeof field === "string" && !this.dialect.has("binary") && hasNonAscii(field) &&
      !this.runtime.isText(field);
  }

  /** A field that is valid UTF-8 becomes text. */
  private decoded(field: Value): Value {
    if (typeof field !== "string" || !hasNonAscii(field) || hasWide(field)) return field;
    const text = decodeUtf8(field);
    if (!text.isWellFormed()) return field;
    this.runtime.startDecoding();
    return text;
  }

  readRecord(handle: Glob): Value[] | undefined {
    const nextLine = (): string | undefined => this.readLine(handle);
    let line = nextLine();
    while (line !== undefined && this.isSkipped(line)) line = nextLine();
    if (line !== undefined) return this.parse(line, nextLine);
    this.fault = new CsvFault(END_OF_DATA);
    return undefined;
  }

  readLine(handle: Glob): string | undefined {
    if (this.waitingLines.length > 0) return this.waitingLines.pop();
    const line = this.runtime.io.readLine(handle);
    const text = toText(line);
    this.isAtEnd = !text.endsWith("\n");
    if (line === undefined) return undefined;
    if (!this.isAtEnd || !text.includes("\r")) return text;
    this.waitingLines = text.split(/(?<=\r)/).reverse();
    return this.waitingLines.pop();
  }

  private isSkipped(line: string): boolean {
    const comment = toText(this.dialect.attributes.comment_str);
    if (comment !== "" && line.startsWith(comment)) return true;
    return this.dialect.has("skip_empty_rows") && /^\r?\n$/.test(line);
  }

  readAll(handle: Glob): Value[][] {
    const records: Value[][] = [];
    for (let record; (record = this.readRecord(handle));) records.push(record);
    return records;
  }

  /** Takes the column names from the first line, and the separator too, out of `separators`. */
  readHeader(handle: Glob, separators: readonly string[]): string[] {
    const line = (this.readLine(handle) ?? die(ERROR_TEXTS[1010]))
      .replace(/^(?:\xef\xbb\xbf|\ufeff)/, "");
    const present = separators.filter((separator) => line.includes(separator));
    if (present.length > 1) die(ERROR_TEXTS[1011]);
    if (present.length === 1) this.configure([["sep", present[0]]]);
    const names = (this.parse(line, () => this.readLine(handle)) ?? die(this.describeFault()))
      .map(toText);
    if (names.includes("")) die(ERROR_TEXTS[1012]);
    if (new Set(names).size < names.length) die(ERROR_TEXTS[1013]);
    return names;
  }

  byColumn(record: readonly Value[]): PerlHash {
    const hash = new PerlHash();
    this.columnNames.forEach((name, index) => hash.set(name, record[index]));
    return hash;
  }

  /** Unless `eol` is set, a record ends as `print` would end it. */
  private usualLineEnd(): string {
    return toText(
      this.dialect.attributes.eol ?? this.runtime.symbols.glob("main::\\").scalar.get(),
    );
  }

  combine(fields: Value[], lineEnd: string = this.usualLineEnd()): string | undefined {
    this.fields = fields;
    return this.line = this.attempt(() => {
      if (fields.some((field) => this.needsBinary(field))) throw new CsvFault(2110);
      return combineFields(this.dialect, fields) + lineEnd;
    });
  }

  writeRecord(handle: Glob, fields: Value[], lineEnd?: string): boolean {
    const line = this.combine(fields, lineEnd);
    return line !== undefined && this.runtime.io.writeTo(handle, line, "print");
  }

  describeFault(): string {
    const { code, position, field } = this.fault;
    const place = `rec ${this.recordNumber} pos ${position}${field > 0 ? ` field ${field}` : ""}`;
    return `# CSV_PP ERROR: ${code} - ${ERROR_TEXTS[code]} @ ${place}\n`;
  }

  /** Records a fault, and reports it as `auto_diag` asks. */
  private attempt<Outcome>(action: () => Outcome): Outcome | undefined {
    this.fault = NO_FAULT;
    try {
      return action();
    } catch (fault) {
      if (!(fault instanceof CsvFault)) throw fault;
      this.fault = fault;
      const level = toInteger(this.dialect.attributes.auto_diag);
      if (level > 1) die(this.describeFault());
      if (level > 0) this.runtime.warn(this.describeFault());
      return undefined;
    }
  }
}
