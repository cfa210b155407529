import { PerlArray } from "./array.ts";
import { Box } from "./box.ts";
import type { Glob } from "./glob.ts";
import { PerlHash } from "./hash.ts";

/** What `local` has set aside. A scope notes `depth` on entry and unwinds to it on any exit. */
export class LocalStack {
  private readonly undo: (() => void)[] = [];

  get depth(): number {
    return this.undo.length;
  }

  onExit(action: () => void): void {
    this.undo.push(action);
  }

  unwind(depth: number): void {
    while (this.undo.length > depth) this.undo.pop()?.();
  }

  /** A magic variable keeps its box, and gets undef only if `clear`: an assignment may follow. */
  scalar(glob: Glob, clear = true): Box {
    const box = glob.scalar;
    const replacement = glob.name === "_" ? new Box() : box.localized();
    if (replacement === box) {
      const value = box.get();
      this.onExit(() => box.set(value));
      if (clear && glob.name !== ".") box.set(undefined);
    } else {
      this.onExit(() => glob.scalar = box);
    }
    return glob.scalar = replacement;
  }

  array(glob: Glob): PerlArray {
    const array = glob.array;
    this.onExit(() => glob.array = array);
    return glob.array = new PerlArray();
  }

  hash(glob: Glob): PerlHash {
    const hash = glob.hash;
    if (hash.isPlain) {
      this.onExit(() => glob.hash = hash);
      return glob.hash = new PerlHash();
    }
    const pairs = hash.pairs();
    // `local %ENV = %ENV` reads the hash first, so clearing it here is safe.
    this.onExit(() => hash.assign(pairs));
    hash.clear();
    return hash;
  }

  entry(hash: PerlHash, key: string): Box {
    if (!hash.has(key)) this.onExit(() => hash.delete(key));
    else {
      const saved = hash.isPlain ? hash.box(key) : new Box(hash.get(key));
      this.onExit(() => hash.bind(key, saved));
    }
    if (hash.isPlain) hash.bind(key, new Box());
    return hash.box(key);
  }

  item(array: PerlArray, index: number): Box {
    if (!array.has(index)) this.onExit(() => array.delete(index));
    else {
      const saved = array.box(index);
      this.onExit(() => array.bind(index, saved));
    }
    array.bind(index, new Box());
    return array.box(index);
  }
}
