import assert from "node:assert/strict";
import { LineSplitter } from "../../lib/text/line_splitter.ts";
import { linesOf, MAX_RECORD_LENGTH, type Splitter } from "../../lib/text/records.ts";
import { LiteralSplitter, PatternSplitter } from "../../lib/text/separator_splitters.ts";

function split(splitter: Splitter, text: string, size: number) {
  const results = [];
  for (let at = 0; at < text.length; at += size) {
    results.push(splitter.push(text.slice(at, at + size)));
  }
  const early = results.some(Boolean);
  results.push(splitter.finish());
  return { early, records: results.flatMap((records) => records ? linesOf(records.content) : []) };
}

function atCommas() {
  const commas = /,+/g;
  return new PatternSplitter((text, from) => {
    commas.lastIndex = from;
    const found = commas.exec(text);
    return found ? { start: found.index, end: commas.lastIndex } : undefined;
  }, false);
}

Deno.test("a large file with CR alone streams", () => {
  const text = `${"x".repeat(99)}\r`.repeat(12_000) + "a\r\nb\nc";
  for (const size of [100, 65_536]) {
    const { early, records } = split(new LineSplitter(), text, size);
    assert.deepEqual([early, records.length, records.slice(-3)], [true, 12_003, ["a", "b", "c"]]);
  }
});

Deno.test("a large file with a pattern for its separator streams", () => {
  const { early, records } = split(
    atCommas(),
    `${"x".repeat(50)}${",".repeat(49)}`.repeat(50_000),
    65_536,
  );
  assert.deepEqual([early, records.length, new Set(records).size], [true, 50_000, 1]);
});

Deno.test("a record may span thousands of blocks", () => {
  const long = "x".repeat(3_000_000);
  for (const splitter of [new LineSplitter(), new LiteralSplitter("\n", false), atCommas()]) {
    const text = splitter instanceof PatternSplitter ? `${long},y` : `${long}\ny`;
    assert.deepEqual(split(splitter, text, 1000).records.map(({ length }) => length), [
      long.length,
      1,
    ]);
  }
});

Deno.test("a record past the limit is refused", () => {
  const block = "x".repeat(1 << 21);
  for (const splitter of [new LineSplitter(), new LiteralSplitter("\0", false)]) {
    assert.throws(() => {
      for (let length = 0; length <= MAX_RECORD_LENGTH; length += block.length) {
        splitter.push(block);
      }
    }, /longer than the limit of 500000000 characters/);
  }
});
