import assert from "node:assert/strict";
import { perl } from "../run.ts";

const files = { one: "a\nb\n", two: "c\n" };
const shout = ["-pe", "$_ = uc", "one", "two"];

for (
  const [name, args, after] of [
    ["edits each file", ["-i", ...shout], { one: "A\nB\n", two: "C\n" }],
    ["keeps backups", ["-iold_*", ...shout], {
      one: "A\nB\n",
      two: "C\n",
      old_one: files.one,
      old_two: files.two,
    }],
    ["keeps what was printed before a clean exit", ["-i", "-pe", "exit if /b/", "one"], {
      ...files,
      one: "a\n",
    }],
    ["follows the file after chdir", ["-i", "-pe", "chdir 'tmp'; $_ = uc", "two"], {
      ...files,
      two: "C\n",
    }],
    ["works through $^I", ["-e", "$^I = ''; @ARGV = 'two'; print uc while <>"], {
      ...files,
      two: "C\n",
    }],
  ] as const
) {
  Deno.test(`-i ${name}`, async () => {
    const outcome = await perl(args, { files });
    assert.deepEqual([outcome.status, outcome.stdout, outcome.files], [0, "", after]);
  });
}

for (const ending of ["die", "exit 1", "kill TERM => $$", "fork"]) {
  Deno.test(`-i leaves the current file whole after ${ending}`, async () => {
    const outcome = await perl(["-i", "-pe", `$_ = uc; ${ending} if /B/`, "two", "one"], { files });
    assert.notEqual(outcome.status, 0);
    assert.deepEqual(outcome.files, { one: files.one, two: "C\n" });
  });
}

for (const operation of ["replace", "read", "write", "commit", "backup"] as const) {
  for (const code of ["$_ = uc", "print uc; last"]) {
    Deno.test(`-i changes nothing when ${operation} fails under ${code}`, async () => {
      const faults = [{ operation, code: "EIO", path: operation === "write" ? "/one" : undefined }];
      const outcome = await perl(["-i.bak", "-pe", code, "one"], { files, faults });
      assert.notEqual(outcome.status, 0);
      assert.match(outcome.stderr, /one.*Input\/output error/);
      assert.deepEqual(outcome.files, files);
    });
  }
}

Deno.test("-i passes over what is not a plain file", async () => {
  const outcome = await perl(["-i", "-pe", "$_ = uc", "/dev/null", "two"], { files });
  assert.match(outcome.stderr, /\/dev\/null is not a regular file/);
  assert.equal(outcome.files.two, "C\n");
});

Deno.test("<> reads a file that exists, whatever its name looks like", async () => {
  const odd = { "touch x |": "1\n", ">two": "2\n", " one": "3\n", "|cat": "4\n" };
  const outcome = await perl(["-pe1", ...Object.keys(odd)], { files: { ...files, ...odd } });
  assert.equal(outcome.stdout, "1\n2\n3\n4\n");
  assert.deepEqual(outcome.files, { ...files, ...odd });
});

Deno.test("<> takes other arguments as open does, and <<>> and -i never do", async () => {
  assert.equal((await perl(["-pe1", "< two"], { files })).stdout, "c\n");
  for (const args of [["-e", "print <<>>"], ["-i", "-pe1"]]) {
    const outcome = await perl([...args, "> two"], { files });
    assert.match(outcome.stderr, /Can't open > two: No such file/);
    assert.deepEqual(outcome.files, files);
  }
});
