/** The Perl that a template stands for, as `PLDUMP=2` shows it. */

import { quote } from "../../switches/switch_table.ts";
import { AssembledSource, type Excerpt } from "../program/assembled_source.ts";
import { parseMarkup, type Span, type Tag } from "./markup.ts";

const BARE_KEY = /^-?[A-Za-z_]\w*$/;
/** Up to the parenthesis of a statement's condition or list. */
const STATEMENT_HEAD =
  /^\s*(?:\}\s*)?(?:\w+:\s*)?(?:if|elsif|unless|while|until|for(?:each)?(?:\s+(?:my|our))?\s*(?:\$\w+)?)\s*\(/;
/** These must follow the closing brace of the tag before, with no `;` between. */
const CONTINUATION = /^\s*(?:else|elsif|continue)\b/;

/** A program whose value is the filled template. */
export function generateTemplate(template: string): AssembledSource {
  return new TemplateWriter(template).write();
}

class TemplateWriter {
  private readonly source = new AssembledSource();

  constructor(private readonly template: string) {}

  write(): AssembledSource {
    const { source } = this;
    source.add("my $_filled = '';");
    for (const piece of parseMarkup(this.template)) {
      if (typeof piece === "string") source.add(`;$_filled .= ${literal(piece)};`);
      else if (piece.filter === "!") this.writeStatement(piece);
      else if (piece.key !== undefined || piece.filter !== undefined) this.writeInsertion(piece);
    }
    source.add(";$_filled");
    return source;
  }

  private writeInsertion({ key, isOptional, filter, code }: Tag): void {
    const { source } = this;
    if (filter === undefined) return this.writeLookup(";$_filled .= ", key as Span, " // '';");
    // The inner braces are a loop, which `last` leaves without a value.
    source.add(";$_filled .= do {{;");
    if (key !== undefined) {
      if (isOptional) this.writeLookup("last unless exists ", key, ";");
      this.writeLookup("local $_ = ", key, " // '';");
    }
    if (code !== undefined) source.addStatements(this.excerpt(code));
    if (filter === ":") source.add("$_");
    else if (code === undefined) source.add("pl::nested_template($_)");
    source.add("}} // '';");
  }

  /** In the head of a statement, `$_` holds the value until that statement ends. */
  private writeStatement({ key, code }: Tag): void {
    const text = code === undefined ? "" : this.template.slice(code.from, code.to);
    if (!CONTINUATION.test(text)) this.source.add(";");
    const head = key === undefined ? undefined : STATEMENT_HEAD.exec(text)?.[0];
    if (code !== undefined && key !== undefined && head !== undefined) {
      const inside = code.from + head.length;
      this.writeCode({ from: code.from, to: inside });
      this.writeLookup("(() = local $_ = ", key, " // ''),");
      this.writeCode({ from: inside, to: code.to });
      return;
    }
    if (key !== undefined) this.writeLookup("local $_ = ", key, " // '';");
    if (code !== undefined) this.writeCode(code);
  }

  private writeLookup(before: string, key: Span, after: string): void {
    const text = this.template.slice(key.from, key.to).trim();
    if (BARE_KEY.test(text)) return this.source.add(`${before}$TEMPLATE{${text}}${after}`);
    this.source.add(`${before}$TEMPLATE{`);
    this.writeCode(key);
    this.source.add(`}${after}`);
  }

  private writeCode(span: Span): void {
    this.source.addFragment(this.excerpt(span));
  }

  private excerpt(span: Span): Excerpt {
    return { name: "template", text: this.template, ...span };
  }
}

/** On one line, so that the generated code keeps its line number. */
function literal(text: string): string {
  if (!text.includes("\n")) return quote(text);
  return `"${text.replace(/["\\$@]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
