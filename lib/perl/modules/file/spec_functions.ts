/** File::Spec::Functions. */

import { moduleOf } from "../function_table.ts";
import spec, { pathFunctions } from "./spec.ts";

const { join: _, ...functions } = pathFunctions(0);

export default moduleOf(functions, {
  version: spec.version,
  // deno-fmt-ignore
  exports: [
    "canonpath", "catdir", "catfile", "curdir", "rootdir", "updir", "no_upwards",
    "file_name_is_absolute", "path",
  ],
  tags: { ALL: Object.keys(functions) },
  install: (target) => spec.install(target.sibling("File::Spec")),
});
