/** What the replacement of an `s///` needs of its line. */

import type { Expression } from "../../syntax/ast.ts";
import type { Analyzer } from "../analyzer.ts";
import { keyOf, TOPIC, type VariableKey } from "../shapes.ts";

const GROUP = /^\$main::(?:[1-9]\d*|&)$/;
const SPECIAL_VARIABLE = /^[$@%]main::(?:_|\W|\^.*)$/;
/** These may run, reach or leave to places that the summary does not show. */
const OPAQUE_KINDS = ["call", "subroutine", "jump", "return", "local", "dereference"] as const;

function isGroup(key: VariableKey): boolean {
  return typeof key === "string" && GROUP.test(key);
}

function partsOf(replacement: Expression): readonly Expression[] {
  return replacement.kind === "interpolation" ? replacement.parts : [replacement];
}

/** Whether it sees only the groups of its match, and so can serve a match in a block of lines. */
export function ignoresLine(replacement: Expression, analyzer: Analyzer): boolean {
  const { reads, writes, actions, kinds, hasMatch, builtins } = analyzer.summary(replacement);
  if (actions.size > 0 || hasMatch || writes.has(TOPIC) || builtins.has("pos")) return false;
  if (OPAQUE_KINDS.some((kind) => kinds.has(kind))) return false;
  return [...reads].every((key) =>
    typeof key !== "string" || isGroup(key) || !SPECIAL_VARIABLE.test(key)
  );
}

/** Its fixed texts and the numbers of its groups, if it is made of nothing else. */
export function templateOf(replacement: Expression): (string | number)[] | undefined {
  const template = partsOf(replacement).map((part) => {
    if (part.kind === "string") return part.value;
    const key = part.kind === "variable" ? keyOf(part) : "";
    return isGroup(key) ? Number(/\d*$/.exec(`${key}`)?.[0]) : undefined;
  });
  return template.every((part) => part !== undefined) ? template : undefined;
}

/** Whether it is made of groups and of text without a newline. */
export function addsNoLine(replacement: Expression): boolean {
  return templateOf(replacement)?.join("").includes("\n") === false;
}
