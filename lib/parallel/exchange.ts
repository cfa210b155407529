/**
 * The shared memory through which workers hand in their output: a ring with one slot for each of
 * the chunks that the main thread will reach next.
 */

const FREE = 0;
const CLAIMED = 1;
const DONE = 2;
const DECLINED = 3;
/** A slot's state is its chunk's number and one of the above, so that a stale claim fails. */
const PHASES = 4;

const HEAD = 0;
const STATE = 0;
const LENGTH = 1;
const LINES = 2;
const TAG = 3;
const FIELDS = 4;

const CLOSED = 2 ** 31 - 1;

export interface ExchangeMemory {
  /** The next chunk for the main thread, and then the fields of each slot. */
  readonly control: Int32Array;
  readonly output: Uint8Array;
}

/** What a worker says of a chunk besides its output. */
export interface Report {
  /** The lines that it read, which the main thread needs for its messages. */
  readonly lines: number;
  /** Its meaning is up to the command line. */
  readonly tag?: number;
}

export interface Outcome extends Report {
  /** In shared memory, and valid until the next chunk is taken. */
  readonly output: Uint8Array;
}

export class Exchange {
  private readonly control: Int32Array;
  private readonly slotCount: number;
  private readonly slotSize: number;

  constructor(readonly memory: ExchangeMemory) {
    this.control = memory.control;
    this.slotCount = (memory.control.length - 1) / FIELDS;
    this.slotSize = memory.output.length / this.slotCount;
  }

  /** The system gives a page of the slots only when it is first written. */
  static create(firstChunk: number, slotCount: number, slotSize: number): Exchange {
    const control = new Int32Array(new SharedArrayBuffer(4 * (1 + FIELDS * slotCount)));
    const output = new Uint8Array(new SharedArrayBuffer(slotCount * slotSize));
    const exchange = new Exchange({ control, output });
    control[HEAD] = firstChunk;
    for (let ahead = 0; ahead < slotCount; ahead++) exchange.enter(firstChunk + ahead, FREE);
    return exchange;
  }

  /** For the main thread: what a worker made of the chunk, or undefined if it is left to do. */
  take(chunk: number): Outcome | undefined {
    const { control } = this;
    if (this.tryClaim(chunk)) return undefined;
    const fields = this.fieldsOf(chunk);
    while (Atomics.wait(control, fields + STATE, chunk * PHASES + CLAIMED) !== "not-equal");
    if (Atomics.load(control, fields + STATE) !== chunk * PHASES + DONE) return undefined;
    const output = this.slotOf(chunk).subarray(0, control[fields + LENGTH]);
    return { output, lines: control[fields + LINES], tag: control[fields + TAG] };
  }

  /** For the main thread: gives the slot of a chunk that it has taken to a later one. */
  release(chunk: number): void {
    this.enter(chunk + this.slotCount, FREE);
    this.moveHead(chunk + 1);
  }

  close(): void {
    this.moveHead(CLOSED);
  }

  /**
   * For a worker: waits for a free chunk below `limit` that `suits` it, or gives undefined once there can be none.
   * It takes the farthest, so that the main thread seldom reaches one that is still under way.
   */
  claim(limit: number, suits: (chunk: number) => boolean): number | undefined {
    for (;;) {
      const head = Atomics.load(this.control, HEAD);
      for (let chunk = Math.min(head + this.slotCount, limit) - 1; chunk >= head; chunk--) {
        if (suits(chunk) && this.tryClaim(chunk)) return chunk;
      }
      if (head + this.slotCount >= limit) return undefined;
      Atomics.wait(this.control, HEAD, head);
    }
  }

  slotOf(chunk: number): Uint8Array {
    const start = chunk % this.slotCount * this.slotSize;
    return this.memory.output.subarray(start, start + this.slotSize);
  }

  handIn(chunk: number, length: number, { lines, tag = 0 }: Report): void {
    const fields = this.fieldsOf(chunk);
    this.control[fields + LENGTH] = length;
    this.control[fields + LINES] = lines;
    this.control[fields + TAG] = tag;
    this.enter(chunk, DONE);
  }

  decline(chunk: number): void {
    this.enter(chunk, DECLINED);
  }

  private tryClaim(chunk: number): boolean {
    const free = chunk * PHASES + FREE;
    const state = this.fieldsOf(chunk) + STATE;
    return Atomics.compareExchange(this.control, state, free, chunk * PHASES + CLAIMED) === free;
  }

  private enter(chunk: number, phase: number): void {
    const state = this.fieldsOf(chunk) + STATE;
    Atomics.store(this.control, state, chunk * PHASES + phase);
    Atomics.notify(this.control, state);
  }

  private moveHead(head: number): void {
    Atomics.store(this.control, HEAD, head);
    Atomics.notify(this.control, HEAD);
  }

  private fieldsOf(chunk: number): number {
    return 1 + chunk % this.slotCount * FIELDS;
  }
}
