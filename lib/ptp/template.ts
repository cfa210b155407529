/** The Perl strings that are simple enough to do without the compiler. */

/** Fixed text, and numbers for the groups of a match; 0 is the whole match. */
export type Template = readonly (string | number)[];

const ESCAPES: Readonly<Record<string, string>> = {
  t: "\t",
  n: "\n",
  r: "\r",
  f: "\f",
  a: "\x07",
  e: "\x1b",
};

const PLAIN = /(?<plain>[^\\$@]+|@(?=\s|$))/;
const ESCAPE = /\\(?<escaped>[tnrfae]|[^\w])/;
const GROUP = /(?:\$(?<bare>[1-9]\d*(?!\d)|&)|\$\{(?<braced>[1-9]\d*)\})(?![[{]|->|::)/;
const SED_GROUP = /\\(?<sed>[1-9])(?![\d[{]|->)/;
const PIECE = new RegExp([PLAIN, ESCAPE, GROUP, SED_GROUP].map((it) => it.source).join("|"), "y");

/** Reads the replacement of an `s///`. Undefined if it takes Perl to evaluate it. */
export function parseTemplate(source: string): Template | undefined {
  const parts: (string | number)[] = [];
  for (PIECE.lastIndex = 0; PIECE.lastIndex < source.length;) {
    const piece = PIECE.exec(source)?.groups;
    if (piece === undefined) return undefined;
    const group = piece.bare ?? piece.braced ?? piece.sed;
    if (group !== undefined) parts.push(group === "&" ? 0 : Number(group));
    else parts.push(piece.plain ?? ESCAPES[piece.escaped] ?? piece.escaped);
  }
  return parts;
}

/** The text of a template without groups. */
export function constantText(template: Template | undefined): string | undefined {
  return template?.every((part) => typeof part === "string") ? template.join("") : undefined;
}

export function fixedParts(template: Template): string[] {
  return template.filter((part) => typeof part === "string");
}
