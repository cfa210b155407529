/**
 * `ptp --tui`, the explorer. `line` understands what is typed, `state` turns events into the next
 * state, `documents` and `view` show it, `preview` runs the pipeline harmlessly in a worker, and
 * `input` keeps what comes through a pipe. `interaction.ts` joins them. Only `view` loads Ink.
 */

import { availableParallelism } from "node:os";
import process from "node:process";
import manifest from "../deno.json" with { type: "json" };
import { startKillableWorker } from "../host/killable_worker.ts";
import { startWorker } from "../host/system.ts";
import { type Host, HostError } from "../lib/host.ts";
import { attempt } from "../lib/ptp/errors.ts";
import { STANDARD_STREAM, statusIfAny } from "../lib/ptp/io/input_files.ts";
import { main } from "../lib/ptp/main.ts";
import type { Thread } from "../lib/threads.ts";
import { borrowEnvironment } from "./borrowed_environment.ts";
import { type BlockReader, directReader, threadReader } from "./input/pipe_reader.ts";
import { PipedInput } from "./input/piped_input.ts";
import { Interaction } from "./interaction.ts";
import { startingPoint } from "./line/command.ts";
import { joinWords } from "./line/shell_words.ts";
import { PreviewClient } from "./preview/client.ts";
import type { Reply, Request } from "./preview/protocol.ts";
import type { Setting } from "./state/state.ts";
import { initialState } from "./state/update.ts";
import { Terminal } from "./terminal.ts";

const INTERRUPTED = 130;
/** Left to itself, V8 lets the garbage of many small previews triple the worker's heap. */
const SMALL_HEAP = "--max-semi-space-size=4,--heap-growing-percent=30";

/** Returns the exit status. `args` are those of the command line, without `--tui`. */
export async function explore(args: readonly string[], host: Host): Promise<number> {
  const { environment } = host;
  const { files, text } = startingPoint(args, environment);
  checkFiles(files, host);
  const terminal = new Terminal(host);
  const setting: Setting = {
    files,
    environment,
    listDirectory: (path) => listDirectory(path, host),
    hasPipedInput: !host.stdin.isTerminal(),
    hasPipedOutput: !host.stdout.isTerminal(),
  };
  const previews = new PreviewClient(startPreviewWorker);
  const pipe = new PipedInput(host, () => startReader(host));
  const first = initialState(setting, text, terminal.size);
  const ending = await new Interaction(first, terminal, previews, pipe).run();
  if (typeof ending === "number") return ending;
  if (ending.exit === "quit") return INTERRUPTED;
  await terminal.printLine(joinWords(["ptp", ...ending.command.args]));
  if (ending.exit === "print") return 0;
  // Starting over with a deeper stack would bring the explorer back.
  return await main(
    ending.command.args,
    { ...host, stdin: pipe.replay(), deepenStack: undefined },
    {
      version: manifest.version,
      optimize: environment.get("PTP_OPTIMIZE") !== "0",
      threads: { start: startWorker, cores: availableParallelism },
    },
  );
}

/** These cannot be mended in the input line. */
function checkFiles(paths: readonly string[], { files }: Host): void {
  for (const path of paths) {
    if (path !== STANDARD_STREAM) attempt(`cannot read ${path}`, () => files.stat(path));
  }
}

function startPreviewWorker(): Thread<Request, Reply> {
  const restore = borrowEnvironment({ DENO_V8_FLAGS: SMALL_HEAP });
  try {
    return startKillableWorker("preview");
  } finally {
    restore();
  }
}

function startReader(host: Host): BlockReader {
  if (host.stdin.stat().kind === "file") return directReader(host);
  // Node cannot exit while a thread is stuck in a read. Setting up its stream unblocks the pipe.
  if (!("deno" in process.versions)) process.stdin.pause();
  return threadReader(startWorker("pipe reader"));
}

function listDirectory(path: string, { files }: Host): string[] {
  try {
    const isDirectory = (name: string): boolean =>
      statusIfAny(() => files.stat(`${path}/${name}`))?.kind === "directory";
    return files.list(path).map(({ name }) => isDirectory(name) ? `${name}/` : name);
  } catch (error) {
    if (error instanceof HostError) return [];
    throw error;
  }
}
