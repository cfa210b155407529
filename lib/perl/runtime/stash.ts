import { toText } from "./convert.ts";
import { die } from "./errors.ts";
import type { Glob } from "./glob.ts";
import { Overloads } from "./overloads.ts";
import type { PerlSub } from "./sub.ts";
import type { SymbolTable } from "./symbol_table.ts";

const MAX_INHERITANCE_DEPTH = 100;

/** A package: its names, and how its methods resolve. */
export class Stash {
  readonly globs = new Map<string, Glob>();
  private cachedOverloads: Overloads | undefined = undefined;
  private cachedAt = -1;

  constructor(readonly name: string, readonly symbols: SymbolTable) {}

  /** This class and then its ancestors, depth first. */
  lineage(depth = 0): Stash[] {
    if (depth > MAX_INHERITANCE_DEPTH) {
      die(`Recursive inheritance detected in package '${this.name}'`);
    }
    const parents = this.globs.get("ISA")?.array.values() ?? [];
    const ancestors = parents.flatMap((name) =>
      this.symbols.stash(toText(name)).lineage(depth + 1)
    );
    return [...new Set([this, ...ancestors])];
  }

  isa(className: string): boolean {
    return this.name === className || this.lineage().some((stash) => stash.name === className);
  }

  findMethod(name: string): PerlSub | undefined {
    return this.globs.get(name)?.code ?? this.findInherited(name);
  }

  findInherited(name: string): PerlSub | undefined {
    for (const stash of this.lineage().slice(1)) {
      const method = stash.globs.get(name)?.code;
      if (method !== undefined) return method;
    }
    return this.symbols.stash("UNIVERSAL").globs.get(name)?.code;
  }

  /** Undefined for a class that overloads nothing. */
  get overloads(): Overloads | undefined {
    if (this.cachedAt !== this.symbols.generation) {
      this.cachedAt = this.symbols.generation;
      this.cachedOverloads = Overloads.of(this);
    }
    return this.cachedOverloads;
  }
}
