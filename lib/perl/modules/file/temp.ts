/** File::Temp. What is to be cleaned up goes when the program ends. */

import { isTrue, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { Glob } from "../../runtime/glob.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { errorNumber } from "../../runtime/io/errno.ts";
import { SEEK_FLAGS } from "../../runtime/io/flags.ts";
import { fromHost, toPath } from "../../runtime/io/host_text.ts";
import { openFile } from "../../runtime/io/open.ts";
import type { PackageBuilder } from "../../runtime/native_module.ts";
import { toGlob, toHash } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { statusOf } from "../../runtime/system/status.ts";
import { LIST, type Result, type Value, type Want } from "../../runtime/value.ts";
import { constants, moduleOf, plain } from "../function_table.ts";
import { removeTree } from "./path.ts";
import { baseName, within } from "./paths.ts";
import { temporaryDirectory } from "./spec.ts";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
const MAX_TRIES = 1000;
const NEW_FILE = { read: true, write: true, create: true, exclusive: true, permissions: 0o600 };
const effects = { effects: ["system", "fault"] } as const;

/** The options by their upper-case names. An odd argument in front is the template. */
function optionsOf(args: Value[], defaults: Value[] = []): PerlHash {
  const pairs = [...defaults, ...args.length % 2 === 1 ? ["TEMPLATE", ...args] : args];
  return PerlHash.fromPairs(pairs.map((item, at) => at % 2 ? item : toText(item).toUpperCase()));
}

function templateOf(runtime: Runtime, options: PerlHash): string {
  const given = options.get("TEMPLATE");
  const template = toText(given ?? "XXXXXXXXXX");
  if (!template.endsWith("XXXX")) die("The template must end with at least 4 'X' characters");
  if (isTrue(options.get("DIR"))) return within(toText(options.get("DIR")), template);
  const isInTemporary = given === undefined || isTrue(options.get("TMPDIR"));
  return isInTemporary ? within(temporaryDirectory(runtime), baseName(template)) : template;
}

/** Tries random names until `claim` gets one. */
function claimName(runtime: Runtime, options: PerlHash, claim: (name: string) => boolean): string {
  const { io, host } = runtime;
  const template = templateOf(runtime, options);
  const letter = (): string => LETTERS[Math.floor(host.random() * LETTERS.length)];
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const name = template.replace(/X(?=X*$)/g, letter) + toText(options.get("SUFFIX"));
    if (claim(name)) return name;
    if (io.errno !== errorNumber("EEXIST")) break;
  }
  return die(`Could not create a temporary file from ${template}: ${io.errorText}`);
}

function removeAtExit(runtime: Runtime, name: string, isWanted: () => Value): void {
  const path = fromHost(runtime, runtime.io.anchored(toPath(runtime, name)));
  runtime.io.cleanups.push(() => {
    const keepsAll = isTrue(runtime.symbols.glob("File::Temp::KEEP_ALL").scalar.get());
    if (isTrue(isWanted()) && !keepsAll) removeTree(runtime, path);
  });
}

function unusedName(runtime: Runtime, options: PerlHash): string {
  return claimName(runtime, options, (name) => {
    const isFree = statusOf(runtime, name, "lstat") === undefined;
    if (!isFree) runtime.io.setErrno("EEXIST");
    return isFree;
  });
}

/** The glob's scalar is the file's name, and its hash the options. */
function newFile(runtime: Runtime, options: PerlHash): Glob {
  const glob = new Glob("File::Temp", "$fh");
  const name = claimName(runtime, options, (path) => openFile(runtime, glob, path, NEW_FILE, ""));
  glob.scalar.set(name);
  glob.hash = options;
  removeAtExit(runtime, name, () => options.get("UNLINK"));
  return glob;
}

function newDirectory(runtime: Runtime, options: PerlHash): string {
  const { io, host } = runtime;
  const make = (path: string): boolean =>
    io.succeeds(() => host.files.makeDirectory(toPath(runtime, path), 0o700));
  const name = claimName(runtime, options, make);
  removeAtExit(runtime, name, () => options.get("CLEANUP"));
  return name;
}

function tempfile(runtime: Runtime, args: Value[], want: Want): Result {
  const options = optionsOf(args, ["OPEN", 1, "UNLINK", want !== LIST]);
  if (!isTrue(options.get("OPEN"))) return [undefined, unusedName(runtime, options)];
  const glob = newFile(runtime, options);
  return want === LIST ? [glob, glob.scalar.get()] : glob;
}

function defineClass(
  target: PackageBuilder,
  nameMethod: string,
  nameOf: (self: Value) => Value,
  accessUnlink: (self: Value, value: Value) => Value,
): void {
  target.sub(nameMethod, ([self]) => nameOf(self));
  target.overload('""', ([self]) => nameOf(self));
  target.overloadFallback();
  target.sub("unlink_on_destroy", ([self, value]) => accessUnlink(self, value), effects);
}

function install(target: PackageBuilder, runtime: Runtime): void {
  const option = (hash: PerlHash, name: string, value: Value): Value =>
    value === undefined ? hash.get(name) : hash.set(name, value);
  runtime.loader.require("IO/File.pm");
  target.inherit("IO::Handle", "IO::Seekable");
  target.sub(
    "new",
    ([, ...args]) => target.bless(newFile(runtime, optionsOf(args, ["UNLINK", 1]))),
    effects,
  );
  defineClass(
    target,
    "filename",
    (self) => toGlob(runtime, self).scalar.get(),
    (self, value) => option(toGlob(runtime, self).hash, "UNLINK", value),
  );

  const directories = target.sibling("File::Temp::Dir");
  target.sub("newdir", ([, ...args]) => {
    const options = optionsOf(args, ["CLEANUP", 1]);
    options.set("DIRNAME", newDirectory(runtime, options));
    return directories.bless(options);
  }, effects);
  defineClass(
    directories,
    "dirname",
    (self) => toHash(runtime, self).get("DIRNAME"),
    (self, value) => option(toHash(runtime, self), "CLEANUP", value),
  );
}

const tempdir = plain((runtime, args) => newDirectory(runtime, optionsOf(args)), effects);
const mktemp = plain((runtime, args) => unusedName(runtime, optionsOf(args)), effects);

export default moduleOf({
  tempfile: plain(tempfile, effects),
  tempdir,
  tmpfile: plain((runtime) => newFile(runtime, optionsOf(["UNLINK", 1])), effects),
  tmpnam: plain(
    (runtime, _, want) =>
      want === LIST ? tempfile(runtime, [], want) : unusedName(runtime, optionsOf([])),
    effects,
  ),
  mktemp,
  mkdtemp: tempdir,
  mkstemp: plain((runtime, [name], want) => tempfile(runtime, [name, "UNLINK", 0], want), effects),
  mkstemps: plain(
    (runtime, [name, suffix], want) =>
      tempfile(runtime, [name, "SUFFIX", suffix, "UNLINK", 0], want),
    effects,
  ),
  ...constants(SEEK_FLAGS),
}, {
  version: "0.2311",
  tags: {
    POSIX: ["tmpnam", "tmpfile"],
    mktemp: ["mktemp", "mkstemp", "mkstemps", "mkdtemp"],
    seekable: Object.keys(SEEK_FLAGS),
  },
  install,
});
