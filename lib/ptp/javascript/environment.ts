/**
 * `--js`: one scope for all the JavaScript stages of a run, with ptp's variables in it. The code is
 * compiled by the engine that runs ptp, so no Host confines it. `commands.ts` has the stages.
 */

import { HostError } from "../../host.ts";
import { UTF8 } from "../../text/unicode.ts";
import { Failure } from "../errors.ts";
import { headerIsGone } from "../field_list.ts";
import type { Footprint } from "../footprint.ts";
import type { Columns } from "../header/columns.ts";
import { STANDARD_STREAM } from "../io/input_files.ts";
import type { Session } from "../session.ts";
import type { CommandCall, Input, StageContext } from "../stage.ts";
import { footprintOf, sharedVariables } from "./footprint.ts";
import { Scope } from "./scope.ts";
import { Source } from "./source.ts";

const environments = new WeakMap<Session, JavaScriptEnvironment>();

export class JavaScriptEnvironment {
  /** The current line before any code changed it; undefined outside a line. */
  originalLine: string | undefined = undefined;
  private readonly program = { once: [] as Source[], repeated: [] as Source[] };
  private scope: Scope | undefined = undefined;
  private input: Input | undefined = undefined;
  private absolutePath = "";
  /** The stages that have started on the input. */
  private readonly started = new Set<Source>();
  private columns: Columns | undefined = undefined;
  private readonly row = this.rowView();
  private readonly console: object;

  private constructor(private readonly session: Session) {
    this.console = this.hostConsole();
  }

  static of(session: Session): JavaScriptEnvironment {
    if (!environments.has(session)) environments.set(session, new JavaScriptEnvironment(session));
    return environments.get(session)!;
  }

  add({ name, modes }: CommandCall, text: string, pace: "once" | "repeated"): Source {
    for (const [character, standIn] of Object.entries(modes.standIns)) {
      text = text.replaceAll(standIn, () => character);
    }
    const source = new Source(name, text);
    this.program[pace].push(source);
    this.session.headers?.noteUse(source.columnUse);
    return source;
  }

  footprint(source: Source, endsRunOnError: boolean): Footprint {
    return footprintOf(source, this.program, endsRunOnError);
  }

  /** Call as a stage starts on an input. Variables start afresh as Perl's do. */
  start(source: Source, { input }: StageContext): Scope {
    if (input !== this.input) {
      if (!this.session.settings.preservePerlEnv) this.scope = undefined;
      this.input = input;
      this.absolutePath = this.realPath(input.path);
    }
    if (this.started.has(source)) {
      this.started.clear();
      this.scope?.forgetDeclarations();
    }
    this.started.add(source);
    return this.scope ??= new Scope(sharedVariables(this.program));
  }

  /** Sets the variables for one stage, since stages take turns. */
  enter({ input, lineCount, columns }: StageContext): void {
    this.columns = columns;
    this.originalLine = undefined;
    Object.assign(this.scope!.variables, {
      $_: undefined,
      $n: undefined,
      $m: undefined,
      $N: lineCount,
      $f: input.path,
      $F: this.absolutePath,
      $I: input.number,
      $c: this.row,
      console: this.console,
    });
  }

  /** `$c`. */
  private rowView(): Record<string, unknown> {
    const line = (): string => textOf(this.scope!.variables.$_) ?? "";
    const has = (name: string | symbol): boolean =>
      typeof name === "string" && this.columns?.names.includes(name) === true;
    // Converting or printing the row asks for these.
    const isProbe = (name: string): boolean => !has(name) && (name === "toJSON" || name in {});
    return new Proxy({}, {
      get: (plain, name) =>
        typeof name === "symbol" || isProbe(name)
          ? Reflect.get(plain, name)
          : this.columnsFor(name).read(line(), name),
      set: (_, key, value) => {
        const [name, text] = [String(key), textOf(value) ?? ""];
        const columns = this.columnsFor(name);
        this.scope!.variables.$_ = columns.write(line(), name, text, this.originalLine!);
        return true;
      },
      deleteProperty(): never {
        throw new Failure("$c holds the columns, which only --cut can remove");
      },
      has: (_, name) => has(name),
      ownKeys: () => [...new Set(this.columns?.names)],
      getOwnPropertyDescriptor: (_, name) =>
        has(name) ? { enumerable: true, configurable: true, writable: true } : undefined,
    });
  }

  private columnsFor(name: string): Columns {
    if (!this.session.settings.header) throw new Failure(`$c.${name} needs --header`);
    if (this.originalLine === undefined) {
      throw new Failure(`$c.${name} exists only in code that runs for each line`);
    }
    if (this.columns === undefined) throw headerIsGone(name);
    return this.columns;
  }

  /** The engine's own would write past the Host, and out of turn. */
  private hostConsole(): Record<string, (...values: unknown[]) => void> {
    const { host, outputs } = this.session;
    const lineOf = (values: unknown[]): string =>
      `${values.map((value) => textOf(value) ?? String(value)).join(" ")}\n`;
    const log = (...values: unknown[]): void => outputs.stdout.write(lineOf(values));
    function error(...values: unknown[]): void {
      outputs.stdout.flush();
      host.stderr.write(UTF8.encode(lineOf(values)));
    }
    return { log, info: log, error, warn: error };
  }

  private realPath(path: string): string {
    try {
      return path === STANDARD_STREAM ? path : this.session.host.files.realPath(path);
    } catch (error) {
      if (error instanceof HostError) return path;
      throw error;
    }
  }
}

/** A value as a line: JSON for an array or a plain object, and nothing for null or undefined. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "object") return String(value);
  if (value instanceof Promise) throw new TypeError("a stage cannot wait for a promise");
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Map) return JSON.stringify(Object.fromEntries(value));
  if (value instanceof Set) return JSON.stringify([...value]);
  const isPlain = [Object.prototype.toString, undefined].includes(value.toString);
  return isPlain || Array.isArray(value) ? JSON.stringify(value) : String(value);
}
