/** Calling the block of a list function, with its items in `$_` or in `$a` and `$b`. */

import { Box } from "../../runtime/box.ts";
import { isTrue } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { toSub } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import {
  asList,
  LIST,
  Referent,
  type Result,
  SCALAR,
  type Value,
  type Want,
} from "../../runtime/value.ts";
import { aliasing, type ModuleFunction } from "../function_table.ts";

export class Block {
  private readonly code: PerlSub;

  constructor(private readonly runtime: Runtime, code: Value) {
    if (!(code instanceof Referent)) die("Not a subroutine reference");
    this.code = code instanceof PerlSub ? code : toSub(runtime, code);
  }

  on(item: Box, want: Want = SCALAR): Result {
    const { topic } = this.runtime;
    const outer = topic.scalar;
    topic.scalar = item;
    try {
      return this.code.call([], want);
    } finally {
      topic.scalar = outer;
    }
  }

  value(item: Box): Value {
    return this.on(item) as Value;
  }

  accepts(item: Box): boolean {
    return isTrue(this.value(item));
  }

  /** A missing item is undef. */
  onPair(first: Box | undefined, second: Box | undefined, want: Want): Result {
    const { symbols, site } = this.runtime;
    const a = symbols.glob(site.packageName === "main" ? "main::a" : `${site.packageName}::a`);
    const b = symbols.glob(site.packageName === "main" ? "main::b" : `${site.packageName}::b`);
    const [outerA, outerB] = [a.scalar, b.scalar];
    a.scalar = first ?? new Box();
    b.scalar = second ?? new Box();
    try {
      return this.code.call([], want);
    } finally {
      a.scalar = outerA;
      b.scalar = outerB;
    }
  }

  pairValue(first: Box | undefined, second: Box | undefined): Value {
    return this.onPair(first, second, SCALAR) as Value;
  }

  pairList(first: Box | undefined, second: Box | undefined): Value[] {
    return asList(this.onPair(first, second, LIST));
  }
}

/** A function that is called as `name { … } LIST`. */
export function withBlock(
  body: (block: Block, items: Box[], want: Want) => Result,
  prototype = "&@",
): ModuleFunction {
  return aliasing(
    (runtime, [code, ...items], want) => body(new Block(runtime, code?.get()), items, want),
    { prototype },
  );
}

export function valuesIn(items: readonly Box[]): Value[] {
  return items.map((item) => item.get());
}

/** The tests that both List::Util and List::MoreUtils have. */
export const QUANTIFIERS = {
  any: withBlock((block, items) => items.some((item) => block.accepts(item))),
  all: withBlock((block, items) => items.every((item) => block.accepts(item))),
  none: withBlock((block, items) => !items.some((item) => block.accepts(item))),
  notall: withBlock((block, items) => !items.every((item) => block.accepts(item))),
};

export const FIRST: ModuleFunction = withBlock((block, items) =>
  items.find((item) => block.accepts(item))?.get()
);
