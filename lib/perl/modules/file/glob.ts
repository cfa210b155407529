/** File::Glob. */

import { toInteger, toText } from "../../runtime/convert.ts";
import { exportSymbols } from "../../runtime/exporter.ts";
import type { PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import {
  expandPattern,
  expandWords,
  GLOB_FLAGS,
  iterateNames,
} from "../../runtime/system/wildcards.ts";
import type { Value } from "../../runtime/value.ts";
import { constants, type ModuleFunction, moduleOf, plain } from "../function_table.ts";

const options = { effects: ["system", "state"] } as const;
const CONSTANTS = { ...GLOB_FLAGS, GLOB_ERROR: 0 };

function defaultFlags({ symbols }: Runtime): number {
  return toInteger(symbols.glob("File::Glob::DEFAULT_FLAGS").scalar.get());
}

function iterating(expand: typeof expandPattern): ModuleFunction {
  return plain((runtime, [given], want) => {
    const pattern = toText(given ?? runtime.topic.scalar.get());
    return iterateNames(
      runtime,
      want,
      pattern,
      () => expand(runtime, pattern, defaultFlags(runtime)),
    );
  }, { ...options, prototype: "_", reads: ["$main::_"] });
}

function importNames(target: PackageBuilder, runtime: Runtime, requests: Value[]): undefined {
  const flags = target.glob("DEFAULT_FLAGS").scalar;
  const names = requests.map(toText);
  if (names.includes(":nocase")) flags.set(defaultFlags(runtime) | GLOB_FLAGS.GLOB_NOCASE);
  if (names.includes(":case")) flags.set(defaultFlags(runtime) & ~GLOB_FLAGS.GLOB_NOCASE);
  const symbols = names.filter((name) => !/^:(?:nocase|case|globally)$/.test(name));
  exportSymbols(runtime, target.name, runtime.site.packageName, symbols);
}

const everything = [...Object.keys(CONSTANTS), "bsd_glob", "glob"];

export default moduleOf({
  bsd_glob: plain((runtime, [pattern, flags]) => {
    return expandPattern(runtime, toText(pattern), toInteger(flags ?? defaultFlags(runtime)));
  }, options),
  csh_glob: iterating(expandWords),
  glob: iterating(expandPattern),
  ...constants(CONSTANTS),
}, {
  version: "1.37",
  tags: { glob: everything, bsd_glob: everything },
  install(target, runtime): void {
    target.glob("DEFAULT_FLAGS").scalar.set(GLOB_FLAGS.GLOB_CSH);
    target.sub("import", ([, ...requests]) => importNames(target, runtime, requests));
  },
});
