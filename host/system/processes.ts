import {
  type ChildStream,
  HostRefusal,
  type Processes,
  type SpawnOptions,
} from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import { encodeUtf8 } from "../../lib/text/bytes.ts";
import type { StartWorker } from "../../lib/threads.ts";
import type { ChildEnd, Launch, Platform } from "../platform.ts";
import { Children } from "./children.ts";
import { translatingErrors } from "./errors.ts";
import { SystemStream } from "./stream.ts";

export function systemProcesses(platform: Platform, startWorker: StartWorker): Processes {
  const { processes } = platform;
  const onWindows = platform.system === "win32";
  let children: Children | undefined;

  function toLaunch(argv: readonly string[], options: SpawnOptions): Launch {
    const { stdin, stdout, stderr, environment = {} } = options;
    if (!argv[0]) throw hostError("ENOENT");
    const words = [...argv, ...Object.values(environment)];
    if (words.some((word) => word.includes("\0"))) throw hostError("EINVAL");
    const launch: Launch = {
      argv,
      environment,
      // A `Child` has no way to read its standard error.
      ends: [toEnd(stdin, 0), toEnd(stdout, 1), toEnd(stderr === "pipe" ? "null" : stderr, 2)],
    };
    const spellable = onWindows || words.every((word) => word.isWellFormed());
    const result = spellable ? launch : throughShell(launch);
    processes.permit(result.argv[0]);
    return result;
  }

  return {
    system: onWindows ? "MSWin32" : platform.system,
    identity: () => processes.identity(),
    shellCommand: (command) =>
      onWindows ? ["cmd.exe", "/d", "/s", "/c", command] : ["/bin/sh", "-c", command],
    spawn(argv, options = {}) {
      const launch = toLaunch(argv, options);
      children ??= new Children(startWorker("children"));
      return children.start(launch);
    },
    run(argv, options = {}) {
      const stdin = options.stdin === "pipe" ? "null" : options.stdin;
      const { stdout } = options;
      // Another child's pipe has no descriptor on this thread, so the output goes by way of us.
      const relay = typeof stdout === "object" && !(stdout instanceof SystemStream) && stdout;
      const launch = toLaunch(argv, { ...options, stdin, stdout: relay ? "pipe" : stdout });
      const result = translatingErrors(() => processes.run(launch));
      if (!relay) return result;
      relay.write(result.output);
      return { ...result, output: new Uint8Array() };
    },
    kill: (pid, signal) =>
      translatingErrors(() => processes.kill(pid, signal === "ZERO" ? 0 : `SIG${signal}`)),
  };
}

function toEnd(stream: ChildStream | undefined, ownDescriptor: number): ChildEnd {
  if (stream === undefined) return ownDescriptor;
  if (typeof stream === "string") return stream;
  if (stream instanceof SystemStream) return stream.findDescriptor();
  throw new HostRefusal("Handing one command's pipe to another is not supported: join them with |");
}

/** Both runtimes pass only UTF-8 to a child. The shell's `printf` can spell any byte. */
function throughShell({ argv, environment, ends }: Launch): Launch {
  const names = Object.keys(environment).filter((name) => !environment[name].isWellFormed());
  const assignments = names.map((name) => `${name}=${environment[name]}`);
  // The dot keeps final newlines from being dropped.
  const decode = `for word; do word=$(printf '%b.' "$word"); set -- "$@" "\${word%.}"; shift; done`;
  const exportAndRun = `while [ "$1" != -- ]; do export "$1"; shift; done; shift; exec "$@"`;
  const words = [...assignments, "--", ...argv].map(toOctalEscapes);
  return {
    argv: ["/bin/sh", "-c", `${decode}; ${exportAndRun}`, "sh", ...words],
    environment,
    ends,
  };
}

function toOctalEscapes(word: string): string {
  const escape = (byte: string): string => `\\0${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return encodeUtf8(word).replace(/[\\\x80-\xff]/g, escape);
}
