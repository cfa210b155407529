#!/usr/bin/env -S deno run -A
/** Picks the command line, by `--as` or by the program's name, and hands it the system's Host. */

import manifest from "./deno.json" with { type: "json" };
import { type SystemHost, systemHost } from "./host/system.ts";
import type { Main, MainOptions } from "./lib/main_options.ts";
import { encodeUtf8, stringToBytes } from "./lib/text/bytes.ts";

const COMMAND_LINES = new Map<string, () => Promise<{ main: Main }>>([
  ["ptp", () => import("./lib/ptp/main.ts")],
  ["pl", () => import("./lib/pl/main.ts")],
  ["perl", () => import("./lib/switches/main.ts")],
]);

const FAILURE = 255;

interface Invocation {
  readonly name: string;
  readonly args: readonly string[];
}

function invocationOf({ args, programPath }: SystemHost): Invocation {
  let name = /(?:^|[/\\])(pl|perl)(?:\.\w+)?$/.exec(programPath)?.[1] ?? "ptp";
  // The installed `pl` already passes `--as pl`, and its user may add another.
  while (args[0] === "--as" || args[0]?.startsWith("--as=")) {
    const joined = args[0] !== "--as";
    name = joined ? args[0].slice("--as=".length) : args[1] ?? "";
    args = args.slice(joined ? 1 : 2);
  }
  return { name, args };
}

async function run(host: SystemHost, { name, args }: Invocation): Promise<number> {
  const load = COMMAND_LINES.get(name);
  if (!load) throw new Error(`--as takes ptp, pl or perl, not '${name}'`);
  const options: MainOptions = {
    version: manifest.version,
    optimize: host.environment.get("PTP_OPTIMIZE") !== "0",
    explore: async (args, host) => (await import("./tui/main.ts")).explore(args, host),
  };
  return (await load()).main(args, host, options);
}

function fail(host: SystemHost, error: unknown): never {
  const traced = host.environment.get("PTP_STACK_TRACE") === "1";
  const message = error instanceof Error ? traced ? error.stack : error.message : String(error);
  try {
    host.stderr.write(stringToBytes(encodeUtf8(`ptp: ${message}\n`)));
  } finally {
    host.exit(FAILURE);
  }
}

const host = systemHost();
run(host, invocationOf(host)).then(host.exit, (error) => fail(host, error));
