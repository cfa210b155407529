/**
 * What every shipped form starts V8 with. Neither can be changed once it runs.
 * Deno's workers share the stack limit and have a stack of 4 MB, so it must stay under that.
 */
export const V8_FLAGS: readonly string[] = ["--stack-size=3600", "--max-old-space-size=16384"];

/** That many arguments take 1.2 MB of stack, and V8's default is under 1 MB. */
const PROBE_ARGUMENTS = 150_000;

/** Whether the stack is deeper than the default. Ask while it is nearly empty. */
export function hasDeepStack(): boolean {
  try {
    Reflect.apply(() => {}, undefined, new Array(PROBE_ARGUMENTS));
    return true;
  } catch {
    return false;
  }
}
