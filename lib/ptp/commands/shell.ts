/** `--shell`: feeds the lines to a command. */

import { HostError, type Stream } from "../../host.ts";
import { RecordWriter } from "../../text/record_writer.ts";
import type { ByteSink } from "../../text/text_writer.ts";
import type { Batch } from "../batch.ts";
import { attempt } from "../errors.ts";
import { combine, FILES, OUTPUT, SOURCE } from "../footprint.ts";
import { finishRecords, recordFormat } from "../io/destination.ts";
import type { Session } from "../session.ts";
import { type ShellCommand, shellCommand } from "../shell_command.ts";
import { type CommandCall, gathering, type Input, type Stage } from "../stage.ts";
import { fixedString } from "./perl_string.ts";

export async function shell(call: CommandCall): Promise<Stage> {
  const { name, args: [source], session } = call;
  const text = fixedString(call, source);
  const template = text === undefined
    ? await (await import("../perl/shell_template.ts")).compileShellTemplate(call)
    : undefined;
  const touchesAll = { writes: [OUTPUT, FILES, SOURCE], needsAllLines: true };
  return gathering((input, context) => {
    const batches = Array.from(input);
    const lastLine = batches.findLast((batch) => !batch.isEmpty)?.lines().at(-1);
    const pieces = template?.pieces(context, lastLine) ?? [{ text: text!, isData: false }];
    const command = shellCommand(pieces, session.host.processes.system);
    attempt(`${name}: cannot run the shell`, () => feed(command, batches, context.input, session));
    return batches;
  }, () => combine(touchesAll, template?.code.footprint("once")));
}

function feed(command: ShellCommand, batches: Batch[], input: Input, session: Session): void {
  const { host: { processes }, outputs, settings } = session;
  outputs.flush();
  const { script, environment } = command;
  const child = processes.spawn(processes.shellCommand(script), { stdin: "pipe", environment });
  try {
    const text = outputs.writerTo("the command of --shell", untilClosed(child.stdin!));
    const writer = new RecordWriter(text, recordFormat(settings));
    for (const batch of batches) writer.write(batch);
    finishRecords(writer, input, settings);
    text.flush();
  } finally {
    child.stdin!.close();
    const { code, signal } = child.wait();
    if (signal !== 0) session.report(`warning: signal ${signal} ended the command: ${script}`);
    else if (code !== 0) session.report(`warning: the command exited with ${code}: ${script}`);
  }
}

/** A command such as `head` need not read all of its input. */
function untilClosed(pipe: Stream): ByteSink {
  let isClosed = false;
  return {
    write(bytes): void {
      try {
        if (!isClosed) pipe.write(bytes);
      } catch (error) {
        isClosed = error instanceof HostError && error.code === "EPIPE";
        if (!isClosed) throw error;
      }
    },
  };
}
