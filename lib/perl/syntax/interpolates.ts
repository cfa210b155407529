/** Where the literal text of a pattern stops. It imports nothing, so that it is cheap to load. */

export interface PatternState {
  /** Under `/x`, where nothing in a `#` comment interpolates. */
  readonly extended: boolean;
  inClass: boolean;
}

const VARIABLE = /\$[^()| \r\n\t]|@[\w:'{$]/y;
const CODE_BLOCK = /\(\?\??\{/y;
const CASE_ESCAPES = "LUFQElu";

function matchesAt(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index < 0 ? text.length : index;
}

/** The position of the next variable, case escape or code block, or the end of `text`. */
export function patternLiteralEnd(text: string, from: number, state: PatternState): number {
  for (let position = from; position < text.length; position++) {
    const character = text[position];
    if (character === "\\") {
      if (position + 1 < text.length && CASE_ESCAPES.includes(text[position + 1])) return position;
      position++;
    } else if (character === "$" || character === "@") {
      if (matchesAt(VARIABLE, text, position)) return position;
    } else if (character === "[" || character === "]") {
      state.inClass = character === "[";
    } else if (character === "(" && !state.inClass) {
      if (matchesAt(CODE_BLOCK, text, position)) return position;
      if (text.startsWith("(?#", position)) position = indexOrEnd(text, ")", position);
    } else if (character === "#" && state.extended && !state.inClass) {
      position = indexOrEnd(text, "\n", position);
    }
  }
  return text.length;
}

/** Whether this regex text needs the compiler: it has a variable, `\Q` or the like, or code. */
export function patternInterpolates(source: string): boolean {
  return patternLiteralEnd(source, 0, { extended: false, inClass: false }) < source.length;
}
