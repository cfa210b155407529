/** `s///` and `tr///` on a whole block of lines. */

import type { ByteOutput } from "./byte_output.ts";
import type { LineCursor } from "./line_cursor.ts";

/** `regExp` comes from `Pattern.acrossLines`. Without `global`, each line changes at most once. */
export function substituteInLines(
  lines: string,
  regExp: RegExp,
  replacement: (found: RegExpExecArray) => string,
  global: boolean,
): string {
  let result = "";
  let copied = 0;
  regExp.lastIndex = 0;
  for (let found = regExp.exec(lines); found !== null; found = regExp.exec(lines)) {
    const start = found.index;
    const end = regExp.lastIndex;
    result += lines.slice(copied, start) + replacement(found);
    copied = end;
    if (!global) regExp.lastIndex = lines.indexOf("\n", start) + 1;
    else regExp.lastIndex = end === start ? end + 1 : end;
  }
  return result + lines.slice(copied);
}

/** Prints the unread lines of the block with each byte replaced by its entry in `table`. */
export function translateLines(lines: LineCursor, table: Uint8Array, output: ByteOutput): void {
  const { bytes, view, after: from, text: { length: to } } = lines;
  lines.skipTo(to);
  let offset = from;
  for (; offset + 4 <= to; offset += 4) {
    const word = view.getInt32(offset, true);
    const low = table[word & 255] | table[word >> 8 & 255] << 8;
    view.setInt32(offset, low | table[word >> 16 & 255] << 16 | table[word >>> 24] << 24, true);
  }
  for (; offset < to; offset++) bytes[offset] = table[bytes[offset]];
  output.block(bytes.subarray(from, to));
}
