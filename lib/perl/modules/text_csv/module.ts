/** Text::CSV, which also answers to Text::CSV_XS and Text::CSV_PP: its methods. */

import { PerlArray } from "../../runtime/array.ts";
import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import type { Glob } from "../../runtime/glob.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { toBox, toGlob, toHash } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { Dual, LIST, type Result, type Value, VOID, type Want } from "../../runtime/value.ts";
import { CsvCall, renameColumns } from "./csv_function.ts";
import { CsvObject } from "./csv_object.ts";
import {
  type Attribute,
  ATTRIBUTE_ALIASES,
  attributeNamed,
  DEFAULT_ATTRIBUTES,
  END_OF_DATA,
  ERROR_TEXTS,
} from "./dialect.ts";

type Method = (csv: CsvObject, args: Value[], want: Want) => Result;
type HandleMethod = (csv: CsvObject, handle: Glob, args: Value[], want: Want) => Result;

const BAD_ATTRIBUTE = 1000;

function listed(args: Value[]): Value[] {
  return args[0] instanceof PerlArray ? args[0].values() : args;
}

function requireNames(csv: CsvObject, errorCode: number): void {
  if (csv.columnNames.length === 0) die(ERROR_TEXTS[errorCode]);
}

function fieldsToPrint(csv: CsvObject, fields: Value): Value[] {
  if (fields instanceof PerlArray) return fields.values();
  if (fields !== undefined || csv.boundColumns.length === 0) {
    die("Expected fields to be an array ref");
  }
  return csv.boundColumns.map((column) => column.get());
}

/** The rest of the records, or the part of them that an offset and a length pick, as in `splice`. */
function readSlice(csv: CsvObject, handle: Glob, [offset, length]: Value[]): Value[][] {
  const start = toInteger(offset);
  const count = length === undefined ? Infinity : toInteger(length);
  if (start < 0 || count < 0) return csv.readAll(handle).slice(start).slice(0, count);
  const records: Value[][] = [];
  for (let record; records.length < start + count && (record = csv.readRecord(handle));) {
    records.push(record);
  }
  return records.slice(start);
}

function getLine(csv: CsvObject, handle: Glob): Value {
  const record = csv.readRecord(handle);
  if (record === undefined) return undefined;
  if (csv.boundColumns.length === 0) return new PerlArray([...record]);
  if (record.length > csv.boundColumns.length) die(ERROR_TEXTS[3006]);
  record.forEach((field, index) => csv.boundColumns[index].set(field));
  return new PerlArray();
}

function readHeader(csv: CsvObject, handle: Glob, args: Value[], want: Want): Result {
  const options = args.find((argument) => argument instanceof PerlHash) ?? new PerlHash();
  const separators = args.find((argument) => argument instanceof PerlArray) ??
    options.get("sep_set");
  const candidates = separators instanceof PerlArray ? separators.values().map(toText) : [";", ","];
  const names = renameColumns(
    csv.readHeader(handle, candidates),
    options.get("munge_column_names") ?? options.get("munge") ?? "lc",
  );
  if (isTrue(options.get("set_column_names") ?? 1)) csv.columnNames = names;
  return want === LIST ? [...names] : csv;
}

const HANDLE_METHODS: Readonly<Record<string, HandleMethod>> = {
  header: readHeader,
  getline: getLine,
  getline_hr(csv, handle): Result {
    requireNames(csv, 3002);
    const record = csv.readRecord(handle);
    return record && csv.byColumn(record);
  },
  getline_all: (csv, handle, args) =>
    new PerlArray(readSlice(csv, handle, args).map((record) => new PerlArray(record))),
  getline_hr_all(csv, handle, args): Result {
    requireNames(csv, 3002);
    return new PerlArray(readSlice(csv, handle, args).map((record) => csv.byColumn(record)));
  },
  print: (csv, handle, [fields]) => csv.writeRecord(handle, fieldsToPrint(csv, fields)),
  say: (csv, handle, [fields]) =>
    csv.writeRecord(handle, fieldsToPrint(csv, fields), csv.dialect.lineEnd || "\n"),
  print_hr(csv, handle, [row]): Result {
    requireNames(csv, 3009);
    if (!(row instanceof PerlHash)) die("EHR - print_hr () called with invalid arguments");
    return csv.writeRecord(handle, csv.columnNames.map((name) => row.get(name)));
  },
};

const RECORD_METHODS: Readonly<Record<string, Method>> = {
  parse: (csv, [line]) => Number(line !== undefined && csv.parse(toText(line)) !== undefined),
  fields: (csv, _args, want) => want === LIST ? csv.fields?.slice() : csv.fields?.length,
  combine: (csv, fields) => Number(csv.combine(fields) !== undefined),
  string: (csv) => csv.line,
  status: (csv) => Number(csv.fault.code === 0),
  eof: (csv) => csv.isAtEnd,
  error_input: (csv) => csv.fault.code === 0 ? undefined : csv.line,
  record_number: (csv) => csv.recordNumber,
  is_quoted: (csv, [index]) => Number(csv.quoted.includes(toInteger(index))),
  column_names(csv, args, want): Result {
    if (args.length > 0) csv.columnNames = args[0] === undefined ? [] : listed(args).map(toText);
    return want === LIST ? [...csv.columnNames] : csv.columnNames.length;
  },
};

function accessor(attribute: Attribute): Method {
  return (csv, args) => {
    const complaint = args.length > 0 ? csv.configure([[attribute, args[0]]]) : undefined;
    if (complaint !== undefined) die(complaint);
    return attribute === "eol" ? csv.dialect.lineEnd : csv.dialect.attributes[attribute];
  };
}

function diagnose(runtime: Runtime, csv: CsvObject, want: Want): Result {
  const { code, position, field } = csv.fault;
  if (want === LIST) return [code, ERROR_TEXTS[code], position, csv.recordNumber, field];
  if (want === VOID && code !== 0 && code !== END_OF_DATA) runtime.warn(csv.describeFault());
  return new Dual(code, ERROR_TEXTS[code]);
}

function install(target: PackageBuilder, runtime: Runtime): void {
  let constructionError = new Dual(0, "");
  target.sub("new", ([className, attributes]) => {
    const csv = new CsvObject(runtime);
    const given = toHash(runtime, attributes ?? new PerlHash());
    const complaint = csv.configure(given.keys().map((name) => [name, given.get(name)]));
    csv.blessedInto = runtime.symbols.stash(toText(className));
    if (complaint === undefined) return csv;
    constructionError = new Dual(csv.dialect.conflict() || BAD_ATTRIBUTE, complaint);
    return undefined;
  }, { effects: ["indirect", "state"] });
  target.sub("error_diag", ([self], want) => {
    if (self instanceof CsvObject) return diagnose(runtime, self, want);
    return want === LIST ? [constructionError.numeric, constructionError.text] : constructionError;
  }, { effects: ["indirect", "state", "output"] });
  target.sub("csv", (args, want) => {
    return new CsvCall(runtime, PerlHash.fromPairs(args.slice(args.length % 2))).run(want);
  }, { effects: ["unknown"] });

  const methods: Record<string, Method> = {
    ...RECORD_METHODS,
    bind_columns(csv, columns): Result {
      csv.boundColumns = columns[0] === undefined ? [] : columns.map((ref) => toBox(runtime, ref));
      return csv.boundColumns.length;
    },
  };
  for (const name of [...Object.keys(DEFAULT_ATTRIBUTES), ...ATTRIBUTE_ALIASES.keys()]) {
    methods[name] = accessor(attributeNamed(name) as Attribute);
  }
  for (const [name, method] of Object.entries(HANDLE_METHODS)) {
    methods[name] = (csv, [handle, ...args], want) =>
      method(csv, toGlob(runtime, handle), args, want);
  }
  for (const [name, method] of Object.entries(methods)) {
    target.sub(name, ([self, ...args], want) => {
      return method(
        self instanceof CsvObject ? self : die(`${name} needs a Text::CSV object`),
        args,
        want,
      );
    }, { effects: ["indirect", "input", "output", "fault"] });
  }
}

const TEXT_CSV: NativeModule = { version: "2.02", optionalExports: ["csv"], install };

export default TEXT_CSV;
