/** A shell's quoting, both ways. Nothing is expanded: `$x`, `*` and `|` stand for themselves. */

export interface ShellWord {
  /** Without its quotes. */
  readonly value: string;
  /** Where it stands in the line; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
  /** For each code unit of the value, where it stands in the line. */
  readonly offsets: readonly number[];
  /** The quote that the line ended in, which counts as closed. */
  readonly openQuote?: string;
}

type Quote = "'" | '"' | "$'";

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

/** Bytes that are not UTF-8 travel as lone surrogates, this far above their value. */
const RAW_BYTE_BASE = 0xdc00;
const NEEDS_NO_QUOTES = /^(?!=)[\p{L}\p{N}_@%+=:,./-]+$/u;
const UNPRINTABLE = /[\0-\x1f\x7f\udc80-\udcff]/u;

export function splitWords(line: string): ShellWord[] {
  const words: ShellWord[] = [];
  for (let at = 0; at < line.length;) {
    if (line.startsWith("\\\n", at)) at += 2;
    else if (isBlank(line[at])) at++;
    else {
      const word = readWord(line, at);
      words.push(word);
      at = word.end;
    }
  }
  return words;
}

function isBlank(character: string): boolean {
  return character === " " || character === "\t" || character === "\n";
}

function readWord(line: string, start: number): ShellWord {
  const offsets: number[] = [];
  let value = "";
  let quote: Quote | undefined;
  let at = start;
  while (at < line.length && (quote !== undefined || !isBlank(line[at]))) {
    const opening = quote === undefined ? quoteAt(line, at) : undefined;
    if (opening !== undefined) {
      quote = opening;
      at += opening.length;
    } else if (line[at] === quote?.at(-1)) {
      quote = undefined;
      at++;
    } else {
      const [text, length] = line[at] === "\\" ? readEscape(line, at, quote) : [line[at], 1];
      value += text;
      while (offsets.length < value.length) offsets.push(at);
      at += length;
    }
  }
  return { value, start, end: at, offsets, openQuote: quote?.at(-1) };
}

function quoteAt(line: string, at: number): Quote | undefined {
  return (["'", '"', "$'"] as const).find((quote) => line.startsWith(quote, at));
}

function readEscape(line: string, at: number, quote?: Quote): [text: string, length: number] {
  const next = line[at + 1];
  if (next === undefined || quote === "'") return ["\\", 1];
  if (quote === "$'") return readCodedEscape(line.slice(at, at + 6));
  if (next === "\n") return ["", 2];
  return quote === undefined || '$`"\\'.includes(next) ? [next, 2] : ["\\", 1];
}

function readCodedEscape(text: string): [text: string, length: number] {
  const coded = /^\\(?:x([\da-fA-F]{1,2})|([0-3]?[0-7]{1,2})|u([\da-fA-F]{1,4}))/.exec(text);
  if (coded === null) return text[1] in NAMED_ESCAPES ? [NAMED_ESCAPES[text[1]], 2] : ["\\", 1];
  const [escape, hex, octal, unicode] = coded;
  const code = octal === undefined ? parseInt(hex ?? unicode, 16) : parseInt(octal, 8);
  const isRawByte = unicode === undefined && code >= 0x80;
  return [String.fromCharCode(isRawByte ? RAW_BYTE_BASE + code : code), escape.length];
}

export function quoteWord(word: string): string {
  if (NEEDS_NO_QUOTES.test(word)) return word;
  if (UNPRINTABLE.test(word)) return `$'${Array.from(word, codedCharacter).join("")}'`;
  if (word.includes("'") && !/[$`"\\!]/.test(word)) return `"${word}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

function codedCharacter(character: string): string {
  if (!UNPRINTABLE.test(character) && !"\\'".includes(character)) return character;
  const name = Object.keys(NAMED_ESCAPES).find((name) => NAMED_ESCAPES[name] === character);
  return `\\${name ?? `x${(character.charCodeAt(0) & 0xff).toString(16).padStart(2, "0")}`}`;
}

export function joinWords(words: readonly string[]): string {
  return words.map(quoteWord).join(" ");
}
