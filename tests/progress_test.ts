import assert from "node:assert/strict";
import { MemoryHost } from "../host/memory.ts";
import { changed, changedHost } from "../lib/changed_host.ts";
import type { Stream } from "../lib/host.ts";
import { main as ptp } from "../lib/ptp/main.ts";
import { main as perl } from "../lib/switches/main.ts";
import { numbers, wordsOf } from "./ptp/run.ts";

const ERASE = "\x1b[K";
const DATA = numbers(2000);

/** Each read of the file, of which there are ten, takes `seconds`. */
async function run(command: string, seconds: number, terminals = ["stderr"]) {
  const memory = new MemoryHost({ files: { data: DATA }, maxRead: Math.ceil(DATA.length / 10) });
  const marked = (name: "stdout" | "stderr"): Stream =>
    changed(memory[name], { isTerminal: () => terminals.includes(name) });
  const host = changedHost(memory, {
    stdout: marked("stdout"),
    stderr: marked("stderr"),
    open(path, mode) {
      const stream = memory.files.open(path, mode);
      return changed(stream, {
        read(buffer) {
          const isProbe = buffer.length < 100;
          if (!isProbe) memory.clock.sleep(seconds);
          return stream.read(buffer);
        },
      });
    },
  });
  const [name, ...args] = wordsOf(command);
  await (name === "ptp" ? ptp : perl)(args, host, { version: "", optimize: true });
  return memory;
}

for (const command of ["ptp data -g .", "perl -pe1 data"]) {
  Deno.test(`progress: ${command} shows a bar after two seconds, and erases it`, async () => {
    const { output, errors } = await run(command, 0.5);
    assert.equal(output, DATA);
    assert.match(errors, /^\x1b\[K\[#{9}-{15}\] 40% of .* MB\/s, 3 s left\r/);
    assert.ok(errors.endsWith(`\r${ERASE}`));
  });

  Deno.test(`progress: ${command} shows none if quick, redirected or printing on screen`, async () => {
    assert.equal((await run(command, 0.1)).errors, "");
    assert.equal((await run(command, 1, [])).errors, "");
    assert.equal((await run(command, 1, ["stdout", "stderr"])).errors, "");
  });
}

Deno.test("progress: output to a file leaves the screen to the bar", async () => {
  assert.match((await run("ptp data -o result", 1, ["stdout", "stderr"])).errors, /50% of/);
});

Deno.test("progress: a message erases the bar first", async () => {
  const { errors } = await run("perl -ne 'warn qq(seen\\n) if /^1500$/' data", 1);
  assert.ok(errors.includes(`\r${ERASE}seen\n${ERASE}[`));
});
