/** A syntax tree as compact text: operators in prefix form, lexicals numbered as they appear. */

import type {
  Block,
  Callee,
  Expression,
  Lexical,
  PatternSource,
  Statement,
  Subroutine,
} from "../../../lib/perl/syntax/ast.ts";

type Part = Expression | Block | string | undefined | false;

function short(fullName: string): string {
  return fullName.replace(/^main::(?=.)/, "");
}

function quoted(text: string): string {
  const visible = (character: string) =>
    character === "\n" ? "\\n" : `<${character.codePointAt(0)?.toString(16)}>`;
  return `'${text.replace(/[^ -~]/gu, visible)}'`;
}

function ranges(list: readonly (readonly [number, number])[]): string {
  const shown = list.map(([low, high]) =>
    low === high ? String.fromCodePoint(low) : `[${String.fromCodePoint(low, 45, high)}]`
  );
  return quoted(shown.join(""));
}

export class TreePrinter {
  private readonly lexicals: Lexical[] = [];

  statements(block: Block): string {
    return block.statements
      .map((each) => each.labels.map((label) => `${label}: `).join("") + this.statement(each))
      .join("; ");
  }

  show(node: Expression | Block): string {
    switch (node.kind) {
      case "block":
        return `{${this.statements(node)}}`;
      case "number":
        return typeof node.value === "bigint" ? `${node.value}n` : String(node.value);
      case "string":
        return quoted(node.value);
      case "bareword":
        return node.name;
      case "interpolation":
        return this.form("qq", ...node.parts);
      case "variable":
        return typeof node.binding === "string"
          ? node.sigil + short(node.binding)
          : this.lexical(node.binding);
      case "dereference":
        return `${node.sigil}{${this.show(node.reference)}}`;
      case "glob":
        return `*${short(node.name)}`;
      case "element":
        return `${this.show(node.container)}[${this.show(node.key)}]`;
      case "slice":
        return this.form(node.pairs ? "pairs" : "slice", node.container, node.keys);
      case "listSlice":
        return this.form("slice", node.list, node.keys);
      case "lastIndex":
        return this.form("$#", node.array);
      case "globSlot":
        return this.form("slot", node.glob, node.slot);
      case "declaration":
        return this.form(node.declarator, node.target);
      case "local":
        return this.form("local", node.target);
      case "list":
        return `[${node.items.map((item) => this.show(item)).join(" ")}]`;
      case "unary":
        return this.form(node.operator, node.operand);
      case "increment":
        return this.form((node.prefix ? "pre" : "post") + node.operator, node.target);
      case "binary":
      case "logical":
        return this.form(node.operator, node.left, node.right);
      case "chain":
        return this.form(node.operators.join(","), ...node.operands);
      case "conditional":
        return this.form("?", node.condition, node.whenTrue, node.whenFalse);
      case "range":
        return this.form(node.operator, node.from, node.to);
      case "assignment":
        return this.form("=", node.target, node.value);
      case "compoundAssignment":
        return this.form(`${node.operator}=`, node.target, node.value);
      case "reference":
        return this.form("ref-to", node.operand);
      case "anonymous":
        return this.form(node.sigil === "@" ? "array" : "hash", node.content);
      case "subroutine":
        return this.subroutine(node);
      case "subName":
        return this.callee(node.callee);
      case "call":
        return this.form(this.callee(node.callee), ...node.args);
      case "methodCall":
        return this.form("->", node.invocant, node.method, ...node.args);
      case "builtin":
        return this.form(node.name, ...node.args);
      case "print":
        return this.form(node.name, node.handle && `to:${this.show(node.handle)}`, ...node.args);
      case "iteration":
        return this.form(node.name, node.body, node.list);
      case "sort": {
        const { comparator: by, list } = node;
        return this.form("sort", by && "by" in by ? this.callee(by) : by, list);
      }
      case "fileTest":
        return this.form(`-${node.test}`, node.operand);
      case "match":
        return this.form(node.once ? "m?" : "m", node.target, this.pattern(node.pattern));
      case "substitution":
        return this.form("s", node.target, this.pattern(node.pattern), node.replacement);
      case "transliteration":
        return this.form(
          "tr",
          node.target,
          ranges(node.search),
          ranges(node.replacement),
          node.flags,
        );
      case "quotedRegex":
        return this.form("qr", this.pattern(node.pattern));
      case "do":
        return this.form("do", node.body);
      case "evalBlock":
        return this.form("eval", node.body);
      case "evalString":
        return this.form("eval", node.source);
      case "return":
        return this.form("return", node.value);
      case "jump":
        return this.form(node.name, node.label);
    }
  }

  private statement(node: Statement): string {
    switch (node.kind) {
      case "expression":
        return this.show(node.expression);
      case "if":
        return this.form(node.negated ? "unless" : "if", node.condition, node.then, node.otherwise);
      case "while": {
        const initial = node.initial && `from:${this.show(node.initial)}`;
        return this.form(`while-${node.form}`, initial, node.condition, node.body, node.step);
      }
      case "foreach":
        return this.form("for", ...node.variables, node.list, node.body, node.step);
      case "bareBlock":
        return this.form("block", node.body, node.step);
      case "try": {
        const body = this.show(node.body);
        const variable = node.variable && this.lexical(node.variable);
        return this.form("try", body, variable, node.handler, node.cleanup);
      }
      case "defer":
        return this.form("defer", node.body);
      case "given":
        return this.form("given", node.topic, node.body);
      case "when":
        return this.form("when", node.condition, node.body);
      case "lexicalSub":
        return this.form("define", this.lexical(node.variable), node.definition);
    }
  }

  private form(...parts: Part[]): string {
    const present = parts.filter((part) => part !== undefined && part !== false && part !== "");
    const shown = present.map((part) => typeof part === "object" ? this.show(part) : part);
    return `(${shown.join(" ")})`;
  }

  private lexical(variable: Lexical): string {
    if (!this.lexicals.includes(variable)) this.lexicals.push(variable);
    return `${variable.sigil}${variable.name}#${this.lexicals.indexOf(variable) + 1}`;
  }

  private callee(callee: Callee): string {
    if (callee.by === "name") return `&${short(callee.name)}`;
    return callee.by === "lexical"
      ? this.lexical(callee.variable)
      : `&{${this.show(callee.value)}}`;
  }

  private pattern({ parts, flags, codeBlocks }: PatternSource): string {
    const blocks = codeBlocks.map((block) => ` ${this.show(block)}`).join("");
    return `/${parts.map((part) => this.show(part)).join(" ")}/${flags}${blocks}`;
  }

  private subroutine(node: Subroutine): string {
    const signature = node.signature?.map(({ variable, sigil, optional, fallback }) =>
      (variable ? this.lexical(variable) : sigil) + (optional ? "=" : "") +
      (fallback ? this.show(fallback) : "")
    );
    return this.form(
      "sub",
      node.name && short(node.name),
      node.prototype !== undefined && `proto:${node.prototype}`,
      ...node.attributes.map((attribute) => `:${attribute}`),
      signature && `<${signature.join(" ")}>`,
      node.body,
    );
  }
}
