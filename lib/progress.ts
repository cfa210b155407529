/** A progress bar on standard error, for a run that lasts. It follows the reads of its `host`. */

import { changed, changedHost } from "./changed_host.ts";
import type { FoundInput } from "./found_input.ts";
import type { Host, Stream } from "./host.ts";

const QUIET_SECONDS = 2;
const REDRAW_SECONDS = 0.2;
const BAR_WIDTH = 24;
const ERASE_LINE = "\x1b[K";
const STANDARD_INPUT = "-";

const encoder = new TextEncoder();

interface Extent {
  /** For each input, the bytes of those before it. */
  readonly offsets: ReadonlyMap<string, number>;
  /** Undefined if some input has no known size. */
  readonly total: number | undefined;
}

export class Progress {
  readonly host: Host;
  private inputs: readonly FoundInput[] = [];
  /** Most runs end before the first drawing, and need not examine their inputs. */
  private extent: Extent | undefined = undefined;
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
      readStart: (path, buffer) => {
        const count = system.files.readStart?.(path, buffer);
        if (count !== undefined) this.reach(path, count);
        return count;
      },
    });
  }

  /** Says what the run will read, in order. Nothing is shown while someone types the input. */
  expect(inputs: readonly FoundInput[]): void {
    const readsStdin = inputs.some(({ path }) => path === STANDARD_INPUT);
    this.inputs = readsStdin && this.system.stdin.isTerminal() ? [] : inputs;
    this.extent = undefined;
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
        this.reach(path, position);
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

  private reach(path: string, position: number): void {
    const now = this.system.clock.now();
    if (now < this.startTime + QUIET_SECONDS) return;
    const offset = (this.extent ??= extentOf(this.inputs)).offsets.get(path);
    if (offset === undefined) return;
    this.done = Math.max(this.done, offset + position);
    if (now < this.nextDrawing) return;
    this.nextDrawing = now + REDRAW_SECONDS;
    const columns = this.system.terminal?.columns() || Infinity;
    // The cursor goes back to the margin, where whatever comes after an interrupt covers the bar.
    this.show(`${ERASE_LINE}${this.describe(now - this.startTime).slice(0, columns - 1)}\r`);
    this.isShown = true;
  }

  private describe(seconds: number): string {
    const { done } = this;
    const total = this.extent?.total;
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

function extentOf(inputs: readonly FoundInput[]): Extent {
  const offsets = new Map<string, number>();
  let total = 0;
  for (const { path, status } of inputs) {
    if (!offsets.has(path)) offsets.set(path, total);
    total += status?.size ?? 0;
  }
  const isKnown = inputs.every(({ status }) => status?.kind === "file");
  return { offsets, total: isKnown ? total : undefined };
}

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0);
}
