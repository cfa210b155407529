import assert from "node:assert/strict";
import * as library from "../../mod.ts";

const { run } = library;

Deno.test("library: exports only run", () => {
  assert.deepEqual(Object.keys(library), ["run"]);
});

Deno.test("library: runs over a string, and gives each stage's result", async () => {
  assert.deepEqual(await run(["--ml", "/b/", "-I", "-s", "A", "x"], "a\nb\n"), {
    status: 0,
    output: "x\nb\n",
    errors: "",
    files: {},
    stages: [
      { command: ["--ml", "/b/"], input: "<STDIN>", lines: ["a", "b"], marked: [false, true] },
      { command: ["-s", "A", "x"], input: "<STDIN>", lines: ["x", "b"], marked: [false, true] },
    ],
  });
});

Deno.test("library: edits files in memory", async () => {
  const { files } = await run(["-i", "-R", "src", "--sort"], { "src/a": "2\n1\n", b: "" });
  assert.deepEqual(files, { b: "", "src/a": "1\n2\n" });
});

Deno.test("library: reports mistakes rather than throwing", async () => {
  const { status, errors } = await run(["-g", "("]);
  assert.equal(status, 2);
  assert.match(errors, /Unmatched \(/);
});

Deno.test("library: the example in its documentation runs", async () => {
  const source = Deno.readTextFileSync(new URL("../../library.ts", import.meta.url));
  const example = /```ts\n(.*?)```/s.exec(source)![1].replace(/^ \*(?: import .*)?/gm, "");
  assert.match(example, /assert\.equal/);
  await new Function("assert", "run", `return (async () => {${example}})()`)(assert, run);
});
