import type { ChildStream, ExitStatus, Processes, SpawnOptions } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { ChildEnd, Launch, Platform, RawStatus } from "../platform.ts";
import { translatingErrors } from "./errors.ts";
import { SystemStream } from "./stream.ts";

export function systemProcesses(platform: Platform): Processes {
  function toLaunch(argv: readonly string[], options: SpawnOptions): Launch {
    if (!argv[0]) throw hostError("ENOENT");
    platform.permitRun(argv[0]);
    return {
      argv,
      ends: [toEnd(options.stdin, 0), toEnd(options.stdout, 1), toEnd(options.stderr, 2)],
      environment: options.environment ?? {},
    };
  }

  return {
    system: platform.system === "win32" ? "MSWin32" : platform.system,
    identity: () => platform.identity(),
    shellCommand: (command) =>
      platform.system === "win32"
        ? ["cmd.exe", "/d", "/s", "/c", command]
        : ["/bin/sh", "-c", command],
    spawn() {
      throw hostError("ENOSYS");
    },
    run(argv, options = {}) {
      const result = translatingErrors(() => platform.run(toLaunch(argv, options)));
      return { ...toExitStatus(result), output: result.output };
    },
    kill: (pid, signal) =>
      translatingErrors(() => platform.kill(pid, signal === "ZERO" ? 0 : `SIG${signal}`)),
  };
}

function toEnd(stream: ChildStream | undefined, ownDescriptor: number): ChildEnd {
  if (stream === undefined) return ownDescriptor;
  if (typeof stream === "string") return stream;
  if (stream instanceof SystemStream) return stream.findDescriptor();
  throw hostError("EBADF");
}

function toExitStatus({ code, signal }: RawStatus): ExitStatus {
  return signal === null ? { code, signal: 0 } : { code: 0, signal: code - 128 };
}
