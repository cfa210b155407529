/** Storable's `dclone`. Its file format is not supported. */

import { PerlArray } from "../runtime/array.ts";
import { Box, ScalarRef } from "../runtime/box.ts";
import { die, unsupported } from "../runtime/errors.ts";
import { PerlHash } from "../runtime/hash.ts";
import { PerlRegex } from "../runtime/regex_value.ts";
import { Referent, type Value } from "../runtime/value.ts";
import { moduleOf, plain } from "./function_table.ts";

function emptyLike(original: Referent): Referent {
  if (original instanceof PerlArray) return new PerlArray();
  if (original instanceof PerlHash) return new PerlHash();
  if (original instanceof ScalarRef) return ScalarRef.to(new Box());
  if (original instanceof PerlRegex) return new PerlRegex(original.pattern, original.blocks);
  return die(`Can't store ${original.type} items`);
}

/** Keeps sharing and cycles, and needs no recursion however deep the data. */
function deepCopy(root: Referent): Value {
  const copies = new Map<Referent, Referent>();
  function copyOf(value: Value): Value {
    if (!(value instanceof Referent)) return value;
    if (!copies.has(value)) copies.set(value, emptyLike(value));
    return copies.get(value);
  }
  copyOf(root);
  // The loop also visits the entries that it adds.
  for (const [original, copy] of copies) {
    copy.blessedInto = original.blessedInto;
    if (original instanceof PerlArray) (copy as PerlArray).assign(original.values().map(copyOf));
    if (original instanceof PerlHash) (copy as PerlHash).assign(original.pairs().map(copyOf));
    if (original instanceof ScalarRef) (copy as ScalarRef).box.set(copyOf(original.box.get()));
  }
  return copies.get(root);
}

const NEED_FILE_FORMAT = ["store", "retrieve", "nstore", "freeze", "nfreeze", "thaw"];

export default moduleOf({
  ...Object.fromEntries(
    NEED_FILE_FORMAT.map((name) => [name, plain(() => unsupported(`Storable's ${name}`))]),
  ),
  dclone: plain((_, [root]) => root instanceof Referent ? deepCopy(root) : die("Not a reference"), {
    effects: ["indirect", "fault"],
  }),
}, { version: "3.26", exports: ["store", "retrieve"] });
