import { isLvalueSub, variableFor } from "../analysis/shapes.ts";
import { PerlArray } from "../runtime/array.ts";
import { checkArity } from "../runtime/control.ts";
import { PerlSub, type SubBody } from "../runtime/sub.ts";
import type { Parameter, Subroutine } from "../syntax/ast.ts";
import { returningBody } from "./blocks.ts";
import { scalar } from "./expression.ts";
import { type Generator, type Js, quote, type Sink, type SubScope } from "./generator.ts";
import { place } from "./places.ts";
import { block, enterSite, scoped } from "./statements.ts";
import { argumentArray, container, declaration } from "./variables.ts";

/** Code that makes a `PerlSub` of the definition, with the lexicals then in scope. */
export function closure(gen: Generator, node: Subroutine): Js {
  const name = node.name ?? `${node.site.packageName}::__ANON__`;
  const aliasesArgs = gen.analyzer.summary(node).aliasesArgs;
  function makeSub(body: SubBody): PerlSub {
    const sub = new PerlSub(name, body);
    sub.prototype = node.prototype;
    sub.aliasesArgs = aliasesArgs;
    return sub;
  }

  const { sub: outer, records } = gen;
  gen.records = undefined;
  const statics = gen.layout.statesOf(node).map((variable) => declaration(gen, variable));
  const scope: SubScope = gen.sub = { statics, hasArgs: true, usesArgs: false, usesSelf: false };
  const body = gen.analyzer.inSub(
    node,
    () => gen.arrow("slots, want", () => subBody(gen, node, name)),
  );
  gen.sub = outer;
  gen.records = records;
  const made = gen.call(makeSub, body);
  if (scope.statics.length === 0 && !scope.usesSelf) return made;
  return `(() => {\n${scope.statics.join("\n")}\nconst self = ${made};\nreturn self;\n})()`;
}

function subBody(gen: Generator, node: Subroutine, name: string): Js {
  const sink: Sink = {
    want: "want",
    takesPlace: isLvalueSub(node),
    deliver: (result) => `return rt.leave(frame, ${result});`,
  };
  const [outerSite, outerBlock] = [gen.site, gen.block];
  gen.block = { ...outerBlock };
  // Leaving the frame restores the caller's match, so the body need not.
  const statements = returningBody(gen, sink, () =>
    scoped(gen, node, () => {
      const parameters = node.signature === undefined
        ? ""
        : bindSignature(gen, node, node.signature, name);
      return parameters + block(gen, node.body, sink, true);
    }, true));
  [gen.site, gen.block] = [outerSite, outerBlock];
  const args = gen.sub.usesArgs ? `const args = ${gen.construct(PerlArray, "slots")};\n` : "";
  return `const frame = rt.enter(${quote(name)}, want);\n${args}${statements}`;
}

function bindSignature(
  gen: Generator,
  node: Subroutine,
  signature: readonly Parameter[],
  name: string,
): Js {
  const args = argumentArray(gen);
  const scalars = signature.filter(({ sigil }) => sigil === "$");
  const least = scalars.filter(({ optional }) => !optional).length;
  const most = scalars.length === signature.length ? scalars.length : Infinity;
  const steps = [
    `${gen.call(checkArity, quote(name), `${args}.length`, `${least}`, `${most}`)};`,
    enterSite(gen, node.site),
  ];
  signature.forEach(({ variable, sigil, fallback }, index) => {
    if (variable === undefined) return;
    const target = variableFor(variable, node.at);
    if (sigil !== "$") {
      steps.push(`${container(gen, target, false)}.assign(${args}.values().slice(${index}));`);
      return;
    }
    const given = `${args}.get(${index})`;
    const value = fallback === undefined
      ? given
      : `${args}.length > ${index} ? ${given} : ${scalar(gen, fallback).js}`;
    steps.push(`${place(gen, target, true).set(value)};`);
  });
  return `${steps.join("\n")}\n`;
}
