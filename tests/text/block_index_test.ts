import assert from "node:assert/strict";
import fc from "fast-check";
import { FieldIndex, LineIndex, NumberColumn } from "../../lib/text/block_index.ts";
import { bytesToString, stringToBytes } from "../../lib/text/bytes.ts";
import { suitsKernels, translated } from "../../lib/text/kernels/kernels.ts";
import { MAX_INPUT } from "../../lib/text/kernels/layout.ts";

// Until the kernels are loaded, small blocks do without them.
assert.ok(suitsKernels(MAX_INPUT));

const unit = fc.constantFrom(..."a,  \n\t\r\v\0\x10\x85\xa0\xff", ",".repeat(70), "a".repeat(70));
const blocks = fc.oneof(
  fc.string({ unit, maxLength: 200, size: "max" }),
  fc.nat(300).map((count) => "\n".repeat(count)),
);
const linesOf = (block) => block.match(/[^\n]*\n|[^\n]+/g) ?? [];
const forEachBlock = (check) => fc.assert(fc.property(blocks, check), { seed: 8, numRuns: 300 });

function indexedLines(block) {
  const index = new LineIndex();
  index.read(stringToBytes(block));
  const { count, starts } = index;
  return Array.from({ length: count }, (_, line) => block.slice(starts[line], starts[line + 1]));
}

function indexedFields(block, separator) {
  const index = new FieldIndex(separator);
  index.read(stringToBytes(block));
  const { lineCount, firstSpans, spans } = index;
  return Array.from({ length: lineCount }, (_, line) => {
    const fields = [];
    for (let place = firstSpans[line]; place < firstSpans[line + 1]; place += 2) {
      fields.push(block.slice(spans[place], spans[place + 1]));
    }
    return fields;
  });
}

Deno.test("the index of lines gives each line, in a block of any size", () => {
  forEachBlock((block) => assert.deepEqual(indexedLines(block), linesOf(block)));
  for (const length of [MAX_INPUT - 1, MAX_INPUT, MAX_INPUT + 1]) {
    assert.equal(indexedLines("\n".repeat(length - 1) + "a").length, length);
  }
});

Deno.test("the index of fields splits as a string would", () => {
  const splitters = [
    [44, (line) => line.replace("\n", "").split(",")],
    [32, (line) => line.replace("\n", "").split(" ")],
    ["space", (line) => line.match(/[^\t-\r ]+/g) ?? []],
    ["Latin-1 space", (line) => line.match(/[^\t-\r \x85\xa0]+/g) ?? []],
  ];
  forEachBlock((block) => {
    for (const [separator, split] of splitters) {
      assert.deepEqual(indexedFields(block, separator), linesOf(block).map(split));
    }
  });
  assert.equal(indexedFields(",".repeat(MAX_INPUT), 44)[0].length, MAX_INPUT + 1);
});

Deno.test("a table translates every byte", () => {
  const tables = fc.uint8Array({ minLength: 256, maxLength: 256 });
  const same = fc.property(tables, fc.uint8Array({ maxLength: 99 }), (table, block) => {
    const expected = block.map((byte) => table[byte]);
    assert.equal(bytesToString(translated(block, table)), bytesToString(expected));
  });
  fc.assert(same, { seed: 8, numRuns: 100 });
});

Deno.test("a column holds the number of each plain field, and NaN for any other", () => {
  const unit = fc.constantFrom(..."0123456789", ..."0159...", ..."-/: e\xb0");
  const field = fc.oneof(
    fc.string({ unit, maxLength: 8 }),
    fc.string({ unit, maxLength: 17, size: "max" }),
  );
  const rows = fc.array(fc.array(field, { minLength: 1, maxLength: 3 }), { minLength: 1 });
  const same = fc.property(rows, fc.integer({ min: -3, max: 2 }), (lines, position) => {
    const [index, column] = [new FieldIndex(44), new NumberColumn(position)];
    index.columns.push(column);
    index.read(stringToBytes(lines.map((fields) => `${fields}\n`).join("")));
    const expected = lines.map((fields) => {
      const text = position < 0 && fields.at(-1) === "" ? "" : fields.at(position) ?? "";
      const [, minus, digits] = /^(-?)(?=.{1,15}$)(\d*\.?\d*)$/.exec(text) ?? [];
      const magnitude = digits ? Number(`0${digits}`) : NaN;
      return minus ? -magnitude || NaN : magnitude;
    });
    assert.deepEqual([...column.numbers.subarray(1, 1 + lines.length)], expected);
  });
  fc.assert(same, { seed: 8, numRuns: 1000 });
});
