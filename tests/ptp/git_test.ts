/** `--gitignore` and `--diff`, checked against git and patch where those are installed. */

import assert from "node:assert/strict";
import { dirname } from "node:path";
import { inTemporaryDirectory } from "../host/temporary_directory.ts";
import { bytes, ptp, testOutputs } from "./run.ts";

const CLI = new URL("../../cli.ts", import.meta.url).pathname;

function shell(script: string, cwd = ".") {
  const args = ["-c", `ptp() { "$DENO" run -A "$CLI" "$@"; }\n${script}`];
  const env = { DENO: Deno.execPath(), CLI, GIT_CONFIG_GLOBAL: "/dev/null", XDG_CONFIG_HOME: cwd };
  const { success, stdout, stderr } = new Deno.Command("sh", { args, cwd, env }).outputSync();
  const decoder = new TextDecoder();
  return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

const lacks = (tool: string) => !shell(`command -v ${tool}`).success;

function writeTree(top: string, files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(`${top}/${path}`), { recursive: true });
    Deno.writeTextFileSync(`${top}/${path}`, text);
  }
}

const NAMES =
  `a.log keep.log A.LOG top.txt sub/top.txt build/x build/keep.log sub/build/x sub/build/y.log
  sub/b.log sub/deep/c.log sub/deep/d.tmp doc/a/b/x.pdf doc/x.txt #hash !bang cache sub/cache/x
  secret only/a.c only/a.o only/in/b.c [x]/build/y .../z`.split(/\s+/);
const TREE = {
  ...Object.fromEntries(NAMES.map((name) => [name, "x\n"])),
  ".gitignore":
    "# logs\n*.log\n!keep.log\n/top.txt\nbuild/\ndoc/**/*.pdf\n\\#hash\n\\!bang\ncache/  \n",
  "sub/.gitignore": "\ufeff!b.log\r\n!build\r\ndeep/*.tmp\r\n",
  "only/.gitignore": "*\n!*/\n!*.c\n",
  "[x]/.gitignore": "!build/\n",
  ".git/info/exclude": "secret\nkeep.log\n",
};

Deno.test(
  "gitignore: lists what git lists",
  { ignore: lacks("git") },
  () =>
    inTemporaryDirectory((top) => {
      writeTree(top, TREE);
      shell("git init -q", top);
      for (const cwd of [top, `${top}/sub`]) {
        const expected = shell("git ls-files --others --exclude-standard", cwd).stdout;
        assert.match(expected, /build\/x/);
        assert.equal(
          shell("ptp -R . --gitignore --fn", cwd).stdout.replace(/^\.\//gm, ""),
          expected,
        );
      }
    }),
);

const files = {
  "p/.gitignore": "*.o\nout/\n",
  "p/.git/config": "x\n",
  "p/a.o": "x\n",
  "p/image": "x\0\n",
  "p/wide": bytes("\xff\xfex\0\n\0"),
  "p/out/made": "x\n",
  "p/inner/.git": "x\n",
  "p/inner/b.o": "x\n",
};
testOutputs("gitignore", [
  ["-R p --gitignore -g x --fn", { files }, "p/inner/b.o\np/wide\n"],
  ["-R p/out p/a.o p/image --gitignore --fn", { files }, "p/out/made\np/a.o\np/image\n"],
]);

Deno.test("gitignore: warns without -R, and stops at rules that it cannot read", async () => {
  assert.match((await ptp("--gitignore")).stderr, /--gitignore has no effect without -R/);
  const { host } = await ptp("--abort", { files });
  host.injectFault({ operation: "open", code: "EACCES", path: "/p/.gitignore" });
  const { status, stderr } = await ptp("-R p --gitignore -i -s x y", host);
  assert.deepEqual([status, host.fileText("p/a.o")], [1, "x\n"]);
  assert.match(stderr, /cannot read .*\.gitignore/);
});

const EDITED = {
  "plain": "1\n2\nold\n3\n4\n5\n6\n7\n8\n9\n10\nold\n",
  "no newline": "a\nold",
  "sub dir/crlf": "\ufeffold\r\nb\r\n",
  "emptied": "gone\n",
  'tab\t"quote"\\ é ': "old\n",
  "line\nbreak": "old\n-- a\n",
  "-dash": "old\n",
  "same": "a\n",
};

for (const tool of ["patch -s -p1", "git apply --whitespace=nowarn"]) {
  Deno.test(
    `diff: ${tool} makes what -i makes`,
    { ignore: lacks(tool.split(" ")[0]) },
    () =>
      inTemporaryDirectory((top) => {
        for (const copy of ["patched", "edited"]) writeTree(`${top}/${copy}`, EDITED);
        const outcome = shell(
          `edit() { ptp -R "$@" -s old new -V -g gone; }
        cd patched && ln -s plain a-link && edit "$PWD" --diff > ../diff && ${tool} < ../diff &&
        rm a-link && cd .. && edit edited -i && diff -r patched edited && cat patched/-dash`,
          top,
        );
        assert.deepEqual(outcome, { success: true, stdout: "new\n", stderr: "" });
      }),
  );
}
