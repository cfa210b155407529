/**
 * Runs the tables in `cases/`. Each paragraph is a test: a title, then rows of source, `⟶` and the
 * expected result. `␤` stands for a newline. They are text files because Perl is full of `${`.
 */

import assert from "node:assert/strict";
import { parseProgram } from "../../../lib/perl/syntax/parse.ts";
import { errorOf, OPTIONS, RecordingEnvironment, treeOf } from "./harness.ts";

function warningsOf(source: string): string {
  const environment = new RecordingEnvironment();
  parseProgram(source, { ...OPTIONS, isMainProgram: true }, environment);
  return environment.warnings.join("\n");
}

function testTables(name: string, describe: (source: string) => string): void {
  const text = Deno.readTextFileSync(new URL(`cases/${name}.txt`, import.meta.url));
  for (const paragraph of text.trim().split("\n\n")) {
    const [title, ...rows] = paragraph.split("\n");
    Deno.test(`${name}: ${title}`, () => {
      for (const row of rows) {
        const [source, result] = row.split("⟶").map((side) => side.trim().replaceAll("␤", "\n"));
        assert.deepEqual({ source, result: describe(source) }, { source, result });
      }
    });
  }
}

for (const name of ["operators", "literals", "patterns", "variables", "calls", "statements"]) {
  testTables(name, treeOf);
}
testTables("errors", (source) => errorOf(source).message.trimEnd());
testTables("warnings", warningsOf);
