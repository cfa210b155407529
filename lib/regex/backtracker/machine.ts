/**
 * Runs a program from one place in a subject. `run` goes forwards until something fails, and
 * `backtrack` returns to the instruction that last had a choice, to take its next one.
 */

import { type EmbeddedCode, type Match, type Pattern, RegexRuntimeError } from "../pattern.ts";
import { before } from "./char_test.ts";
import { FailureMemo } from "./failure_memo.ts";
import {
  FRAME,
  FRAME_COUNT,
  type Instruction,
  LAST_CLOSED,
  LAST_MARK,
  MATCH_START,
  type MatchState,
  Op,
  type Program,
} from "./program.ts";
import { RegisterMatch } from "./register_match.ts";
import { ENTRY, Trail } from "./trail.ts";

const FAILED = -1;

/** Each `(??{ })` inside another is a JavaScript call, so their depth has to be bounded. */
export const POSTPONED_DEPTH_LIMIT = 1500;
/** How many calls one path through a pattern may make. */
export const CALL_LIMIT = 5_000_000;

/** What stays the same throughout one search. */
export interface Search {
  readonly subject: string;
  readonly from: number;
  readonly anchorPosition: number;
  /** A match must end here or later. */
  readonly leastEnd: number;
  readonly code: EmbeddedCode | undefined;
  readonly programOf: (pattern: Pattern) => Program;
}

interface CallFrame {
  readonly group: number;
  readonly position: number;
  readonly returnTo: number;
  readonly caller: number;
  readonly registers: readonly number[];
}

export class Machine implements MatchState {
  readonly registers: Int32Array;
  subject = "";
  anchorPosition = 0;
  /** After a failed attempt: the least place to start again, as `(*SKIP)` and `(*COMMIT)` ask. */
  restartAt = 0;
  private search!: Search;
  private readonly trail: Trail;
  private readonly memo: FailureMemo;
  private readonly frames: (CallFrame | Machine)[] = [];
  private position = 0;
  /** Set while a verb discards choices: all of them, or those since the last alternation. */
  private discarding: "all" | "branch" | undefined;

  constructor(private readonly program: Program, private readonly depth = 0) {
    this.trail = new Trail(program.registerCount);
    this.registers = this.trail.registers;
    this.memo = new FailureMemo(program.memoCount);
  }

  begin(search: Search): void {
    this.search = search;
    this.subject = search.subject;
    this.anchorPosition = search.anchorPosition;
    this.memo.reset(search.from, search.subject.length);
    this.trail.clear();
    if (this.frames.length > 0) this.frames.length = 0;
  }

  /** The end of the best match from `start`, or -1. A failure leaves the machine as it was. */
  attempt(start: number): number {
    this.registers[MATCH_START] = start;
    this.registers[FRAME_COUNT] = 0;
    this.restartAt = 0;
    this.discarding = undefined;
    return this.run(0, start);
  }

  matchEndingAt(end: number): Match {
    return new RegisterMatch(this.program, this.subject, this.registers, end);
  }

  calledGroup(): number | undefined {
    return this.frameAt(this.registers[FRAME])?.group;
  }

  runCode(block: number, position: number): boolean {
    return this.code().run(block, this.matchEndingAt(position));
  }

  private code(): EmbeddedCode {
    if (this.search.code) return this.search.code;
    const { source } = this.program.pattern;
    throw new RegexRuntimeError(`Eval-group not allowed at runtime in regex m/${source}/`);
  }

  /** Each case either moves on, or sets the position to `FAILED`. */
  private run(start: number, startPosition: number): number {
    const { subject, trail, registers } = this;
    const { instructions } = this.program;
    let next = start;
    let position = startPosition;
    while (true) {
      if (position === FAILED) {
        next = this.backtrack();
        if (next === FAILED) return FAILED;
        position = this.position;
      }
      const at = next++;
      const instruction = instructions[at];
      const { register } = instruction;
      switch (instruction.op) {
        case Op.Literal:
          position = afterText(subject, position, instruction.text);
          break;
        case Op.Character:
          position = instruction.test!.advance(subject, position);
          break;
        case Op.GreedyRun:
        case Op.PossessiveRun:
        case Op.LazyRun:
          position = this.startRun(at, position);
          break;
        case Op.Step:
          position = instruction.step!(this, position);
          break;
        case Op.Split:
        case Op.Branch:
          if (instruction.guard?.isAt(subject, position) === false) next = instruction.target;
          else trail.push(at, position, 0);
          break;
        case Op.Jump:
          next = instruction.target;
          break;
        case Op.Remember:
          trail.set(register, position);
          break;
        case Op.Close:
          trail.setPair(register, registers[register + 2], position);
          trail.set(LAST_CLOSED, instruction.index);
          break;
        case Op.Unset:
          trail.setPair(register, -1, -1);
          break;
        case Op.LoopStart:
          trail.setPair(register, 0, -1);
          break;
        case Op.GreedyLoop:
        case Op.LazyLoop:
          next = this.chooseRound(at, position);
          break;
        case Op.Round:
          trail.setPair(register, registers[register] + 1, position);
          break;
        case Op.Memo:
          if (this.isKnownToFail(at, position)) position = FAILED;
          break;
        case Op.Enter:
          trail.setPair(register, trail.top, position);
          if (instruction.target >= 0) trail.push(at, position, 0);
          break;
        case Op.Leave:
          trail.cut(registers[register]);
          break;
        case Op.Rewind:
          position = registers[register + 1];
          break;
        case Op.Behind:
          position = this.stepBehind(at, position, instruction.max);
          break;
        case Op.Call:
          next = this.call(at, position);
          break;
        case Op.Return:
          next = this.returnFromCall();
          break;
        case Op.Postponed:
          position = this.startPostponed(at, position);
          break;
        case Op.Fail:
          position = FAILED;
          break;
        case Op.Match:
          if (position >= this.search.leastEnd) return position;
          position = FAILED;
          break;
        default:
          this.passVerb(at, position);
      }
    }
  }

  /** Returns the instruction to go on with, and leaves its place in `this.position`. */
  private backtrack(): number {
    const { trail } = this;
    for (let at = trail.popChoice(); at !== undefined; at = trail.popChoice()) {
      const instruction = this.program.instructions[at];
      if (this.discarding && !this.survivesVerb(instruction.op)) continue;
      const position = trail.stack[trail.top + 1];
      const detail = trail.stack[trail.top + 2];
      let resumed = FAILED;
      switch (instruction.op) {
        case Op.Split:
        case Op.Branch:
        case Op.Enter:
        case Op.GreedyLoop:
          this.position = position;
          return instruction.target;
        case Op.LazyLoop:
          resumed = position;
          break;
        case Op.GreedyRun:
          resumed = this.shortenRun(at, before(this.subject, position), detail);
          break;
        case Op.LazyRun:
          resumed = this.lengthenRun(at, instruction.test!.advance(this.subject, position), detail);
          break;
        case Op.Behind:
          resumed = this.stepBehind(at, position, detail);
          break;
        case Op.Postponed:
          resumed = this.offerPostponed(at, detail, this.machineAt(detail).run(0, FAILED));
          break;
        case Op.Memo:
          this.memo.recordFailure(instruction.index, position);
          break;
        default:
          this.backtrackIntoVerb(instruction, position);
      }
      if (resumed !== FAILED) {
        this.position = resumed;
        return at + 1;
      }
    }
    return FAILED;
  }

  private startRun(at: number, start: number): number {
    const { subject } = this;
    const { op, min, max, test } = this.program.instructions[at];
    let position = start;
    for (let count = 0; count < min; count++) {
      position = test!.advance(subject, position);
      if (position === FAILED) return FAILED;
    }
    if (op === Op.LazyRun) return this.lengthenRun(at, position, min);
    const shortest = position;
    for (let count = min; count < max; count++) {
      const further = test!.advance(subject, position);
      if (further === FAILED) break;
      position = further;
    }
    return op === Op.GreedyRun ? this.shortenRun(at, position, shortest) : position;
  }

  /** The furthest end, from `end` back to `shortest`, that the run's guard allows. */
  private shortenRun(at: number, end: number, shortest: number): number {
    const { subject } = this;
    const { guard } = this.program.instructions[at];
    let position = end;
    while (guard && !guard.isAt(subject, position)) {
      if (position <= shortest) return FAILED;
      position = before(subject, position);
    }
    if (position > shortest) this.trail.push(at, position, shortest);
    return position;
  }

  /** The nearest end that the guard allows, for a run that is `length` long at `end`. */
  private lengthenRun(at: number, end: number, length: number): number {
    const { subject } = this;
    const { guard, test, max } = this.program.instructions[at];
    let position = end;
    for (let count = length; position !== FAILED && count <= max; count++) {
      if (!guard || guard.isAt(subject, position)) {
        if (count < max) this.trail.push(at, position, count + 1);
        return position;
      }
      position = test!.advance(subject, position);
    }
    return FAILED;
  }

  /** Returns the next instruction: the start of another round, or what follows the loop. */
  private chooseRound(at: number, position: number): number {
    const { op, register, min, max, target } = this.program.instructions[at];
    const rounds = this.registers[register];
    if (rounds < min) return at + 1;
    const lastRoundWasEmpty = this.registers[register + 1] === position;
    if (rounds >= max || lastRoundWasEmpty) return target;
    this.trail.push(at, position, 0);
    return op === Op.GreedyLoop ? at + 1 : target;
  }

  private isKnownToFail(at: number, position: number): boolean {
    const { index, register, min } = this.program.instructions[at];
    const { registers, memo } = this;
    // Too few rounds, or an empty one, leave a counted loop with other choices than usual.
    if (min > 0 && (registers[register] < min || registers[register + 1] === position)) {
      return false;
    }
    if (!memo.isActive()) return false;
    if (memo.hasFailed(index, position)) return true;
    this.trail.push(at, position, 0);
    return false;
  }

  private stepBehind(at: number, end: number, most: number): number {
    const { min } = this.program.instructions[at];
    let position = end;
    let count = 0;
    for (; count < most && position > 0; count++) position = before(this.subject, position);
    if (count > min) this.trail.push(at, end, count - 1);
    return count < min ? FAILED : position;
  }

  private call(at: number, position: number): number {
    const { index: group, target } = this.program.instructions[at];
    const caller = this.registers[FRAME];
    let frame = this.frameAt(caller);
    for (; frame?.position === position; frame = this.frameAt(frame.caller)) {
      if (frame.group === group) throw new RegexRuntimeError("Infinite recursion in regex");
    }
    const registers: number[] = [];
    for (let i = LAST_CLOSED; i < this.registers.length; i++) registers.push(this.registers[i]);
    this.trail.set(FRAME, this.addFrame({ group, position, returnTo: at + 1, caller, registers }));
    return target;
  }

  /** What a call captured is forgotten when it returns. */
  private returnFromCall(): number {
    const { caller, registers, returnTo } = this.frameAt(this.registers[FRAME])!;
    for (let i = 0; i < registers.length; i++) this.trail.set(LAST_CLOSED + i, registers[i]);
    this.trail.set(FRAME, caller);
    return returnTo;
  }

  /** A frame outlives its call, because backtracking can go back into it. */
  private addFrame(frame: CallFrame | Machine): number {
    const index = this.registers[FRAME_COUNT];
    if (index >= CALL_LIMIT) {
      throw new RegexRuntimeError(`Regex makes more than ${CALL_LIMIT} recursive calls`);
    }
    this.frames[index] = frame;
    this.trail.set(FRAME_COUNT, index + 1);
    return index;
  }

  private frameAt(index: number): CallFrame | undefined {
    return index < 0 ? undefined : this.frames[index] as CallFrame;
  }

  private machineAt(index: number): Machine {
    return this.frames[index] as Machine;
  }

  /** The inner pattern has groups of its own, so it gets a machine of its own. */
  private startPostponed(at: number, position: number): number {
    if (this.depth >= POSTPONED_DEPTH_LIMIT) {
      throw new RegexRuntimeError(
        `(??{ }) nested more than ${POSTPONED_DEPTH_LIMIT} deep in regex`,
      );
    }
    const block = this.program.instructions[at].index;
    const pattern = this.code().pattern(block, this.matchEndingAt(position));
    const inner = new Machine(this.search.programOf(pattern), this.depth + 1);
    inner.begin({ ...this.search, leastEnd: 0 });
    return this.offerPostponed(at, this.addFrame(inner), inner.attempt(position));
  }

  private offerPostponed(at: number, frame: number, end: number): number {
    if (end !== FAILED) this.trail.push(at, end, frame);
    return end;
  }

  private passVerb(at: number, position: number): void {
    const { op, text } = this.program.instructions[at];
    if (op === Op.Commit) this.restartAt = this.subject.length + 1;
    if (op !== Op.Skip && text !== "") this.trail.set(LAST_MARK, at);
    const place = op === Op.Skip && text !== "" ? this.placeOfMark(text) : position;
    if (place !== undefined) this.trail.push(at, place, 0);
  }

  private placeOfMark(name: string): number | undefined {
    const { stack, top } = this.trail;
    for (let entry = top - ENTRY; entry >= 0; entry -= ENTRY) {
      if (stack[entry] < 0) continue;
      const { op, text } = this.program.instructions[stack[entry]];
      if (op === Op.Mark && text === name) return stack[entry + 1];
    }
    return undefined;
  }

  private backtrackIntoVerb({ op }: Instruction, place: number): void {
    if (op === Op.Mark) return;
    if (op === Op.Skip) this.restartAt = Math.max(this.restartAt, place);
    this.discarding = op === Op.Then ? "branch" : "all";
  }

  /** A lookaround that a verb makes fail still has its outcome; the next failure is then final. */
  private survivesVerb(op: Op): boolean {
    if (op !== Op.Branch || this.discarding !== "branch") return op === Op.Enter;
    this.discarding = undefined;
    return true;
  }
}

function afterText(subject: string, position: number, text: string): number {
  if (position + text.length > subject.length) return FAILED;
  for (let i = 0; i < text.length; i++) {
    if (subject.charCodeAt(position + i) !== text.charCodeAt(i)) return FAILED;
  }
  return position + text.length;
}
