/** `ss`, `pf` and `spf`, the functions that ptp adds to Perl. */

import { sprintf } from "../../perl/runtime/builtins/sprintf.ts";
import { characterCount, charactersToUnits } from "../../perl/runtime/characters.ts";
import { toInteger, toText } from "../../perl/runtime/convert.ts";
import { PackageBuilder } from "../../perl/runtime/native_module.ts";
import type { Runtime } from "../../perl/runtime/runtime.ts";
import type { Value } from "../../perl/runtime/value.ts";

const TOPIC = ["$main::_"];

export function installFunctions(runtime: Runtime): void {
  const main = new PackageBuilder(runtime, "main");
  const format = ([template, ...values]: Value[]): string =>
    sprintf(runtime, toText(template), values);
  main.sub("spf", format, { prototype: "$@" });
  main.sub("pf", (args) => runtime.topic.scalar.set(format(args)), {
    prototype: "$@",
    writes: TOPIC,
  });
  main.sub("ss", (args) => {
    const text = toText(args.length > 2 ? args[2] : runtime.topic.scalar.get());
    return substring(text, toInteger(args[0]), toInteger(args[1]));
  }, { prototype: "$;$$", reads: TOPIC });
}

/** As `substr`, but a length of 0 means all the rest, and whatever lies outside is empty. */
function substring(text: string, start: number, length: number): string {
  const size = characterCount(text);
  if (start < 0) start += size;
  const end = length > 0 ? start + length : size + length;
  const offset = (at: number): number => charactersToUnits(text, Math.max(0, Math.min(at, size)));
  return text.slice(offset(start), offset(end));
}
