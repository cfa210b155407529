/** Runs perl command lines in process, on the memory Host. */

import assert from "node:assert/strict";
import { type Fault, MemoryHost, type MemoryHostOptions } from "../../host/memory.ts";
import { main } from "../../lib/switches/main.ts";
import { namesIn } from "../host/names.ts";

export interface RunOptions extends MemoryHostOptions {
  readonly faults?: readonly Fault[];
  readonly optimize?: boolean;
}

export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
  /** Every plain file afterwards, by its path without the leading slash. */
  readonly files: Record<string, string>;
  readonly host: MemoryHost;
}

/** `await perl(["-lne", "print length"], { stdin: "abc\n" })` */
export async function perl(args: readonly string[], options: RunOptions = {}): Promise<Outcome> {
  const host = new MemoryHost(options);
  for (const fault of options.faults ?? []) host.injectFault(fault);
  const status = await main(args, host, { version: "0.0.0", optimize: options.optimize ?? true });
  return {
    stdout: host.output,
    stderr: host.errors,
    status,
    host,
    get files() {
      return Object.fromEntries(filesUnder(host, ""));
    },
  };
}

function filesUnder(host: MemoryHost, prefix: string): [string, string][] {
  return namesIn(host, `/${prefix}`).flatMap((name): [string, string][] => {
    const path = prefix + name;
    const { kind } = host.files.lstat(`/${path}`);
    if (kind === "directory") return filesUnder(host, `${path}/`);
    return kind === "file" ? [[path, host.fileText(`/${path}`)]] : [];
  });
}

/** A string is a program for `-E`; a list is the whole command line. */
export type Command = string | readonly string[];

function run(command: Command, options: RunOptions): Promise<Outcome> {
  return perl(typeof command === "string" ? ["-E", command] : command, options);
}

/** One test for each row: the command prints exactly this, and ends with status 0. */
export function testOutputs(
  area: string,
  rows:
    readonly (readonly [name: string, command: Command, stdout: string, options?: RunOptions])[],
  shared: RunOptions = {},
): void {
  for (const [name, command, stdout, options] of rows) {
    Deno.test(`${area}: ${name}`, async () => {
      const outcome = await run(command, { ...shared, ...options });
      assert.equal(outcome.status, 0, outcome.stderr);
      assert.equal(outcome.stdout, stdout);
    });
  }
}

/** One test for each row: the command fails, with standard error that matches. */
export function testFailures(
  area: string,
  rows:
    readonly (readonly [name: string, command: Command, stderr: RegExp, options?: RunOptions])[],
  shared: RunOptions = {},
): void {
  for (const [name, command, stderr, options] of rows) {
    Deno.test(`${area}: ${name}`, async () => {
      const outcome = await run(command, { ...shared, ...options });
      assert.match(outcome.stderr, stderr);
      assert.notEqual(outcome.status, 0);
    });
  }
}
