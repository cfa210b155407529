/** URI::Escape. */

import { encodeUtf8 } from "../../text/bytes.ts";
import { toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import { LIST, type Value } from "../runtime/value.ts";
import { escapeCharacters } from "./character_class.ts";
import { type ModuleFunction, moduleOf, plain } from "./function_table.ts";

const RESERVED = /[^A-Za-z0-9\-._~]/gu;

function escapeByte(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  if (hex.length <= 2) return `%${hex.padStart(2, "0")}`;
  return die(`Can't escape \\x{${hex.padStart(4, "0")}}, try uri_escape_utf8() instead`);
}

function escaping(toBytes: (text: string) => string): ModuleFunction {
  return plain((runtime, [text, unsafe]) => {
    if (text === undefined) return undefined;
    return escapeCharacters(runtime, toBytes(toText(text)), unsafe, RESERVED, escapeByte);
  }, { effects: ["fault"] });
}

function unescape(text: Value): Value {
  if (text === undefined) return undefined;
  return toText(text).replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
}

const FUNCTIONS = {
  uri_escape: escaping((text) => text),
  uri_escape_utf8: escaping(encodeUtf8),
  uri_unescape: plain((_, texts, want) => want === LIST ? texts.map(unescape) : unescape(texts[0])),
};

export default moduleOf(FUNCTIONS, { version: "5.17", exports: Object.keys(FUNCTIONS) });
