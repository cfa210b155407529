import type { Match, Pattern } from "../pattern.ts";
import { groupRegister, LAST_CLOSED, LAST_MARK, MATCH_START, type Program } from "./program.ts";

/** A match as a copy of the machine's registers. */
export class RegisterMatch implements Match {
  readonly pattern: Pattern;
  readonly start: number;
  readonly mark: string | undefined;
  private readonly registers: number[] = [];

  constructor(
    program: Program,
    readonly subject: string,
    registers: Int32Array,
    readonly end: number,
  ) {
    this.pattern = program.pattern;
    this.start = registers[MATCH_START];
    const mark = registers[LAST_MARK];
    this.mark = mark < 0 ? undefined : program.instructions[mark].text;
    // A plain array is much cheaper to allocate than a typed one.
    const count = groupRegister(this.pattern.groupCount + 1);
    for (let register = 0; register < count; register++) this.registers.push(registers[register]);
  }

  group(index: number): string | undefined {
    const end = this.groupEnd(index);
    return end < 0 ? undefined : this.subject.slice(this.groupStart(index), end);
  }

  groupStart(index: number): number {
    return index === 0 ? this.start : this.registers[groupRegister(index)] ?? -1;
  }

  groupEnd(index: number): number {
    return index === 0 ? this.end : this.registers[groupRegister(index) + 1] ?? -1;
  }

  lastClosedGroup(): number {
    return Math.max(this.registers[LAST_CLOSED], 0);
  }
}
