/** `vec`: a string as an array of unsigned integers. Those under a byte fill it from its low end. */

import { type Box, MagicBox } from "../box.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { hasWide } from "../characters.ts";
import { toText, toUnsigned } from "../convert.ts";
import { die } from "../errors.ts";
import { checkStringLength } from "../limits.ts";
import { fromBigInteger } from "../number_parse.ts";
import type { Runtime } from "../runtime.ts";
import type { Numeric, Value } from "../value.ts";

function check(text: string, bits: number): void {
  if (bits < 1 || bits > 64 || (bits & (bits - 1)) !== 0) die("Illegal number of bits in vec");
  if (hasWide(text)) {
    die("Use of strings with code points over 0xFF as arguments to vec is forbidden");
  }
}

function readElement(text: string, offset: number, bits: number): Numeric {
  check(text, bits);
  const start = Math.floor(offset * bits / 8);
  if (offset < 0 || start >= text.length) return 0;
  if (bits <= 8) return (text.charCodeAt(start) >> (offset * bits % 8)) & ((1 << bits) - 1);
  let element = 0n;
  for (let index = start; index < start + bits / 8; index++) {
    element = element << 8n | BigInt(text.charCodeAt(index) || 0);
  }
  return fromBigInteger(element);
}

function withElement(text: string, offset: number, bits: number, value: Value): string {
  check(text, bits);
  if (offset < 0) die("Negative offset to vec in lvalue context");
  const start = Math.floor(offset * bits / 8);
  const end = start + Math.ceil(bits / 8);
  checkStringLength(end);
  const padded = text.padEnd(end, "\0");
  const element = BigInt.asUintN(bits, toUnsigned(value));
  let bytes = "";
  if (bits < 8) {
    const shift = offset * bits % 8;
    const others = padded.charCodeAt(start) & ~(((1 << bits) - 1) << shift);
    bytes = String.fromCharCode(others | Number(element) << shift);
  }
  for (let shift = bits - 8; shift >= 0; shift -= 8) {
    bytes += String.fromCharCode(Number(element >> BigInt(shift) & 0xffn));
  }
  return padded.slice(0, start) + bytes + padded.slice(end);
}

/** `vec` as a variable. */
export function vectorBox(_runtime: Runtime, box: Box, offset: number, bits: number): Box {
  return new MagicBox(
    () => readElement(toText(box.get()), offset, bits),
    (value) => box.set(withElement(toText(box.get()), offset, bits, value)),
  );
}

export const VEC_BUILTINS: BuiltinTable = {
  vec: builtin({
    parameters: ["string", "integer", "integer"],
    returns: "numeric",
    effects: ["fault"],
    run: (_, text, offset, bits) => readElement(text, offset, bits),
  }),
};
