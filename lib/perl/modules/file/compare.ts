/** File::Compare: 0 for the same content, 1 for different content, -1 for an error. */

import { isTrue, toText } from "../../runtime/convert.ts";
import { isHandle } from "../../runtime/io/handle.ts";
import { toGlob } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import type { Value } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";
import { openPath } from "../open_path.ts";

/** `differs` is a sub that judges two lines; anything else there is a buffer size. */
function compare(runtime: Runtime, [first, second, differs]: Value[]): number {
  const { io } = runtime;
  const files = [first, second];
  const globs = files.map((file) =>
    isHandle(file) ? toGlob(runtime, file) : openPath(runtime, "<", file)
  );
  try {
    if (globs[0] === undefined || globs[1] === undefined) return -1;
    for (;;) {
      const [left, right] = [io.readLine(globs[0]), io.readLine(globs[1])];
      if (left === undefined || right === undefined) return Number(left !== right);
      const isDifferent = differs instanceof PerlSub
        ? isTrue(differs.callScalar(left, right))
        : toText(left) !== toText(right);
      if (isDifferent) return 1;
    }
  } finally {
    globs.forEach((glob, index) => glob && !isHandle(files[index]) && io.close(io.handleOf(glob)));
  }
}

const comparing = plain(compare, { effects: ["unknown"] });

export default moduleOf({ compare: comparing, cmp: comparing, compare_text: comparing }, {
  version: "1.1007",
  exports: ["compare"],
});
