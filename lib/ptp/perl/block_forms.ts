/**
 * Code that only matches, substitutes, translates or changes case does the same to a whole block
 * as to each line in it, and much sooner. This finds such code, by its tree.
 */

import { assignedToTopic, expressionOf, isTopic } from "../../perl/analysis/records/statements.ts";
import { constantText, unwrapped } from "../../perl/analysis/shapes.ts";
import { lowerCase, upperCase } from "../../perl/runtime/builtins/letter_case.ts";
import { Transliterator } from "../../perl/runtime/builtins/transliterate.ts";
import { toRegex } from "../../perl/runtime/regex_value.ts";
import type * as Ast from "../../perl/syntax/ast.ts";
import type { Pattern } from "../../regex/pattern.ts";
import { isAsciiBlock } from "../../text/byte_block.ts";
import { stringToBytes } from "../../text/bytes.ts";
import type { Batch } from "../batch.ts";
import { translatedBlock } from "../commands/block_lines.ts";
import {
  matchingLines,
  patternSearch,
  type Replacer,
  substituteInBlock,
} from "../commands/matching.ts";
import type { Template } from "../template.ts";
import { groupReplacer, readsOnlyGroups } from "./block_replacer.ts";
import type { Code } from "./code.ts";

/** Takes a batch in block form. Undefined if it has to be done line by line after all. */
export type BlockForm = (batch: Batch) => Batch | undefined;

const LF = 10;
const GROUP_VARIABLE = /^main::(?:([1-9]\d*)|&)$/;
const CASE_CHANGES = new Map([["uc", upperCase], ["lc", lowerCase]]);

/** For `-p`, whose result is `$_`. */
export function editForm(code: Code): BlockForm | undefined {
  const finder = new FormFinder(code);
  return chained(finder.expressions.map((node) => finder.edit(node)));
}

/** For `-n`, whose result is the value of the last statement. */
export function valueForm(code: Code): BlockForm | undefined {
  const finder = new FormFinder(code);
  const edits = finder.expressions.slice(0, -1).map((node) => finder.edit(node));
  const last = finder.expressions.at(-1);
  return last && chained([...edits, finder.value(last)]);
}

/** For `-f`. */
export function filterForm(code: Code, inverse: boolean): BlockForm | undefined {
  const finder = new FormFinder(code);
  return finder.expressions.length === 1 ? finder.test(finder.expressions[0], inverse) : undefined;
}

function chained(forms: readonly (BlockForm | undefined)[]): BlockForm | undefined {
  if (!forms.every((form) => form !== undefined)) return undefined;
  return (batch) => forms.reduce<Batch | undefined>((done, form) => done && form(done), batch);
}

class FormFinder {
  /** One for each statement; undefined for a statement that is more than a plain expression. */
  readonly expressions: readonly (Ast.Expression | undefined)[];

  constructor(private readonly code: Code) {
    this.expressions = code.snippet.tree.statements.map(expressionOf);
  }

  edit(node: Ast.Expression | undefined): BlockForm | undefined {
    const assigned = assignedToTopic(node);
    if (assigned !== undefined) return this.value(assigned);
    if (node?.kind !== "substitution" && node?.kind !== "transliteration") return undefined;
    return isTopic(node.target) && !returnsCopy(node) ? this.rewrite(node) : undefined;
  }

  value(wrapped: Ast.Expression | undefined): BlockForm | undefined {
    const node = wrapped && unwrapped(wrapped);
    if (node === undefined || isTopic(node)) return (batch) => batch;
    if (node.kind === "builtin") return chained([this.value(node.args[0]), this.caseChange(node)]);
    if (node.kind !== "substitution" && node.kind !== "transliteration") return undefined;
    return returnsCopy(node) ? chained([this.value(node.target), this.rewrite(node)]) : undefined;
  }

  test(wrapped: Ast.Expression | undefined, inverse: boolean): BlockForm | undefined {
    const node = wrapped && unwrapped(wrapped);
    if (node?.kind === "unary" && node.operator === "!") return this.test(node.operand, !inverse);
    if (node?.kind === "logical" && node.operator === (inverse ? "||" : "&&")) {
      return chained([this.test(node.left, inverse), this.test(node.right, inverse)]);
    }
    if (node?.kind !== "match" || node.once || !isTopic(node.target)) return undefined;
    const pattern = node.pattern.flags.includes("g") ? undefined : this.fixedPattern(node.pattern);
    const search = pattern && patternSearch(pattern);
    return search && ((batch) => matchingLines(batch, search, inverse));
  }

  private rewrite(node: Ast.Substitution | Ast.Transliteration): BlockForm | undefined {
    return node.kind === "substitution" ? this.substitution(node) : translation(node);
  }

  private caseChange({ name }: Ast.BuiltinCall): BlockForm | undefined {
    const change = CASE_CHANGES.get(name);
    const { environment: { runtime }, snippet: { tree } } = this.code;
    return change && ((batch) => {
      runtime.site = tree.statements[0].site;
      const { block, ascii } = batch;
      if (block === undefined) return undefined;
      if (!ascii) return batch.withContent(change(runtime, block));
      return batch.withContent(name === "uc" ? block.toUpperCase() : block.toLowerCase(), true);
    });
  }

  private substitution(node: Ast.Substitution): BlockForm | undefined {
    const { code } = this;
    const pattern = this.fixedPattern(node.pattern);
    if (pattern === undefined) return undefined;
    let replacement: Template | Replacer | undefined = templateOf(node.replacement);
    if (replacement === undefined && readsOnlyGroups(code, node.replacement)) {
      replacement = groupReplacer(code.compilePart(node.replacement), pattern);
    }
    const once = !node.pattern.flags.includes("g");
    return replacement && ((batch) => substituteInBlock(batch, pattern, replacement, once));
  }

  /** An empty pattern stands for another. */
  private fixedPattern({ parts, flags, codeBlocks }: Ast.PatternSource): Pattern | undefined {
    const source = codeBlocks.length === 0 ? constantText(parts) : undefined;
    if (!source) return undefined;
    return toRegex(this.code.environment.runtime, source, flags.replace(/[^imsxnadlu]/g, ""))
      .pattern;
  }
}

function returnsCopy(node: Ast.Substitution | Ast.Transliteration): boolean {
  return (node.kind === "substitution" ? node.pattern.flags : node.flags).includes("r");
}

function templateOf(replacement: Ast.Expression): Template | undefined {
  const parts = replacement.kind === "interpolation" ? replacement.parts : [replacement];
  const template = parts.map((part) => {
    if (part.kind === "string") return part.value;
    if (part.kind !== "variable" || part.sigil !== "$") return undefined;
    const group = typeof part.binding === "string" ? GROUP_VARIABLE.exec(part.binding) : null;
    return group === null ? undefined : Number(group[1] ?? 0);
  });
  return template.every((part) => part !== undefined) ? template : undefined;
}

function translation({ search, replacement, flags }: Ast.Transliteration): BlockForm | undefined {
  const transliterator = new Transliterator(search, replacement, flags);
  const makesLines = replacement.some(([first, last]) => first <= LF && last >= LF);
  if (makesLines || transliterator.count("\n") > 0) return undefined;
  const isAsciiMap = !/[cds]/.test(flags) &&
    [...search, ...replacement].every(([, last]) => last < 0x80);
  const everyByte = String.fromCharCode(...new Uint8Array(256).keys());
  const table = isAsciiMap ? stringToBytes(transliterator.apply(everyByte)) : undefined;
  return (batch) => {
    if (batch.block === undefined) return undefined;
    const mapped = table && translatedBlock(batch.block, table);
    if (mapped !== undefined) return batch.withContent(mapped, batch.ascii);
    const block = transliterator.apply(batch.block);
    return batch.withContent(block, isAsciiBlock(block));
  };
}
