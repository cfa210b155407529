import type { Lexical, Subroutine } from "../syntax/ast.ts";
import type { Analyzer } from "./analyzer.ts";
import type { Access, Node } from "./operands.ts";
import { flattened, keyOf, type VariableKey } from "./shapes.ts";

/** What one tree does with one lexical. */
interface Usage {
  /** The scopes around all of its uses, outermost first. */
  scopes: Node[];
  declaration: "none" | "statement" | "header";
  readonly accesses: Set<Access>;
  /** The subs that use it; undefined stands for the tree's own level. */
  readonly subs: Set<Subroutine | undefined>;
  owner: Subroutine | undefined;
}

/** Where each lexical of a tree lives, and in what form. */
export class Layout {
  private readonly usages = new Map<Lexical, Usage>();
  private readonly byScope = new Map<Node, Lexical[]>();
  private readonly states = new Map<Subroutine | undefined, Lexical[]>();
  private readonly scopes: Node[] = [];
  private readonly subs: Subroutine[] = [];
  private readonly incremented = new Set<VariableKey>();
  private readonly givenText = new Set<VariableKey>();
  /** The lexicals that it uses and does not declare. */
  readonly free: Lexical[] = [];
  hasGoto = false;

  constructor(root: Node, private readonly analyzer: Analyzer) {
    analyzer.walk(root, (node, access) => this.visit(node, access));
    for (const [variable, usage] of this.usages) {
      if (usage.declaration === "none") this.free.push(variable);
      if (usage.declaration !== "statement") continue;
      const scope = usage.scopes.at(-1) ?? root;
      if (variable.isState) this.states.set(usage.owner, [...this.statesOf(usage.owner), variable]);
      else this.byScope.set(scope, [...this.declaredIn(scope), variable]);
    }
  }

  /** The `my` variables to create on entry to a block, a `while` loop's round, or a sub. */
  declaredIn(scope: Node): readonly Lexical[] {
    return this.byScope.get(scope) ?? [];
  }

  statesOf(sub: Subroutine | undefined): readonly Lexical[] {
    return this.states.get(sub) ?? [];
  }

  needsBox(variable: Lexical): boolean {
    const accesses = this.usages.get(variable)?.accesses;
    return accesses !== undefined && (accesses.has("alias") || accesses.has("position"));
  }

  isOpened(variable: Lexical): boolean {
    return this.usages.get(variable)?.accesses.has("open") === true;
  }

  /** Whether the handle in it cannot outlive its scope. */
  ownsHandle(variable: Lexical): boolean {
    const usage = this.usages.get(variable);
    if (usage === undefined || usage.subs.size > 1) return false;
    return [...usage.accesses].every((access) => access === "open" || access === "handle");
  }

  /** Whether `++` on it depends on its having been used as a number. */
  mayCountAsText(key: VariableKey): boolean {
    return this.incremented.has(key) && this.givenText.has(key);
  }

  private usage(variable: Lexical): Usage {
    let usage = this.usages.get(variable);
    if (usage === undefined) {
      const [scopes, owner] = [[...this.scopes], this.subs.at(-1)];
      usage = { scopes, declaration: "none", accesses: new Set(), subs: new Set(), owner };
      this.usages.set(variable, usage);
    }
    let shared = 0;
    while (shared < usage.scopes.length && usage.scopes[shared] === this.scopes[shared]) shared++;
    usage.scopes.length = shared;
    usage.subs.add(this.subs.at(-1));
    return usage;
  }

  private visit(node: Node, access: Access): (() => void) | void {
    switch (node.kind) {
      case "variable":
        if (typeof node.binding === "string") return;
        return void this.usage(node.binding).accesses.add(access);
      case "expression":
        return this.visitStatement(node.expression);
      case "declaration":
        for (const item of flattened(node.target)) {
          if (item.kind !== "variable" || typeof item.binding === "string") continue;
          this.usage(item.binding).declaration = "statement";
        }
        return;
      case "lexicalSub":
        this.usage(node.variable).declaration = "statement";
        return;
      case "foreach":
        for (const { binding } of node.variables) {
          if (typeof binding === "string") continue;
          this.usage(binding).declaration = "header";
          if (this.analyzer.aliasesItems(node)) this.usage(binding).accesses.add("alias");
        }
        return;
      case "try":
        if (node.variable !== undefined) this.usage(node.variable).declaration = "header";
        return;
      case "subroutine":
        this.subs.push(node);
        this.scopes.push(node);
        for (const { variable } of node.signature ?? []) {
          if (variable !== undefined) this.usage(variable).declaration = "statement";
        }
        return () => void (this.subs.pop(), this.scopes.pop());
      case "while":
        // A variable of the three-part `for` is shared by all rounds; one in a condition is not.
        if (node.initial !== undefined || node.form !== "block") return;
        return this.enter(node);
      case "block":
        return this.enter(node);
      case "increment":
        if (node.target.kind === "variable") this.incremented.add(keyOf(node.target));
        return;
      case "assignment": {
        const target = node.target.kind === "declaration" ? node.target.target : node.target;
        if (target.kind === "variable" && node.value.kind === "string") {
          this.givenText.add(keyOf(target));
        }
        return;
      }
      case "jump":
        this.hasGoto ||= node.name === "goto";
        return;
    }
  }

  private enter(scope: Node): () => void {
    this.scopes.push(scope);
    return () => void this.scopes.pop();
  }

  /** A bare `my $fh;` uses nothing, so it does not count as a read. */
  private visitStatement(expression: Node): (() => void) | void {
    if (expression.kind !== "declaration") return;
    return () => {
      for (const item of flattened(expression.target)) {
        if (item.kind !== "variable" || typeof item.binding === "string") continue;
        this.usage(item.binding).accesses.delete("read");
      }
    };
  }
}
