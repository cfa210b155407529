/** MIME::QuotedPrint. */

import { hasWide } from "../runtime/characters.ts";
import { isTrue, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import { moduleOf, onText, plain } from "./function_table.ts";

const MAX_LINE_LENGTH = 76;

function escapeAll(bytes: string): string {
  return Array.from(
    bytes,
    (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  )
    .join("");
}

/** Adds soft breaks, each of which takes a column. A line that ends hard needs none at its end. */
function fold(line: string, lineEnd: string, endsHard: boolean): string {
  let folded = "";
  while (line.length > MAX_LINE_LENGTH - (endsHard ? 0 : 1)) {
    const piece = line.slice(0, MAX_LINE_LENGTH - 1).replace(/=.?$/, "");
    folded += `${piece}=${lineEnd}`;
    line = line.slice(piece.length);
  }
  if (endsHard) return folded + line + lineEnd;
  return line === "" ? folded : `${folded}${line}=${lineEnd}`;
}

function encode(bytes: string, lineEnd: string, isBinary: boolean): string {
  if (hasWide(bytes)) die("The Quoted-Printable encoding is only defined for bytes");
  const escaped = bytes.replace(/[^\t\n -<>-~]+|[ \t]+(?=\n|$)/g, escapeAll);
  if (lineEnd === "") return escaped.replace(/\n/g, escapeAll);
  const lines = isBinary ? [escaped.replace(/\n/g, escapeAll)] : escaped.split("\n");
  return lines.map((line, index) => fold(line, lineEnd, index < lines.length - 1)).join("");
}

function decode(text: string): string {
  return text.replace(/[ \t]*\r?\n/g, "\n").replace(
    /=(?:\n|([\da-f]{2}))/gi,
    (_, hex?: string) => hex === undefined ? "" : String.fromCharCode(parseInt(hex, 16)),
  );
}

export default moduleOf({
  encode_qp: plain(
    (_, [bytes, end, isBinary]) => encode(toText(bytes), toText(end ?? "\n"), isTrue(isBinary)),
    { prototype: "$;$$", effects: ["fault"] },
  ),
  decode_qp: onText(decode),
}, {
  version: "3.16",
  exports: ["encode_qp", "decode_qp"],
  install(target, { symbols }): void {
    for (const name of ["encode", "decode"]) {
      symbols.install(target.glob(name), target.glob(`${name}_qp`).code);
    }
  },
});
