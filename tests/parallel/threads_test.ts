import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { bytes, numbers } from "../ptp/run.ts";
import { run, withWorkers } from "./run.ts";

const SHARED = [
  "perl -ne 'print if /1/'",
  "perl -pe 's/(\\d)(\\d)/$2$1/g'",
  "perl -F, -lane 'print $F[1] x 3'",
  "perl -CS -lne 'print scalar reverse'",
  "perl -lne 'print 100 / ($_ - 1777)'",
  "perl -ne 'print; exit 3 if /1777/'",
  "perl -wlne 'warn q(seen) if /777/; print length'",
  "pl -n 'echo length'",
  "pl -P /1/",
  "ptp -g 1 -s 2 two",
  "ptp -V -g 3 --sort --head 40",
  "ptp -g 1 --lc",
  "ptp --csv --cut 2,1",
  "ptp -s 1 one --tac",
  "ptp -p '@F = split /,/; $_ = @F' -f '$_ < 3'",
  "ptp -g . -n '100 / ($_ - 1777)'",
  "ptp -X -n '100 / ($_ - 1777)'",
  "ptp -s 1 one --merge --unique",
  "ptp -i -s 1 one",
  "ptp -s 1 one --fix-final-separator --output-encoding UTF-16",
  "ptp -g 1 --00",
  "ptp --csv --header --cut 2,1",
  "ptp --tsv --header -p '$c{added} = length' -f '$c{added} > 2'",
  "ptp --header -g 7 --drop-header --merge --count",
];

/** A worker tries these, and gives up. */
const DECLINED = ["ptp -s 1 '\\n' --tac", "perl -ne 'print $_ x 50'"];

const ALONE = [
  "perl -ne 'print qq($. $_)'",
  "perl -ne 'print unless $seen{$_}++'",
  "perl -ne 'print $last; $last = $_'",
  "perl -ne 'print if /1/ .. /7/'",
  "perl -ne 'print; $| = 1'",
  "perl -ne 'select STDERR if /777/; print'",
  "perl -ne 'binmode STDOUT, q(:crlf) if /777/; print'",
  "perl -ne 'BEGIN { print 1 } print'",
  "perl -00 -ne 'print length'",
  "perl -i -pe s/1/2/",
  "pl -n '$R = $_'",
  "pl -r -n print",
  "ptp -n 'qq($n $_)'",
  "ptp -n '$sum += $_'",
  "ptp -p '$last = $_' -n $last",
  "ptp -n '0.1 * $_' --tee - -g 1",
  "ptp -p 'BEGIN { print 1 }'",
  "ptp --input-separator 7 -g 1",
  "ptp -g 1 --js -n '$_ + 1'",
];

const line = fc.oneof(
  { weight: 20, arbitrary: fc.nat(2000).map(String) },
  { weight: 10, arbitrary: fc.stringMatching(/^[a-c12, ]{0,12}$/) },
  fc.constantFrom("1777", "\xc3\xa9t\xc3\xa9", "1,".repeat(150), 'a,"b\n1",c', '"x,y",1'),
);
const oddity = fc.constantFrom("\xff", "\xef\xbb\xbf", "\r", "\r\n", '"', "\0");

const file = fc.record({
  lines: fc.array(line, { maxLength: 200, size: "max" }),
  ending: fc.constantFrom("\n", "\n", "\n", "\r\n", "\r"),
  isTerminated: fc.boolean(),
  odd: fc.option(fc.tuple(fc.nat(200), oddity), { freq: 2 }),
}).map(({ lines, ending, isTerminated, odd }) => {
  const changed = lines.map((text, index) => index === odd?.[0] ? odd[1] + text : text);
  return bytes(changed.join(ending) + (isTerminated ? ending : ""));
});

Deno.test("threads: any jobs and chunk size give what one thread gives", () =>
  withWorkers(2, async (workers) => {
    const sharing = fc.record({
      jobs: fc.integer({ min: 2, max: 3 }),
      chunkSize: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.constant(2000)),
    });
    const contents = fc.array(file, { minLength: 1, maxLength: 5 });
    for (const command of [...SHARED, ...DECLINED]) {
      const property = fc.asyncProperty(contents, sharing, async (contents, sharing) => {
        const files = Object.fromEntries(contents.map((content, index) => [`f${index}`, content]));
        const full = `${command} ${Object.keys(files).join(" ")}`;
        const shared = await run(full, { files }, { ...sharing, workers });
        assert.deepEqual(shared.result, (await run(full, { files })).result, command);
      });
      await fc.assert(property, { seed: 8, numRuns: 12, endOnFailure: true });
    }
  }));

Deno.test("threads: the main thread passes over what workers have done", () =>
  withWorkers(1, async (workers) => {
    const large = { large: numbers(1500) };
    const small = Object.fromEntries(Array.from({ length: 40 }, (_, it) => [`f${it}`, "1\n2\n"]));
    const rows = [
      ...SHARED.map((command) => [command, large] as const),
      ["perl -pe s/1/2/", small] as const,
      ["ptp -n 'qq($f $I $n)' --sort --pfn", small] as const,
    ];
    for (const [command, files] of rows) {
      const full = `${command} ${Object.keys(files).join(" ")}`;
      const alone = await run(full, { files, maxRead: 8 });
      const sharing = { jobs: 2, chunkSize: 500, workers, patienceMs: 60_000 };
      const shared = await run(full, { files, maxRead: 8 }, sharing);
      assert.deepEqual(shared.result, alone.result, command);
      assert.ok(shared.bytesRead < alone.bytesRead, command);
    }
  }));

Deno.test("threads: a gzip file is never split", () =>
  withWorkers(1, async (workers) => {
    // Stored without compression, its middle looks like plain lines.
    const large = gzipSync(numbers(30_000), { level: 0 });
    const small = Array.from({ length: 9 }, (_, it) => [`f${it}`, gzipSync(numbers(it + 9))]);
    const files = { large, ...Object.fromEntries(small) };
    const command = `ptp -g 9 ${Object.keys(files).join(" ")}`;
    const shared = await run(command, { files }, { jobs: 2, chunkSize: 20_000, workers });
    assert.deepEqual([shared.started, shared.result], [1, (await run(command, { files })).result]);
  }));

Deno.test("threads: none starts where lines depend on each other", async () => {
  const files = { large: numbers(1500) };
  for (const command of ALONE) {
    const shared = await run(`${command} large`, { files }, {
      jobs: 2,
      chunkSize: 500,
      workers: [],
    });
    assert.equal(shared.started, 0, command);
    assert.deepEqual(shared.result, (await run(`${command} large`, { files })).result, command);
  }
});

Deno.test("threads: a bad number of jobs is an error", async () => {
  const sharing = { jobs: 0, chunkSize: 1, workers: [] };
  assert.match((await run("perl -pe1", {}, sharing)).result.stderr, /^PTP_JOBS takes a number/);
  assert.match((await run("ptp", {}, sharing)).result.stderr, /PTP_JOBS takes a number/);
  assert.match((await run("ptp --jobs 65", {})).result.stderr, /--jobs takes .* 1 to 64, not '65'/);
});
