import type { Interpreter } from "../perl/interpreter.ts";
import type { Box } from "../perl/runtime/box.ts";
import type { Glob } from "../perl/runtime/glob.ts";
import { type NativeBody, PackageBuilder, type SubOptions } from "../perl/runtime/native_module.ts";
import type { Runtime } from "../perl/runtime/runtime.ts";
import { type Value, VOID, type Want } from "../perl/runtime/value.ts";
import type { Pragmas } from "../perl/syntax/pragmas.ts";
import type { ColorChoice } from "./options.ts";

/** What the functions, the reports and the shell share during one run. */
export class Session {
  readonly runtime: Runtime;
  /** The package `pl`, for the subs that generated code calls. */
  readonly internals: PackageBuilder;
  private readonly main: PackageBuilder;
  private wantsColor: boolean | undefined = undefined;

  /** `dumpsTemplates` is `PLDUMP=2`. */
  constructor(
    readonly interpreter: Interpreter,
    readonly pragmas: Pragmas,
    private readonly color: ColorChoice,
    readonly dumpsTemplates: boolean,
  ) {
    this.runtime = interpreter.runtime;
    this.main = new PackageBuilder(this.runtime, "main");
    this.internals = this.main.sibling("pl");
  }

  /** Whether this run may colour anything at all. */
  get mayUseColor(): boolean {
    if (this.color !== "auto") return this.color === "always";
    const { environment, stdout } = this.runtime.host;
    return this.wantsColor ??= stdout.isTerminal() && !environment.get("NO_COLOR");
  }

  /** `auto` keeps escapes out of a file that is selected or edited in place. */
  get usesColor(): boolean {
    const { io } = this.runtime;
    return this.mayUseColor && (this.color === "always" || io.selected === io.stdout);
  }

  glob(name: string): Glob {
    return this.main.glob(name);
  }

  get argumentIndex(): Box {
    return this.runtime.symbols.glob("main::I").scalar;
  }

  get topic(): Value {
    return this.runtime.topic.scalar.get();
  }

  /** Defines a function under its name and its first letter. */
  define(name: string, options: SubOptions, body: NativeBody<Value>): void {
    this.runtime.symbols.install(this.glob(name[0]), this.main.sub(name, body, options));
  }

  /** Prints `text` and then `end` if nobody wants a value, and otherwise returns them. */
  deliver(text: string, end: string, want: Want): Value {
    return want === VOID ? this.runtime.io.writeText(text + end) : text + end;
  }

  /** Runs `action` with `$_` standing for `box`. */
  withTopic<Outcome>(box: Box, action: () => Outcome): Outcome {
    const { locals, topic } = this.runtime;
    const { depth } = locals;
    locals.scalar(topic);
    topic.scalar = box;
    try {
      return action();
    } finally {
      locals.unwind(depth);
    }
  }
}
