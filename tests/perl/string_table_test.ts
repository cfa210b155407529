import assert from "node:assert/strict";
import fc from "fast-check";
import { KeyBatch } from "../../lib/perl/runtime/key_index.ts";
import { StringTable } from "../../lib/perl/runtime/string_table.ts";
import { stringToBytes } from "../../lib/text/bytes.ts";

const key = fc.string({
  unit: fc.constantFrom("a", "\0", "\xff", "\u0100", "aaaaa"),
  maxLength: 5,
});

function asSpan(key: string) {
  const text = `<${key}>`.padEnd(key.length + 16, "x");
  const bytes = stringToBytes(text);
  const slice = (from: number, to: number) => text.slice(from, to);
  return [{ bytes, view: new DataView(bytes.buffer), slice }, 1, 1 + key.length] as const;
}

function ensureAsSpan(table: StringTable<number>, key: string) {
  const [block, from, to] = asSpan(key);
  const entry = table.findSpan(block, from, to);
  const batch = new KeyBatch(1);
  batch.count = 1;
  batch.spans.set([from, to]);
  table.findAll(block, batch);
  assert.ok([entry, -1].includes(batch.found[0]));
  return entry < 0 ? table.addSpan(block, from, to) : entry;
}

Deno.test("the string table holds what a Map holds, in the same order", () => {
  const step = fc.tuple(fc.constantFrom("set", "span", "delete"), key);
  const agrees = fc.property(fc.array(step, { maxLength: 600, size: "max" }), (steps) => {
    const [table, model] = [new StringTable<number>(), new Map<string, number>()];
    steps.forEach(([action, key], item) => {
      assert.equal(table.get(key), model.get(key));
      if (action === "delete") return void (table.delete(key), model.delete(key));
      const isSpan = action === "span" && !key.includes("\u0100");
      table.put(isSpan ? ensureAsSpan(table, key) : table.ensure(key), item);
      model.set(key, item);
    });
    assert.equal(table.size, model.size);
    assert.deepEqual(table.collect((entry) => [table.keyAt(entry), table.itemAt(entry)]), [
      ...model,
    ]);
  });
  fc.assert(agrees, { seed: 3, numRuns: 60 });
});
