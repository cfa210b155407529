/** Getopt::Std. */

import { toText } from "../../runtime/convert.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";

type Kind = "flag" | "valued" | "unknown";

/** Takes the options off `@ARGV`, into `results` or else `$opt_x`. False if one was wrong. */
function takeOptions(runtime: Runtime, results: Value, kindOf: (letter: string) => Kind): boolean {
  const args = runtime.io.argv.glob.array;
  const store = (letter: string, value: Value): Value => {
    if (results instanceof PerlHash) return results.set(letter, value);
    return runtime.symbols.glob(`${runtime.site.packageName}::opt_${letter}`).scalar.set(value);
  };
  let isValid = true;
  while (/^-./s.test(toText(args.get(0)))) {
    let bundle = toText(args.shift()).slice(1);
    if (bundle === "-") break;
    while (bundle !== "") {
      const [letter, rest] = [bundle[0], bundle.slice(1)];
      const kind = kindOf(letter);
      bundle = kind === "valued" ? "" : rest;
      if (kind === "unknown") runtime.warn(`Unknown option: ${letter}\n`);
      const value = kind === "valued" ? rest || args.shift() : 1;
      if (kind !== "unknown") store(letter, value);
      isValid &&= kind !== "unknown" && value !== undefined;
    }
  }
  return isValid;
}

function getopts(runtime: Runtime, [letters, results]: Value[]): boolean {
  const specification = toText(letters).replaceAll(" ", "");
  return takeOptions(runtime, results, (letter) => {
    if (letter === ":" || !specification.includes(letter)) return "unknown";
    return specification.includes(`${letter}:`) ? "valued" : "flag";
  });
}

function getopt(runtime: Runtime, [letters, results]: Value[]): boolean {
  return takeOptions(
    runtime,
    results,
    (letter) => toText(letters).includes(letter) ? "valued" : "flag",
  );
}

export default moduleOf({
  getopts: plain(getopts, { prototype: "$;$", effects: ["unknown"] }),
  getopt: plain(getopt, { prototype: ";$$", effects: ["unknown"] }),
}, { version: "1.13", exports: ["getopt", "getopts"] });
