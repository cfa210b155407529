/** `require` and `do FILE`: a built-in module if there is one, and else a file found through `@INC`. */

import { nearest } from "../text/nearest.ts";
import { modules } from "./library.ts";
import { MODULES } from "./modules/registry.ts";
import { PerlArray } from "./runtime/array.ts";
import { evalBlock } from "./runtime/control.ts";
import { isTrue, toText } from "./runtime/convert.ts";
import { die, PerlError } from "./runtime/errors.ts";
import { exportSymbols } from "./runtime/exporter.ts";
import { toPath } from "./runtime/io/host_text.ts";
import { readWhole } from "./runtime/io/read_whole.ts";
import { type NativeModule, PackageBuilder } from "./runtime/native_module.ts";
import type { Runtime } from "./runtime/runtime.ts";
import { Referent, type Result, SCALAR, type Value, type Want } from "./runtime/value.ts";

export type RunSource = (source: string, file: string, want: Want) => Result;

/** Modules that need a real perl, and why. */
const IMPOSSIBLE: ReadonlyMap<string, string> = new Map([
  ["XSLoader", "XS modules are compiled C"],
  ["DynaLoader", "XS modules are compiled C"],
  ["threads", "there are no Perl threads"],
  ["O", "there is no op tree to show"],
  ["B::Deparse", "there is no op tree to show"],
]);

export function requireFile(runtime: Runtime, path: string, run: RunSource): Value {
  const loaded = runtime.symbols.glob("main::INC").hash;
  if (loaded.get(path) !== undefined) return 1;
  if (loaded.has(path)) die(`Attempt to reload ${path} aborted.\nCompilation failed in require`);
  const name = path.endsWith(".pm") ? path.slice(0, -3).replaceAll("/", "::") : undefined;
  const native = modules.get(name ?? "");
  if (name !== undefined && native !== undefined) {
    loaded.set(path, `(built in)/${path}`);
    installModule(runtime, name, native);
    return 1;
  }
  if (IMPOSSIBLE.has(name ?? "")) {
    die(`${name} is not supported by ptp: ${IMPOSSIBLE.get(name ?? "")}`);
  }

  const found = findSource(runtime, path) ?? die(notFound(runtime, path, name));
  loaded.set(path, found.file);
  const frame = runtime.enter("(eval)", SCALAR);
  try {
    const value = runtime.leave(frame, run(found.source, found.file, SCALAR)) as Value;
    if (isTrue(value)) return value;
  } catch (thrown) {
    loaded.set(path, undefined);
    if (!(thrown instanceof PerlError) || thrown.value instanceof Referent) throw thrown;
    const reason = toText(runtime.completeError(thrown));
    runtime.leave(frame, undefined);
    die(`${reason}Compilation failed in require`);
  }
  loaded.delete(path);
  return die(`${path} did not return a true value`);
}

export function runFile(runtime: Runtime, path: string, want: Want, run: RunSource): Result {
  const found = findSource(runtime, path);
  if (found === undefined) return undefined;
  runtime.symbols.glob("main::INC").hash.set(path, found.file);
  return evalBlock(runtime, want, () => run(found.source, found.file, want));
}

function installModule(runtime: Runtime, name: string, module: NativeModule): void {
  const target = new PackageBuilder(runtime, name);
  const { version, exports, optionalExports, tags = {} } = module;
  if (version !== undefined) target.glob("VERSION").scalar.set(version);
  if (exports !== undefined || optionalExports !== undefined) {
    target.glob("EXPORT").array.pushAll(exports ?? []);
    target.glob("EXPORT_OK").array.pushAll(optionalExports ?? []);
    for (const [tag, names] of Object.entries(tags)) {
      target.glob("EXPORT_TAGS").hash.set(tag, new PerlArray([...names]));
    }
    target.sub("import", ([, ...names]) => {
      exportSymbols(runtime, name, runtime.site.packageName, names.map(toText));
      return undefined;
    });
  }
  module.install(target, runtime);
}

function searchPath(runtime: Runtime): string[] {
  return runtime.symbols.glob("main::INC").array.values().map(toText);
}

function findSource(runtime: Runtime, path: string): { file: string; source: string } | undefined {
  const isExplicit = /^\.{0,2}\//.test(path);
  runtime.io.setErrno("ENOENT");
  for (
    const file of isExplicit
      ? [path]
      : searchPath(runtime).map((folder) => folder === "." ? path : `${folder}/${path}`)
  ) {
    const source = runtime.io.attempt(() => readSource(runtime, file));
    if (source !== undefined) return { file, source };
  }
  return undefined;
}

function readSource(runtime: Runtime, file: string): string {
  const stream = runtime.host.files.open(toPath(runtime, file), { read: true });
  try {
    return readWhole(stream);
  } finally {
    stream.close();
  }
}

function notFound(runtime: Runtime, path: string, name: string | undefined): string {
  if (/^\.{0,2}\//.test(path)) return `Can't locate ${path}`;
  const folders = `(@INC contains:${searchPath(runtime).map((folder) => ` ${folder}`).join("")})`;
  if (name === undefined) return `Can't locate ${path} in @INC ${folders}`;
  const suggestion = `the nearest built-in one is ${nearest(name, Object.keys(MODULES), Infinity)}`;
  return `Can't locate ${path} in @INC (you may need to install the ${name} module; ${suggestion}) ${folders}`;
}
