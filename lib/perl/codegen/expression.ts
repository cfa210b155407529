/** An expression in each context: scalar, boolean, list, and whichever the caller wants. */

import { flattened, isListTarget, isSingle, unwrapped } from "../analysis/shapes.ts";
import { PerlArray } from "../runtime/array.ts";
import { noteWide } from "../runtime/characters.ts";
import { repeatList } from "../runtime/concatenation.ts";
import { PerlHash } from "../runtime/hash.ts";
import { Range } from "../runtime/range.ts";
import { globSlot } from "../runtime/references.ts";
import { listSlice, pairSlice, slice } from "../runtime/slices.ts";
import { asList, asScalar } from "../runtime/value.ts";
import type { Expression, NumberLiteral } from "../syntax/ast.ts";
import { assignList, assignScalar, compoundAssignment, incrementation } from "./assignment.ts";
import { blockValue, evalBlockValue, evalStringValue } from "./blocks.ts";
import { builtinCall, fileTest, print } from "./builtins.ts";
import { callMethod, callSub } from "./calls.ts";
import { type Generator, type Js, quote, sequence } from "./generator.ts";
import { iteration, sort } from "./iteration.ts";
import { thrownJump, thrownReturn } from "./jumps.ts";
import { inOrder } from "./order.ts";
import { binary, chain, flipFlop, interpolation, logical, unary } from "./operators.ts";
import { matchInList, matchInScalar, quotedRegex, substitution, transliteration } from "./regex.ts";
import { fieldOfSplit, fieldsFor } from "./records/spans.ts";
import { sliceOfFields } from "../runtime/records/fields.ts";
import { referenceList, referenceTo } from "./references.ts";
import { closure } from "./subroutine.ts";
import { asBoolean, asText, commonType, type Typed, typed } from "./typed.ts";
import { container, globOf, localized, readVariable } from "./variables.ts";
import { checkedPairs } from "./warnings.ts";

export const WANT_VOID = "0";
export const WANT_SCALAR = "1";
export const WANT_LIST = "2";

export function scalar(gen: Generator, node: Expression): Typed {
  switch (node.kind) {
    case "number":
      return numberLiteral(gen, node);
    case "string":
      return typed(quote(noteWide(node.value)), "string");
    case "bareword":
      if (gen.site.pragmas.strictSubs) {
        gen.fail(`Bareword "${node.name}" not allowed while "strict subs" in use`, node.at);
      }
      return typed(quote(node.name), "string");
    case "interpolation":
      return interpolation(gen, node);
    case "variable":
    case "dereference":
    case "glob":
    case "element":
    case "lastIndex":
      return readVariable(gen, node);
    case "slice":
      return typed(gen.call(asScalar, list(gen, node)));
    case "listSlice":
      return fieldOfSplit(gen, node) ?? typed(gen.call(asScalar, list(gen, node)));
    case "globSlot":
      return typed(gen.call(globSlot, globOf(gen, node.glob), text(gen, node.slot)));
    case "declaration":
      return scalar(gen, node.target);
    case "local":
      return typed(
        sequence(...flattened(node.target).map((item) => localized(gen, item, true)), "undefined"),
      );
    case "list":
      return lastOf(gen, node.items);
    case "unary":
      return unary(gen, node);
    case "increment":
      return incrementation(gen, node);
    case "binary":
      return binary(gen, node);
    case "chain":
      return chain(gen, node);
    case "logical":
      return logical(gen, node);
    case "conditional": {
      const test = condition(gen, node.condition);
      const [whenTrue, whenFalse] = [scalar(gen, node.whenTrue), scalar(gen, node.whenFalse)];
      return typed(`(${test} ? ${whenTrue.js} : ${whenFalse.js})`, commonType(whenTrue, whenFalse));
    }
    case "range":
      return flipFlop(gen, node);
    case "assignment":
      if (!isListTarget(node.target)) return assignScalar(gen, node);
      return typed(assignList(gen, node, "count"), "number");
    case "compoundAssignment":
      return compoundAssignment(gen, node);
    case "reference":
      if (isSingle(node, gen.analyzer.builtins)) return typed(referenceTo(gen, node.operand));
      return typed(gen.call(asScalar, referenceList(gen, node.operand)));
    case "anonymous":
      if (node.sigil === "@") return typed(gen.construct(PerlArray, list(gen, node.content)));
      return typed(
        gen.call(PerlHash.fromPairs, checkedPairs(gen, list(gen, node.content), "anonymous hash")),
      );
    case "subroutine":
      return typed(closure(gen, node));
    case "builtin":
      return builtinCall(gen, node, WANT_SCALAR);
    case "print":
      return print(gen, node);
    case "iteration":
    case "sort":
      return typed(`${list(gen, node)}.length`, "number");
    case "fileTest":
      return fileTest(gen, node);
    case "match":
      return matchInScalar(gen, node);
    case "substitution":
      return substitution(gen, node, true);
    case "transliteration":
      return transliteration(gen, node, true);
    case "quotedRegex":
      return quotedRegex(gen, node);
    case "return":
      return typed(thrownReturn(gen, node));
    case "jump":
      return typed(thrownJump(gen, node));
    default:
      return typed(result(gen, node, WANT_SCALAR));
  }
}

export function text(gen: Generator, node: Expression): Js {
  return asText(gen, scalar(gen, node));
}

function numberLiteral(gen: Generator, { value, text }: NumberLiteral): Typed {
  const maker = gen.site.pragmas.numberMaker;
  if (maker !== undefined) return typed(`${gen.glob(maker)}.code.callScalar(${quote(text)})`);
  if (typeof value === "bigint") return typed(`(${value}n)`);
  return typed(value < 0 ? `(${value})` : `${value}`, "number");
}

/** The comma operator. */
function lastOf(gen: Generator, items: readonly Expression[]): Typed {
  if (items.length === 0) return typed("undefined");
  const earlier = items.slice(0, -1).map((item) => discarded(gen, item));
  const last = scalar(gen, items[items.length - 1]);
  return typed(sequence(...earlier, last.js), last.type);
}

/** A JavaScript boolean. */
export function condition(gen: Generator, wrapped: Expression): Js {
  const node = unwrapped(wrapped);
  if (node.kind === "logical" && node.operator !== "//") {
    return `(${condition(gen, node.left)} ${node.operator} ${condition(gen, node.right)})`;
  }
  return asBoolean(gen, scalar(gen, node));
}

/** In void context. */
export function discarded(gen: Generator, node: Expression): Js {
  switch (node.kind) {
    case "list":
      return sequence(...node.items.map((item) => discarded(gen, item)), "0");
    case "assignment":
      return isListTarget(node.target)
        ? assignList(gen, node, "nothing")
        : assignScalar(gen, node).js;
    case "increment":
      return incrementation(gen, { ...node, prefix: true }).js;
    case "substitution":
      return substitution(gen, node, false).js;
    case "transliteration":
      return transliteration(gen, node, false).js;
    case "subName":
    case "call":
    case "methodCall":
    case "do":
    case "evalBlock":
    case "evalString":
      return result(gen, node, WANT_VOID);
    default:
      return scalar(gen, node).js;
  }
}

/** A `Result` for the context that `want` gives, which may be known only at run time. */
export function result(gen: Generator, wrapped: Expression, want: Js): Js {
  const node = unwrapped(wrapped);
  switch (node.kind) {
    case "subName":
    case "call":
      return callSub(gen, node, want);
    case "methodCall":
      return callMethod(gen, node, want);
    case "do":
      return blockValue(gen, node.body, want);
    case "evalBlock":
      return evalBlockValue(gen, node, want);
    case "evalString":
      return evalStringValue(gen, node, want);
    case "conditional": {
      const test = condition(gen, node.condition);
      return `(${test} ? ${result(gen, node.whenTrue, want)} : ${
        result(gen, node.whenFalse, want)
      })`;
    }
  }
  if (want === WANT_VOID) return discarded(gen, node);
  if (want === WANT_SCALAR || isSingle(node, gen.analyzer.builtins)) return scalar(gen, node).js;
  if (want === WANT_LIST) return list(gen, node);
  return `(${want} === ${WANT_LIST} ? ${list(gen, node)} : ${scalar(gen, node).js})`;
}

/** A new JavaScript array of the values. */
export function list(gen: Generator, node: Expression): Js {
  if (isSingle(node, gen.analyzer.builtins)) return `[${scalar(gen, node).js}]`;
  switch (node.kind) {
    case "list":
      return listOf(gen, flattened(node));
    case "variable":
    case "dereference":
      return `${container(gen, node, false)}.${node.sigil === "@" ? "values" : "pairs"}()`;
    case "slice":
      return gen.call(
        node.pairs ? pairSlice : slice,
        container(gen, node.container, true),
        list(gen, node.keys),
      );
    case "listSlice": {
      const fields = fieldsFor(gen, node.list);
      if (fields !== undefined) {
        return gen.call(sliceOfFields, `${fields}.split()`, list(gen, node.keys));
      }
      return gen.call(listSlice, list(gen, node.list), list(gen, node.keys));
    }
    case "declaration":
      return list(gen, node.target);
    case "local":
      return sequence(scalar(gen, node).js, list(gen, node.target));
    case "binary":
      return gen.call(repeatList, list(gen, node.left), scalar(gen, node.right).js);
    case "logical":
      return logical(gen, node, true).js;
    case "conditional":
      return `(${condition(gen, node.condition)} ? ${list(gen, node.whenTrue)} : ${
        list(gen, node.whenFalse)
      })`;
    case "range":
      return `${range(gen, node.from, node.to)}.values()`;
    case "assignment":
      return assignList(gen, node, "values");
    case "compoundAssignment":
      return sequence(compoundAssignment(gen, node).js, list(gen, node.target));
    case "reference":
      return referenceList(gen, node.operand);
    case "builtin":
      return gen.call(asList, builtinCall(gen, node, WANT_LIST).js);
    case "iteration":
      return iteration(gen, node, false);
    case "sort":
      return sort(gen, node);
    case "match":
      return matchInList(gen, node);
    default:
      return gen.call(asList, result(gen, node, WANT_LIST));
  }
}

export function range(gen: Generator, from: Expression, to: Expression): Js {
  return gen.construct(Range, scalar(gen, from).js, scalar(gen, to).js);
}

export function listOf(gen: Generator, items: readonly Expression[]): Js {
  const isOne = (item: Expression): boolean => isSingle(item, gen.analyzer.builtins);
  if (items.length === 1 && !isOne(items[0])) return list(gen, items[0]);
  const { setup, codes } = inOrder(
    gen,
    items,
    (item) => isOne(item) ? scalar(gen, item) : typed(list(gen, item)),
  );
  const elements = codes.map(({ js }, index) => isOne(items[index]) ? js : `...${js}`);
  return sequence(...setup, `[${elements.join(", ")}]`);
}
