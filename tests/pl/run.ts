/** Runs pl command lines: in process on the memory Host, or for real where they start children. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { MemoryHost, type MemoryHostOptions } from "../../host/memory.ts";
import { main } from "../../lib/pl/main.ts";

export interface RunOptions extends MemoryHostOptions {
  readonly optimize?: boolean;
  /** Changes the Host before the run. */
  readonly adapt?: (host: MemoryHost) => void;
}

/** A string is the program; a list is the whole command line. */
export type Command = string | readonly string[];

export async function pl(command: Command, options: RunOptions = {}) {
  const host = new MemoryHost({ ...options, environment: { TZ: "UTC", ...options.environment } });
  options.adapt?.(host);
  const args = typeof command === "string" ? ["--", command] : command;
  const status = await main(args, host, { version: "1.2.3", optimize: options.optimize ?? true });
  return { stdout: host.output, stderr: host.errors, status, host };
}

const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));

export async function realPl(args: readonly string[]) {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", CLI, "--as", "pl", ...args],
    stdin: "null",
  });
  const { stdout, stderr, code } = await command.output();
  const decoder = new TextDecoder();
  return { stdout: decoder.decode(stdout), stderr: decoder.decode(stderr), status: code };
}

type Row<Expected> = readonly [name: string, command: Command, Expected, options?: RunOptions];

/** Each row prints exactly this and no error, with and without the optimiser. */
export function testOutputs(area: string, rows: readonly Row<string>[], shared: RunOptions = {}) {
  for (const [name, command, expected, options] of rows) {
    Deno.test(`pl ${area}: ${name}`, async () => {
      for (const optimize of [true, false]) {
        const { stdout, stderr, status } = await pl(command, { ...shared, ...options, optimize });
        assert.deepEqual({ stdout, stderr, status }, { stdout: expected, stderr: "", status: 0 });
      }
    });
  }
}

/** Each row fails with a matching message, and prints nothing else. */
export function testFailures(area: string, rows: readonly Row<RegExp>[]) {
  for (const [name, command, message, options] of rows) {
    Deno.test(`pl ${area}: ${name}`, async () => {
      const { stdout, stderr, status } = await pl(command, options);
      assert.match(stderr, message);
      assert.equal(stdout, "");
      assert.notEqual(status, 0);
    });
  }
}
