/**
 * What every shipped form starts V8 with. Neither can be changed once it runs.
 * Deno's workers share the stack limit and have a stack of 4 MB, so it must stay under that.
 */
export const V8_FLAGS: readonly string[] = ["--stack-size=3600", "--max-old-space-size=16384"];
