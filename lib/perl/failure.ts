import { HostError, HostRefusal } from "../host.ts";
import { RegexRuntimeError } from "../regex/pattern.ts";
import { strayJumpMessage } from "./runtime/control.ts";
import { toText } from "./runtime/convert.ts";
import { LoopJump, PerlError, Unsupported } from "./runtime/errors.ts";
import { MAX_STRING_LENGTH } from "./runtime/limits.ts";
import type { Runtime } from "./runtime/runtime.ts";

/** The text of an error that Perl code could have caught; undefined for anything else. */
export function perlErrorText(runtime: Runtime, thrown: unknown): string | undefined {
  if (thrown instanceof PerlError) return toText(runtime.completeError(thrown));
  if (thrown instanceof LoopJump) return runtime.locate(strayJumpMessage(thrown));
  return thrown instanceof RegexRuntimeError ? runtime.locate(thrown.message) : undefined;
}

/** The text of a refusal or of a limit passed, which always ends the run. */
export function fatalErrorText(runtime: Runtime, thrown: unknown): string | undefined {
  if (
    thrown instanceof Unsupported || thrown instanceof HostRefusal || thrown instanceof HostError
  ) {
    return runtime.locate(thrown.message);
  }
  if (!(thrown instanceof RangeError)) return undefined;
  if (/call stack/i.test(thrown.message)) {
    runtime.host.deepenStack?.();
    return runtime.locate("Recursion or nesting is too deep");
  }
  if (/string length/i.test(thrown.message)) {
    return runtime.locate(`A string is past the limit of ${MAX_STRING_LENGTH} characters`);
  }
  return runtime.locate(`A value is too large (${thrown.message})`);
}
