/** Tie::File: a file's records as an array. Every change is written at once. */

import type { Stream } from "../../../host.ts";
import { stringToBytes } from "../../../text/bytes.ts";
import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { OPEN_FLAGS } from "../../runtime/io/flags.ts";
import { isHandle } from "../../runtime/io/handle.ts";
import { toPath } from "../../runtime/io/host_text.ts";
import { readWhole } from "../../runtime/io/read_whole.ts";
import type { NativeModule } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { Referent, type Result, type Value } from "../../runtime/value.ts";

class RecordFile extends Referent {
  readonly type = "HASH";
  /** Each with its separator, which only the last may lack. */
  readonly records: string[];
  private size: number;

  constructor(
    readonly stream: Stream,
    private readonly separator: string,
    private readonly chomps: boolean,
  ) {
    super();
    const content = readWhole(stream);
    const pieces = content.split(separator);
    const unfinished = pieces.pop();
    this.records = pieces.map((piece) => piece + separator);
    if (unfinished) this.records.push(unfinished);
    this.size = content.length;
  }

  get(index: number): string | undefined {
    const record: string | undefined = this.records[index];
    const isChomped = this.chomps && record?.endsWith(this.separator);
    return isChomped ? record.slice(0, -this.separator.length) : record;
  }

  /** A gap before `start` is filled with empty records. */
  replace(start: number, count: number, values: readonly Value[]): void {
    const { records, separator } = this;
    // The record before the change is written too, as it may have to gain a separator.
    const first = Math.max(Math.min(start, records.length) - 1, 0);
    const old = records.splice(first);
    const before = Array.from({ length: start - first }, (_, index) => old[index] ?? "");
    const changed = [...before, ...values.map(toText)]
      .map((text) => text.endsWith(separator) ? text : text + separator);
    const tail = changed.concat(old.slice(start - first + count));
    for (const record of tail) records.push(record);

    const offset = this.size - old.reduce((sum, record) => sum + record.length, 0);
    const bytes = stringToBytes(tail.join(""));
    this.stream.seek(offset, "start");
    this.stream.write(bytes);
    this.stream.truncate(this.size = offset + bytes.length);
  }
}

function openRecords(runtime: Runtime, path: Value, options: PerlHash): RecordFile | undefined {
  if (isHandle(path)) unsupported("Tie::File on an open handle");
  if (options.has("discipline")) unsupported("Tie::File's discipline option");
  const separator = toText(options.get("recsep") ?? "\n");
  if (separator === "") die("Empty record separator not supported by Tie::File");
  const flags = toInteger(options.get("mode") ?? OPEN_FLAGS.O_RDWR | OPEN_FLAGS.O_CREAT);
  return runtime.io.attempt(() => {
    const stream = runtime.host.files.open(toPath(runtime, toText(path)), {
      read: true,
      write: (flags & OPEN_FLAGS.O_ACCMODE) !== OPEN_FLAGS.O_RDONLY,
      create: (flags & OPEN_FLAGS.O_CREAT) !== 0,
      truncate: (flags & OPEN_FLAGS.O_TRUNC) !== 0,
    });
    return new RecordFile(stream, separator, isTrue(options.get("autochomp") ?? 1));
  });
}

function splice(file: RecordFile, [offset, count, ...values]: Value[]): Value[] {
  const start = toInteger(offset);
  const removed = Array.from({ length: toInteger(count) }, (_, index) => file.get(start + index));
  file.replace(start, removed.length, values);
  return removed;
}

const METHODS: Readonly<Record<string, (file: RecordFile, args: Value[]) => Result | void>> = {
  FETCH: (file, [index]) => file.get(toInteger(index)),
  FETCHSIZE: (file) => file.records.length,
  STORE: (file, [index, value]) => file.replace(toInteger(index), 1, [value]),
  STORESIZE: (file, [size]) => file.replace(toInteger(size), Infinity, []),
  SPLICE: splice,
  UNTIE: (file) => file.stream.close(),
  flock: (file) => file.stream.lock("exclusive"),
  // Holding writes back is only a matter of speed.
  defer: () => 1,
  flush: () => 1,
};

export default {
  version: "1.06",
  install(target, runtime): void {
    target.sub("TIEARRAY", ([, path, ...options]) => {
      const file = openRecords(runtime, path, PerlHash.fromPairs(options));
      return file && target.bless(file);
    }, { effects: ["system"] });
    for (const [name, method] of Object.entries(METHODS)) {
      target.sub(name, ([file, ...args]) => {
        if (!(file instanceof RecordFile)) die(`Tie::File::${name} needs a Tie::File object`);
        const outcome = runtime.io.attempt(() => ({ result: method(file, args) ?? undefined }));
        if (outcome !== undefined) return outcome.result;
        return die(
          `Couldn't write record: ${toText(runtime.symbols.glob("main::!").scalar.get())}`,
        );
      }, { effects: ["system"] });
    }
  },
} satisfies NativeModule as NativeModule;
