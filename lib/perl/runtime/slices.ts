import type { PerlArray } from "./array.ts";
import { type Box, MagicBox, type Slot } from "./box.ts";
import { toInteger, toText } from "./convert.ts";
import { PerlHash } from "./hash.ts";
import type { LocalStack } from "./local.ts";
import type { Value } from "./value.ts";

type Container = PerlArray | PerlHash;

function itemOf(container: Container, key: Value): Value {
  return container instanceof PerlHash ? container.get(toText(key)) : container.get(toInteger(key));
}

function boxIn(container: Container, key: Value): Box {
  return container instanceof PerlHash ? container.box(toText(key)) : container.box(toInteger(key));
}

function removeFrom(container: Container, key: Value): Value {
  if (container instanceof PerlHash) return container.delete(toText(key));
  return container.delete(toInteger(key));
}

export function slice(container: Container, keys: readonly Value[]): Value[] {
  return keys.map((key) => itemOf(container, key));
}

export function pairSlice(container: Container, keys: readonly Value[]): Value[] {
  return keys.flatMap((key) => [key, itemOf(container, key)]);
}

export function sliceBoxes(container: Container, keys: readonly Value[]): Box[] {
  return keys.map((key) => boxIn(container, key));
}

export function deleteSlice(container: Container, keys: readonly Value[], pairs: boolean): Value[] {
  return keys.flatMap((key) =>
    pairs ? [key, removeFrom(container, key)] : [removeFrom(container, key)]
  );
}

export function localSlice(
  locals: LocalStack,
  container: Container,
  keys: readonly Value[],
): Box[] {
  return keys.map((key) => {
    if (container instanceof PerlHash) return locals.entry(container, toText(key));
    return locals.item(container, toInteger(key));
  });
}

/** `delete local` */
export function deleteLocally(
  locals: LocalStack,
  container: Container,
  keys: readonly Value[],
): Value[] {
  const values = slice(container, keys);
  localSlice(locals, container, keys);
  deleteSlice(container, keys, false);
  return values;
}

export function listSlice(items: readonly Value[], keys: readonly Value[]): Value[] {
  return items.length === 0 ? [] : keys.map((key) => items.at(toInteger(key)));
}

/** An element as an argument: it comes into being only if the callee assigns to it. */
export function deferredBox(container: Container, key: Value): Box {
  const exists = container instanceof PerlHash
    ? container.has(toText(key))
    : container.has(toInteger(key));
  if (exists) return boxIn(container, key);
  return new MagicBox(() => itemOf(container, key), (value) => boxIn(container, key).set(value));
}

/** `$#array` as a variable. */
export function lastIndexBox(array: PerlArray): Box {
  return new MagicBox(() => array.length - 1, (value) => array.resize(toInteger(value) + 1));
}

/** Assigns from `values[start]` on, and returns where the next target starts. */
export function assignBoxes(
  boxes: readonly Box[],
  values: readonly Value[],
  start: number,
): number {
  boxes.forEach((box, index) => box.set(values[start + index]));
  return start + boxes.length;
}

/** A hash as a list in which the values are variables. */
export function hashSlots(hash: PerlHash): Slot[] {
  return hash.keys().flatMap((key) => [key, hash.box(key)]);
}
