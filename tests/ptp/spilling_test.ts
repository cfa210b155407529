import assert from "node:assert/strict";
import fc from "fast-check";
import { MemoryHost } from "../../host/memory.ts";
import { changed } from "../../lib/changed_host.ts";
import { type Host, HostRefusal } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import { main } from "../../lib/ptp/main.ts";
import { bytes, numbers, ptp, wordsOf } from "./run.ts";

const ORDERS = [
  "--sort",
  "--ns",
  "--ls",
  "--tac",
  "--cs '$b <=> $a'",
  "--cs '$b cmp $a'",
  "--cs 'length $b <=> length $a or lc $a cmp lc $b'",
  "--cs '(split /,/, $a)[1] <=> (split /,/, $b)[1] || (split /,/, $b)[0] cmp (split /,/, $a)[0]'",
  "--cs 'length($a) - length($b)'",
  "-n '$_ / 7' --cs '$a <=> $b' -n '$_ * 7'",
  "-s b '\\n' --sort",
  "--ml /a/ --tac --delete-marked",
  "--sort -n '1 / $_'",
  "--nl",
  "--sort-by 2:r,1",
  "--header --tsv --sort-by 1:r",
  "--table",
  "--js --cs '$b.length - $a.length'",
  "-p '$total += length' -n 'qq($_ $total)'",
];

const line = fc.oneof(
  fc.stringMatching(/^[abAB,1 ]{0,6}$/),
  fc.integer({ min: -50, max: 50 }).map(String),
  fc.double({ noNaN: true }).map(String),
  fc.bigInt(2n ** 63n - 3000n, 2n ** 63n + 3000n).map(String),
  fc.constantFrom("\xc3\xa9", "\xf0\x9f\x98\x80", "\xef\xbf\xa0", "\xff", "a\0", "a\r", "-0"),
);
const inputs = fc.array(line, { maxLength: 80, size: "max" }).map((lines) =>
  bytes(lines.join("\n") + "\n")
);

/** `onOpening` is called for each temporary file. */
async function spilling(
  command: string,
  memory: MemoryHost,
  memoryBudget: number,
  onOpening = () => {},
) {
  const openTemporary = () => {
    onOpening();
    return memory.files.openTemporary();
  };
  const host = changed<Host>(memory, { files: changed(memory.files, { openTemporary }) });
  const status = await main(wordsOf(command), host, { version: "", optimize: true, memoryBudget });
  return { status, stdout: memory.output, stderr: memory.errors };
}

for (const command of ORDERS) {
  Deno.test(`spilling: ${command} gives the same in any amount of memory`, async () => {
    let temporaryFiles = 0;
    const budgets = fc.oneof(fc.nat(3000), fc.constant(1e9));
    const property = fc.asyncProperty(inputs, budgets, async (stdin, budget) => {
      const given = { stdin, maxRead: 40, environment: { LANG: "en_US.UTF-8" } };
      const { status, stdout, stderr } = await ptp(command, given, false);
      const spilled = await spilling(
        command,
        new MemoryHost(given),
        budget,
        () => temporaryFiles++,
      );
      assert.deepEqual(spilled, { status, stdout, stderr });
    });
    await fc.assert(property, { seed: 8, numRuns: 25 });
    assert.ok(temporaryFiles > 0);
  });
}

Deno.test("spilling: a sort of which one end is wanted keeps only that", async () => {
  const commands = fc.tuple(
    fc.constantFrom("--sort", "--ns", "--cs 'length $a <=> length $b'", "--tac"),
    fc.constantFrom("--head", "--tac --head"),
    fc.nat(30),
  ).chain((words) => fc.constantFrom(words.join(" "), `--ns --tail ${words[2]}`));
  const stdin = Array.from({ length: 5000 }, (_, it) => `${it * 7919 % 101} ${it % 13}\n`).join("");
  const property = fc.asyncProperty(commands, async (command) => {
    const memory = new MemoryHost({ stdin, maxRead: 2000 });
    const holdsAll = /^--tac --tac/.test(command);
    const kept = await spilling(command, memory, 10_000, () => assert.ok(holdsAll, command));
    assert.equal(kept.stdout, (await ptp(command, { stdin }, false)).stdout);
  });
  await fc.assert(property, { seed: 8, numRuns: 30 });
});

Deno.test("spilling: without leave to write, the lines stay in memory", async () => {
  for (const command of ["--ns", "--tac --tac"]) {
    const memory = new MemoryHost({ stdin: numbers(500), maxRead: 100 });
    const result = await spilling(command, memory, 100, () => {
      throw new HostRefusal("needs --allow-write");
    });
    assert.deepEqual(result, { status: 0, stdout: numbers(500), stderr: "" });
  }
});

Deno.test("spilling: a full disk is an error that says where, and -i loses nothing", async () => {
  const memory = new MemoryHost({ files: { data: numbers(500) }, maxRead: 100 });
  const { status, stderr } = await spilling("-i data --sort", memory, 100, () => {
    throw hostError("ENOSPC");
  });
  assert.match(stderr, /temporary file \(TMPDIR says where\): No space left on device/);
  assert.deepEqual([status, memory.fileText("data")], [1, numbers(500)]);
});
