/** A set in the form that is quickest to test characters against. */

import { type CharSet, contains, isBelow, latin1Part } from "../characters/char_set.ts";

export class CharTest {
  /** 1 for each member up to 0xFF. */
  readonly latin1: Uint8Array = new Uint8Array(0x100);
  private readonly answers: Map<number, boolean> | undefined;

  constructor(private readonly set: CharSet) {
    const { bounds } = latin1Part(set);
    for (let i = 0; i < bounds.length; i += 2) this.latin1.fill(1, bounds[i], bounds[i + 1]);
    this.answers = isBelow(set, 0x100) ? undefined : new Map();
  }

  /** The position after the character at `position` if it is a member, or else -1. */
  advance(subject: string, position: number): number {
    if (position >= subject.length) return -1;
    const unit = subject.charCodeAt(position);
    if (unit <= 0xff) return this.latin1[unit] === 1 ? position + 1 : -1;
    return this.hasWide(subject.codePointAt(position)!) ? after(subject, position) : -1;
  }

  isAt(subject: string, position: number): boolean {
    return this.advance(subject, position) >= 0;
  }

  isBefore(subject: string, position: number): boolean {
    return position > 0 && this.isAt(subject, before(subject, position));
  }

  private hasWide(codePoint: number): boolean {
    if (!this.answers) return false;
    let answer = this.answers.get(codePoint);
    if (answer === undefined) this.answers.set(codePoint, answer = contains(this.set, codePoint));
    return answer;
  }
}

/** The position one character on, where a surrogate pair is one character. */
export function after(subject: string, position: number): number {
  return position + (position < subject.length && subject.codePointAt(position)! > 0xffff ? 2 : 1);
}

/** The position one character back. */
export function before(subject: string, position: number): number {
  return position - (position >= 2 && subject.codePointAt(position - 2)! > 0xffff ? 2 : 1);
}
