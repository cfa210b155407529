/** The variables that JavaScript stages see. */

import type { Source } from "./source.ts";

/** ptp's own variables. */
export interface Provided {
  $_: unknown;
  $n: number | undefined;
  $N: number | undefined;
  $m: unknown;
  $f: string;
  $F: string;
  $I: number;
  $a: string;
  $b: string;
  $c: unknown;
  console: unknown;
}

// deno-fmt-ignore
export const PROVIDED: readonly string[] = [
  "$_", "$n", "$N", "$m", "$f", "$F", "$I", "$a", "$b", "$c", "console",
] satisfies (keyof Provided)[];

/** Evaluates code in the place where it was made, and so sees all that is declared there. */
type Evaluator = (code: string) => unknown;

const EVALUATOR = "(function () { return eval(arguments[0]); })";

/** What code that runs once declares is in scope for the stages after it. */
export class Scope {
  readonly variables: Provided;
  private readonly outermost: Evaluator;
  private innermost: Evaluator;

  /** `shared` are the user's variables that no code declares. */
  constructor(shared: readonly string[]) {
    const names = new Set([...PROVIDED, ...shared]);
    const create = new Function(`"use strict"; let ${[...names].join()}; return ${EVALUATOR};`);
    this.innermost = this.outermost = create();
    const accessors = PROVIDED.map((name) =>
      `get ${name}() { return ${name}; }, set ${name}(value) { ${name} = value; }`
    );
    this.variables = this.outermost(`({ ${accessors.join()} })`) as Provided;
  }

  compile(body: string): () => unknown {
    return this.innermost(`() => { ${body}\n}`) as () => unknown;
  }

  runAndExtend({ text }: Source): void {
    const evaluator = this.compile(`${text}\n; return ${EVALUATOR};`)();
    // The code may have returned early.
    if (typeof evaluator === "function") this.innermost = evaluator as Evaluator;
  }

  forgetDeclarations(): void {
    this.innermost = this.outermost;
  }
}
