import type { Slot } from "./box.ts";
import type { Effects } from "./effects.ts";
import { die } from "./errors.ts";
import { Referent, type Result, type Value, type Want } from "./value.ts";

/** The callee takes `args` over. They hold a `Box` only if the sub `aliasesArgs`. */
export type SubBody = (args: Slot[], want: Want) => Result;

export class PerlSub extends Referent {
  call: SubBody;
  isDefined = false;
  prototype: string | undefined = undefined;
  /** It may change or refer to the items of `@_`, so callers pass variables rather than values. */
  aliasesArgs = false;
  /** What a call may do; undefined where that is unknown. */
  effects: Effects | undefined = undefined;
  /** Written in TypeScript. */
  isNative = false;

  /** `name` is the full name, `main::__ANON__` for a closure. */
  constructor(public name: string, body?: SubBody) {
    super();
    this.call = body ?? (() => die(`Undefined subroutine &${this.name} called`));
    this.isDefined = body !== undefined;
  }

  get type(): string {
    return "CODE";
  }

  /** Takes on another sub's definition, so that references to this one see it. */
  become(definition: PerlSub): void {
    this.call = definition.call;
    this.isDefined = definition.isDefined;
    this.prototype = definition.prototype;
    this.aliasesArgs = definition.aliasesArgs;
    this.effects = definition.effects;
    this.isNative = definition.isNative;
  }

  undefine(): void {
    this.become(new PerlSub(this.name));
  }

  callScalar(...args: Value[]): Value {
    return this.call(args, 1) as Value;
  }
}
