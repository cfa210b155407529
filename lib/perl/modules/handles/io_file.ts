/** IO::File. */

import { toInteger, toText } from "../../runtime/convert.ts";
import type { Glob } from "../../runtime/glob.ts";
import { OPEN_FLAGS, SEEK_FLAGS } from "../../runtime/io/flags.ts";
import { open } from "../../runtime/io/open.ts";
import { sysopen } from "../../runtime/io/positioned.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { constants, defineFunctions, moduleOf, plain } from "../function_table.ts";
import { method, newHandle, openSymbol } from "./io_handle.ts";

export const FILE_CONSTANTS = { ...OPEN_FLAGS, ...SEEK_FLAGS };
const options = { effects: ["system"] } as const;

function openByMode(runtime: Runtime, glob: Glob, [name, mode, permissions]: Value[]): Value {
  if (mode === undefined) return open(runtime, glob, toText(name), []);
  if (!/^\d+$/.test(toText(mode))) return open(runtime, glob, openSymbol(toText(mode)), [name]);
  return sysopen(runtime, glob, toText(name), toInteger(mode), toInteger(permissions ?? 0o666));
}

const METHODS = {
  new: plain((runtime, [invocant, ...args]) => {
    const glob = newHandle(runtime, invocant);
    return args.length === 0 ? glob : openByMode(runtime, glob, args) && glob;
  }, options),
  new_tmpfile: plain((runtime, [invocant]) => {
    const glob = newHandle(runtime, invocant);
    return open(runtime, glob, "+>", [undefined]) && glob;
  }, options),
  open: method(openByMode),
};

export default moduleOf(constants(FILE_CONSTANTS), {
  version: "1.48",
  exports: Object.keys(FILE_CONSTANTS),
  install(target, runtime): void {
    runtime.loader.require("IO/Handle.pm");
    target.inherit("IO::Handle", "IO::Seekable");
    defineFunctions(target, METHODS);
  },
});
