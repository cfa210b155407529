import assert from "node:assert/strict";
import fc from "fast-check";
import { bytes, ptp, wordsOf } from "./run.ts";

const SETTINGS = { seed: 20260101, numRuns: Number(Deno.env.get("PTP_TEST_RUNS") ?? 250) };

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));

// deno-fmt-ignore
const PLAIN_STAGES = [
  "-g a", "-g ^b|1$", "-g \\s", "-g .*1", "-g ^$", "-g \\bb", "-g [^a]{2}", "-V", "-N", "-I", "-L", "-G",
  "-s a b", "-s (.)(.) $2$1", "-s \\s* _", "-s ^ 1", "-s $ é", "-s , \\n", "-s \\w+ [$&]", "-s [^,]*$ ''",
  "--sort", "--ns", "--reverse", "-u", "--gu", "--head 3", "--head -2", "--tail 2", "--tail -1",
  "--cut 2", "--cut 3,1", "--cut -1,2", "--csv", "--tsv", "-F ' '", "-F é", "-P ;", "--default",
  "--anti-pivot", "--transpose", "--pivot", "--nl", "--lc", "--pfn", "--fn", "--paste g",
  "--set-all-markers", "--insert-before x", "--tee -", "--tee t", "--tee t --paste t",
];

// deno-fmt-ignore
const CODE_STAGES = [
  "-p '$_ = uc'", "-n length", "-f '$n % 2'", "-p '$t += length'", "-n '\"$_$t\"'", "-n '$_ . $N'",
  "-f '!$seen{$_}++'", "-n '$seen{$_}'", "-e '$t = 7'", "-e 'say STDOUT $t'", "-p 'say STDOUT $n'",
  "-p 'push @$r, $_'", "-n '$_ . @$r'", "-f 2..4", "-X", "-n '6 / length'", "-p 'exit 3 if /bb/'",
  "--ml /a/ --delete-before", "--ml /1/ --delete-at-offset 2", "--ml /b/ --insert-at-offset -2 $_$t",
  "-p '$m = 1 if /b/' --delete-after", "-p '$m[1] = /a/' --delete-marked", "-s a $t", "-g ^$t",
  "--cs '$b cmp $a'", "-n '$n / 3'", "-n '$_ * 3'", "--preserve-perl-env",
];

const pipelines = (stages: string[]) =>
  fc.tuple(fc.array(fc.constantFrom(...stages), { minLength: 1, maxLength: 5 }), fc.nat(12))
    .map(([chosen, at]) => at < 5 ? chosen.toSpliced(at, 0, "-m") : chosen)
    .map((chosen) => wordsOf(`f g ${chosen.join(" ")}`));

const TEXT = ["a", "b", "1", "B", ",", ",", " ", "\t", "\n", "\n", "\n"];
const text = fc.oneof(joined(TEXT, 50), joined([...TEXT, "é", "😀", '"', "\u00a0"], 50));

Deno.test("any pipeline prints the same without optimisation", async () => {
  const pipeline = fc.oneof(
    pipelines(PLAIN_STAGES),
    pipelines(CODE_STAGES),
    pipelines([...PLAIN_STAGES, ...CODE_STAGES]),
  );
  const maxReads = fc.constantFrom(3, 10, Infinity);
  const property = fc.asyncProperty(pipeline, text, text, maxReads, async (args, f, g, maxRead) => {
    const [fast, plain] = [
      await ptp(args, { files: { f, g }, maxRead }),
      await ptp(args, { files: { f, g } }, false),
    ];
    assert.deepEqual([fast.stdout, fast.status], [plain.stdout, plain.status]);
  });
  await fc.assert(property, SETTINGS);
});

// deno-fmt-ignore
const AWKWARD = ["a", "b", ",", '"', "\n", "\n", "\r\n", "\r", "\0", "\xc3\xa9", "\xf0\x9f\x98\x80", "\xf0\x9f", "\xe9", "\xef\xbb\xbf"];
const anyBytes = fc.oneof(
  joined(AWKWARD, 40),
  joined(AWKWARD.filter((piece) => !piece.includes("\n")), 20),
  fc.uint8Array({ maxLength: 60, size: "max" }).map((array) => String.fromCharCode(...array)),
);

Deno.test("the result never depends on the block size", async () => {
  const reading = fc.constantFrom(
    "",
    "",
    "--csv",
    "--eol",
    "-0",
    "--in-separator ab",
    "--in-separator ,+",
  );
  const cases = fc.tuple(
    reading,
    pipelines(PLAIN_STAGES),
    anyBytes,
    fc.integer({ min: 1, max: 9 }),
  );
  const property = fc.asyncProperty(cases, async ([how, pipeline, content, maxRead]) => {
    const args = [...wordsOf(how), ...pipeline];
    const files = { f: bytes(content), g: "a\r\n" };
    const [pieces, whole] = [await ptp(args, { files, maxRead }), await ptp(args, { files })];
    assert.deepEqual(pieces.host.outputBytes, whole.host.outputBytes);
  });
  await fc.assert(property, SETTINGS);
});

const ONE_LINE_EDITS = ["-s OLD NEW", "-p s/OLD/NEW/", "-n s/OLD/NEW/r", "--csv -s (OLD) NEW"];

async function assertOnlyEditChanges(
  edit: string,
  maxRead: number,
  contentWith: (word: string) => string,
) {
  const { host } = await ptp(`-i f ${edit}`, { files: { f: bytes(contentWith("OLD")) }, maxRead });
  assert.deepEqual(host.fileBytes("f"), bytes(contentWith("NEW")));
}

const edits = fc.tuple(fc.constantFrom(...ONE_LINE_EDITS), fc.constantFrom(1, 2, 5, Infinity));

Deno.test("-i changes one line and leaves every other byte alone", async () => {
  const property = fc.asyncProperty(edits, anyBytes, anyBytes, ([edit, maxRead], before, after) => {
    fc.pre(!/^(\xff\xfe|\xfe\xff)/.test(before));
    return assertOnlyEditChanges(edit, maxRead, (word) => before + word + after);
  });
  await fc.assert(property, SETTINGS);
});

Deno.test("-i does so in UTF-16 too, lone surrogates included", async () => {
  const units = joined(["a\0", "\r\0", "\n\0", "\n\n", "=\xd8", "\0\xde", "\x80\xdc"], 20);
  const property = fc.asyncProperty(
    edits,
    units,
    units,
    ([edit, maxRead], before, after) =>
      assertOnlyEditChanges(
        edit,
        maxRead,
        (word) => `\xff\xfe${before}${word.replace(/./g, "$&\0")}${after}`,
      ),
  );
  await fc.assert(property, { ...SETTINGS, numRuns: SETTINGS.numRuns / 5 });
});
