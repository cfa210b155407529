/**
 * Code that only matches, substitutes, translates or changes case does the same to a whole block
 * as to each line in it, and much sooner. This finds such code, by its tree.
 */

import { filtersOf } from "../../perl/analysis/records/line_program.ts";
import { templateOf } from "../../perl/analysis/records/replacement.ts";
import { assignedToTopic, expressionOf, isTopic } from "../../perl/analysis/records/statements.ts";
import { constantText, unwrapped } from "../../perl/analysis/shapes.ts";
import { caseTable, lowerCase, upperCase } from "../../perl/runtime/builtins/letter_case.ts";
import { Transliterator } from "../../perl/runtime/builtins/transliterate.ts";
import { toRegex } from "../../perl/runtime/regex_value.ts";
import type * as Ast from "../../perl/syntax/ast.ts";
import type { Pattern } from "../../regex/pattern.ts";
import { isAsciiBlock } from "../../text/byte_block.ts";
import { CharacterMap } from "../../text/character_map.ts";
import { translated } from "../../text/kernels/kernels.ts";
import type { Batch } from "../batch.ts";
import { type BlockForm, ByteResults, bytesOf } from "../block_form.ts";
import { patternFilter } from "../commands/block_filter.ts";
import { computedSubstitution, templateSubstitution } from "../commands/block_substitution.ts";
import { groupReplacer, readsOnlyGroups } from "./block_replacer.ts";
import type { Code } from "./code.ts";

const LF = 10;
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

  test(node: Ast.Expression | undefined, inverse: boolean): BlockForm | undefined {
    const filters = node && filtersOf(node, inverse);
    return filters && chained(filters.map(({ match, inverse }) => {
      const pattern = this.fixedPattern(match.pattern);
      return pattern && patternFilter(pattern, inverse);
    }));
  }

  private rewrite(node: Ast.Substitution | Ast.Transliteration): BlockForm | undefined {
    return node.kind === "substitution" ? this.substitution(node) : translation(node);
  }

  private caseChange({ name }: Ast.BuiltinCall): BlockForm | undefined {
    const change = CASE_CHANGES.get(name);
    const { environment: { runtime }, snippet: { tree } } = this.code;
    if (change === undefined) return undefined;
    const inAscii = (text: string): string =>
      name === "uc" ? text.toUpperCase() : text.toLowerCase();
    const byTable = mapping(
      caseTable(name === "uc" ? "upper" : "lower"),
      new CharacterMap((character) => change(runtime, character)),
    );
    return (batch) => {
      runtime.site = tree.statements[0].site;
      if (!batch.isBlock) return undefined;
      const mapped = batch.lent?.bytes && byTable(batch);
      if (mapped !== undefined) return mapped;
      const block = batch.block!;
      return batch.withContent(batch.ascii ? inAscii(block) : change(runtime, block), batch.ascii);
    };
  }

  private substitution(node: Ast.Substitution): BlockForm | undefined {
    const { code } = this;
    const pattern = this.fixedPattern(node.pattern);
    if (pattern === undefined) return undefined;
    const isGlobal = node.pattern.flags.includes("g");
    const template = templateOf(node.replacement);
    if (template !== undefined) return templateSubstitution(pattern, template, isGlobal);
    if (!readsOnlyGroups(code, node.replacement)) return undefined;
    const replacer = groupReplacer(code.compilePart(node.replacement), pattern);
    return computedSubstitution(pattern, replacer, isGlobal);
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

function translation({ search, replacement, flags }: Ast.Transliteration): BlockForm | undefined {
  const transliterator = new Transliterator(search, replacement, flags);
  const makesLines = replacement.some(([first, last]) => first <= LF && last >= LF);
  if (makesLines || transliterator.count("\n") > 0) return undefined;
  const isAsciiMap = !/[cds]/.test(flags) &&
    [...search, ...replacement].every(([, last]) => last < 0x80);
  const table = isAsciiMap ? transliterator.byteMap : undefined;
  const byTable = table && mapping(table);
  return (batch) => {
    const mapped = byTable?.(batch);
    if (mapped !== undefined || batch.block === undefined) return mapped;
    const block = transliterator.apply(batch.block);
    return batch.withContent(block, isAsciiBlock(block));
  };
}

/** `table` changes only ASCII, and only to ASCII. `others` is for the rest, if that changes too. */
function mapping(table: Uint8Array, others?: CharacterMap): BlockForm {
  const results = new ByteResults();
  return (batch) => {
    const bytes = bytesOf(batch);
    const mapped = bytes && translated(bytes, table);
    if (mapped === undefined) return undefined;
    if (!batch.ascii && others?.applyInPlace(mapped) === false) return undefined;
    return batch.withContent(results.replacing(batch, mapped), batch.ascii);
  };
}
