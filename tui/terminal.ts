/** The user's terminal, whatever standard input and output are. */

import { openSync } from "node:fs";
import process from "node:process";
import { ReadStream, WriteStream } from "node:tty";
import type { Host } from "../lib/host.ts";
import { UsageError } from "../lib/ptp/errors.ts";
import type { Size } from "./state/state.ts";

const DEVICE = "/dev/tty";
/** The alternate screen, and pastes in brackets. */
const TAKE_OVER = "\x1b[?1049h\x1b[H\x1b[?2004h";
/** The same undone, with plain text and a visible cursor. */
const HAND_BACK = "\x1b[0m\x1b[?2004l\x1b[?1049l\x1b[?25h";
const USUAL_SIZE: Size = { columns: 80, rows: 24 };

/** The runtimes refresh the size only of the standard streams. */
type Resizable = WriteStream & { _refreshSize(): void };

export class Terminal {
  readonly input: ReadStream;
  readonly output: Resizable;
  readonly hasColor: boolean;
  private isTakenOver = false;
  private readonly refreshSize = (): void => this.output._refreshSize();

  /** Throws a `UsageError` if there is none. */
  constructor({ environment }: Host) {
    if (environment.get("TERM") === "dumb") {
      throw new UsageError("--tui needs a terminal that can move its cursor, and TERM is 'dumb'");
    }
    this.input = new ReadStream(openDevice("r"));
    this.output = new WriteStream(openDevice("w")) as Resizable;
    this.hasColor = !environment.get("NO_COLOR");
    // After a hang-up there is nobody left to tell.
    for (const stream of [this.input, this.output]) stream.on("error", () => {});
  }

  get size(): Size {
    const { columns, rows } = this.output;
    return columns > 0 && rows > 0 ? { columns, rows } : USUAL_SIZE;
  }

  takeOver(): void {
    this.isTakenOver = true;
    process.on("exit", this.handBack);
    process.on("SIGWINCH", this.refreshSize);
    this.input.setRawMode(true);
    this.output.write(TAKE_OVER);
  }

  readonly handBack = (): void => {
    if (!this.isTakenOver) return;
    this.isTakenOver = false;
    process.off("exit", this.handBack);
    process.off("SIGWINCH", this.refreshSize);
    this.output.write(HAND_BACK);
    this.input.setRawMode(false);
    this.input.destroy();
  };

  /** Resolves when the line, and all before it, has been written. */
  printLine(text: string): Promise<void> {
    return new Promise((resolve) => this.output.write(`${text}\n`, () => resolve()));
  }
}

function openDevice(flags: "r" | "w"): number {
  try {
    return openSync(DEVICE, flags);
  } catch (error) {
    const isRefusal = error instanceof Error && error.name === "NotCapable";
    throw new UsageError(
      isRefusal
        ? "--tui needs Deno's --allow-all, to open the terminal and start the preview"
        : `--tui needs a terminal, and ${DEVICE} cannot be opened; leave it out to run the command`,
    );
  }
}
