import assert from "node:assert/strict";
import fc from "fast-check";
import { encodeUtf8 } from "../../lib/text/bytes.ts";
import { bytes, ptp } from "./run.ts";

/** Stages that work on a block's bytes, and stages that hold a block or look at it again. */
const STAGES = [
  "-g a",
  "-V -g é",
  "-Q -g ', '",
  "-g '^[ab]+é?$'",
  "-g '(é|1){2}'",
  "-I -g É",
  "-s a é",
  "-s 'é+' ''",
  "-s '(\\d)$' '<$1>'",
  "-s 'x*' -",
  "-s '^|$' '!'",
  "-s '[^a]' _",
  "-p 'tr/a-c/A-C/'",
  "-n uc",
  "-n lc",
  "-n 'qq($n: $_)'",
  "-n '(split /,/)[0] . q(é) . length'",
  "-p '$_ .= q(; and a text too long to be copied bit by bit)'",
  "-p '$_ = qq($_\\n-1)'",
  "-f 'length > 3'",
  "-n '(split)[1]'",
  "--ml '/1/'",
  "--delete-after",
  "--insert-before new",
  "--cut 2,1",
  "--csv --cut -1",
  "--gu",
  "--unique",
  "--count",
  "--sort",
  "--tac",
  "--nl",
  "--lc",
  "--head 2500",
  "--head -1500",
  "--tail 2500",
  "--tee copy",
  "--pfn",
];

const line = fc.string({ unit: fc.constantFrom(..."abx1, "), maxLength: 9 });
const wideLine = fc.string({
  unit: fc.constantFrom(..."ab1, ", "\xc3\xa9", "\xc3\x89", "\xe6\x9d\xb1", "\xf0\x9f\x98\x80"),
  maxLength: 7,
});
/** Invalid, overlong, a surrogate, past Unicode, cut short; then a mark, CRLF, a wide space, quotes. */
const oddLine = fc.constantFrom(
  ...["\xff", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "a\xe6\x9d"],
  ...["\xef\xbb\xbfa", "a\r", "a\xc2\xa0,1", '"a\n,b",1'],
);

const stretch = fc.tuple(
  fc.oneof(...[line, wideLine].map((one) => fc.array(one, { minLength: 1, maxLength: 20 }))),
  fc.option(oddLine, { freq: 2 }),
).map(([lines, odd]) => {
  const text = lines.join("\n") + "\n";
  return text.repeat(Math.ceil(11_000 / text.length)) + (odd === null ? "" : `${odd}\n`);
});

const contents = fc.tuple(fc.array(stretch, { minLength: 2, maxLength: 3 }), line);

const pipelines = fc.array(fc.constantFrom(...STAGES), { minLength: 1, maxLength: 3 });

for (const inputs of ["-", "input", "input input", "input input --merge"]) {
  Deno.test(`lent blocks: any stages on ${inputs} give what they give line by line`, async () => {
    const property = fc.asyncProperty(pipelines, contents, async (stages, [stretches, openEnd]) => {
      const command = `${inputs} ${stages.join(" ")}`;
      const stopsEarly = command.includes("--head");
      // A run that stops early does not see how a pipe ends, and has fewer odd lines to warn of.
      const content = bytes(stretches.join("") + (stopsEarly && inputs === "-" ? "" : openEnd));
      // Reads as short as this make many blocks of a small input, and are still worth lending.
      const given = { files: { input: content }, stdin: content, maxRead: 4500 };
      const [quick, slow] = await Promise.all([true, false].map(async (optimize) => {
        const { status, stdout, stderr } = await ptp(command, given, optimize);
        const messages = stopsEarly ? [] : stderr.split("\n").sort();
        return { status, stdout, messages };
      }));
      assert.deepEqual(quick, slow);
    });
    await fc.assert(property, { seed: 5, numRuns: 40, endOnFailure: true });
  });
}

Deno.test("lent blocks: uc and lc change each character as they do line by line", async () => {
  // Those of the second text become longer or shorter in UTF-8.
  for (const text of ["éÉß ΑΣ ςюЮ東 ḁḀ 𐐀𐐨 aZ", "é ıİ ŉ K ſ ẞ"]) {
    const files = { input: bytes(encodeUtf8(`${text}\n`.repeat(9000))) };
    for (const command of ["input -n uc", "input -n lc", "input -n 'lc uc'"]) {
      const slow = await ptp(command, { files }, false);
      assert.equal(slow.status, 0);
      assert.equal((await ptp(command, { files })).stdout, slow.stdout);
    }
  }
});
