/** `Number`, which trims a hash or an array, and those nested in it. */

import { PerlArray } from "../../perl/runtime/array.ts";
import { numericAtLeast, numericAtMost } from "../../perl/runtime/compare.ts";
import { isTrue, toFloat, toText } from "../../perl/runtime/convert.ts";
import { die } from "../../perl/runtime/errors.ts";
import { PerlHash } from "../../perl/runtime/hash.ts";
import { overloadsOf } from "../../perl/runtime/overloads.ts";
import { PerlSub } from "../../perl/runtime/sub.ts";
import type { Value } from "../../perl/runtime/value.ts";
import type { Session } from "../session.ts";

type Container = PerlArray | PerlHash;
type Keeps = (container: Container, key: string | number, value: Value) => boolean;

const DEFAULT_LIMIT = 2;

export function install(session: Session): void {
  session.define("Number", { prototype: ";$+", effects: ["unknown"] }, ([rule, given]) => {
    const target = given ?? session.glob("N").hash;
    if (!isContainer(target)) die(`Number: '${toText(target)}' is not a hash or an array`);
    trim(target, toTest(rule ?? DEFAULT_LIMIT), new Set());
    return [];
  });
}

/** An object that overloads operators, such as a big number, is one value. */
function isContainer(value: Value): value is Container {
  return (value instanceof PerlArray || value instanceof PerlHash) && !overloadsOf(value);
}

function toTest(rule: Value): Keeps {
  if (rule instanceof PerlSub) return (...args) => isTrue(rule.callScalar(...args));
  const limit = toFloat(rule);
  if (limit < 0) return (_container, _key, value) => numericAtMost(value, -limit);
  return (_container, _key, value) => numericAtLeast(value, rule);
}

/** Deletes only after every test, so that a function sees the container as it was. */
function trim(container: Container, keeps: Keeps, seen: Set<Container>): void {
  if (seen.has(container)) return;
  seen.add(container);
  const stays = (value: Value, key: string | number): boolean => {
    if (!isContainer(value)) return keeps(container, key, value);
    trim(value, keeps, seen);
    return true;
  };
  if (container instanceof PerlArray) {
    container.assign(container.values().filter(stays));
    return;
  }
  const dropped = container.keys().filter((key) => !stays(container.get(key), key));
  for (const key of dropped) container.delete(key);
}
