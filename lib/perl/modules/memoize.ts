/** Memoize, with its caches in memory. */

import { valueOf } from "../runtime/box.ts";
import { joinValues, toText } from "../runtime/convert.ts";
import { die, unsupported } from "../runtime/errors.ts";
import type { Glob } from "../runtime/glob.ts";
import { PerlHash } from "../runtime/hash.ts";
import { globNamed, toSub } from "../runtime/references.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { PerlSub } from "../runtime/sub.ts";
import { LIST, type Result, SCALAR, type Value } from "../runtime/value.ts";
import { moduleOf, plain } from "./function_table.ts";

interface Memo {
  readonly original: PerlSub;
  readonly installedAs: Glob | undefined;
  /** By context and arguments. */
  readonly results: Map<string, Result>;
}

const memos = new WeakMap<PerlSub, Memo>();

function caching({ original, results }: Memo, normalizer: PerlSub | undefined): PerlSub {
  const wrapper = new PerlSub(original.name, (args, want) => {
    const values = args.map(valueOf);
    const context = want === LIST ? LIST : SCALAR;
    const key = context +
      (normalizer ? toText(normalizer.callScalar(...values)) : joinValues("\x1c", values));
    if (!results.has(key)) results.set(key, original.call(values, context));
    const result = results.get(key);
    return Array.isArray(result) ? [...result] : result;
  });
  wrapper.prototype = original.prototype;
  return wrapper;
}

function memoize(runtime: Runtime, [target, ...pairs]: Value[]): PerlSub {
  const options = PerlHash.fromPairs(pairs);
  for (const cache of ["SCALAR_CACHE", "LIST_CACHE"]) {
    if ((options.get(cache) ?? "MEMORY") !== "MEMORY") unsupported(`Memoize's ${cache}`);
  }
  const original = toSub(runtime, target);
  if (!original.isDefined) die(`Cannot operate on nonexistent function \`${toText(target)}'`);
  const name = options.has("INSTALL") ? options.get("INSTALL") : target;
  const installedAs = typeof name === "string" ? globNamed(runtime, name) : undefined;
  const memo = { original, installedAs, results: new Map<string, Result>() };
  const normalizer = options.get("NORMALIZER");
  const wrapper = caching(memo, normalizer === undefined ? undefined : toSub(runtime, normalizer));
  memos.set(wrapper, memo);
  if (installedAs !== undefined) runtime.symbols.install(installedAs, wrapper);
  return wrapper;
}

function memoOf(runtime: Runtime, target: Value): Memo {
  return memos.get(toSub(runtime, target)) ?? die(`${toText(target)} was not memoized`);
}

const REDEFINES = { effects: ["unknown"] } as const;

export default moduleOf({
  memoize: plain(memoize, REDEFINES),
  unmemoize: plain((runtime, [target]) => {
    const { original, installedAs } = memoOf(runtime, target);
    if (installedAs !== undefined) runtime.symbols.install(installedAs, original);
    return original;
  }, REDEFINES),
  flush_cache: plain(
    (runtime, [target]) => void memoOf(runtime, target).results.clear(),
    REDEFINES,
  ),
}, { version: "1.03", exports: ["memoize"] });
