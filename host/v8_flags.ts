/** What every shipped form starts V8 with. None can be changed once it runs. */
export const V8_FLAGS: readonly string[] = [
  // Deno's workers share this limit and have a stack of 4 MB, so it must stay under that.
  "--stack-size=3600",
  "--max-old-space-size=16384",
  // Enough that loading the compiler needs no garbage collection.
  "--min-semi-space-size=16",
];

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
