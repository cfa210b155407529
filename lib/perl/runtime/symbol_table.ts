import { Glob } from "./glob.ts";
import { Stash } from "./stash.ts";
import type { PerlSub } from "./sub.ts";

const ALWAYS_IN_MAIN =
  /^(?:ENV|INC|ARGV|ARGVOUT|SIG|STDIN|STDOUT|STDERR|_|[^A-Za-z_\x80-\uffff].*)$/s;

/** Every package and the names in it. */
export class SymbolTable {
  readonly stashes = new Map<string, Stash>();
  /** Changes whenever a sub is installed, so that caches can tell. */
  generation = 0;
  private readonly globs = new Map<string, Glob>();

  /** `onCreate` sets up the special variables. */
  constructor(private readonly onCreate: (glob: Glob) => void) {}

  /** The glob with this full name, created if need be. */
  glob(fullName: string): Glob {
    return this.globs.get(fullName) ?? this.create(fullName);
  }

  find(fullName: string): Glob | undefined {
    return this.globs.get(fullName);
  }

  stash(name: string): Stash {
    let stash = this.stashes.get(name);
    if (stash === undefined) {
      if (/^(?:main)?::./.test(name)) return this.stash(name.slice(name.indexOf("::") + 2));
      this.stashes.set(name, stash = new Stash(name, this));
    }
    return stash;
  }

  install(glob: Glob, sub: PerlSub | undefined): void {
    glob.code = sub;
    this.generation++;
  }

  remove(glob: Glob): void {
    this.globs.delete(glob.fullName);
    this.stash(glob.packageName).globs.delete(glob.name);
    this.generation++;
  }

  /** The full name that `name` has when code in `packageName` uses it. */
  qualify(name: string, packageName: string): string {
    if (name.length > 1 && name.startsWith("*")) name = name.slice(1);
    if (name.startsWith("::")) return `main${name}`;
    if (name.includes("::")) return name;
    const control = name.charCodeAt(0);
    if (control < 32) return `main::^${String.fromCharCode(control + 64)}${name.slice(1)}`;
    return `${ALWAYS_IN_MAIN.test(name) ? "main" : packageName}::${name}`;
  }

  private create(fullName: string): Glob {
    // A stash is the hash `Name::`, which lives in main.
    const split = fullName.endsWith("::") ? -1 : fullName.lastIndexOf("::", fullName.length - 3);
    const stash = this.stash(split <= 0 ? "main" : fullName.slice(0, split));
    const name = split < 0 ? fullName.replace(/^main::(?=.)/, "") : fullName.slice(split + 2);
    const existing = stash.globs.get(name);
    const glob = existing ?? new Glob(stash.name, name);
    this.globs.set(fullName, glob);
    if (existing === undefined) {
      this.globs.set(glob.fullName, glob);
      stash.globs.set(name, glob);
      this.onCreate(glob);
    }
    return glob;
  }
}
