import assert from "node:assert/strict";
import fc from "fast-check";
import { fixedNotation } from "../../../lib/perl/runtime/builtins/sprintf_floats.ts";
import { breakDown, epochOf, UTC } from "../../../lib/perl/runtime/builtins/time/calendar.ts";
import { Transliterator } from "../../../lib/perl/runtime/builtins/transliterate.ts";

const SEEDED = { seed: 20260101, numRuns: 500 };

Deno.test("%f agrees with toFixed away from exact ties", () => {
  const decimals = fc.tuple(fc.nat(), fc.constantFrom(1, 10, 100, 1000, 1e6, 7));
  const property = fc.property(decimals, fc.nat(11), ([digits, divisor], precision) => {
    const magnitude = digits / divisor;
    fc.pre(magnitude * 2 ** (precision + 1) % 2 !== 1);
    assert.equal(fixedNotation(magnitude, precision), magnitude.toFixed(precision));
  });
  fc.assert(property, SEEDED);
});

Deno.test("tr on a long string is tr on each of its characters", () => {
  const range = fc.tuple(fc.nat(240), fc.nat(15)).map(([first, more]) => [first, first + more]);
  const ranges = fc.array(range as fc.Arbitrary<[number, number]>, { maxLength: 4 });
  const bytes = fc.array(fc.nat(255), { minLength: 30, maxLength: 80 });
  const flags = fc.constantFrom("", "c", "d", "cd");
  const property = fc.property(
    ranges,
    ranges,
    flags,
    bytes,
    (search, replacement, flags, codes) => {
      const tr = new Transliterator(search, replacement, flags);
      const characters = codes.map((code) => String.fromCharCode(code));
      assert.equal(tr.apply(characters.join("")), characters.map((one) => tr.apply(one)).join(""));
    },
  );
  fc.assert(property, SEEDED);
});

Deno.test("a time survives being broken down and put together", () => {
  const property = fc.property(fc.integer({ min: -1e14, max: 1e14 }), (epoch) => {
    assert.equal(epochOf(breakDown(epoch, UTC), UTC), epoch);
  });
  fc.assert(property, SEEDED);
});
