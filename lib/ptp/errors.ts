import { HostError } from "../host.ts";
import { TextError } from "../text/text_error.ts";

/** Ends the run. The message is for the user; it may go on to further lines, with a caret. */
export class Failure extends Error {}

/** A command line that cannot run. Nothing has been touched yet. */
export class UsageError extends Failure {
  /** `word` is the index of the argument at fault, where there is one. */
  constructor(message: string, public word?: number) {
    super(message);
  }
}

/** One input cannot be read. The others still run. */
export class InputFailure extends Failure {}

/** Code called `exit`. */
export class EarlyExit {
  constructor(readonly status: number) {}
}

/** Runs `action`, and puts `what` in front of any error from the system or from an encoding. */
export function attempt<Result>(
  what: string,
  action: () => Result,
  Kind: new (message: string) => Failure = Failure,
): Result {
  try {
    return action();
  } catch (error) {
    const isExpected = error instanceof HostError || error instanceof TextError;
    throw isExpected ? new Kind(`${what}: ${error.message}`) : error;
  }
}
