/** A worker's side: it does chunks ahead of the main thread, until one gives it trouble. */

import { changed, changedHost } from "../changed_host.ts";
import type { Host, Stream } from "../host.ts";
import type { Serve } from "../threads.ts";
import { type Chunk, planChunks } from "./chunks.ts";
import { Exchange, type Report } from "./exchange.ts";
import type { SharedFile } from "./survey.ts";
import type { Job } from "./team.ts";

/** A worker that hands each job to `help`. */
export function serveJobs<Details>(help: (helper: Helper<Details>) => Promise<unknown>): Serve {
  return (port, host) => port.onMessage((job: Job<Details>) => void help(new Helper(job, host)));
}

export class Helper<Details = unknown> {
  readonly args: readonly string[];
  readonly details: Details;
  readonly files: readonly SharedFile[];
  /** Its standard output is the current chunk's. Writing to its standard error means trouble. */
  readonly host: Host;
  private readonly chunks: readonly Chunk[];
  private readonly exchange: Exchange;
  private readonly inodes: ReadonlyMap<string, number>;
  private current: number | undefined = undefined;
  private slot: Uint8Array = new Uint8Array();
  private length = 0;
  private hasTrouble = false;

  constructor({ args, details, files, chunkSize, memory }: Job<Details>, system: Host) {
    this.args = args;
    this.details = details;
    this.files = files;
    this.chunks = planChunks(files, chunkSize);
    this.exchange = new Exchange(memory);
    this.inodes = new Map(files.map(({ path, inode }) => [path, inode]));
    const ignore = (): void => {};
    this.host = changedHost(system, {
      stdout: changed(system.stdout, { write: (bytes) => this.collect(bytes), close: ignore }),
      stderr: changed(system.stderr, { write: () => this.giveUp(), close: ignore }),
    });
  }

  /**
   * A chunk to do, or undefined when there is no more for this worker. `finish` must follow,
   * whatever happens. The last chunk is always left to the main thread.
   */
  claim(suits = (_: Chunk): boolean => true): Chunk | undefined {
    if (this.hasTrouble) return undefined;
    const { chunks, exchange } = this;
    this.current = exchange.claim(chunks.length - 1, (index) => suits(chunks[index]));
    if (this.current === undefined) return undefined;
    this.slot = exchange.slotOf(this.current);
    this.length = 0;
    return chunks[this.current];
  }

  /** Hands in the output of the claimed chunk, if any. With no report, it gives up instead. */
  finish(report?: Report): void {
    const { current, exchange } = this;
    if (current === undefined) return;
    this.current = undefined;
    if (report === undefined) this.giveUp();
    if (report === undefined || this.hasTrouble) exchange.decline(current);
    else exchange.handIn(current, this.length, report);
  }

  /** Gives up if a large file has been replaced, since the main thread may hold the old one. */
  checkIdentity(path: string, file: Stream): void {
    if (file.stat().inode !== this.inodes.get(path)) this.giveUp();
  }

  private giveUp(): void {
    this.hasTrouble = true;
  }

  private collect(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.slot.length) this.giveUp();
    if (this.hasTrouble) return;
    this.slot.set(bytes, this.length);
    this.length += bytes.length;
  }
}
