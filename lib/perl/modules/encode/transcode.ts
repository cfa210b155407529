/** Encode's two directions, with what its CHECK argument does about bad input. */

import { bytesToString, stringToBytes } from "../../../text/bytes.ts";
import type { Box } from "../../runtime/box.ts";
import { hasWide } from "../../runtime/characters.ts";
import { toInteger, toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import {
  BYTE_ORDER_MARK,
  type Codec,
  ESCAPED_BYTE,
  findCodec,
  readByteOrder,
  replaceLacking,
  showCodePoint,
  showEscapedByte,
} from "../../runtime/io/codecs.ts";
import { localeEncoding } from "../../runtime/io/locale.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import type { Value } from "../../runtime/value.ts";
import { decodeHeader, encodeHeader } from "./mime_header.ts";

export const CHECK_BITS = {
  DIE_ON_ERR: 1,
  WARN_ON_ERR: 2,
  RETURN_ON_ERR: 4,
  LEAVE_SRC: 8,
  PERLQQ: 0x100,
  HTMLCREF: 0x200,
  XMLCREF: 0x400,
} as const;

const { DIE_ON_ERR, WARN_ON_ERR, RETURN_ON_ERR, LEAVE_SRC, PERLQQ, HTMLCREF, XMLCREF } = CHECK_BITS;
const MIME_HEADER = /^MIME-(Header|B|Q)$/i;
/** In UTF-8 a lead byte and the continuation bytes after it count as one mistake. */
const MALFORMED_UTF8 = /[\udcc0-\udcff][\udc80-\udcbf]*|[\udc80-\udcbf]/gu;

export function codecNamed({ host }: Runtime, name: string): Codec | undefined {
  return findCodec(name === "locale" ? localeEncoding(host.environment) : name);
}

function requireCodec(runtime: Runtime, name: string): Codec {
  return codecNamed(runtime, name) ?? die(`Unknown encoding '${name}'`);
}

function bitsOf(check: Value): number {
  return check instanceof PerlSub ? LEAVE_SRC : toInteger(check);
}

function complain(runtime: Runtime, bits: number, message: string): void {
  if (bits & DIE_ON_ERR) die(message);
  if (bits & WARN_ON_ERR) runtime.warn(message);
}

/** With a CHECK, the source keeps only what was not converted. */
function consume(source: Box, bits: number, rest: string): void {
  if (bits !== 0 && !(bits & LEAVE_SRC)) source.set(rest);
}

export function decode(runtime: Runtime, name: string, source: Box, check: Value): Value {
  if (source.get() === undefined) return undefined;
  const octets = toText(source.get());
  runtime.startDecoding();
  if (MIME_HEADER.test(name)) return decodeHeader(octets);
  const named = requireCodec(runtime, name);
  if (hasWide(octets)) die("Wide character");
  const bytes = stringToBytes(octets);
  const [codec, markLength] = readByteOrder(named, bytes);
  const text = codec.decode(bytes.subarray(markLength));
  const bits = bitsOf(check);
  const isUtf8 = /^utf-?8/.test(codec.name);
  const mistake = isUtf8 ? MALFORMED_UTF8 : ESCAPED_BYTE;
  const shown = (escaped: string): string => Array.from(escaped, showEscapedByte).join("");

  const first = text.isWellFormed() ? -1 : text.search(mistake);
  if (first >= 0) {
    const message = `${isUtf8 ? "utf8" : codec.name} "${
      shown(text[first])
    }" does not map to Unicode`;
    complain(runtime, bits, message);
  }
  if (first >= 0 && bits & RETURN_ON_ERR) {
    consume(source, bits, octets.slice(codec.encode(text.slice(0, first)).length));
    return text.slice(0, first);
  }
  consume(source, bits, "");
  return first < 0 ? text : text.replace(mistake, (escaped) => {
    if (check instanceof PerlSub) {
      return toText(check.callScalar(...Array.from(escaped, (byte) => byte.charCodeAt(0) & 0xff)));
    }
    return bits & (PERLQQ | HTMLCREF | XMLCREF) ? shown(escaped) : "\ufffd";
  });
}

export function encode(runtime: Runtime, name: string, source: Box, check: Value): Value {
  if (source.get() === undefined) return undefined;
  const whole = toText(source.get());
  if (MIME_HEADER.test(name)) return encodeHeader(whole, /q$/i.test(name) ? "Q" : "B");
  const codec = requireCodec(runtime, name);
  const bits = bitsOf(check);
  const lacking = bits & RETURN_ON_ERR
    ? Array.from(whole).find((character) => codec.has?.(character) === false)
    : undefined;
  const end = lacking === undefined ? whole.length : whole.indexOf(lacking);
  const substitute = (codePoint: number): string => {
    complain(runtime, bits, `"${showCodePoint(codePoint)}" does not map to ${codec.name}`);
    if (check instanceof PerlSub) return toText(check.callScalar(codePoint));
    if (bits & PERLQQ) return showCodePoint(codePoint);
    if (bits & HTMLCREF) return `&#${codePoint};`;
    return bits & XMLCREF ? `&#x${codePoint.toString(16)};` : "?";
  };
  const text = replaceLacking(codec, whole.slice(0, end), substitute);
  if (lacking !== undefined) replaceLacking(codec, lacking, substitute);
  consume(source, bits, whole.slice(end));
  return bytesToString(codec.encode(codec.littleEndian ? BYTE_ORDER_MARK + text : text));
}
