/** The shape of a row in the option table. */

import { UsageError } from "../errors.ts";
import type { Command } from "../stage.ts";
import type { Modes, Settings } from "./settings.ts";

export interface Parameter {
  /** As the help shows it. */
  readonly name: string;
  /** `pattern` and `code` may name CR; `path` completes as a file; `integer` is checked. */
  readonly kind: "text" | "pattern" | "code" | "path" | "integer";
  /** Makes an integer optional. */
  readonly fallback?: string;
  /** What completion offers. */
  readonly choices?: readonly string[];
}

export interface ParseState {
  readonly settings: Settings;
  readonly modes: Modes;
}

export interface Option {
  /** Without dashes. The first is the one that messages and the help prefer. */
  readonly names: readonly string[];
  readonly parameters?: readonly Parameter[];
  /** One line, for the help, completions and hints. */
  readonly summary: string;
  /** App::PTP lacks it, so it matches only in full and leaves the abbreviations as they are. */
  readonly isExtension?: boolean;
  /** It also has `--no-NAME`, which calls `apply` with `enabled` false. */
  readonly negatable?: boolean;
  /** For a setting or a mode. */
  readonly apply?: (state: ParseState, args: readonly string[], enabled: boolean) => void;
  /** For a command: fetches the function that builds its stage. */
  readonly command?: () => Promise<Command>;
  /** The same for when its code is JavaScript. Without a parameter, that code is the comparator. */
  readonly inJavaScript?: () => Promise<Command>;
  /**
   * What the command does to the line of `--header`, if it does not leave it alone.
   * - `included`: takes it as its first line, and makes the next header.
   * - `rebuilt`: gives it the line end of the lines that it builds.
   * - `dropped`: leaves no header.
   */
  readonly header?: "included" | "rebuilt" | "dropped";
  /** This command is where the inputs become one. */
  readonly merges?: boolean;
}

export interface OptionGroup {
  readonly title: string;
  readonly options: readonly Option[];
}

export function flagOf(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

export function parameterNames({ parameters = [] }: Option): string[] {
  return parameters.map(({ name, fallback }) => fallback === undefined ? name : `[${name}]`);
}

export function safeLevel(source: string, text: string): number {
  if (/^\+?\d+$/.test(text)) return Number(text);
  throw new UsageError(`${source} takes the level 0, 1 or 2, not '${text}'`);
}
