/**
 * The machine's registers, and its stack of things to undo and choices to go back to. The stack is
 * on the heap, so the length of a subject is no danger to JavaScript's own.
 */

import { RegexRuntimeError } from "../pattern.ts";

/**
 * An entry is a tag and two values. A choice is tagged with the instruction that made it. Saved
 * registers are tagged with the complement of the first one's number, which is negative.
 */
export const ENTRY = 3;

/** About 1.6 GB. */
const MOST_ENTRIES = 2 ** 27;
const FIRST_ENTRIES = 2 ** 6;
const ENTRIES_WORTH_KEEPING = 2 ** 16;

export class Trail {
  readonly registers: Int32Array;
  stack: Int32Array = new Int32Array(FIRST_ENTRIES * ENTRY);
  top = 0;

  constructor(registerCount: number) {
    this.registers = new Int32Array(registerCount);
  }

  push(tag: number, first: number, second: number): void {
    if (this.top === this.stack.length) this.grow();
    const { stack, top } = this;
    stack[top] = tag;
    stack[top + 1] = first;
    stack[top + 2] = second;
    this.top = top + ENTRY;
  }

  /** Sets a register until backtracking undoes it. */
  set(register: number, value: number): void {
    this.setPair(register, value, this.registers[register + 1]);
  }

  setPair(register: number, first: number, second: number): void {
    const { registers } = this;
    if (registers[register] === first && registers[register + 1] === second) return;
    this.push(~register, registers[register], registers[register + 1]);
    registers[register] = first;
    registers[register + 1] = second;
  }

  /** Undoes everything since the last choice, and pops that. Its values stay just above the top. */
  popChoice(): number | undefined {
    const { stack, registers } = this;
    for (let top = this.top - ENTRY; top >= 0; top -= ENTRY) {
      const tag = stack[top];
      if (tag >= 0) {
        this.top = top;
        return tag;
      }
      registers[~tag] = stack[top + 1];
      registers[~tag + 1] = stack[top + 2];
    }
    this.top = 0;
    return undefined;
  }

  /** Forgets the choices made since the stack had that height, but not what there is to undo. */
  cut(height: number): void {
    const { stack, top } = this;
    this.top = height;
    for (let entry = height; entry < top; entry += ENTRY) {
      if (stack[entry] < 0) this.push(stack[entry], stack[entry + 1], stack[entry + 2]);
    }
  }

  /** Empties the stack, and gives back the memory of an unusually deep match. */
  clear(): void {
    this.top = 0;
    this.registers.fill(-1);
    if (this.stack.length > ENTRIES_WORTH_KEEPING * ENTRY) {
      this.stack = new Int32Array(FIRST_ENTRIES * ENTRY);
    }
  }

  private grow(): void {
    if (this.stack.length >= MOST_ENTRIES * ENTRY) {
      throw new RegexRuntimeError(`Regex needs more than ${MOST_ENTRIES} backtracking entries`);
    }
    const larger = new Int32Array(this.stack.length * 2);
    larger.set(this.stack);
    this.stack = larger;
  }
}
