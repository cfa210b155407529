/** Puts the code that the switches stand for round the user's. */

import { encodeUtf8 } from "../text/bytes.ts";
import type { Script } from "./script.ts";
import type { Settings } from "./settings.ts";

/** The dash is escaped, or it would look like a file test and so have those loaded. */
export const CHECKED_PRINT = String.raw`print or die "\x2dp destination: $!\n";`;

export interface WrappedProgram {
  readonly source: string;
  /** Where the user's code lies in `source`. */
  readonly userCode: { readonly start: number; readonly end: number };
}

const END_OF_CODE = /(?<=^|;[ \t]*)__(?:END|DATA)__(?=\s|$)/m;

/** The `use` statements of `-M` and `-m`, as bytes. */
export function importsSource(settings: Settings): string {
  return encodeUtf8(settings.imports.join(" "));
}

/** What `-l` and `-a` do to each record before the program sees it, as bytes. */
export function recordSource({ chomps, splitArguments }: Settings): string {
  const split = splitArguments === undefined ? "" : `our @F = split(${splitArguments});`;
  return encodeUtf8((chomps ? "chomp;" : "") + split);
}

/** The loop is made of text, as in perl, so a program may close it early with `}{`. */
export function wrapProgram(script: Script, settings: Settings): WrappedProgram {
  const opening = settings.loops
    ? `LINE: while (defined($_ = readline ARGV)) {${recordSource(settings)}`
    : "";
  const prelude = importsSource(settings) + opening;
  const before = prelude === "" ? "" : `#line 0\n${prelude}\n#line 1\n`;

  const marker = script.text.search(END_OF_CODE);
  const code = marker < 0 ? script.text : script.text.slice(0, marker);
  const after = settings.loops ? closeLoop(code, settings.prints) : "";
  return {
    source: before + code + after + script.text.slice(code.length),
    userCode: { start: before.length, end: before.length + code.length },
  };
}

function closeLoop(code: string, prints: boolean): string {
  const lastPodCommand = code.match(/^=[a-z]\w*/gm)?.at(-1) ?? "=cut";
  const endOfPod = lastPodCommand === "=cut" ? "" : "\n=cut";
  const lastLine = code.trimEnd().split("\n").length;
  const step = prints ? `continue {${CHECKED_PRINT}}` : "";
  return `${endOfPod}\n#line ${lastLine}\n;}${step}\n`;
}
