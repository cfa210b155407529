/** Runs ptp command lines in process, on the memory Host. */

import assert from "node:assert/strict";
import { MemoryHost, type MemoryHostOptions } from "../../host/memory.ts";
import { main } from "../../lib/ptp/main.ts";

/** A string is split at spaces, with single quotes as in a shell. */
export type Command = string | readonly string[];

export function wordsOf(command: Command): readonly string[] {
  if (typeof command !== "string") return command;
  return (command.match(/(?:'[^']*'|[^ '])+/g) ?? []).map((word) => word.replaceAll("'", ""));
}

export async function ptp(
  command: Command,
  given: MemoryHostOptions | MemoryHost = {},
  optimize = true,
) {
  const host = given instanceof MemoryHost ? given : new MemoryHost(given);
  const status = await main(wordsOf(command), host, { version: "1.2.3", optimize });
  return { status, stdout: host.output, stderr: host.errors, host };
}

/** The bytes of a string whose characters are all below 256. */
export const bytes = (text: string) => Uint8Array.from(text, (it) => it.charCodeAt(0));

export const numbers = (count: number) =>
  Array.from({ length: count }, (_, index) => `${index + 1}\n`).join("");

type Given = string | MemoryHostOptions;
const optionsOf = (given: Given) => typeof given === "string" ? { stdin: given } : given;

/** One test for each row: with and without optimisation, it prints this and nothing else. */
export function testOutputs(area: string, rows: readonly [Command, Given, string][]) {
  for (const [command, given, expected] of rows) {
    Deno.test(`${area}: ${JSON.stringify(command)}`, async () => {
      for (const optimize of [true, false]) {
        const { status, stdout, stderr } = await ptp(command, optionsOf(given), optimize);
        assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: expected, stderr: "" });
      }
    });
  }
}

/** One test for each row: it prints nothing, and fails with this message. */
export function testFailures(
  area: string,
  rows: readonly [Command, RegExp][],
  given: Given = "a\n",
) {
  for (const [command, message] of rows) {
    Deno.test(`${area}: refuses ${JSON.stringify(command)}`, async () => {
      const { status, stdout, stderr } = await ptp(command, optionsOf(given));
      assert.match(stderr, message);
      assert.equal(stdout, "");
      assert.notEqual(status, 0);
    });
  }
}
