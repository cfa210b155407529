/** File::Basename. */

import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { toRegex } from "../../runtime/regex_value.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { LIST, type Result, type Value, type Want } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";
import { baseName, directoryName, splitPath } from "./paths.ts";

function pathArgument(path: Value): string {
  return path === undefined ? die("fileparse(): need a valid pathname") : toText(path);
}

function fileparse(runtime: Runtime, [path, ...patterns]: Value[], want: Want): Result {
  const [directory, whole] = splitPath(pathArgument(path));
  let name = whole;
  for (const pattern of patterns) {
    const suffix = toRegex(runtime, `(${toText(pattern)})$`, "s");
    const match = suffix.matcherFor(runtime, name).exec(name, 0);
    if (match !== undefined) name = name.slice(0, match.start);
  }
  return want === LIST ? [name, directory || "./", whole.slice(name.length)] : name;
}

function basename(_: Runtime, [path, ...suffixes]: Value[]): string {
  const whole = baseName(pathArgument(path));
  let name = whole;
  for (const suffix of suffixes.map(toText)) {
    if (name.endsWith(suffix)) name = name.slice(0, name.length - suffix.length);
  }
  return name || whole;
}

const functions = {
  fileparse: plain(fileparse, { effects: ["fault"] }),
  basename: plain(basename, { effects: ["fault"] }),
  dirname: plain((_, [path]) => directoryName(pathArgument(path)), { effects: ["fault"] }),
};

export default moduleOf(functions, { version: "2.85", exports: Object.keys(functions) });
