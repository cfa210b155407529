/** File::stat. */

import { PerlArray } from "../../runtime/array.ts";
import { toText } from "../../runtime/convert.ts";
import { toArray } from "../../runtime/references.ts";
import { describedStatuses, lookAt, statusFields } from "../../runtime/system/status.ts";
import { LIST } from "../../runtime/value.ts";
import { type ModuleFunction, moduleOf, plain } from "../function_table.ts";

// deno-fmt-ignore
const FIELDS = [
  "dev", "ino", "mode", "nlink", "uid", "gid", "rdev", "size", "atime", "mtime", "ctime", "blksize",
  "blocks",
];

function statFunction(how: "stat" | "lstat"): ModuleFunction {
  return plain((runtime, [target], want) => {
    const { symbols, site } = runtime;
    const named = symbols.find(symbols.qualify(toText(target), site.packageName));
    const status = lookAt(runtime, target, how).status ??
      (named?.io && lookAt(runtime, named, how).status);
    if (status === undefined) return want === LIST ? [] : undefined;
    const object = new PerlArray(statusFields(status));
    object.blessedInto = symbols.stash("File::stat");
    describedStatuses.set(object, status);
    return object;
  }, { prototype: "_", effects: ["system"] });
}

export default moduleOf({ stat: statFunction("stat"), lstat: statFunction("lstat") }, {
  version: "1.12",
  exports: ["stat", "lstat"],
  install(target, runtime): void {
    FIELDS.forEach((name, index) =>
      target.sub(name, ([self]) => toArray(runtime, self).get(index))
    );
  },
});
