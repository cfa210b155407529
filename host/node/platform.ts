/** The platform on Node, for the npm package and the single executable. */

import "./newer_methods.ts";
import type { Platform } from "../platform.ts";
import { nodeFiles } from "./files.ts";
import { NodeFile } from "./open_file.ts";
import { nodeProcesses } from "./processes.ts";
import { startSweeper } from "./sweeper.ts";
import { nodeThreads } from "./threads.ts";

export const platform: Platform = {
  system: process.platform,
  args: process.argv.slice(2),
  programPath: process.argv[1] ?? "",
  standardFiles: [new NodeFile(0), new NodeFile(1), new NodeFile(2)],
  files: nodeFiles,
  processes: nodeProcesses,
  terminal: {
    setRaw: (raw) => void process.stdin.setRawMode(raw),
    columns: () => process.stderr.getWindowSize()[0],
  },
  threads: nodeThreads,
  environment: {
    get: (name) => Object.hasOwn(process.env, name) ? process.env[name] : undefined,
    all: () => ({ ...process.env }) as Record<string, string>,
    set(name, value) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    },
  },
  cpuTime() {
    const { user, system } = process.cpuUsage();
    return { user: user / 1e6, system: system / 1e6 };
  },
  startSweeper,
  onUncaught: (listener) => void process.on("uncaughtException", listener),
  exit: (status) => process.exit(status),
};
