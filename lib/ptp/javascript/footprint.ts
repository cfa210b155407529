/** What a JavaScript stage may touch, judged by the names in it. */

import { FILES, type Footprint, OUTPUT, SOURCE, STATUS } from "../footprint.ts";
import { PROVIDED } from "./scope.ts";
import type { Source } from "./source.ts";

/** All of the user's variables count as one. */
const VARIABLES = "JavaScript's variables";

/** The globals that only compute. */
// deno-fmt-ignore
const HARMLESS_GLOBALS = new Set([
  "Array", "BigInt", "Boolean", "Date", "Error", "Infinity", "Intl", "JSON", "Map", "Math", "NaN",
  "Number", "Object", "RegExp", "Set", "String", "URL", "URLSearchParams", "atob", "btoa",
  "decodeURI", "decodeURIComponent", "encodeURI", "encodeURIComponent", "isFinite", "isNaN",
  "parseFloat", "parseInt", "undefined",
]);

/** The code of all the stages, by how often it runs. */
export interface Program {
  readonly once: readonly Source[];
  readonly repeated: readonly Source[];
}

/** The variables that need no declaration. They may hide a global such as `name`, but no class. */
export function sharedVariables({ once, repeated }: Program): string[] {
  const assigned = [...once, ...repeated].flatMap((source) => source.assigned);
  const isClass = (name: string): boolean => /^[A-Z]/.test(name) && name in globalThis;
  return assigned.filter((name) => !PROVIDED.includes(name) && !isClass(name) && name !== "eval");
}

export function footprintOf(source: Source, program: Program, endsRunOnError: boolean): Footprint {
  const shared = sharedVariables(program);
  const declared = program.once.flatMap(({ names }) => names).filter((name) =>
    !PROVIDED.includes(name) && !HARMLESS_GLOBALS.has(name)
  );
  const shares = source.names.some((name) => shared.includes(name) || declared.includes(name));
  // A shared variable may hold a function from code that ran once.
  const reached = [source, ...shares ? program.once : []].flatMap(({ names }) => names);
  const reachesOut = reached.some((name) =>
    name in globalThis && !HARMLESS_GLOBALS.has(name) && !shared.includes(name)
  );
  const touched = [
    ...shares || reachesOut ? [VARIABLES] : [],
    ...reachesOut ? [OUTPUT, FILES, SOURCE] : [],
  ];
  return {
    reads: [...touched, ...endsRunOnError ? [OUTPUT, FILES] : []],
    writes: [...touched, ...endsRunOnError ? [STATUS] : []],
    needsAllLines: reached.includes("$N"),
    setsMarkers: reached.includes("$m"),
    mayFail: true,
  };
}
