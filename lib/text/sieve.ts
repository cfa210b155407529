import { outputOf, suitsKernels } from "./kernels/kernels.ts";
import { NO_ROOM } from "./kernels/layout.ts";
import { SoughtText } from "./kernels/matches.ts";
import type { ByteSource } from "./text_reader.ts";

const NEWLINE = 10;
/** After a block of which it drops less than half, it leaves this many alone. */
const REST = 16;

/**
 * Spares the decoding of lines that lack some text. The lines that it drops are valid UTF-8, and it
 * keeps a block's last, so all that a reader learns of encodings and line ends stays the same.
 */
export class Sieve {
  private readonly sought: SoughtText;
  private resting = 0;

  /** `text` is not empty. */
  constructor(text: string) {
    this.sought = new SoughtText(text);
  }

  /** `source` is at the start of a line, and never waits. It is read until enough has come through. */
  read(source: ByteSource, buffer: Uint8Array): number {
    for (let filled = 0;;) {
      const room = buffer.subarray(filled);
      const count = source.read(room);
      const kept = this.resting-- > 0 ? count : this.sift(room.subarray(0, count));
      filled += kept;
      // A short read may be the end of a part, after which another thread's lines may be due.
      const isShort = 8 * count < 7 * room.length;
      if (kept === count || isShort || 4 * filled > buffer.length) return filled;
    }
  }

  /** Works in place, and returns the new length. */
  private sift(block: Uint8Array): number {
    if (block.at(-1) !== NEWLINE || !suitsKernels(block.length)) return block.length;
    const kernels = this.sought.kernelsOn(block);
    const length = kernels.sieveLines(block.length);
    this.resting = length === NO_ROOM || 2 * length > block.length ? REST : 0;
    if (length === NO_ROOM) return block.length;
    block.set(outputOf(kernels, length));
    return length;
  }
}
