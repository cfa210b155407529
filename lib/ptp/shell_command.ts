/**
 * Puts names and lines into a shell command as data. They travel in environment variables, which
 * the shell expands but never parses, so even a misjudged quote cannot make them run.
 */

import { Failure } from "./errors.ts";

export interface CommandPiece {
  readonly text: string;
  readonly isData: boolean;
}

export interface ShellCommand {
  readonly script: string;
  readonly environment: Readonly<Record<string, string>>;
}

/** Means only itself to a shell, in or out of quotes. */
const HARMLESS = /^[\w./+-]+$/;

export function shellCommand(pieces: readonly CommandPiece[], system: string): ShellCommand {
  const environment: Record<string, string> = {};
  let script = "";
  for (const { text, isData } of pieces) {
    if (text.includes("\0")) throw new Failure("--shell cannot pass on text with a NUL in it");
    if (!isData || HARMLESS.test(text)) {
      script += text;
      continue;
    }
    if (system === "MSWin32") {
      throw new Failure(`--shell cannot pass '${text}' safely to this system's shell`);
    }
    const name = `PTP_VALUE_${Object.keys(environment).length + 1}`;
    environment[name] = text;
    script = withExpansion(script, `\${${name}}`);
  }
  return { script, environment };
}

function withExpansion(script: string, variable: string): string {
  const { quote, isEscaping } = stateAtEnd(script);
  // A backslash or a dollar sign just before the value must not reach into it.
  if (isEscaping) script += "\\";
  else if (quote !== "'") script = script.replace(/(?<!\\)((?:\\\\)*)\$$/, "$1\\$");
  if (quote === '"') return script + variable;
  return quote === "'" ? `${script}'"${variable}"'` : `${script}"${variable}"`;
}

/** Follows quotes and command substitutions, which nest. */
function stateAtEnd(script: string): { quote: string | undefined; isEscaping: boolean } {
  const closers: string[] = [];
  let at = 0;
  for (; at < script.length; at++) {
    const character = script[at];
    const closer = closers.at(-1);
    if (character === closer) closers.pop();
    else if (closer === "'") continue;
    else if (character === "\\") at++;
    else if (character === "`") closers.push("`");
    else if (character === "(" && (closer !== '"' || script[at - 1] === "$")) closers.push(")");
    else if (closer !== '"' && (character === '"' || character === "'")) closers.push(character);
  }
  return { quote: closers.at(-1), isEscaping: at > script.length };
}
