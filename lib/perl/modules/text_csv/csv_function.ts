/** Text::CSV's `csv`, which reads or writes a whole table in one call. */

import { PerlArray } from "../../runtime/array.ts";
import { Box, ScalarRef } from "../../runtime/box.ts";
import { isTrue, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import type { Glob } from "../../runtime/glob.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { toArray, toGlob, toSub } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { type Value, VOID, type Want } from "../../runtime/value.ts";
import { openPath } from "../open_path.ts";
import { CsvObject } from "./csv_object.ts";

/** The arguments that are not attributes of the object. */
const OWN_ARGUMENTS: readonly string[] =
  "in file out headers key value encoding enc bom detect_bom keep_headers kh filter on_in".split(
    " ",
  );
const UNSUPPORTED_ARGUMENTS: readonly string[] =
  "fragment after_in before_out munge munge_column_names set_column_names sep_set".split(" ");

/** Column names as `headers` or `munge_column_names` wants them. */
export function renameColumns(names: string[], how: Value): string[] {
  if (how instanceof PerlSub) return names.map((name) => toText(how.callScalar(name)));
  if (how instanceof PerlHash) return names.map((name) => toText(how.get(name) ?? name));
  if (how === "lc") return names.map((name) => name.toLowerCase());
  if (how === "uc") return names.map((name) => name.toUpperCase());
  return how === "auto" || how === "none"
    ? names
    : unsupported(`Naming columns by "${toText(how)}"`);
}

export class CsvCall {
  private readonly csv: CsvObject;

  constructor(private readonly runtime: Runtime, private readonly options: PerlHash) {
    this.csv = new CsvObject(runtime);
    const attributes = new Map<string, Value>([["binary", 1], ["auto_diag", 1], [
      "escape_null",
      0,
    ]]);
    for (const name of options.keys()) {
      if (UNSUPPORTED_ARGUMENTS.includes(name)) unsupported(`csv's argument "${name}"`);
      if (!OWN_ARGUMENTS.includes(name)) attributes.set(name, options.get(name));
    }
    const complaint = this.csv.configure(attributes);
    if (complaint !== undefined) die(complaint);
  }

  run(want: Want): Value {
    const source = this.option("in", "file") ?? die("usage: my $aoa = csv (in => $file);");
    const isData = source instanceof PerlArray || source instanceof PerlSub;
    const rows = isData ? this.given(source) : this.using(source, "<", (from) => this.read(from));
    const out = this.options.get("out");
    if (out === undefined && !isData && want !== VOID) return this.collected(rows);
    if (out instanceof PerlArray) return out.pushAll(rows) > 0;
    if (out === "skip") return 1;
    this.using(out ?? this.runtime.symbols.glob("main::STDOUT"), ">", (to) => this.write(to, rows));
    return 1;
  }

  private option(name: string, alias: string): Value {
    return this.options.get(name) ?? this.options.get(alias);
  }

  /** Runs `action` on a handle, or on a file that is opened for it. */
  private using<Outcome>(file: Value, mode: string, action: (handle: Glob) => Outcome): Outcome {
    const { runtime } = this;
    if (typeof file === "object" && !(file instanceof ScalarRef)) {
      return action(toGlob(runtime, file));
    }
    const encoding = toText(this.option("encoding", "enc"));
    const layer = /^(?::|$|auto$)/.test(encoding)
      ? encoding.replace("auto", "")
      : `:encoding(${encoding})`;
    const handle = openPath(runtime, mode + layer, file) ??
      die(`${toText(file)}: ${runtime.io.errorText}`);
    try {
      return action(handle);
    } finally {
      runtime.io.release(handle, true);
    }
  }

  private given(source: PerlArray | PerlSub): Value[] {
    if (source instanceof PerlArray) return this.announced(source.values());
    const rows: Value[] = [];
    for (let row; isTrue(row = source.callScalar(this.csv));) rows.push(row);
    return this.announced(rows);
  }

  private read(handle: Glob): Value[] {
    const { csv } = this;
    csv.columnNames = this.readColumnNames(handle);
    const kept = this.option("keep_headers", "kh");
    if (kept instanceof PerlArray) kept.assign([...csv.columnNames]);
    const rows = csv.readAll(handle).filter((record) => this.passesFilter(record));
    const hasNames = csv.columnNames.length > 0;
    return this.announced(rows.map((row) => hasNames ? csv.byColumn(row) : new PerlArray(row)));
  }

  private readColumnNames(handle: Glob): string[] {
    const { csv, options } = this;
    const headers = options.get("headers");
    if (headers instanceof PerlArray) return headers.values().map(toText);
    if (isTrue(this.option("bom", "detect_bom")) || this.option("encoding", "enc") === "auto") {
      return renameColumns(csv.readHeader(handle, [";", ","]), headers ?? "lc");
    }
    const filter = options.get("filter");
    const filtersByName = filter instanceof PerlHash && filter.keys().some((key) => /\D/.test(key));
    const needsNames = filtersByName || options.has("key") ||
      isTrue(this.option("keep_headers", "kh"));
    if (headers === undefined && !needsNames) return [];
    const names = (csv.readRecord(handle) ?? []).map(toText);
    return headers === "skip" ? [] : renameColumns(names, headers ?? "auto");
  }

  /** A filter maps columns, by name or number, to tests that find the field in `$_`. */
  private passesFilter(record: Value[]): boolean {
    const filter = this.options.get("filter");
    if (filter === undefined) return true;
    if (!(filter instanceof PerlHash)) unsupported("A csv filter that is not a hash");
    const { csv, runtime } = this;
    const outerTopic = runtime.topic.scalar;
    try {
      return filter.keys().every((column) => {
        const index = /\D/.test(column) ? csv.columnNames.indexOf(column) : Number(column) - 1;
        const field = runtime.topic.scalar = new Box(record[index]);
        const verdict = toSub(runtime, filter.get(column)).callScalar(csv, new PerlArray(record));
        if (index in record) record[index] = field.get();
        return isTrue(verdict);
      });
    } finally {
      runtime.topic.scalar = outerTopic;
    }
  }

  /** Shows each row to `on_in`, a hash also as `%_`. */
  private announced(rows: Value[]): Value[] {
    const callback = this.options.get("on_in");
    if (callback === undefined) return rows;
    const { topic } = this.runtime;
    const outerHash = topic.hash;
    try {
      for (const row of rows) {
        if (row instanceof PerlHash) topic.hash = row;
        toSub(this.runtime, callback).call([this.csv, row], VOID);
      }
    } finally {
      topic.hash = outerHash;
    }
    return rows;
  }

  private collected(rows: Value[]): Value {
    const [key, value] = [this.options.get("key"), this.options.get("value")];
    if (key === undefined) return new PerlArray(rows);
    if (typeof key === "object" || typeof value === "object") {
      unsupported("A csv key or value of several columns");
    }
    if (!this.csv.columnNames.includes(toText(key))) {
      die("PRM - The key does not exist as field in the data");
    }
    const byKey = new PerlHash();
    for (const row of rows as PerlHash[]) {
      byKey.set(toText(row.get(toText(key))), value === undefined ? row : row.get(toText(value)));
    }
    return byKey;
  }

  private write(handle: Glob, rows: Value[]): void {
    const { csv } = this;
    const lineEnd = this.options.has("eol") ? csv.dialect.lineEnd : "\r\n";
    const headers = this.options.get("headers");
    let names = csv.columnNames;
    if (headers instanceof PerlArray) names = headers.values().map(toText);
    else if (names.length === 0 && rows[0] instanceof PerlHash) names = rows[0].keys();
    if (names.length > 0 && headers !== "skip") csv.writeRecord(handle, names, lineEnd);
    for (const row of rows) {
      const fields = row instanceof PerlHash
        ? names.map((name) => row.get(name))
        : toArray(this.runtime, row).values();
      csv.writeRecord(handle, fields, lineEnd);
    }
  }
}
