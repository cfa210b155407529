/** `%c` under `--header`: the fields of the current line, by the names of their columns. */

import { constantText, flattened, keyOf, TOPIC, unwrapped } from "../../perl/analysis/shapes.ts";
import type { Snippet } from "../../perl/interpreter.ts";
import type { Box } from "../../perl/runtime/box.ts";
import { toText } from "../../perl/runtime/convert.ts";
import type { Effects } from "../../perl/runtime/effects.ts";
import { die } from "../../perl/runtime/errors.ts";
import type { Value } from "../../perl/runtime/value.ts";
import { VirtualHash } from "../../perl/runtime/virtual.ts";
import type { Expression } from "../../perl/syntax/ast.ts";
import { Failure } from "../errors.ts";
import { headerIsGone } from "../field_list.ts";
import { ColumnError, type Columns } from "../header/columns.ts";
import type { ColumnUse } from "../header/headers.ts";
import type { Cursor } from "./cursor.ts";

const COLUMNS = "%main::c";

export class ColumnHash extends VirtualHash {
  /** The line that was written to last, and its text before that. */
  private edited: { readonly line: Box; readonly original: string } | undefined = undefined;

  constructor(private readonly position: Cursor) {
    super();
  }

  get(name: string): Value {
    return this.columnsFor(name).read(toText(this.position.line!.get()), name);
  }

  set(name: string, value: Value): Value {
    const columns = this.columnsFor(name);
    const line = this.position.line!;
    const text = toText(line.get());
    if (this.edited?.line !== line) this.edited = { line, original: text };
    try {
      line.set(columns.write(text, name, toText(value), this.edited.original));
    } catch (error) {
      if (error instanceof ColumnError) die(error.message);
      throw error;
    }
    return value;
  }

  has(name: string): boolean {
    return this.position.columns?.names.includes(name) ?? false;
  }

  delete(): never {
    throw new Failure("under --header, %c holds the columns, which only --cut can remove");
  }

  protected listKeys(): string[] {
    return [...new Set(this.position.columns?.names)];
  }

  isUsedBy({ reads, writes }: Effects): boolean {
    return reads.has(COLUMNS) || writes.has(COLUMNS);
  }

  /** The hash is only a view of `$_`, so it carries nothing from one line or stage to another. */
  asViewOfLine({ reads, writes, actions }: Effects): Effects {
    const renamed = (names: ReadonlySet<string>): Set<string> =>
      new Set(Array.from(names, (name) => name === COLUMNS ? TOPIC : name));
    return {
      reads: renamed(reads),
      writes: renamed(writes),
      actions: writes.has(COLUMNS) ? new Set([...actions, "fault"]) : actions,
    };
  }

  useIn({ tree, analyzer }: Snippet): ColumnUse {
    const [named, assigns, tested]: string[][] = [[], [], []];
    analyzer.walk(tree, (node) => {
      if (node.kind === "element" || node.kind === "slice") named.push(...columnsNamedBy(node));
      if (node.kind === "assignment") {
        assigns.push(...flattened(node.target).flatMap(columnsNamedBy));
      }
      if (node.kind === "builtin" && node.name === "exists") {
        tested.push(...columnsNamedBy(unwrapped(node.args[0])));
      }
    });
    return { needs: named.filter((name) => !tested.includes(name)), assigns };
  }

  private columnsFor(name: string): Columns {
    const { columns, number } = this.position;
    if (number === 0) {
      throw new Failure(
        `$c{${name}} exists only in code that runs for each line; to sort, use --sort-by`,
      );
    }
    if (columns === undefined) throw headerIsGone(name);
    return columns;
  }
}

function columnsNamedBy(node: Expression): string[] {
  if (node.kind !== "element" && node.kind !== "slice") return [];
  if (node.container.kind !== "variable" || keyOf(node.container) !== COLUMNS) return [];
  const keys = flattened(node.kind === "element" ? node.key : node.keys);
  return keys.flatMap((key) =>
    constantText(key.kind === "interpolation" ? key.parts : [key]) ?? []
  );
}
