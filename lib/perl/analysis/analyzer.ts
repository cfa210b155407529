/**
 * Analysis: what the generator needs to know about a tree before it writes any code.
 * `operands.ts` says what each node does with its children. From that, `summary.ts` finds the
 * effects of any node, `layout.ts` where each lexical lives, and `checks.ts` what Perl refuses.
 */

import type { PerlSub } from "../runtime/sub.ts";
import type { Callee, Foreach, Iteration, Subroutine } from "../syntax/ast.ts";
import { type Access, type Node, operandsOf } from "./operands.ts";
import { holdsVariables, isLvalueSub, isPhaseBlock, keyOf, TOPIC } from "./shapes.ts";
import type { Builtins } from "./signatures.ts";
import { summarize, type Summary } from "./summary.ts";

/** Called on the way down. The function that it may return is called on the way back up. */
export type Visitor = (node: Node, access: Access) => (() => void) | void;

export class Analyzer {
  private readonly summaries = new Map<Node, Summary>();
  private insideSub = false;
  /** What the sub being visited does with the expression that it returns. */
  returnAccess: Access = "read";

  constructor(
    readonly builtins: Builtins,
    private readonly findSub: (fullName: string) => PerlSub | undefined,
  ) {}

  /** What a bare `shift` works on, at the node being visited. */
  get defaultArray(): string {
    return this.insideSub ? "main::_" : "main::ARGV";
  }

  /** Runs `action` as from within the sub's body. */
  inSub<T>(sub: Subroutine, action: () => T): T {
    const { insideSub, returnAccess } = this;
    this.insideSub = !isPhaseBlock(sub);
    this.returnAccess = isLvalueSub(sub) ? "alias" : "read";
    const outcome = action();
    this.insideSub = insideSub;
    this.returnAccess = returnAccess;
    return outcome;
  }

  knownSub(callee: Callee): PerlSub | undefined {
    const sub = callee.by === "name" ? this.findSub(callee.name) : undefined;
    return sub?.isDefined ? sub : undefined;
  }

  walk(node: Node, visitor: Visitor, access: Access = "read"): void {
    const leave = visitor(node, access);
    if (node.kind !== "subroutine") this.walkOperands(node, visitor, access);
    else this.inSub(node, () => this.walkOperands(node, visitor, access));
    leave?.();
  }

  private walkOperands(node: Node, visitor: Visitor, access: Access): void {
    for (const [child, childAccess] of operandsOf(node, access, this)) {
      if (child !== undefined) this.walk(child, visitor, childAccess);
    }
  }

  /** Whether `test` holds for any node of the tree. */
  some(root: Node, test: (node: Node, access: Access) => boolean): boolean {
    let found = false;
    this.walk(root, (node, access) => void (found ||= test(node, access)));
    return found;
  }

  summary(node: Node): Summary {
    let summary = this.summaries.get(node);
    if (summary === undefined) this.summaries.set(node, summary = summarize(node, this));
    return summary;
  }

  /** Whether a loop's variable must be each item itself, rather than hold a copy of its value. */
  aliasesItems(node: Foreach | Iteration): boolean {
    const keys = node.kind === "foreach" ? node.variables.map(keyOf) : [TOPIC];
    const bodies = node.kind === "foreach" && node.step ? [node.body, node.step] : [node.body];
    return bodies.map((body) => this.summary(body)).some((body) => {
      if (keys.some((key) => body.writes.has(key))) return true;
      if (body.actions.has("unknown") && keys.some((key) => typeof key === "string")) return true;
      if (!holdsVariables(node.list)) return false;
      // The body may change an item under another name.
      const list = this.summary(node.list);
      if (body.actions.has("unknown") || [...list.reads].some((key) => body.writes.has(key))) {
        return true;
      }
      return body.writesIndirectly && list.actions.has("indirect");
    });
  }
}
