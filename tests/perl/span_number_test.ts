import assert from "node:assert/strict";
import fc from "fast-check";
import { formatNumber } from "../../lib/perl/runtime/number_format.ts";
import {
  digitCount,
  plainNumberAt,
  writeDigits,
} from "../../lib/perl/runtime/records/span_number.ts";
import { bytesToString, stringToBytes } from "../../lib/text/bytes.ts";

const check = (property) => fc.assert(property, { seed: 8, numRuns: 3000 });

Deno.test("a span of digits has the value of its text, and any other span has none", () => {
  const unit = fc.constantFrom(..."0123456789", ..."0159...", ..."/:- e\n\xb0");
  check(fc.property(fc.string({ unit, maxLength: 17 }), (text) => {
    const bytes = stringToBytes(`7${text}7.777`);
    const isPlain = text.length <= 15 && /^(?!\n)\d*\.?\d*\n?$/.test(text);
    const expected = isPlain ? Number(`0${text}`) : -1;
    assert.equal(plainNumberAt(bytes, 1, 1 + text.length), expected, JSON.stringify(text));
  }));
});

Deno.test("an integer is written as its digits", () => {
  const bytes = new Uint8Array(16);
  check(fc.property(fc.nat(), fc.nat(30), (large, shift) => {
    const integer = large >> shift;
    const end = writeDigits(integer, digitCount(integer), new DataView(bytes.buffer), 0);
    assert.equal(bytesToString(bytes.subarray(0, end)), `${integer}`);
  }));
});

Deno.test("a price prints with fifteen digits, as any float does", () => {
  check(
    fc.property(
      fc.nat(9_999_999),
      fc.nat(999),
      fc.integer({ min: -9, max: 9 }),
      (cents, count, error) => {
        const value = cents / 100 * count * (1 + error * Number.EPSILON);
        assert.equal(formatNumber(value), `${Number(value.toPrecision(15))}`);
      },
    ),
  );
});
