/** A progress bar on standard error, for a run that lasts. It follows the reads of its `host`. */

import { changed, changedHost } from "./changed_host.ts";
import type { FileStatus, Host, Stream } from "./host.ts";

const QUIET_SECONDS = 2;
const REDRAW_SECONDS = 0.2;
const BAR_WIDTH = 24;
const ERASE_LINE = "\x1b[K";
const STANDARD_INPUT = "-";

const encoder = new TextEncoder();

export class Progress {
  readonly host: Host;
  /** For each input, the bytes of those before it. */
  private readonly offsets = new Map<string, number>();
  /** Undefined if some input has no known size. */
  private total: number | undefined = undefined;
  private done = 0;
  private readonly startTime: number;
  private nextDrawing: number;
  private isShown = false;

  constructor(private readonly system: Host) {
    this.startTime = system.clock.now();
    this.nextDrawing = this.startTime + QUIET_SECONDS;
    this.host = changedHost(system, {
      stdin: this.followed(STANDARD_INPUT, system.stdin),
      stdout: system.stdout.isTerminal() ? this.sharingScreen(system.stdout) : system.stdout,
      stderr: this.sharingScreen(system.stderr),
      open: (path, mode) => this.followed(path, system.files.open(path, mode)),
    });
  }

  /** Says what the run will read, in order. Nothing is shown while someone types the input. */
  expect(inputs: readonly { path: string; status: FileStatus | undefined }[]): void {
    const readsStdin = inputs.some(({ path }) => path === STANDARD_INPUT);
    if (readsStdin && this.system.stdin.isTerminal()) return;
    let total = 0;
    for (const { path, status } of inputs) {
      if (!this.offsets.has(path)) this.offsets.set(path, total);
      total += status?.size ?? 0;
    }
    this.total = inputs.every(({ status }) => status?.kind === "file") ? total : undefined;
  }

  finish(): void {
    this.erase();
    this.nextDrawing = Infinity;
  }

  /** Positions are followed, rather than bytes counted, since other threads read some of them. */
  private followed(path: string, stream: Stream): Stream {
    let position = 0;
    return changed(stream, {
      seek: (offset, from) => position = stream.seek(offset, from),
      read: (buffer) => {
        const count = stream.read(buffer);
        position += count;
        const offset = this.offsets.get(path);
        if (offset !== undefined) this.reach(offset + position);
        return count;
      },
    });
  }

  private sharingScreen(stream: Stream): Stream {
    return changed(stream, {
      write: (bytes) => {
        this.erase();
        // The bar would overwrite a line that is not finished.
        const endsLine = bytes.at(-1) === 10;
        this.nextDrawing = endsLine ? this.afterPause() : Infinity;
        stream.write(bytes);
      },
    });
  }

  private afterPause(): number {
    return Math.max(this.startTime + QUIET_SECONDS, this.system.clock.now() + REDRAW_SECONDS);
  }

  private reach(done: number): void {
    this.done = Math.max(this.done, done);
    const now = this.system.clock.now();
    if (now < this.nextDrawing) return;
    this.nextDrawing = now + REDRAW_SECONDS;
    const columns = this.system.terminal?.columns() || Infinity;
    // The cursor goes back to the margin, where whatever comes after an interrupt covers the bar.
    this.show(`${ERASE_LINE}${this.describe(now - this.startTime).slice(0, columns - 1)}\r`);
    this.isShown = true;
  }

  private describe(seconds: number): string {
    const { done, total } = this;
    const rate = `${megabytes(done / seconds)} MB/s`;
    if (!total) return `${megabytes(done)} MB, ${rate}`;
    const share = Math.min(done / total, 1);
    const bar = "#".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    const left = share > 0 ? `, ${Math.ceil(seconds / share - seconds)} s left` : "";
    return `[${bar}] ${Math.floor(100 * share)}% of ${megabytes(total)} MB, ${rate}${left}`;
  }

  private erase(): void {
    if (this.isShown) this.show(ERASE_LINE);
    this.isShown = false;
  }

  private show(text: string): void {
    this.system.stderr.write(encoder.encode(text));
  }
}

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0);
}
