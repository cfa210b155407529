/** What Perl code throws. These are not `Error`s, whose stack traces cost more than a `die`. */

import type { Result, Value } from "./value.ts";

/** A `die`. While `complete` is false, it awaits its " at … line …" and `$SIG{__DIE__}`. */
export class PerlError {
  constructor(public value: Value, public complete: boolean) {}
}

/** Dies from anywhere. Unless the message ends in a newline, whoever catches it adds the place. */
export function die(message: string): never {
  throw new PerlError(message, false);
}

/** Something that this Perl cannot do, or a limit passed. `eval` does not catch it. */
export class Unsupported {
  constructor(readonly message: string) {}
}

export function unsupported(what: string): never {
  throw new Unsupported(`${what} is not supported by ptp`);
}

export class Exit {
  /** `runEndBlocks` is false after `exec` and `POSIX::_exit`. */
  constructor(readonly status: number, readonly runEndBlocks: boolean = true) {}
}

/** A loop control or `goto` that a JavaScript `break` cannot reach. */
export class LoopJump {
  constructor(readonly name: string, readonly label: string | undefined) {}
}

/** A `return` from inside an expression. `owner` tells which sub or `eval` it leaves. */
export class EarlyReturn {
  constructor(readonly owner: number, readonly result: Result) {}
}
