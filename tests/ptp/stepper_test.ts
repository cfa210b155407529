import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { Batch } from "../../lib/ptp/batch.ts";
import { parseCommandLine } from "../../lib/ptp/options/parse.ts";
import { Stepper } from "../../lib/ptp/stepper.ts";
import { wordsOf } from "./run.ts";

function stepperOver(...contents: string[]) {
  const samples = contents.map((content, index) => ({
    input: { path: `f${index}`, label: `f${index}`, number: index + 1, isTerminated: () => true },
    batches: [new Batch(content, true, { origins: 1 + 100 * index })],
  }));
  const stepper = new Stepper(new MemoryHost(), samples);
  return (command: string) => stepper.run(parseCommandLine(wordsOf(command), new Map()));
}

Deno.test("stepper: gives each stage's lines, counts, markers and origins", async () => {
  const [{ results }] = (await stepperOver("c\na\nb\n")("-g [ac] --sort --ml /c/ --pfn")).tracks;
  assert.deepEqual(results.map(({ linesIn, lines }) => [linesIn, ...lines.lines()]), [
    [3, "c", "a"],
    [2, "a", "c"],
    [2, "a", "c"],
    [2, "f0", "a", "c"],
  ]);
  assert.deepEqual(results[3].lines.origins, [0, 2, 1]);
  assert.deepEqual(results[3].lines.markers?.map(Boolean), [false, false, true]);
});

Deno.test("stepper: resumes after the unchanged stages, with their variables", async () => {
  const run = stepperOver("1\n3\n");
  await run("-p '$t += $_; push @{$h{k}}, $_' -n $t");
  const [{ results }] = (await run("-p '$t += $_; push @{$h{k}}, $_' -n '$t . $h{k}[1]'")).tracks;
  assert.deepEqual(results.map(({ isReused }) => isReused), [true, false]);
  assert.deepEqual(results[1].lines.lines(), ["43", "43"]);
  assert.deepEqual(results[0].variables?.values.get("%h"), new Map([["k", ["1", "3"]]]));
});

Deno.test("stepper: runs a stage again when its state cannot be copied", async () => {
  const run = stepperOver("1\n");
  await run("-g 1 -e '$code = sub { 5 }' -n 0");
  const [{ results }] = (await run("-g 1 -e '$code = sub { 5 }' -n $code->()")).tracks;
  assert.deepEqual(results.map(({ isReused }) => isReused), [true, false, false]);
  assert.deepEqual(results[2].lines.lines(), ["5"]);
});

Deno.test("stepper: follows each input, and then all of them merged", async () => {
  const run = stepperOver("b\n", "a\n");
  await run("-n lc -m --sort");
  const { tracks } = await run("-n uc -m --sort");
  assert.deepEqual(tracks.map(({ firstStage }) => firstStage), [0, 0, 1]);
  assert.deepEqual(tracks[2].results[1].lines.lines(), ["A", "B"]);
});

Deno.test("stepper: says what was printed, and which stage stopped the run", async () => {
  const run = stepperOver("a\n");
  const { tracks, stop } = await run("-p print -X -p die -g a");
  assert.deepEqual([tracks[0].results[0].printed, stop?.stage], ["a", 1]);
  assert.match(stop!.message, /Died/);
  await assert.rejects(run("-g a -g ("), { word: 2 });
});

Deno.test("stepper: shows the header on top at each stage, also when it resumes", async () => {
  const run = stepperOver("Title\n\nk,v\nb,1\na,2\n", "k,v\nc,3\n");
  await run("--header --csv --cut v,k -m --sort");
  const { tracks } = await run("--header --csv --cut v,k -m --sort-by v:r -f '$c{v} > 1' --table");
  assert.deepEqual(tracks[0].results[0].lines.lines(), ["v,k", "1,b", "2,a"]);
  assert.deepEqual(tracks[2].results.at(-1).lines.lines(), ["v  k", "3  c", "2  a"]);
  assert.match((await run("--header --count --cut x")).stop.message, /the columns are count, k, v/);
});

Deno.test("stepper: stops before JavaScript, and says why", async () => {
  const { tracks, stop } = await stepperOver("a\n")("--js -g a -p 'globalThis.ran = 1' -u");
  assert.deepEqual([tracks[0].results.length, stop.stage, "ran" in globalThis], [1, 1, false]);
  assert.match(stop.message, /JavaScript cannot be confined/);
});
