/** The picture lines of formats: `@<<< @>>> @||| @##.## @* ^<<< ^*`, `~` and `~~`. */

import { Box } from "../box.ts";
import { sprintf } from "../builtins/sprintf.ts";
import { splitCharacters } from "../characters.ts";
import { toText } from "../convert.ts";
import { die } from "../errors.ts";
import type { Runtime } from "../runtime.ts";

const FIELD = /([@^](?:\*|0?#+(?:\.#*)?|\.#+|(?:<+|>+|\|+)?(?:\.\.\.)?))/;
const MAX_IDLE_REPEATS = 200;

/** Fills every line of `picture`, taking one of `variables` for each field. */
export function fillPicture(runtime: Runtime, picture: string, variables: Box[]): string {
  let output = "";
  for (const line of picture.match(/[^\n]*\n|[^\n]+/g) ?? []) {
    const parts = line.replaceAll("~", " ").split(FIELD);
    const own = variables.splice(0, parts.length >> 1);
    const repeats = line.includes("~~");
    for (let idle = 0; idle < MAX_IDLE_REPEATS;) {
      const before = repeats ? remainingLength(own) : 0;
      const filled = fillLine(runtime, parts, own);
      if (filled.hasContent || !line.includes("~")) output += filled.text;
      if (!repeats || !filled.hasContent) break;
      if (remainingLength(own) === before && ++idle === MAX_IDLE_REPEATS) die("Runaway format");
    }
  }
  return output;
}

function remainingLength(variables: readonly Box[]): number {
  return variables.reduce((sum, variable) => sum + toText(variable.get()).length, 0);
}

/** `parts` alternates between literal text and fields. */
function fillLine(
  runtime: Runtime,
  parts: readonly string[],
  variables: readonly Box[],
): { text: string; hasContent: boolean } {
  let text = parts[0];
  let hasContent = false;
  for (let index = 1; index < parts.length; index += 2) {
    const filled = fillField(runtime, parts[index], variables[index >> 1] ?? new Box());
    hasContent ||= /[^ ]/.test(filled);
    text += filled + parts[index + 1];
  }
  return { text: text.replace(/ +\n$/, "\n"), hasContent };
}

function fillField(runtime: Runtime, field: string, variable: Box): string {
  const consumes = field.startsWith("^");
  if (field.includes("#")) {
    if (consumes && variable.get() === undefined) return " ".repeat(field.length);
    const decimals = field.includes(".") ? field.length - field.indexOf(".") - 1 : 0;
    const flags = (field.includes(".") ? "#" : "") + (field[1] === "0" ? "0" : "");
    const shown = sprintf(runtime, `%${flags}${field.length}.${decimals}f`, [variable.get()]);
    return shown.length > field.length ? "#".repeat(field.length) : shown;
  }
  const text = toText(variable.get());
  if (field === "@*") return text.replace(/\n$/, "");
  if (field === "^*") {
    const [line] = text.split("\n", 1);
    variable.set(text.slice(line.length + 1));
    return line;
  }
  const width = field.length;
  const breaks = consumes ? toText(runtime.symbols.glob("main:::").scalar.get()) : undefined;
  const characters = splitCharacters(text.slice(0, 2 * width + 2));
  const shown = characters.slice(0, fittingCount(characters, width, breaks)).join("");
  const rest = text.slice(shown.length).replace(breaks?.includes(" ") ? /^\s+/ : /^\n/, "");
  if (consumes) variable.set(rest);
  const aligned = align(shown.replace(/[\0-\x1f\x7f]/g, " "), width, field[1]);
  if (!field.endsWith("...") || !/\S/.test(rest)) return aligned;
  return `${aligned.trimEnd().slice(0, width - 3)}...`.padEnd(width);
}

/** How many characters go in the field. With `breaks`, it ends at the last break that fits. */
function fittingCount(characters: string[], width: number, breaks: string | undefined): number {
  const lineEnd = characters.findIndex((character) => character === "\n" || character === "\r");
  const length = lineEnd < 0 ? characters.length : lineEnd;
  if (length <= width || breaks === undefined) return Math.min(length, width);
  for (let count = width; count > 0; count--) {
    if (breaks.includes(" ") && /\s/.test(characters[count])) return count;
    if (characters[count - 1] !== " " && breaks.includes(characters[count - 1])) return count;
  }
  return width;
}

function align(text: string, width: number, alignment: string | undefined): string {
  const room = width - splitCharacters(text).length;
  const before = alignment === ">" ? room : alignment === "|" ? room >> 1 : 0;
  return " ".repeat(before) + text + " ".repeat(room - before);
}
