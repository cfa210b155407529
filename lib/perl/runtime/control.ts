/** `eval`, `try`, and the jumps that travel as exceptions. */

import { RegexRuntimeError } from "../../regex/pattern.ts";
import type { Box } from "./box.ts";
import { die, EarlyReturn, LoopJump, PerlError } from "./errors.ts";
import type { Frame, Runtime } from "./runtime.ts";
import { LIST, type Result, type Value, type Want } from "./value.ts";

/** What a sub returns when it has nothing to return. */
export function nothing(want: Want): Result {
  return want === LIST ? [] : undefined;
}

/** The value of a caught error. Anything that is not a `die` travels on. */
export function caughtValue(runtime: Runtime, thrown: unknown): Value {
  if (thrown instanceof RegexRuntimeError) return runtime.locate(thrown.message);
  if (!(thrown instanceof PerlError)) throw thrown;
  return runtime.completeError(thrown);
}

export function evalBlock(runtime: Runtime, want: Want, body: () => Result): Result {
  const frame = runtime.enter("(eval)", want);
  runtime.evalError.scalar.set("");
  try {
    const result = body();
    runtime.evalError.scalar.set("");
    return runtime.leave(frame, result);
  } catch (thrown) {
    runtime.evalError.scalar.set(caughtValue(runtime, thrown));
    return runtime.leave(frame, nothing(want));
  }
}

export function jump(name: string, label: string | undefined): never {
  throw new LoopJump(name, label);
}

/** For a loop's `catch`: `next`, `last` or `redo` if the jump is this loop's. */
export function caughtJump(
  runtime: Runtime,
  frame: Frame | undefined,
  thrown: unknown,
  labels: readonly string[],
): string {
  if (!(thrown instanceof LoopJump) || thrown.name === "goto") throw thrown;
  if (thrown.label !== undefined && !labels.includes(thrown.label)) throw thrown;
  runtime.frame = frame;
  return thrown.name;
}

/** For a block's `catch`: the place of the `goto`'s label among `labels`. */
export function caughtGoto(
  runtime: Runtime,
  frame: Frame | undefined,
  thrown: unknown,
  labels: readonly string[],
): number {
  const isGoto = thrown instanceof LoopJump && thrown.name === "goto";
  const index = isGoto ? labels.indexOf(thrown.label ?? "") : -1;
  if (index < 0) throw thrown;
  runtime.frame = frame;
  return index;
}

/** The message for a jump that found no loop. */
export function strayJumpMessage({ name, label }: LoopJump): string {
  if (name === "goto") return `Can't find label ${label}`;
  if (label === undefined) return `Can't "${name}" outside a loop block`;
  return `Label not found for "${name} ${label}"`;
}

export function returnEarly(owner: number, result: Result): never {
  throw new EarlyReturn(owner, result);
}

export function caughtReturn(thrown: unknown, owner: number): Result {
  if (thrown instanceof EarlyReturn && thrown.owner === owner) return thrown.result;
  throw thrown;
}

/** How an lvalue sub returns a variable: as its value, with the variable there for the taking. */
export function offerPlace(runtime: Runtime, frame: Frame, box: Box): Value {
  const value = box.get();
  runtime.returnedPlace = { box, frame };
  return value;
}

/** The variable that the call which has just ended returned. */
export function takePlace(runtime: Runtime): Box {
  const { returnedPlace } = runtime;
  if (returnedPlace !== undefined && returnedPlace.frame.outer === runtime.frame) {
    return returnedPlace.box;
  }
  return die("Can't modify non-lvalue subroutine call, or one that returns no scalar variable");
}

export function checkArity(name: string, count: number, least: number, most: number): void {
  if (count >= least && count <= most) return;
  const [amount, bound, limit] = count < least
    ? ["few", "at least ", least]
    : ["many", "at most ", most];
  const expected = `${least === most ? "" : bound}${limit}`;
  die(`Too ${amount} arguments for subroutine '${name}' (got ${count}; expected ${expected})`);
}
