/** Tree → instructions. */

import { firstCharacters } from "../analysis/first_characters.ts";
import { groupUnsetWhenSkipped, singleCharacter } from "../analysis/shape.ts";
import { canBeEmpty, widthOf } from "../analysis/width.ts";
import { range } from "../characters/char_set.ts";
import type { Pattern } from "../pattern.ts";
import {
  callTargets,
  type Conditional,
  EMPTY,
  FAIL,
  has,
  type Lookaround,
  type Node,
  nodesIn,
  type Repeat,
  type Verb,
} from "../syntax/tree.ts";
import { CharTest } from "./char_test.ts";
import { groupRegister, Instruction, MATCH_START, Op, type Program, type Step } from "./program.ts";
import { grapheme, isScriptRun, segmentBoundary } from "./segments.ts";
import { anchor, assertion, backreference, condition, wordBoundary } from "./steps.ts";

/** Counts are kept as small integers; no string is this long. */
const UNLIMITED = 2 ** 30 - 1;

const VERB_OPS: Readonly<Record<Exclude<Verb["verb"], "ACCEPT">, Op>> = {
  COMMIT: Op.Commit,
  MARK: Op.Mark,
  PRUNE: Op.Prune,
  SKIP: Op.Skip,
  THEN: Op.Then,
};

/** The part of a pattern that an `(*ACCEPT)` ends. */
interface Scope {
  readonly openGroups: number[];
  readonly accepts: Instruction[];
}

export function assemble(pattern: Pattern, tree: Node): Program {
  return new Assembler(pattern, tree).program();
}

class Assembler {
  private readonly instructions: Instruction[] = [];
  private readonly calls: Instruction[] = [];
  private readonly targets: ReadonlyMap<number, Node>;
  private readonly hasThen: boolean;
  private registerCount: number;
  private memoCount = 0;
  /** Whether success from the current instruction depends on the position and nothing else. */
  private canMemoise: boolean;
  private scope: Scope = { openGroups: [], accepts: [] };

  constructor(private readonly pattern: Pattern, private readonly tree: Node) {
    this.targets = callTargets(tree);
    this.hasThen = nodesIn(tree).some((node) => node.type === "verb" && node.verb === "THEN");
    this.registerCount = groupRegister(pattern.groupCount + 1);
    this.canMemoise = !has(tree, "backreference", "conditional", "code", "postponed", "scriptRun");
  }

  program(): Program {
    this.scoped(this.tree);
    this.emit(Op.Match);

    // Each called group gets a copy of its code that ends in a return.
    this.canMemoise = false;
    const entries = new Map<number, number>();
    for (const call of this.calls) {
      if (!entries.has(call.index)) {
        entries.set(call.index, this.here);
        this.scoped(this.targets.get(call.index)!);
        this.emit(Op.Return);
      }
      call.target = entries.get(call.index)!;
    }
    this.guardRuns();
    const { pattern, instructions, registerCount, memoCount } = this;
    // Registers are saved two at a time, so the last one needs a neighbour.
    return { pattern, instructions, registerCount: registerCount + 1, memoCount };
  }

  private get here(): number {
    return this.instructions.length;
  }

  private emit(op: Op, operands: Partial<Instruction> = {}): Instruction {
    const instruction = Object.assign(new Instruction(op), operands);
    this.instructions.push(instruction);
    return instruction;
  }

  private step(step: Step): void {
    this.emit(Op.Step, { step });
  }

  private newRegisters(): number {
    this.registerCount += 2;
    return this.registerCount - 2;
  }

  private add(node: Node): void {
    switch (node.type) {
      case "literal":
        return void this.emit(Op.Literal, { text: node.text });
      case "set":
        return void this.emit(Op.Character, { test: new CharTest(node.set) });
      case "sequence":
        for (const item of node.items) this.add(item);
        return;
      case "alternation":
        return this.alternation(node.branches);
      case "group":
        this.emit(Op.Remember, { register: groupRegister(node.index) + 2 });
        this.scope.openGroups.push(node.index);
        this.add(node.body);
        return this.close(this.scope.openGroups.pop()!);
      case "repeat":
        return this.repeat(node);
      case "atomic":
        return this.atomic(node.body);
      case "lookaround":
        return this.conditional({ type: "conditional", condition: node, yes: EMPTY, no: FAIL });
      case "conditional":
        return this.conditional(node);
      case "scriptRun":
        return this.scriptRun(node.body);
      case "anchor":
        return this.step(anchor(node.at));
      case "wordBoundary":
        return this.step(wordBoundary(node.word, node.negated));
      case "segmentBoundary":
        return this.step(segmentBoundary(node.unit, node.negated));
      case "grapheme":
        return this.step(grapheme);
      case "backreference":
        return this.step(backreference(node));
      case "call":
        return void this.calls.push(this.emit(Op.Call, { index: node.groups[0] }));
      case "verb":
        return this.verb(node);
      case "code":
        return this.step((state, position) => {
          state.runCode(node.block, position);
          return position;
        });
      case "postponed":
        return void this.emit(Op.Postponed, { index: node.block });
      case "keep":
        return void this.emit(Op.Remember, { register: MATCH_START });
      case "fail":
        return void this.emit(Op.Fail);
    }
  }

  private close(group: number): void {
    this.emit(Op.Close, { register: groupRegister(group), index: group });
  }

  private scoped(node: Node, finalCheck?: Step): void {
    const outer = this.scope;
    this.scope = { openGroups: [], accepts: [] };
    this.add(node);
    if (finalCheck) this.step(finalCheck);
    for (const jump of this.scope.accepts) jump.target = this.here;
    this.scope = outer;
  }

  private verb({ verb, name = "" }: Verb): void {
    if (verb !== "ACCEPT") return void this.emit(VERB_OPS[verb], { text: name });
    if (name) this.emit(Op.Mark, { text: name });
    for (const group of this.scope.openGroups.toReversed()) this.close(group);
    this.scope.accepts.push(this.emit(Op.Jump));
  }

  private alternation(branches: readonly Node[]): void {
    const exits: Instruction[] = [];
    // `(*THEN)` in the last branch needs an alternative to fall to.
    for (const branch of this.hasThen ? branches : branches.slice(0, -1)) {
      const choice = this.emit(Op.Branch, { guard: guardOf(branch) });
      this.add(branch);
      exits.push(this.emit(Op.Jump));
      choice.target = this.here;
    }
    this.add(this.hasThen ? FAIL : branches.at(-1)!);
    for (const exit of exits) exit.target = this.here;
  }

  private repeat(repeat: Repeat): void {
    if (this.run(repeat, repeat.greedy ? Op.GreedyRun : Op.LazyRun)) return;
    const { body, min, max, greedy } = repeat;
    const unset = groupUnsetWhenSkipped(repeat);
    if (unset !== undefined) this.emit(Op.Unset, { register: groupRegister(unset) });
    if (greedy && min === 0 && max === 1) {
      const choice = this.emit(Op.Split, { guard: guardOf(body) });
      this.add(body);
      choice.target = this.here;
    } else if (greedy && min <= 1 && max === Infinity && !canBeEmpty(body)) this.plainLoop(repeat);
    else this.countedLoop(repeat);
  }

  /** A repeat of one character needs no loop, and leaves one entry on the stack however long. */
  private run({ body, min, max }: Repeat, op: Op): boolean {
    const set = singleCharacter(body);
    if (set) this.emit(op, { test: new CharTest(set), min, max: Math.min(max, UNLIMITED) });
    return set !== undefined;
  }

  private plainLoop({ body, min }: Repeat): void {
    const firstRound = min === 1 ? this.emit(Op.Jump) : undefined;
    const head = this.here;
    this.memo({ min: 0 });
    const choice = this.emit(Op.Split, { guard: guardOf(body) });
    if (firstRound) firstRound.target = this.here;
    this.add(body);
    this.emit(Op.Jump, { target: head });
    choice.target = this.here;
  }

  private countedLoop({ body, min, max, greedy }: Repeat): void {
    const register = this.newRegisters();
    this.emit(Op.LoopStart, { register });
    const head = this.here;
    if (max === Infinity) this.memo({ register, min: Math.max(min, 1) });
    const operands = { register, min, max: Math.min(max, UNLIMITED) };
    const loop = this.emit(greedy ? Op.GreedyLoop : Op.LazyLoop, operands);
    this.emit(Op.Round, { register });
    this.memoisingIf(max === 1 || min <= 1 && max === Infinity, () => this.add(body));
    this.emit(Op.Jump, { target: head });
    loop.target = this.here;
  }

  /** With a `min`, it only applies once the loop counted in `register` has made as many rounds. */
  private memo(operands: Partial<Instruction>): void {
    if (this.canMemoise) this.emit(Op.Memo, { ...operands, index: this.memoCount++ });
  }

  private memoisingIf(isSafe: boolean, add: () => void): void {
    const outer = this.canMemoise;
    this.canMemoise &&= isSafe;
    add();
    this.canMemoise = outer;
  }

  private atomic(body: Node): void {
    if (body.type === "repeat" && body.greedy && this.run(body, Op.PossessiveRun)) return;
    const register = this.newRegisters();
    this.emit(Op.Enter, { register });
    this.scoped(body);
    this.emit(Op.Leave, { register });
  }

  private conditional({ condition: test, yes, no }: Conditional): void {
    const register = this.newRegisters();
    const enter = this.emit(Op.Enter, { register });
    if (test.type === "lookaround") this.lookaround(test, register);
    else this.step(condition(test, this.pattern.groupCount));
    this.emit(Op.Leave, { register });
    this.emit(Op.Rewind, { register });

    const isNegated = test.type === "lookaround" && test.negated;
    this.add(isNegated ? no : yes);
    const exit = this.emit(Op.Jump);
    enter.target = this.here;
    this.add(isNegated ? yes : no);
    exit.target = this.here;
  }

  /** Like Perl, a lookbehind steps back and matches forwards, trying the longest way first. */
  private lookaround({ body, behind }: Lookaround, register: number): void {
    if (!behind) return this.scoped(body);
    this.emit(Op.Behind, widthOf(body, () => this.targets));
    const isBackAtStart = assertion(({ registers }, at) => at === registers[register + 1]);
    this.memoisingIf(false, () => this.scoped(body, isBackAtStart));
  }

  private scriptRun(body: Node): void {
    const register = this.newRegisters();
    this.emit(Op.Remember, { register });
    this.add(body);
    this.step(
      assertion(({ subject, registers }, position) =>
        isScriptRun(subject.slice(registers[register], position))
      ),
    );
  }

  /** Lets each run skip the lengths at which the next instruction would fail at once. */
  private guardRuns(): void {
    for (const [index, run] of this.instructions.entries()) {
      if (run.op !== Op.GreedyRun && run.op !== Op.LazyRun) continue;
      let at = index + 1;
      while ([Op.Remember, Op.Close].includes(this.instructions[at].op)) at++;
      const next = this.instructions[at];
      if (next.op === Op.Literal) run.guard = new CharTest(range(next.text.codePointAt(0)!));
      else if (next.op === Op.Character || next.min > 0) run.guard = next.test;
    }
  }
}

function guardOf(node: Node): CharTest | undefined {
  const set = firstCharacters(node);
  return set && new CharTest(set);
}
