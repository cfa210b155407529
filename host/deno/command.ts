import type { ChildEnd, Launch } from "../platform.ts";

type Stdio = Deno.CommandOptions["stdin"];

function toStdio(end: ChildEnd, ownDescriptor: number): Stdio {
  if (end === ownDescriptor) return "inherit";
  // Deno takes a descriptor here, although its types do not say so.
  return end === "pipe" ? "piped" : end as Stdio;
}

export function toCommand({ argv, ends, environment }: Launch): Deno.Command {
  return new Deno.Command(argv[0], {
    args: argv.slice(1),
    env: environment,
    stdin: toStdio(ends[0], 0),
    stdout: toStdio(ends[1], 1),
    stderr: toStdio(ends[2], 2),
  });
}
