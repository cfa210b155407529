const WIDTH = 100;

/** The line of `source` that holds `offset`, and under it a caret. Ends in a newline. */
export function showCaret(source: string, offset: number): string {
  const at = Math.min(offset, source.trimEnd().length);
  const lineStart = at === 0 ? 0 : source.lastIndexOf("\n", at - 1) + 1;
  const lineEnd = (source + "\n").indexOf("\n", at);
  const from = Math.max(lineStart, at - WIDTH / 2);
  const line = source.slice(from, Math.min(lineEnd, from + WIDTH));
  // Undecoded source has UTF-8 continuation bytes, which take no column.
  const indent = source.slice(from, at).replace(/[\x80-\xbf]/g, "").replace(/[^\t]/gu, " ");
  return `    ${line}\n    ${indent}^\n`;
}
