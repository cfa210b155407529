/** Runs the `console` examples of docs/pl.md. Those that `cat` a file provide it to the others. */

import assert from "node:assert/strict";
import { PL_SWITCHES } from "../../lib/pl/options.ts";
import { pl, realPl } from "./run.ts";

const PAGE = Deno.readTextFileSync(new URL("../../docs/pl.md", import.meta.url));

const examples = [...PAGE.matchAll(/^```console\n(.*?)^```/gms)]
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((example) => {
    const [, line, output] = /^(.*)\n([^]*)$/.exec(example)!;
    const words = line.match(/(?:'[^']*'|[^\s'])+/g)!.map((word) => word.replaceAll("'", ""));
    return { line, words, output };
  });

const files = Object.fromEntries(
  examples.filter(({ words }) => words[0] === "cat").map(({ words, output }) => [words[1], output]),
);

for (const { line, words, output } of examples.filter(({ words }) => words[0] !== "cat")) {
  Deno.test(`pl docs: ${line}`, async () => {
    const start = words.indexOf("pl");
    const environment = Object.fromEntries(words.slice(0, start).map((word) => word.split("=")));
    const args = words.slice(start + 1);
    const outcome =
      await (line.includes("piped") ? realPl(args) : pl(args, { files, environment }));
    assert.equal(outcome.stdout + outcome.stderr, output);
  });
}

Deno.test("pl docs: the page has examples, and names every option", () => {
  assert.ok(examples.length > 20);
  for (const letter of Object.keys(PL_SWITCHES).filter((letter) => letter !== "?")) {
    assert.match(PAGE, new RegExp(`[\` ]-${letter}`));
  }
});
