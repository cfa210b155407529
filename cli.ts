#!/usr/bin/env -S deno run -A
/**
 * Picks the command line, by `--as` or by the program's name, and hands it the system's Host.
 * Worker threads start here too, so that every shipped form needs only one entry.
 */

import manifest from "./deno.json" with { type: "json" };
import { platform } from "./host/deno/platform.ts";
import { programArguments, startWorker, type SystemHost, systemHost } from "./host/system.ts";
import type { Host } from "./lib/host.ts";
import type { Main } from "./lib/main_options.ts";
import { encodeUtf8, stringToBytes } from "./lib/text/bytes.ts";
import type { Port, Serve } from "./lib/threads.ts";

const COMMAND_LINES = new Map<string, () => Promise<{ main: Main }>>([
  ["ptp", () => import("./lib/ptp/main.ts")],
  ["pl", () => import("./lib/pl/main.ts")],
  ["perl", () => import("./lib/switches/main.ts")],
]);

/** What `startWorker(name)` can start. */
const WORKERS = new Map<string, () => Promise<{ serve: Serve }>>([
  ["children", () => import("./host/system/child_broker.ts")],
  ["preview", () => import("./tui/preview/worker.ts")],
  ["pipe reader", () => import("./tui/input/pipe_reader.ts")],
  ["ptp", () => import("./lib/ptp/sharing/worker.ts")],
  ["pl", () => import("./lib/pl/worker.ts")],
  ["perl", () => import("./lib/switches/worker.ts")],
]);

const FAILURE = 255;

/** First in the arguments of a program that started itself over, so that it does so only once. */
const RESTARTED = "--restarted";

function chooseCommandLine(args: readonly string[]): [name: string, args: readonly string[]] {
  let name = /(?:^|[/\\])(pl|perl)(?:\.\w+)?$/.exec(platform.programPath)?.[1] ?? "ptp";
  // The installed `pl` passes `--as pl` itself, and its user may add another.
  while (args[0] === "--as" || args[0]?.startsWith("--as=")) {
    const joined = args[0] !== "--as";
    name = joined ? args[0].slice("--as=".length) : args[1] ?? "";
    args = args.slice(joined ? 1 : 2);
  }
  return [name, args];
}

async function runCommandLine(given: readonly string[]): Promise<never> {
  const restarted = given[0] === RESTARTED;
  const [name, args] = chooseCommandLine(restarted ? given.slice(1) : given);
  const host = systemHost(restarted ? undefined : [RESTARTED, "--as", name, ...args]);
  platform.onUncaught((error) => fail(host, error));
  const load = COMMAND_LINES.get(name);
  if (!load) fail(host, `--as takes ptp, pl or perl, not '${name}'`);
  const { main } = await load();
  const status = await main(args, host, {
    version: manifest.version,
    optimize: host.environment.get("PTP_OPTIMIZE") !== "0",
    explore: async (args, host) => (await import("./tui/main.ts")).explore(args, host),
    threads: { start: startWorker, cores: platform.threads.cores },
  });
  return host.exit(status);
}

async function runWorker(name: string, port: Port, host: Host): Promise<void> {
  const load = WORKERS.get(name);
  if (!load) throw new Error(`There is no worker named '${name}'`);
  const { serve } = await load();
  await serve(port as Port<unknown, never>, host);
}

async function runKillableWorker(name: string): Promise<void> {
  const host = systemHost();
  platform.onUncaught((error) => fail(host, error));
  const { portToParent } = await import("./host/killable_worker.ts");
  await runWorker(name, portToParent(host), host);
}

function fail(host: SystemHost, error: unknown): never {
  try {
    const field = host.environment.get("PTP_STACK_TRACE") === "1" ? "stack" : "message";
    const message = error instanceof Error ? error[field] : String(error);
    host.stderr.write(stringToBytes(encodeUtf8(`ptp: ${message}\n`)));
  } finally {
    host.exit(FAILURE);
  }
}

const thread = platform.threads.current;
if (thread) runWorker(thread.name, thread.port, systemHost());
else if (platform.args[0] === "--as-worker") runKillableWorker(platform.args[1]);
else runCommandLine(programArguments());
