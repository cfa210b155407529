/** Runs a shell command in a pseudo-terminal, through `script`, and emulates the screen. */

import { dirname, join } from "node:path";
import xterm from "@xterm/headless";
import { joinWords } from "../../tui/line/shell_words.ts";

export const ROOT: string = dirname(dirname(import.meta.dirname!));

export const KEYS = {
  up: "\x1b[A",
  down: "\x1b[B",
  enter: "\r",
  escape: "\x1b",
  backspace: "\x7f",
  control: (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f),
} as const;

export interface Launch {
  readonly directory: string;
  readonly columns?: number;
  readonly rows?: number;
  readonly environment?: Readonly<Record<string, string>>;
}

/** Only a hang takes this long, however busy the machine is. */
const PATIENCE_MS = 120_000;

/** The shell words that start ptp: the source, or the shipped form in `PTP_TEST_COMMAND`. */
export function ptpCommand(): string {
  return Deno.env.get("PTP_TEST_COMMAND") ??
    joinWords([Deno.execPath(), "run", "-A", join(ROOT, "cli.ts")]);
}

export class PseudoTerminal {
  readonly emulator: xterm.Terminal;
  private readonly child: Deno.ChildProcess;
  private readonly keyboard: WritableStreamDefaultWriter<Uint8Array>;
  private readonly drained: Promise<void>;
  private onChange = (): void => {};

  /** In `command`, `ptp` is the program under test. The terminal stays open until `close`. */
  constructor(command: string, { directory, columns = 80, rows = 24, environment }: Launch) {
    this.emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    const setUp = `stty cols ${columns} rows ${rows}; ptp() { ${ptpCommand()} "$@"; }`;
    const script = `${setUp}; ${command}; echo "status $?"; cat`;
    this.child = new Deno.Command("script", {
      args: Deno.build.os === "linux"
        ? ["-qc", script, "/dev/null"]
        : ["-q", "/dev/null", "/bin/sh", "-c", script],
      cwd: directory,
      env: { SHELL: "/bin/sh", TERM: "xterm-256color", NO_COLOR: "", ...environment },
      stdin: "piped",
      stdout: "piped",
      stderr: "null",
    }).spawn();
    this.keyboard = this.child.stdin.getWriter();
    this.drained = this.drain();
  }

  get pid(): number {
    return this.child.pid;
  }

  get screen(): string {
    const { buffer: { active }, rows } = this.emulator;
    const line = (row: number): string =>
      active.getLine(active.baseY + row)?.translateToString(true).trimEnd() ?? "";
    return Array.from({ length: rows }, (_, row) => line(row)).join("\n");
  }

  press(keys: string): Promise<void> {
    return this.keyboard.write(new TextEncoder().encode(keys));
  }

  /** Resolves to the first screen that matches. */
  waitFor(pattern: RegExp): Promise<string> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error(`${pattern} never showed on:\n${this.screen}`));
      const timer = setTimeout(giveUp, PATIENCE_MS);
      this.onChange = () => {
        const { screen } = this;
        if (this.emulator.modes.synchronizedOutputMode || !pattern.test(screen)) return;
        this.onChange = () => {};
        clearTimeout(timer);
        resolve(screen);
      };
      this.onChange();
    });
  }

  /** Hangs up, which ends whatever is still running in it. */
  async close(): Promise<void> {
    this.child.kill("SIGKILL");
    await this.keyboard.close().catch(() => {});
    await Promise.all([this.child.status, this.drained]);
    this.emulator.dispose();
  }

  private async drain(): Promise<void> {
    for await (const chunk of this.child.stdout) {
      await new Promise<void>((resolve) => this.emulator.write(chunk, resolve));
      this.onChange();
    }
  }
}
