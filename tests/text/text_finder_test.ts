import assert from "node:assert/strict";
import fc from "fast-check";
import { TextFinder } from "../../lib/text/text_finder.ts";

Deno.test("a TextFinder agrees with indexOf, whatever its sample", () => {
  const unit = fc.constantFrom("a", "a", "a", "b", "😀");
  const [needle, block] = [fc.string({ unit, minLength: 1 }), fc.string({ unit, size: "medium" })];
  const property = fc.property(needle, block, block, fc.nat(20), (text, sample, subject, from) => {
    assert.equal(new TextFinder(text, sample).find(subject, from), subject.indexOf(text, from));
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
