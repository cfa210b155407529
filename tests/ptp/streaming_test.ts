import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { bytes, ptp } from "./run.ts";

/** Standard input gives `count` lines, one to a read. `seen` has the output so far at each read. */
function trickling(count: number) {
  const host = new MemoryHost();
  const seen: string[] = [];
  host.stdin.read = (buffer) => {
    if (seen.push(host.output) > count) return 0;
    buffer.set(bytes(`${seen.length}\n`));
    return String(seen.length).length + 1;
  };
  return { host, seen };
}

const STREAMING = [
  "-g 1",
  "-g 1 -s x y -p '$_ = uc'",
  "-e '$k = 1' -e '$j = $k' -n '$_ * $j' -f '!$seen{$_}++'",
  "-n 'sum $_, 0' -n '$_ / 1'",
  "-X -n uc",
  "--csv --cut 1 -u --gu",
  "--ml /2/ --delete-after --insert-after $_",
  "--tee copy",
  "-m -n uc",
];

for (const command of STREAMING) {
  Deno.test(`prints each line as it arrives: ${command}`, async () => {
    const { host, seen } = trickling(3);
    await ptp(command, host);
    assert.equal(seen[1], "1\n");
  });
}

for (const command of ["-n $N", "-p '$t++' -n $t", "-X -p 'die if /9/'", "--nl"]) {
  Deno.test(`waits for the end: ${command}`, async () => {
    const { host, seen } = trickling(3);
    await ptp(command, host);
    assert.deepEqual(seen, ["", "", "", ""]);
  });
}

for (const command of ["-s y n --head 2", "-n '++$i' --head 2", "-m --head 2 --sort", "--fn"]) {
  Deno.test(`stops reading early: ${command}`, async () => {
    const { host, seen } = trickling(1000);
    assert.equal((await ptp(command, host)).status, 0);
    assert.ok(seen.length <= 3);
  });
}

Deno.test("reads on past --head when an earlier stage leaves a trace", async () => {
  const { host } = trickling(5);
  await ptp("--tee copy --head 1", host);
  assert.deepEqual([host.output, host.fileText("copy")], ["1\n", "1\n2\n3\n4\n5\n"]);
});
