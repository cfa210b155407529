import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import type * as Net from "node:net";
import type * as Os from "node:os";

interface Builtins {
  "node:child_process": typeof ChildProcess;
  "node:net": typeof Net;
  "node:os": typeof Os;
  "node:tty": { isatty(descriptor: number): boolean };
  "node:sea": { getAsset(key: string, encoding: string): string };
}

/** Loads one of Node's modules at the moment of need. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return createRequire(process.execPath)(name);
}
