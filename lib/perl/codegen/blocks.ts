/** Blocks that give a value, each as a JavaScript function. */

import { visibleLexicals } from "../analysis/operands.ts";
import { caughtReturn, evalBlock, nothing } from "../runtime/control.ts";
import type { PerlArray } from "../runtime/array.ts";
import type { Result, Want } from "../runtime/value.ts";
import type { Block, EvalBlock, EvalString } from "../syntax/ast.ts";
import type { Cell } from "./cells.ts";
import { text, WANT_VOID } from "./expression.ts";
import type { Generator, Js, Sink } from "./generator.ts";
import { block } from "./statements.ts";
import { argumentArray } from "./variables.ts";

/** The statements of a function that `return` leaves. `body` may run off its end. */
export function returningBody(gen: Generator, sink: Sink, body: () => Js): Js {
  const outer = gen.returnTarget;
  const target = gen.returnTarget = { sink, scope: gen.scope, id: gen.nextId(), isThrownAt: false };
  const statements = `${body()}\n${sink.deliver(gen.call(nothing, sink.want))}`;
  gen.returnTarget = outer;
  if (!target.isThrownAt) return statements;
  const caught = sink.deliver(gen.call(caughtReturn, "thrown", `${target.id}`));
  return `try {\n${statements}\n} catch (thrown) {\n${caught}\n}`;
}

export function plainSink(want: Js): Sink {
  return { want, deliver: (result) => `return ${result};` };
}

/** A function that gives the block's value. With `takesReturn`, `return` leaves it alone. */
export function blockFunction(gen: Generator, body: Block, want: Js, takesReturn: boolean): Js {
  const sink = plainSink(want);
  const statements = (): Js => block(gen, body, want === WANT_VOID ? undefined : sink);
  return gen.arrow("", () => {
    if (takesReturn) return returningBody(gen, sink, statements);
    return `${statements()}\n${sink.deliver(gen.call(nothing, want))}`;
  });
}

/** `do { }` within an expression. */
export function blockValue(gen: Generator, body: Block, want: Js): Js {
  return `${blockFunction(gen, body, want, false)}()`;
}

export function evalBlockValue(gen: Generator, node: EvalBlock, want: Js): Js {
  return gen.call(evalBlock, "rt", want, blockFunction(gen, node.body, want, true));
}

export function evalStringValue(gen: Generator, node: EvalString, want: Js): Js {
  gen.noteHiddenCode();
  const { surroundings } = gen;
  const lexicals = visibleLexicals(node.scope);
  function evaluate(
    source: string,
    cells: Cell[],
    args: PerlArray | undefined,
    want: Want,
  ): Result {
    const variables = new Map(lexicals.map((variable, index) => [variable, cells[index]]));
    return surroundings.evaluate({ source, scope: node.scope, variables, args, want });
  }
  const cells = `[${lexicals.map((variable) => gen.nameOf(variable)).join(", ")}]`;
  const args = gen.sub.hasArgs ? argumentArray(gen) : "undefined";
  return gen.call(evaluate, text(gen, node.source), cells, args, want);
}
