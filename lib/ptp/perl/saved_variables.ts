/** Copies of Perl's variables between two stages: to show them, and to go on from there. */

import { PerlArray } from "../../perl/runtime/array.ts";
import { toText } from "../../perl/runtime/convert.ts";
import type { Glob } from "../../perl/runtime/glob.ts";
import { PerlHash } from "../../perl/runtime/hash.ts";
import type { Runtime } from "../../perl/runtime/runtime.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { ANY_VARIABLE, HIDDEN_STATE, isVariable } from "../footprint.ts";
import type { BuiltStage } from "../pipeline.ts";
import type { PerlEnvironment } from "./environment.ts";

/** Plain data that can cross to another thread. Whatever else a reference points at is its text. */
export type Saved =
  | Exclude<Value, object>
  | readonly Saved[]
  | ReadonlyMap<string, Saved>
  | { readonly opaque: string };

export interface SavedVariables {
  /** By name with its sigil, such as `%count`. */
  readonly values: ReadonlyMap<string, Saved>;
  /** They are all that the stages so far have left behind, so a run can resume from them. */
  readonly isComplete: boolean;
}

const USER_NAME = /^(?!(?:ENV|INC|ARGV|SIG|_)$)[A-Za-z_]\w*$/;
const MAX_DEPTH = 200;

export function saveVariables(perl: PerlEnvironment, done: readonly BuiltStage[]): SavedVariables {
  const saver = new Saver();
  const values = new Map<string, Saved>();
  const globs = [...perl.runtime.symbols.stash("main").globs.values()];
  for (const glob of globs.filter(({ name }) => USER_NAME.test(name))) {
    for (const [sigil, value] of ownVariables(glob)) {
      values.set(sigil + glob.name, saver.save(value));
    }
  }
  const footprints = done.map(({ stage }) => stage.footprint?.() ?? {});
  const isSaved = (name: string): boolean => {
    const [sigil, bare] = name.split("main::");
    const glob = perl.runtime.symbols.find(`main::${bare}`);
    return USER_NAME.test(bare ?? "") && glob?.imported.includes(sigil) === false;
  };
  const written = footprints.flatMap(({ writes = [] }) => writes.filter(isVariable));
  const isComplete = saver.isExact &&
    written.every((name) => name !== HIDDEN_STATE && (name === ANY_VARIABLE || isSaved(name))) &&
    !footprints.some(({ definesCode }) => definesCode);
  return { values, isComplete };
}

function ownVariables({ scalar, array, hash, imported }: Glob): [sigil: string, Value][] {
  const variables: [string, Value][] = [];
  if (!imported.includes("$") && scalar.get() !== undefined) variables.push(["$", scalar.get()]);
  if (!imported.includes("@") && array.length > 0) variables.push(["@", array]);
  if (!imported.includes("%") && hash.size > 0) variables.push(["%", hash]);
  return variables;
}

class Saver {
  /** False once something has been met that a copy cannot stand for. */
  isExact = true;
  private readonly seen = new Set<Value>();

  save(value: Value, depth = 0): Saved {
    if (typeof value !== "object") return value;
    const isFresh = !this.seen.has(value) && depth < MAX_DEPTH;
    this.seen.add(value);
    if (isFresh && value instanceof PerlArray) {
      this.isExact &&= value.blessedInto === undefined;
      return value.values().map((item) => this.save(item, depth + 1));
    }
    if (isFresh && value instanceof PerlHash) {
      this.isExact &&= value.blessedInto === undefined;
      return new Map(value.keys().map((key) => [key, this.save(value.get(key), depth + 1)]));
    }
    this.isExact = false;
    return { opaque: toText(value) };
  }
}

export function restoreVariables({ runtime }: { runtime: Runtime }, saved: SavedVariables): void {
  for (const [name, data] of saved.values) {
    const glob = runtime.symbols.glob(`main::${name.slice(1)}`);
    const value = restore(data);
    if (name.startsWith("$")) glob.scalar.set(value);
    else if (value instanceof PerlArray) glob.array.assign(value.values());
    else if (value instanceof PerlHash) {
      for (const key of value.keys()) glob.hash.set(key, value.get(key));
    }
  }
}

function restore(data: Saved): Value {
  if (typeof data !== "object") return data;
  if (Array.isArray(data)) return new PerlArray(data.map(restore));
  if (!(data instanceof Map)) return undefined;
  const hash = new PerlHash();
  for (const [key, item] of data) hash.set(key, restore(item));
  return hash;
}
