/** How a Perl module is written in TypeScript. */

import type { Pragmas } from "../syntax/pragmas.ts";
import type { Box, Slot } from "./box.ts";
import { boxOf } from "./box.ts";
import { noteWide } from "./characters.ts";
import type { Effect } from "./effects.ts";
import type { Glob } from "./glob.ts";
import type { Runtime } from "./runtime.ts";
import type { Stash } from "./stash.ts";
import { PerlSub } from "./sub.ts";
import { asScalar, LIST, type Referent, type Result, type Value, type Want } from "./value.ts";

/** The default export of each file in `modules`. */
export interface NativeModule {
  readonly version?: string;
  /** As `@EXPORT`, `@EXPORT_OK` and `%EXPORT_TAGS`. Variables carry their sigil. */
  readonly exports?: readonly string[];
  readonly optionalExports?: readonly string[];
  readonly tags?: Readonly<Record<string, readonly string[]>>;
  /** Defines its subs and variables, once for each interpreter. */
  install(target: PackageBuilder, runtime: Runtime): void;
}

export interface SubOptions {
  readonly prototype?: string;
  /** None means pure. A sub that calls back into Perl code has `unknown`, unless its prototype starts with `&`. */
  readonly effects?: readonly Effect[];
  /** Package variables that it depends on or changes: `$Text::Wrap::columns`. */
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
}

/** Outside list context, a returned array stands for its last item. */
export type NativeBody<Argument> = (args: Argument[], want: Want) => Result;

/** A sub that is written in TypeScript. Wide characters in the strings that it returns are noted. */
export function nativeSub(
  name: string,
  body: NativeBody<Value>,
  options: SubOptions = {},
): PerlSub {
  const sub = new PerlSub(name, (args: Slot[], want: Want): Result => {
    const result = body(args as Value[], want);
    if (typeof result === "string") return noteWide(result);
    return want === LIST ? result : asScalar(result);
  });
  sub.isNative = true;
  sub.prototype = options.prototype;
  sub.effects = {
    reads: new Set(options.reads),
    writes: new Set(options.writes),
    actions: new Set(options.effects),
  };
  return sub;
}

export class PackageBuilder {
  readonly stash: Stash;

  constructor(readonly runtime: Runtime, readonly name: string) {
    this.stash = runtime.symbols.stash(name);
  }

  /** For a module that fills more than one package. */
  sibling(name: string): PackageBuilder {
    return new PackageBuilder(this.runtime, name);
  }

  glob(name: string): Glob {
    return this.runtime.symbols.glob(`${this.name}::${name}`);
  }

  sub(name: string, body: NativeBody<Value>, options?: SubOptions): PerlSub {
    const sub = nativeSub(`${this.name}::${name}`, body, options);
    this.runtime.symbols.install(this.glob(name), sub);
    return sub;
  }

  /** A sub that gets the caller's variables, and may change them. */
  aliasingSub(name: string, body: NativeBody<Box>, options?: SubOptions): PerlSub {
    const sub = this.sub(name, (args, want) => body(args.map(boxOf), want), options);
    sub.aliasesArgs = true;
    return sub;
  }

  constant(name: string, value: Value): void {
    this.sub(name, () => value, { prototype: "" });
  }

  /** As `use overload`: the body gets both operands, and whether they were swapped. */
  overload(operator: string, body: NativeBody<Value>): void {
    this.sub(`(${operator}`, body);
  }

  /** As `fallback => 1`. */
  overloadFallback(): void {
    this.sub("()", () => undefined);
    this.glob("()").scalar.set(1);
  }

  inherit(...parents: string[]): void {
    this.glob("ISA").array.pushAll(parents);
  }

  bless<Target extends Referent>(referent: Target): Target {
    referent.blessedInto = this.stash;
    return referent;
  }

  /** From inside `import`: changes the pragmas of the scope that is being compiled. */
  changePragmas(changes: Partial<Pragmas>): void {
    this.runtime.compilingPragmas = { ...this.runtime.compilingPragmas, ...changes };
  }
}
