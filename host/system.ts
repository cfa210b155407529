/**
 * The Host for the real system. What differs between Deno and Node is in `deno/` and `node/`,
 * behind `Platform`. What they share is in `system/`.
 */

import type { Host } from "../lib/host.ts";
import type { Platform } from "./platform.ts";
import { platform as denoPlatform } from "./deno/platform.ts";
import { systemClock } from "./system/clock.ts";
import { withTranslatedErrors } from "./system/errors.ts";
import { systemProcesses } from "./system/processes.ts";
import { FileReplacement } from "./system/replace.ts";
import { SystemStream } from "./system/stream.ts";
import { TemporaryFiles } from "./system/temporary_files.ts";

/** What a shell reports for a program that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

export interface SystemHost extends Host {
  readonly args: readonly string[];
  readonly programPath: string;
  /** Ends the process, and drops any replacement that was not committed. */
  exit(status: number): never;
}

export function systemHost(platform: Platform = denoPlatform): SystemHost {
  const files = withTranslatedErrors(platform.files);
  const environment = withTranslatedErrors(platform.environment);
  const temporaries = new TemporaryFiles(files, /\//, () => ({ protect: (_, change) => change() }));
  const exit = (status: number): never => {
    temporaries.removeAll();
    return platform.exit(status);
  };
  const [input, output, errors] = platform.standardFiles;
  return {
    args: platform.args,
    programPath: platform.programPath,
    exit,
    stdin: new SystemStream(input),
    stdout: new SystemStream(output, () => exit(BROKEN_PIPE_STATUS)),
    stderr: new SystemStream(errors),
    files: {
      ...files,
      open: (path, mode) => new SystemStream(files.open(path, mode)),
      replace: (path) => new FileReplacement(path, files, temporaries),
      openTemporary: () => temporaries.createNameless(environment.get("TMPDIR") || "/tmp"),
    },
    processes: systemProcesses(platform),
    environment,
    clock: systemClock(platform),
    random: Math.random,
  };
}
