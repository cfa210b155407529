/**
 * Remembers at which positions each loop has failed, which makes `(a+)+b` take polynomial time
 * rather than exponential. It costs memory, so it only starts once a search is clearly repeating.
 */
export class FailureMemo {
  private failed: Uint8Array | undefined;
  private visitsLeft = 0;
  private first = 0;
  private positions = 0;

  constructor(private readonly loopCount: number) {}

  /** Begins a search over the positions from `first` to `last`. */
  reset(first: number, last: number): void {
    this.failed = undefined;
    this.first = first;
    this.positions = last - first + 1;
    // The cap keeps a bad stretch of a long subject from using up a long allowance.
    this.visitsLeft = Math.min(this.positions * this.loopCount, 2 ** 24);
  }

  /** Counts a visit to a loop, and says whether failures are being recorded. */
  isActive(): boolean {
    if (this.failed) return true;
    if (this.visitsLeft-- > 0) return false;
    this.failed = new Uint8Array(Math.ceil(this.loopCount / 8) * this.positions);
    return true;
  }

  hasFailed(loop: number, position: number): boolean {
    return position >= this.first && (this.failed![this.byteOf(loop, position)] & bitOf(loop)) > 0;
  }

  recordFailure(loop: number, position: number): void {
    if (position >= this.first) this.failed![this.byteOf(loop, position)] |= bitOf(loop);
  }

  private byteOf(loop: number, position: number): number {
    return (loop >> 3) * this.positions + position - this.first;
  }
}

function bitOf(loop: number): number {
  return 1 << (loop & 7);
}
