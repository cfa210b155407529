import { PerlArray } from "../runtime/array.ts";
import { Box } from "../runtime/box.ts";
import { PerlHash } from "../runtime/hash.ts";
import type { Lexical } from "../syntax/ast.ts";

export type Cell = Box | PerlArray | PerlHash;

function newCell({ sigil }: Lexical): Cell {
  if (sigil === "@") return new PerlArray();
  return sigil === "%" ? new PerlHash() : new Box();
}

/**
 * The lexicals that more than one unit sees. A named sub or a `BEGIN` block is compiled before the
 * code around it runs, so, as in Perl, it shares the first instance of each outer variable.
 */
export class Cells {
  private readonly cells: Map<Lexical, Cell>;
  private readonly claimed = new Set<Lexical>();

  /** `inherited` are the variables around a string `eval`. */
  constructor(inherited: ReadonlyMap<Lexical, Cell> = new Map()) {
    this.cells = new Map(inherited);
  }

  has(variable: Lexical): boolean {
    return this.cells.has(variable);
  }

  share(variable: Lexical): Cell {
    let cell = this.cells.get(variable);
    if (cell === undefined) this.cells.set(variable, cell = newCell(variable));
    return cell;
  }

  /** For the scope that declares it: the shared instance the first time, and new ones after. */
  claim(variable: Lexical): Cell {
    if (this.claimed.has(variable)) return newCell(variable);
    this.claimed.add(variable);
    return this.share(variable);
  }

  /** Empties the claimed instances, and offers them again. */
  reset(): void {
    for (const variable of this.claimed) {
      const cell = this.share(variable);
      if (cell instanceof Box) cell.set(undefined);
      else cell.assign([]);
    }
    this.claimed.clear();
  }
}
