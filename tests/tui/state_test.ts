import assert from "node:assert/strict";
import { shownViewport } from "../../tui/state/layout.ts";
import { problemOf, selectedRow } from "../../tui/state/shown.ts";
import { explore, Explorer, numberLines } from "./explorer.ts";

Deno.test("stepping: shows the data after each stage, with its matches", async () => {
  const it = await explore("-g r+ -s e E --ml /^c/");
  assert.deepEqual(it.rows, ["1 ● chErry", "2 strawbErry"]);
  assert.deepEqual((await it.press("up")).rows, ["1 ch[E]rry", "2 strawb[E]rry"]);
  assert.deepEqual((await it.press("up")).rows, ["1 che[rr]y", "2 st[r]awbe[rr]y"]);
  assert.equal((await it.press("up", "up")).rows.length, 4);
  assert.equal(selectedRow((await it.type(" -u")).state), 4);
});

Deno.test("stepping: the chosen line stays chosen", async () => {
  const it = await explore("-g rr");
  await it.press("ctrl-n", "up");
  assert.equal(shownViewport(it.state).row, 3);
});

Deno.test("changes: edited, dropped, added, moved and marked lines", async () => {
  const changes = async (text: string) => (await (await explore(text)).press("ctrl-d")).rows;
  assert.deepEqual(await changes("-p 's/pp/b/; undef $_ if /nan/'"), [
    "1 - a[pp]le",
    "1 + a[b]le",
    "2 2 cherry",
    "3 - banana",
    "4 3 strawberry",
  ]);
  assert.deepEqual(await changes("--pfn"), ["1 + fruit.txt", "1 2 apple", "2 3 cherry", "⋮"]);
  assert.deepEqual((await changes("--sort")).slice(1, 3), ["3 2 ~ banana", "2 3 ~ cherry"]);
  assert.equal((await changes("--ml /^a/"))[0], "1 1 ● apple");
  assert.deepEqual(await changes("--pfn -g ."), []);
});

Deno.test("follow: names the stage that dropped the line", async () => {
  const it = await explore("#-u --reverse -n ucfirst -g S --lc");
  await it.press(...Array(5).fill("up"), "shift-down", "ctrl-l");
  assert.deepEqual(it.rows, [
    "fruit.txt line 2",
    "cherry",
    "2 --reverse unchanged, now line 3",
    "3 -n ucfirst now line 3",
    "[C]herry",
    "4 -g S dropped by stage 4",
  ]);
  await it.press("escape", "alt->", "ctrl-l");
  assert.match(it.rows.at(-1)!, /stage 5 made new lines/);
});

for (const keys of [[], ["ctrl-r"]]) {
  Deno.test(`follow: tells files apart after --merge ${keys}`, async () => {
    const it = await explore("-g . -m --sort", { files: { one: "b\nd\n", two: "\na\nc\n" } });
    await (await it.press(...keys)).press("ctrl-l");
    assert.deepEqual(it.rows.slice(0, 2), ["two line 2", "a"]);
    assert.equal(it.rows.at(-1), "3 --sort unchanged, now line 1");
  });

  Deno.test(`variables: are those after the selected stage ${keys}`, async () => {
    const it = await explore(`-e '$sum = 0.5' -p '$sum++; push @{$by{length()}}, $n'`);
    await (await it.press(...keys)).press("ctrl-v");
    assert.deepEqual(
      it.rows.join(" "),
      '%by = ( "10" => [4], "5" => [1], "6" => [2, 3], ) $sum = 4.5',
    );
    assert.deepEqual((await it.press("up")).rows, ["$sum = 0.5"]);
  });
}

Deno.test("stages: switching off, moving and deleting change the line, and can be undone", async () => {
  const it = await explore("-g rr --reverse -n 'uc $_");
  assert.equal((await it.press("alt-up")).text, "-g rr -n 'uc $_' --reverse");
  assert.equal((await it.press("ctrl-t")).text, "-g rr #-n 'uc $_' --reverse");
  assert.deepEqual((await it.press("down")).rows, ["1 strawberry", "2 cherry"]);
  assert.equal((await it.press("up", "ctrl-t", "up", "ctrl-x")).text, "-n 'uc $_' --reverse");
  assert.equal((await it.press("ctrl-z")).text, "-g rr -n 'uc $_' --reverse");
});

Deno.test("stages: moving one past a mode says so", async () => {
  const it = await (await explore("-g a -V -g b")).press("alt-up");
  assert.equal(it.text, "-g b -V -g a");
  assert.match(it.state.notice!, /^-V stayed/);
});

Deno.test("errors: keep the last good preview, and point into the line", async () => {
  for (
    const [typed, rest] of [[` -g "a\\"b)c"`, ')c"'], [" -p '東 = 1'", "東 = 1'"], [" -s", "-s"]]
  ) {
    const it = await (await explore("-g pp")).type(typed);
    assert.equal(it.text.slice(problemOf(it.state)!.offset), rest);
    assert.deepEqual(it.rows, ["1 a[pp]le"]);
    assert.equal((await it.press("enter")).state.exit, undefined);
  }
});

Deno.test("search: finds text in either direction, and scrolls to it", async () => {
  const it = await explore("", { files: { f: `${numberLines(300)}${"-".repeat(200)}Far\n` } });
  const row = () => shownViewport(it.state).row + 1;
  await (await it.press("ctrl-s")).type("77");
  assert.equal(row(), 77);
  await it.press("down");
  assert.equal(row(), 177);
  await it.press("up", "up");
  assert.equal(row(), 277);
  await (await it.press("ctrl-u")).type("far");
  assert.ok(row() === 301 && shownViewport(it.state).left > 120);
  assert.equal((await it.type("(")).state.notice, "Not found");
  await it.press("enter");
  assert.deepEqual([it.text, it.state.search, it.state.exit], ["", undefined, undefined]);
});

Deno.test("files: each can be shown, however many there are", async () => {
  const files = Object.fromEntries(Array.from({ length: 45 }, (_, n) => [`f${n}`, `in ${n}\n`]));
  const it = await explore("-n uc", { files });
  assert.deepEqual((await it.press("ctrl-o")).rows, ["1 IN 1"]);
  assert.deepEqual((await it.press("alt-o", "alt-o")).rows, ["1 IN 44"]);
});

Deno.test("leaving: Enter prints, or runs if the output is piped", async () => {
  assert.equal((await (await explore("-p print")).press("enter")).state.exit, "print");
  const piped = new Explorer("-u", { setting: { hasPipedOutput: true } });
  assert.equal((await piped.press("enter")).state.exit, "run");
});

Deno.test("leaving: asks first, even if the sample never reaches the harmful code", async () => {
  for (
    const text of [
      "-i",
      "-o out",
      "--tee out",
      "--shell cat",
      "-p 'unlink if /no such line/'",
      `-s nowhere '@{[system "ls"]}'`,
      `-p 'eval "un" . "link" if 0'`,
      `-e 'BEGIN { mkdir "d" }'`,
      "-e exit --tee out",
    ]
  ) {
    const it = await new Explorer(text).press("enter");
    assert.ok(it.state.question?.length, text);
    assert.equal((await it.press("enter")).state.exit, undefined);
    assert.equal((await it.type("n")).state.exit, "print");
  }
});

Deno.test("leaving: asks if the preview has not finished", () => {
  const it = new Explorer("-p '1 while 1'", { setting: { hasPipedOutput: true } });
  it.send({ kind: "key", name: "enter" });
  it.send({ kind: "progress", job: it.state.job!, progress: { step: 1 } });
  assert.match(it.state.question![0], /did not get to see/);
  it.send({ kind: "character", text: "y" });
  assert.equal(it.state.exit, "run");
});

Deno.test("leaving: Esc closes what is open before it quits", async () => {
  const it = await (await explore("-u")).press("ctrl-d", "ctrl-s", "escape", "escape");
  assert.deepEqual([it.state.view, it.state.exit], ["lines", undefined]);
  assert.equal((await it.press("escape")).state.exit, "quit");
});

Deno.test("a pipe: more of it never cancels a job, and Ctrl-R reads it first", async () => {
  const it = new Explorer("", { files: {}, setting: { hasPipedInput: true } });
  const first = it.state.job;
  it.send({ kind: "pipe", status: { bytes: 10, isComplete: false } });
  assert.equal(it.state.job, first);
  assert.notEqual((await it.settle()).state.job, first);
  assert.equal((await it.press("ctrl-r")).state.isSpooling, true);
  it.send({ kind: "pipe", status: { bytes: 20, isComplete: true } });
  assert.equal(it.state.job?.scope, "whole");
});
