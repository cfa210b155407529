/**
 * Finds fixed text in blocks. V8's `indexOf` hops from one occurrence of a short needle's first
 * character to the next, so starting from the rarest character is several times faster.
 */

const SAMPLE_LENGTH = 4096;
/** From seven characters up, V8 switches to a method that is slower on ordinary text. */
const MAX_PROBE_LENGTH = 6;

export class TextFinder {
  /** Whether its rarest character is rare enough for it to beat a RegExp. */
  readonly isQuick: boolean;
  private readonly probe: string;
  private readonly probeOffset: number;

  /** `sample` is some of the text to be searched. It affects only the speed. */
  constructor(private readonly text: string, sample: string) {
    const counts = new Map<string, number>();
    for (const unit of sample.slice(0, SAMPLE_LENGTH)) {
      counts.set(unit, (counts.get(unit) ?? 0) + 1);
    }
    const countAt = (offset: number): number => counts.get(text[offset]) ?? 0;
    let rarest = 0;
    for (let offset = 1; offset < text.length; offset++) {
      if (countAt(offset) < countAt(rarest)) rarest = offset;
    }
    this.isQuick = 25 * countAt(rarest) < Math.min(sample.length, SAMPLE_LENGTH);
    this.probeOffset = rarest;
    this.probe = text.slice(rarest, rarest + MAX_PROBE_LENGTH);
  }

  /** As `block.indexOf(text, from)`. */
  find(block: string, from: number): number {
    const { text, probe, probeOffset } = this;
    let at = block.indexOf(probe, from + probeOffset);
    while (at >= 0 && !block.startsWith(text, at - probeOffset)) at = block.indexOf(probe, at + 1);
    return at < 0 ? -1 : at - probeOffset;
  }

  countIn(block: string): number {
    let count = 0;
    for (let at = this.find(block, 0); at >= 0; at = this.find(block, at + 1)) count++;
    return count;
  }
}
