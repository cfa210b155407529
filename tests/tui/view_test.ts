import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { render } from "ink-testing-library";
import { createElement } from "react";
import stringWidth from "string-width";
import { ACTIONS } from "../../tui/state/keymap.ts";
import { Screen } from "../../tui/view/screen.tsx";
import { explore, type Explorer, numberLines } from "./explorer.ts";

function frameOf({ state }: Explorer, hasColor = false) {
  const { lastFrame, unmount } = render(createElement(Screen, { state, hasColor }));
  const frame = lastFrame()!;
  unmount();
  return frame;
}

const rowsOf = (it: Explorer) =>
  stripVTControlCharacters(frameOf(it)).split("\n").map((row) => row.trimEnd());

function viewTest(name: string, body: () => Promise<void>) {
  Deno.test(`view: ${name}`, { sanitizeOps: false, sanitizeResources: false }, body);
}

viewTest("the input line, the hint, the stages, the preview and the keys", async () => {
  const rows = rowsOf(await explore("-I -g RR #-u --tee copy"));
  assert.deepEqual(rows.slice(0, 11).map((row) => row.replace(/ +[\d.]+ m?s\b|─+$/, "")), [
    "ptp fruit.txt ❯ -I -g RR #-u --tee copy",
    " --tee FILE  Also write the lines to FILE, a Perl string, or to -",
    "",
    "    fruit.txt                 4",
    "  1 -I -g RR              4 → 2",
    "  2 #-u                   off",
    "▸ 3 --tee copy            2 → 2  did not write to copy",
    "─ After stage 3 · 2 lines ",
    "▸1 cherry",
    " 2 strawberry",
    "",
  ]);
  assert.equal(rows[22], " ! The preview did not write to copy");
  assert.match(rows[23], /^ Enter done {2}Esc quit {2}F1 help {2}↑↓ stage/);
});

viewTest("the caret stands under the error, also after wide characters", async () => {
  const [line, error, , , , , title] = rowsOf(await (await explore("-s 東京 x")).type(" -g 'a)'"));
  assert.equal(error.indexOf("^"), stringWidth(line.slice(0, line.indexOf(")"))));
  assert.match(title, /last good preview/);
});

viewTest("a long input line scrolls to its cursor", async () => {
  const it = await explore(`-g ${"x".repeat(100)}end`);
  assert.match(rowsOf(it)[0], /❯ …x+end$/);
  assert.match(rowsOf(await it.press("ctrl-a"))[0], /❯ -g x+…$/);
});

viewTest("escape sequences in data and in file names are text", async () => {
  const it = await explore("-p warn", { files: { "\x1b]0;f\x07": "\x1b[2J\x1b[31mred\n" } });
  assert.ok(rowsOf(it).includes("▸1 \\e[2J\\e[31mred"));
  assert.doesNotMatch(frameOf(it), /\x07|\x1b(?!\[[\d;]*m)|\x1b\[31m/);
});

viewTest("matches stand out with colour and without", async () => {
  const it = await explore("-g rr");
  assert.match(frameOf(it, true), /che(\x1b\[\d+m)*\x1b\[33mrr/);
  assert.match(frameOf(it), /che(\x1b\[\d+m)*\x1b\[4mrr/);
  assert.doesNotMatch(frameOf(it), /\x1b\[[34]\dm/);
});

viewTest("a sample is called one, and a whole run shows its progress", async () => {
  const it = await explore("--lc", { files: { big: numberLines(20_000) } });
  assert.match(rowsOf(it)[6], /^ Sample: first 5,000 lines of 108.9 kB. Counts and sorts .* all$/);
  it.send({ kind: "key", name: "ctrl-r" });
  const progress = { step: 1, bytesRead: 5e8, bytesInAll: 2e9 };
  it.send({ kind: "progress", job: it.state.job!, progress });
  assert.match(rowsOf(it)[23], /█{5}░{15} 25% of 2.0 GB/);
});

viewTest("completions, help and the question", async () => {
  const it = await (await explore("-o out --inse")).press("tab", "tab");
  assert.match(rowsOf(it)[1], /--insert-before {2}--insert-after/);
  assert.match(rowsOf(await it.press("f1")).join("\n"), /^─ Help[^]*Ctrl-D, F2 +Diff/);
  await it.press("escape", "ctrl-w", "enter");
  assert.match(rowsOf(it).join("\n"), /Run it for real[^]*• write to out[^]*y run it/);
});

viewTest("whatever is pressed, the screen has the terminal's size", async () => {
  const keys = [...ACTIONS.keys()].filter((name) => !["ctrl-c", "enter", "escape"].includes(name));
  const size = fc.record({
    columns: fc.integer({ min: 38, max: 100 }),
    rows: fc.integer({ min: 11, max: 30 }),
  });
  const files = { "東京.txt": `${"首都\t".repeat(40)}\n${numberLines(40)}`, empty: "" };
  const presses = fc.array(fc.constantFrom(...keys), { minLength: 8, maxLength: 16 });
  await fc.assert(
    fc.asyncProperty(size, presses, async (size, names) => {
      const it = await explore("-g . --ml '$n % 3' -p warn -s 1 x --sort", { files, size });
      for (const name of names) await it.press(name);
      const rows = rowsOf(it);
      assert.equal(rows.length, size.rows);
      assert.ok(rows.every((row) => stringWidth(row) <= size.columns));
    }),
    { seed: 5, numRuns: 25 },
  );
});
