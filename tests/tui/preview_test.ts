import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { parseCommandLine } from "../../lib/ptp/options/parse.ts";
import { directReader } from "../../tui/input/pipe_reader.ts";
import { PipedInput } from "../../tui/input/piped_input.ts";
import { pipeStream } from "../../tui/input/streams.ts";
import { PreviewClient } from "../../tui/preview/client.ts";
import { WatchedPipeline } from "../../tui/preview/watched_pipeline.ts";
import { sampleExtent } from "../../tui/state/layout.ts";
import { problemOf } from "../../tui/state/shown.ts";
import { explore, FRUIT, numberLines } from "./explorer.ts";
import { namesIn } from "../host/names.ts";

for (const keys of [[], ["ctrl-r"]]) {
  Deno.test(`preview: changes nothing, and each stage says what it tried ${keys}`, async () => {
    const code = `unlink "fruit.txt"; open F, ">new"; print F 1; system "ls"`;
    const it = await (await explore(`--tee copy -e '${code}' --shell 'wc -l' -i`)).press(...keys);
    assert.deepEqual(it.steps.slice(1).map(({ blocked }) => blocked), [
      ["write to copy"],
      ["remove fruit.txt", "write to new", "run ls"],
      ["run wc -l"],
    ]);
    assert.deepEqual([namesIn(it.host, "."), it.host.fileText("fruit.txt")], [
      ["dev", "fruit.txt", "tmp"],
      FRUIT,
    ]);
    assert.equal(it.host.output + it.host.errors, "");
  });

  Deno.test(`preview: shows the header at every step, and traces the lines ${keys}`, async () => {
    const it = await (await explore("--header --cut 1 -m --head 1 --lc")).press(...keys);
    const [header, first] = FRUIT.split("\n");
    const kept = it.steps[3];
    assert.deepEqual([kept.lines, kept.origins[1]], [[header, first], 2]);
    assert.deepEqual([it.steps[0].lines[0], it.steps[4].lines], [header, ["1"]]);
  });

  Deno.test(`preview: shows what code prints, and where the run ends ${keys}`, async () => {
    const it = await (await explore(`-p 'die "no\\n" if /^b/' -X -p 'die' -u`)).press(...keys);
    assert.match(it.steps[1].printed[0], /fruit.txt line 3: .*no/);
    assert.equal(it.state.preview?.stop?.step, 2);
  });
}

Deno.test("preview: stages before the edited one are not run again", async () => {
  const it = await explore("-n $t+=$n --tee copy -g 1");
  const before = it.steps;
  await it.type("2");
  assert.deepEqual(it.steps.map((step, index) => step === before[index]), [
    true,
    true,
    true,
    false,
  ]);
});

Deno.test("preview: says when it is a sample, and Ctrl-R covers all", async () => {
  const it = await explore("--reverse --head 1", { files: { big: numberLines(50_000) } });
  assert.equal(sampleExtent(it.state), "first 5,000 lines of 288.9 kB");
  assert.deepEqual(it.rows, ["1 5000"]);
  await it.press("ctrl-r");
  assert.deepEqual([sampleExtent(it.state), it.rows], [undefined, ["1 50000"]]);
  assert.deepEqual(it.steps.map(({ count }) => count), [50_000, 50_000, 1]);
  assert.match((await it.press("up")).rows.at(-1)!, /30,000 more/);
});

Deno.test("preview: a file that just fits is no sample", async () => {
  const it = await explore("", { files: { fits: numberLines(5000) } });
  assert.equal(sampleExtent(it.state), undefined);
});

Deno.test("preview: a sample ends even without line ends, and not within a CSV record", async () => {
  const endless = await explore("", { files: { f: "x".repeat(5e6) } });
  assert.equal(sampleExtent(endless.state), "first 1 line of 5.0 MB");
  const csv = await explore("--csv --cut 1", { files: { f: `a,b\n${'1,"x\ny"\n'.repeat(6000)}` } });
  assert.deepEqual([csv.steps[1].count, csv.steps[1].printed], [2500, []]);
});

Deno.test("preview: will not use up a pipe that the real run needs", async () => {
  const it = await explore("/dev/fd/63");
  assert.match(problemOf(it.state)!.message, /would use up \/dev\/fd\/63/);
  assert.ok((await it.press("enter")).state.question);
});

Deno.test("preview: ends before the first stage that holds JavaScript", () => {
  const line = parseCommandLine("-n 1 --js -g a -n 2 -u".split(" "), new Map());
  const pipeline = new WatchedPipeline(line, (it) => it.run);
  assert.deepEqual(pipeline.commandLine.stages.map(({ name }) => name), ["-n", "-g"]);
  const { heldStep, effects } = pipeline.summary(() => []);
  assert.deepEqual([heldStep, effects], [3, ["run JavaScript, which can do anything"]]);
});

function fakeWorkers(patience) {
  const threads = [];
  const client = new PreviewClient(() => {
    const thread = {
      jobs: [],
      post: (request) => request.job && thread.jobs.push(request.job.args[0]),
      onMessage: (listener) => thread.reply = listener,
      onError: (listener) => thread.fail = listener,
      terminate: () => thread.isEnded = true,
    };
    threads.push(thread);
    return thread;
  }, patience);
  const next = (name: string) =>
    new Promise((resolve) =>
      client.listener = { onProgress() {}, onOutcome() {}, [name]: (_, it) => resolve(it) }
    );
  const ask = (name: string) => client.request({ args: [name], firstFile: 0, scope: "sample" });
  return { client, threads, next, ask };
}

const BEGUN = { kind: "progress", progress: { step: 1 } };

Deno.test("client: a quick job finishes, and only the newest of the rest follows it", () => {
  const { client, threads, ask } = fakeWorkers({ graceMs: 1e6, limitMs: 1e6 });
  ["a", "b", "c"].forEach(ask);
  threads[0].reply(BEGUN);
  threads[0].reply({ kind: "complaint", complaint: { message: "" } });
  assert.deepEqual([threads[0].jobs, threads[0].isEnded], [["a", "c"], undefined]);
  client.close();
  assert.deepEqual(threads.map(({ isEnded }) => isEnded), [true, true]);
});

Deno.test("client: a slow job is ended by the next, which goes to the spare", async () => {
  const { client, threads, next, ask } = fakeWorkers({ graceMs: 0, limitMs: 1e6 });
  ask("loop");
  threads[0].reply(BEGUN);
  await next("onProgress");
  assert.equal(threads.length, 2);
  ask("mended");
  assert.deepEqual([threads[0].isEnded, threads[1].jobs], [true, ["mended"]]);
  client.close();
});

Deno.test("client: tells of a job that is overdue, and of a worker that died", async () => {
  const { client, threads, next, ask } = fakeWorkers({ graceMs: 0, limitMs: 0 });
  ask("loop");
  threads[0].reply(BEGUN);
  assert.match((await next("onOutcome")).complaint.message, /was stopped after/);
  ask("hog");
  const outcome = next("onOutcome");
  threads[1].fail("signal 9");
  assert.match((await outcome).complaint.message, /out of memory: signal 9/);
  client.close();
});

for (const fault of [undefined, { operation: "write", code: "ENOSPC", after: 2 }]) {
  Deno.test(`piped input: is replayed in full${fault ? ", though the disk fills" : ""}`, async () => {
    const text = numberLines(250_000);
    const memory = new MemoryHost({ stdin: text });
    if (fault) memory.injectFault(fault);
    const stdin = pipeStream({ read: (buffer) => memory.stdin.read(buffer) });
    const host = Object.create(memory, { stdin: { value: stdin } });
    const pipe = new PipedInput(host, () => directReader(host));
    await new Promise<void>((resolve) => {
      pipe.onChange = () => (pipe.status.isComplete || pipe.status.obstacle) && resolve();
      pipe.want("all");
    });
    assert.equal(/No space/.test(pipe.status.obstacle ?? ""), fault !== undefined);
    pipe.release();
    const [stream, buffer] = [pipe.replay(), new Uint8Array(50_000)];
    let replayed = "";
    for (let count; (count = stream.read(buffer)) > 0;) {
      replayed += new TextDecoder().decode(buffer.subarray(0, count));
    }
    assert.ok(replayed === text);
    assert.deepEqual(namesIn(memory, "/tmp"), []);
  });
}
