import assert from "node:assert/strict";
import fc from "fast-check";
import { PackedLines } from "../../lib/text/packed_lines.ts";
import { sortedParts } from "../../lib/text/radix_sort.ts";

const sortedOrder = (packed) => [...sortedParts(packed)].flatMap((part) => [...part]);

const codePoints = (line: string) =>
  Array.from(line, (it) => it.codePointAt(0)!.toString(16).padStart(6, "0")).join("");

Deno.test("the radix sort is a stable sort by code point", () => {
  const unit = fc.constantFrom("a", "b", "aaaaa", "\0", "\n", "é", "ｚ", "😀");
  const lists = fc.array(fc.string({ unit, maxLength: 5 }), { maxLength: 300, size: "max" });
  const property = fc.property(lists, (lines) => {
    const packed = new PackedLines(0);
    packed.addLines(lines);
    const keys = lines.map(codePoints);
    const expected = [...keys.keys()].sort((a, b) => keys[a] < keys[b] ? -1 : +(keys[a] > keys[b]));
    assert.deepEqual(sortedOrder(packed), expected);
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
});

Deno.test("sorted lines come out whole, however long", () => {
  const long = "b".repeat(200_000);
  const packed = new PackedLines(0);
  packed.addBlock(`c\n${long}é\n${long}\na\n`);
  const blocks = Array.from(
    packed.blocks(sortedParts(packed)),
    (it) => new TextDecoder().decode(it),
  );
  assert.ok(blocks.join("") === `a\n${long}\n${long}é\nc\n`);
});

Deno.test("more lines than the cache holds are sorted part by part", () => {
  const lineAt = (index: number) =>
    ["same", `same ${index % 7}`, `${index * 7919 % 5003}`][index % 3];
  const lines = Array.from({ length: 90_000 }, (_, index) => lineAt(index));
  const packed = new PackedLines(0);
  packed.addLines(lines);
  const expected = [...lines.keys()].sort((a, b) =>
    lines[a] < lines[b] ? -1 : +(lines[a] > lines[b])
  );
  assert.ok(sortedOrder(packed).join() === expected.join());
});
