import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import fc from "fast-check";
import stringWidth from "string-width";
import { changedParts } from "../../tui/documents/character_diff.ts";
import { listenForKeys } from "../../tui/keys.ts";
import { ACTIONS } from "../../tui/state/keymap.ts";
import { moveRow, reveal, scroll, settle } from "../../tui/state/viewport.ts";
import { clip, fit } from "../../tui/text/columns.ts";
import { byteSize, duration, grouped } from "../../tui/text/quantities.ts";
import { textOf } from "../../tui/text/spans.ts";

const SEEDED = { seed: 5, numRuns: 300 };
const NASTY = fc.string({
  unit: fc.constantFrom(..."ab 1\t\r\n\x1b\x9b東😀😁\u0301\u200d\u202e\ufe0f", "\udce9"),
});

Deno.test("columns: cuts by width, and spells out what a terminal would obey", () => {
  for (
    const [text, width, left, expected] of [
      ["abcdef", 6, 0, "abcdef"],
      ["abcdef", 4, 1, "bcd…"],
      ["東京都庁", 6, 0, "東京 …"],
      ["東京都庁", 9, 1, " 京都庁"],
      ["東\tx", 20, 0, "東→     x"],
      ["cafe\u0301s", 5, 0, "cafe\u0301s"],
      ["\x1b[31m\r\0\udce9\u202e", 40, 0, "\\e[31m\\r\\x00\\xE9\\x{202E}"],
    ] as const
  ) assert.equal(textOf(clip([{ text }], width, left)), expected);
});

Deno.test("columns: any text fills its width exactly, with no control character", () => {
  fc.assert(
    fc.property(NASTY, fc.integer({ min: 1, max: 30 }), (text, width) => {
      const shown = textOf(fit([{ text }], width));
      assert.doesNotMatch(shown, /[\p{Cc}\p{Cs}\u202e]/u);
      assert.equal(stringWidth(shown), width);
    }),
    SEEDED,
  );
});

Deno.test("character diff: what is left unmarked is the same on both sides", () => {
  const without = (text: string, marks) =>
    marks.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  fc.assert(
    fc.property(NASTY, NASTY, (before, after) => {
      const { removed, added } = changedParts(before, after, "addedPart");
      assert.equal(without(before, removed), without(after, added));
    }),
    SEEDED,
  );
  assert.deepEqual(changedParts("a😀", "a😁", "match").added, [{
    start: 1,
    end: 3,
    style: "match",
  }]);
});

Deno.test("quantities", () => {
  assert.deepEqual(
    [grouped(1234567), byteSize(1), byteSize(1.25e9), duration(0.00042), duration(12)],
    ["1,234,567", "1 byte", "1.3 GB", "0.4 ms", "12.0 s"],
  );
});

Deno.test("viewport: stays within the document, with its row in sight", () => {
  const [extent, start] = [{ length: 100, height: 10 }, { top: 0, row: 0, left: 0 }];
  assert.deepEqual(moveRow(start, 10, extent), { top: 1, row: 10, left: 0 });
  assert.deepEqual(scroll(start, Infinity, extent), { top: 90, row: 99, left: 0 });
  assert.deepEqual(reveal(start, 50, extent), { top: 45, row: 50, left: 0 });
  assert.deepEqual(settle({ top: 90, row: 95, left: 0 }, { length: 0, height: 10 }), start);
});

function eventsOf(...chunks: (string | number[])[]) {
  const [input, events] = [new EventEmitter(), []];
  listenForKeys(input, (event) => events.push(event));
  for (const it of chunks) {
    input.emit("data", typeof it === "string" ? new TextEncoder().encode(it) : new Uint8Array(it));
  }
  return events;
}

Deno.test("keys: a terminal's sequences reach their actions", () => {
  const actions = {
    "\x1b[A": "previousStage",
    "\x1bOB": "nextStage",
    "\x1b[1;3A": "moveStageUp",
    "\x1b[1;2C": "scrollRight",
    "\x1b[1;5D": "wordLeft",
    "\x1bb": "wordLeft",
    "\x1b\x7f": "killWordLeft",
    "\x1b>": "bottom",
    "\x1bOP": "help",
    "\x1b[15~": "runAll",
    "\x1b[6~": "pageDown",
    "\x1b[3~": "deleteRight",
    "\x1b[Z": "completeBackwards",
    "\x7f": "deleteLeft",
    "\x1f": "undo",
    "\x13": "search",
  };
  const events = eventsOf(Object.keys(actions).join(""));
  assert.deepEqual(events.map(({ name }) => ACTIONS.get(name)), Object.values(actions));
});

Deno.test("keys: characters and pastes may arrive in pieces", () => {
  assert.deepEqual(eventsOf([0xe6], [0x9d, 0xb1], "😀\x1b[2", "00~a\r", "\x03\x1b[20", "1~z"), [
    { kind: "character", text: "東" },
    { kind: "character", text: "😀" },
    { kind: "paste", text: "a\r\x03" },
    { kind: "character", text: "z" },
  ]);
});
