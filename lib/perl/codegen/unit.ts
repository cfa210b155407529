/** A unit is a tree that is compiled by itself: a program, a string `eval`, a named sub. */

import type { Analyzer } from "../analysis/analyzer.ts";
import { Layout } from "../analysis/layout.ts";
import type { PerlArray } from "../runtime/array.ts";
import type { PerlSub } from "../runtime/sub.ts";
import type { Result, Want } from "../runtime/value.ts";
import type { Block, Site, Subroutine } from "../syntax/ast.ts";
import { plainSink, returningBody } from "./blocks.ts";
import { WANT_VOID } from "./expression.ts";
import { Generator, type Js, type Surroundings } from "./generator.ts";
import { block } from "./statements.ts";
import { closure } from "./subroutine.ts";
import { declaration } from "./variables.ts";

/** `args` is the `@_` that a string `eval` inside a sub sees. */
export type Program = (want: Want, args?: PerlArray) => Result;

export interface ProgramShape {
  readonly site: Site;
  /** Undefined if it is known only at run time. */
  readonly want: Want | undefined;
  readonly hasArgs: boolean;
}

/** Each call of the result gives the program fresh `state` variables and flip-flops. */
export function compileProgram(
  tree: Block,
  shape: ProgramShape,
  analyzer: Analyzer,
  surroundings: Surroundings,
): () => Program {
  const gen = newGenerator(tree, shape.site, shape.hasArgs, analyzer, surroundings);
  const sink = plainSink(shape.want === undefined ? "want" : `${shape.want}`);
  const program = gen.arrow(
    "want, args",
    () =>
      returningBody(
        gen,
        sink,
        () => block(gen, tree, sink.want === WANT_VOID ? undefined : sink, true),
      ),
  );
  return link(gen, program);
}

export function compileSub(
  tree: Subroutine,
  analyzer: Analyzer,
  surroundings: Surroundings,
): PerlSub {
  const gen = newGenerator(tree, tree.site, false, analyzer, surroundings);
  return link<PerlSub>(gen, closure(gen, tree))();
}

function newGenerator(
  tree: Block | Subroutine,
  site: Site,
  hasArgs: boolean,
  analyzer: Analyzer,
  surroundings: Surroundings,
): Generator {
  const layout = new Layout(tree, analyzer);
  const { readsCaptures, reads } = analyzer.summary(tree);
  const sub = { statics: [] as Js[], hasArgs, usesArgs: false, usesSelf: false };
  const gen = new Generator(
    surroundings,
    analyzer,
    layout,
    site,
    sub,
    readsCaptures,
    reads.has("$main::^W"),
  );
  for (const variable of layout.free) {
    sub.statics.push(
      `const ${gen.nameOf(variable)} = ${
        gen.constant(surroundings.cells.share(variable), "cell")
      };`,
    );
  }
  sub.statics.push(...layout.statesOf(undefined).map((variable) => declaration(gen, variable)));
  return gen;
}

/** Hands the source to V8, with its constants. */
function link<Product>(gen: Generator, product: Js): () => Product {
  const constants = [...gen.constants.values()].map((name, index) =>
    `const ${name} = constants[${index}];`
  );
  const source = `"use strict";
${constants.join("\n")}
const self = undefined;
return () => {
${gen.sub.statics.join("\n")}
return ${product};
};`;
  return new Function("rt", "constants", source)(gen.runtime, [...gen.constants.keys()]);
}
