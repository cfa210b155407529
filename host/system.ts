/**
 * The Host for the real system. What differs between Deno and Node is in `deno/` and `node/`,
 * behind `Platform`; the builds for Node swap one for the other. What they share is in `system/`.
 */

import type { Environment, FileSystem, Host } from "../lib/host.ts";
import { bytesToString, decodeUtf8 } from "../lib/text/bytes.ts";
import type { StartWorker, Thread } from "../lib/threads.ts";
import { platform } from "./deno/platform.ts";
import type { RawFileSystem } from "./platform.ts";
import { systemClock } from "./system/clock.ts";
import { attempt, withTranslatedErrors } from "./system/errors.ts";
import { Footprint } from "./system/footprint.ts";
import { systemProcesses } from "./system/processes.ts";
import { FileReplacement, type Place, placeFrom } from "./system/replace.ts";
import { SystemStream } from "./system/stream.ts";
import { TemporaryFiles } from "./system/temporary_files.ts";
import { hasDeepStack } from "./v8_flags.ts";

/** Defined by the bundler: the way from this code to the file that starts the program. */
declare const PROGRAM_PATH: string | undefined;

/** What a shell reports for a program that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

export interface SystemHost extends Host {
  /** Ends the process, and drops any replacement that was not committed. */
  exit(status: number): never;
}

export function programUrl(): URL {
  return new URL(typeof PROGRAM_PATH === "undefined" ? "../cli.ts" : PROGRAM_PATH, import.meta.url);
}

/**
 * Starts a worker, in any shipped form. The worker runs `cli.ts` again, which finds `name` in its
 * table of workers and calls that module's `serve`.
 */
export const startWorker: StartWorker = <Sent, Received>(name: string) => {
  return platform.threads.start(programUrl(), name) as Thread<Sent, Received>;
};

/** `deepenStack` works only if given `restartArguments`, with which it starts `cli.ts` over. */
export function systemHost(restartArguments?: readonly string[]): SystemHost {
  const files = withTranslatedErrors(platform.files);
  const environment = withTranslatedErrors(platform.environment);
  const temporaries = new TemporaryFiles(files, platform.startSweeper);
  const exit = (status: number): never => {
    temporaries.removeAll();
    return platform.exit(status);
  };
  const [input, output, errors] = platform.standardFiles;
  // A worker cannot end the process, so it gets the error instead.
  const onBrokenPipe = platform.threads.current ? undefined : () => exit(BROKEN_PIPE_STATUS);
  const streams = {
    stdin: new SystemStream(input),
    stdout: new SystemStream(output, onBrokenPipe),
    stderr: new SystemStream(errors),
  };
  const footprint = new Footprint({
    files: systemFiles(files, temporaries, environment),
    processes: systemProcesses(platform, startWorker),
    environment,
  }, Object.values(streams));
  return {
    ...streams,
    ...footprint.watched,
    exit,
    clock: systemClock(platform),
    random: Math.random,
    terminal: withTranslatedErrors(platform.terminal),
    preferLargePages: platform.preferLargePages,
    deepenStack() {
      if (!restartArguments || !footprint.isEmpty() || hasDeepStack()) return;
      platform.processes.become?.([
        ...platform.threads.commandFor(programUrl()),
        ...restartArguments,
      ]);
    },
  };
}

function systemFiles(
  files: RawFileSystem,
  temporaries: TemporaryFiles,
  environment: Environment,
): FileSystem {
  return {
    ...files,
    open: (path, mode) => new SystemStream(files.open(path, mode)),
    replace(path) {
      const directory = files.currentDirectory();
      const place = (name: string): Place => placeFrom(directory, name, platform.system);
      return new FileReplacement(path, place, files, temporaries);
    },
    openTemporary: () =>
      temporaries.createNameless(environment.get("TMPDIR") || environment.get("TEMP") || "/tmp"),
  };
}

/** The command line. The runtimes blot out bytes that are not UTF-8, but Linux still has them. */
export function programArguments(): readonly string[] {
  const { args } = platform;
  if (!args.some((argument) => argument.includes("\ufffd"))) return args;
  const exact = attempt(() => readWhole("/proc/self/cmdline"))?.split("\0").slice(-args.length - 1);
  const blotOut = (text: string): string => text.toWellFormed().replace(/\ufffd+/g, "\ufffd");
  return args.map((argument, index) => {
    const candidate = decodeUtf8(exact?.[index] ?? "");
    return blotOut(candidate) === blotOut(argument) ? candidate : argument;
  });
}

function readWhole(path: string): string {
  const file = platform.files.open(path, { read: true });
  const block = new Uint8Array(1 << 16);
  let content = "";
  for (let count = file.read(block); count > 0; count = file.read(block)) {
    content += bytesToString(block.subarray(0, count));
  }
  file.close();
  return content;
}
