/** File::Spec, whose methods File::Spec::Functions offers as functions. */

import { toText } from "../../runtime/convert.ts";
import type { NativeModule, SubOptions } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Result, Value, Want } from "../../runtime/value.ts";
import { defineFunctions, type FunctionTable, listOrCount, plain } from "../function_table.ts";
import { canonicalPath, currentDirectory, joinDirectories, splitPath, within } from "./paths.ts";

type PathFunction = (args: string[], runtime: Runtime, want: Want) => Result;

function variable({ symbols }: Runtime, name: string): Value {
  return symbols.glob("main::ENV").hash.get(name);
}

export function temporaryDirectory(runtime: Runtime): string {
  const chosen = toText(variable(runtime, "TMPDIR"));
  const status = runtime.io.quietly(() => runtime.host.files.stat(chosen));
  return status?.kind === "directory" ? absolute(runtime, chosen) : "/tmp";
}

function catfile(parts: string[]): string {
  const name = canonicalPath(parts.at(-1) ?? "");
  return parts.length <= 1 ? name : within(joinDirectories(parts.slice(0, -1)), name);
}

export function absolute(runtime: Runtime, path: string, base = ""): string {
  if (path.startsWith("/")) return canonicalPath(path);
  const start = base === "" ? currentDirectory(runtime) ?? "" : absolute(runtime, base);
  return joinDirectories([start, path]);
}

function relative(runtime: Runtime, path: string, base = ""): string {
  const steps = (text: string): string[] => absolute(runtime, text).split("/").filter(Boolean);
  const [target, start] = [steps(path), steps(base)];
  const common: string[] = [];
  while (target.length > 0 && target[0] === start[0]) {
    common.push(...target.splice(0, 1));
    start.shift();
  }
  const back: string[] = [];
  for (const step of start) {
    if (step !== "..") {
      back.unshift("..");
      common.push(step);
    } else if (back[0] === ".." && common.at(-1) !== "..") {
      back.shift();
      common.pop();
    } else back.unshift(...common.splice(-1));
  }
  return joinDirectories([...back, ...target]) || ".";
}

function splitpath([path = "", hasNoFile = ""]: string[]): string[] {
  const isDirectory = /\/\.\.?$/.test(path) || (hasNoFile !== "" && hasNoFile !== "0");
  return isDirectory ? ["", path, ""] : ["", ...splitPath(path)];
}

function catpath([, directory = "", file = ""]: string[]): string {
  const needsSlash = directory !== "" && file !== "" && !file.startsWith("/");
  return needsSlash ? within(directory, file) : directory + file;
}

const PURE: Readonly<Record<string, PathFunction>> = {
  canonpath: ([path]) => path === undefined ? undefined : canonicalPath(path),
  catdir: joinDirectories,
  catfile,
  join: catfile,
  catpath,
  curdir: () => ".",
  updir: () => "..",
  rootdir: () => "/",
  devnull: () => "/dev/null",
  case_tolerant: () => 0,
  file_name_is_absolute: ([path = ""]) => path.startsWith("/"),
  no_upwards: (names, _, want) => listOrCount(names.filter((name) => !/^\.\.?$/.test(name)), want),
  splitpath,
  splitdir: ([path], _, want) => listOrCount(path ? path.split("/") : [], want),
};

const USING_THE_SYSTEM: Readonly<Record<string, PathFunction>> = {
  tmpdir: (_, runtime) => temporaryDirectory(runtime),
  rel2abs: ([path = "", base], runtime) => absolute(runtime, path, base),
  abs2rel: ([path = "", base], runtime) => relative(runtime, path, base),
  path(_, runtime, want): Result {
    const search = toText(variable(runtime, "PATH")).replace(/:+$/, "");
    return listOrCount(search === "" ? [] : search.split(":").map((entry) => entry || "."), want);
  },
};

/** `skipped` is the number of leading arguments to ignore: one for the class of a method. */
export function pathFunctions(skipped: number): FunctionTable {
  const rows = (bodies: typeof PURE, options: SubOptions): FunctionTable =>
    Object.fromEntries(
      Object.entries(bodies).map(([name, body]) => [
        name,
        plain(
          (runtime, args, want) => body(args.slice(skipped).map(toText), runtime, want),
          options,
        ),
      ]),
    );
  return { ...rows(PURE, {}), ...rows(USING_THE_SYSTEM, { effects: ["system"] }) };
}

export default {
  version: "3.84",
  install(target): void {
    defineFunctions(target.sibling("File::Spec::Unix"), pathFunctions(1));
    target.inherit("File::Spec::Unix");
  },
} satisfies NativeModule;
