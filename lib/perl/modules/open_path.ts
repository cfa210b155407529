import { Glob } from "../runtime/glob.ts";
import { open } from "../runtime/io/open.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";

/** `open my $handle, MODE, PATH`, for a module that is given a file's name. Failure sets `$!`. */
export function openPath(runtime: Runtime, mode: string, path: Value): Glob | undefined {
  const handle = new Glob("main", "$fh");
  return open(runtime, handle, mode, [path]) ? handle : undefined;
}
