/** The encoded words of mail headers: `=?UTF-8?B?…?=`. */

import { encodeUtf8, stringToBytes } from "../../../text/bytes.ts";
import { findCodec } from "../../runtime/io/codecs.ts";

const WORD = /=\?([^?\s*]+)[^?\s]*\?([BQ])\?([^?]*)\?=(\s+(?==\?[^?\s]+\?[BQ]\?))?/gi;
const LONGEST_PAYLOAD = 75 - "=?UTF-8?B??=".length;

function decodePayload(method: string, payload: string): string {
  if (method.toUpperCase() === "Q") {
    const byte = (_: string, digits: string): string => String.fromCharCode(parseInt(digits, 16));
    return payload.replaceAll("_", " ").replace(/=([\da-f]{2})/gi, byte);
  }
  const digits = payload.replace(/[^A-Za-z\d+/]/g, "");
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

export function decodeHeader(header: string): string {
  const unfolded = header.replace(/\r?\n(?=[ \t])/g, "");
  return unfolded.replace(WORD, (word, charset: string, method: string, payload: string) => {
    return findCodec(charset)?.decode(stringToBytes(decodePayload(method, payload))) ?? word;
  });
}

function encodePayload(method: "B" | "Q", text: string): string {
  const bytes = encodeUtf8(text);
  if (method === "B") return btoa(bytes);
  const escape = (byte: string): string =>
    `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return bytes.replace(/[^A-Za-z\d !*+\-/]/g, escape).replaceAll(" ", "_");
}

export function encodeHeader(text: string, method: "B" | "Q"): string {
  const pieces: string[] = [];
  let piece = "";
  for (const character of text) {
    if (encodePayload(method, piece + character).length > LONGEST_PAYLOAD) {
      pieces.push(piece);
      piece = "";
    }
    piece += character;
  }
  if (piece !== "") pieces.push(piece);
  return pieces.map((part) => `=?UTF-8?${method}?${encodePayload(method, part)}?=`).join("\r\n ");
}
