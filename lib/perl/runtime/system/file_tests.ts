/**
 * The built-ins that reach the system, one lazily loaded family to a file: this one has the file
 * tests and `stat`; beside it are files, directories, globs, processes, databases and formats.
 */

import type { FileKind, FileStatus } from "../../../host.ts";
import { bytesToString, decodeUtf8, isAscii } from "../../../text/bytes.ts";
import { type Builtin, builtin, type BuiltinTable } from "../builtin.ts";
import { toFloat, toText } from "../convert.ts";
import { isHandle } from "../io/handle.ts";
import { toPath } from "../io/host_text.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, type Result, type Value } from "../value.ts";
import { lookAt, type Sighting, statusFields } from "./status.ts";

type Test = (status: FileStatus, runtime: Runtime) => Value;

const SECONDS_PER_DAY = 86400;
const SAMPLE_SIZE = 512;
const READ = 4;
const WRITE = 2;
const EXECUTE = 1;

function is(kind: FileKind): Test {
  return (status) => status.kind === kind;
}

function hasBit(bit: number): Test {
  return ({ mode }) => (mode & bit) !== 0;
}

function permits(access: number): Test {
  return ({ mode, kind, uid, gid }, { host }) => {
    const user = host.processes.identity();
    if (user.uid === 0) return access !== EXECUTE || kind === "directory" || (mode & 0o111) !== 0;
    const shift = user.uid === uid ? 6 : user.gid === gid ? 3 : 0;
    return (mode >> shift & access) !== 0;
  };
}

function age(time: "modified" | "accessed" | "changed"): Test {
  return (status, { symbols }) =>
    (toFloat(symbols.glob("main::^T").scalar.get()) - Math.floor(status[time])) / SECONDS_PER_DAY;
}

const isOwned: Test = ({ uid }, { host }) => uid === host.processes.identity().uid;

const TESTS: Readonly<Record<string, Test>> = {
  e: () => true,
  z: ({ size }) => size === 0,
  s: ({ size }) => size,
  f: is("file"),
  d: is("directory"),
  l: is("symlink"),
  p: is("fifo"),
  S: is("socket"),
  b: is("block"),
  c: is("character"),
  r: permits(READ),
  R: permits(READ),
  w: permits(WRITE),
  W: permits(WRITE),
  x: permits(EXECUTE),
  X: permits(EXECUTE),
  o: isOwned,
  O: isOwned,
  u: hasBit(0o4000),
  g: hasBit(0o2000),
  k: hasBit(0o1000),
  M: age("modified"),
  A: age("accessed"),
  C: age("changed"),
};

function fileTest(runtime: Runtime, letter: string, target: Value): Value {
  if (letter === "t") return isTerminal(runtime, target);
  const sighting = lookAt(runtime, target, letter === "l" ? "lstat" : "stat");
  if (sighting.status === undefined) return undefined;
  if (letter !== "T" && letter !== "B") return TESTS[letter](sighting.status, runtime);
  if (sighting.status.kind === "directory") return letter === "B";
  const sample = readSample(runtime, sighting);
  if (sample === undefined) return undefined;
  return sample === "" || looksLikeText(sample) === (letter === "T");
}

function isTerminal(runtime: Runtime, target: Value): Value {
  const { io } = runtime;
  const file = /^\d+$/.test(toText(target))
    ? io.descriptors.get(Number(toText(target)))
    : toGlob(runtime, target ?? io.stdin).io?.channel?.file;
  return file?.stream.isTerminal();
}

function readSample(runtime: Runtime, { target }: Sighting): string | undefined {
  if (isHandle(target)) {
    const reader = toGlob(runtime, target).io?.reader;
    return reader?.atEnd() ? "" : reader?.text.slice(reader.offset, reader.offset + SAMPLE_SIZE);
  }
  return runtime.io.attempt(() => {
    const stream = runtime.host.files.open(toPath(runtime, toText(target)), { read: true });
    try {
      const buffer = new Uint8Array(SAMPLE_SIZE);
      return bytesToString(buffer.subarray(0, stream.read(buffer)));
    } finally {
      stream.close();
    }
  });
}

/** UTF-8 is text. So is anything without a NUL of which at most a third is odd. */
function looksLikeText(sample: string): boolean {
  const whole = sample.length < SAMPLE_SIZE
    ? sample
    : sample.replace(/[\xc2-\xf4][\x80-\xbf]*$/, "");
  if (!isAscii(whole) && decodeUtf8(whole).isWellFormed()) return true;
  const odd = sample.replace(/[ -~\n\r\t\f\b\x1b]/g, "");
  return !odd.includes("\0") && odd.length * 3 <= sample.length;
}

function statFunction(how: "stat" | "lstat"): Builtin {
  return builtin({
    parameters: ["want", "handleOrScalar_"],
    returns: "context",
    effects: ["system"],
    run(runtime, want, target): Result {
      const { status } = lookAt(runtime, target, how);
      if (want !== LIST) return status !== undefined;
      return status === undefined ? [] : statusFields(status);
    },
  });
}

export default {
  "-X": builtin({
    parameters: ["string", "handleOrScalar_"],
    returns: "scalar",
    effects: ["system"],
    run: fileTest,
  }),
  stat: statFunction("stat"),
  lstat: statFunction("lstat"),
} satisfies BuiltinTable;
