import assert from "node:assert/strict";
import type { MemoryHost } from "../../host/memory.ts";
import { pl } from "./run.ts";

// deno-fmt-ignore
const SESSIONS = [
  ["keeps package variables and subs", "$x = 2\nsub g { $x * 3 }\ne g\n", "6\n\n"],
  ["continues after a backslash", "e 1,\\\n2\n", "1 2\n\n"],
  ["continues until a block closes", "for (1, 2) {\nif ($_ > 1) {\ne '}'\n}\ne $_,\n'.'\n}\ne 3", "1 .\n}\n2 .\n3\n\n"],
  ["runs a BEGIN block once", "BEGIN {\ne 1 }\n", "1\n\n"],
  ["gives up a block with an error in it", "if (1) {\n) e 1\ne 2\n", "2\n\n"],
  ["is not disturbed by $/", "undef $/\ne 1\ne 2\n", "1\n2\n\n"],
  ["shares standard input", "$x = <STDIN>\ndata\nE $x\n", "data\n\n"],
  ["survives what eval cannot catch", "fork\nlast\nsub r { 1 + r() } r\ne 1\n", "1\n\n"],
  ["ends with the reports", "$R = 5\n", "\n5\n"],
] as const;

for (const [name, stdin, expected] of SESSIONS) {
  Deno.test(`pl shell: ${name}`, async () => {
    const { stdout, status } = await pl([], { stdin });
    assert.deepEqual([stdout, status], [expected, 0]);
  });
}

Deno.test("pl shell: prompts and errors go to standard error", async () => {
  const { stderr } = await pl([], { stdin: "die \\\n'no'\n" });
  assert.equal(stderr, "pl> ... no at shell line 1.\npl> ");
});

Deno.test("pl shell: sees -B and -M, and exit runs -E", async () => {
  const args = ["-Minteger", "-B", "my $n = 7", "-E", "e 'end'"];
  const { stdout, status } = await pl(args, { stdin: "e $n / 2\nexit 4\ne 0\n" });
  assert.deepEqual([stdout, status], ["3\nend\n", 4]);
});

async function type(keys: string) {
  const modes: boolean[] = [];
  const adapt = (host: MemoryHost) => {
    host.stdin.isTerminal = host.stderr.isTerminal = () => true;
    Object.assign(host, {
      terminal: { setRaw: (raw: boolean) => modes.push(raw), columns: () => 20 },
    });
  };
  return { ...await pl([], { stdin: keys, adapt }), modes };
}

const [LEFT, UP, DOWN, HOME, DELETE] = ["\x1b[D", "\x1b[A", "\x1b[B", "\x1b[H", "\x1b[3~"];

const KEYSTROKES = [
  ["inserts at the cursor", `E 13${LEFT}2\r`, "123"],
  ["deletes on both sides", `xE 12\x7f${HOME}${DELETE}\r`, "1"],
  ["moves over a whole character", `E 'aé'${LEFT}${LEFT}b\r`, "abé"],
  ["moves by words", "E 1, 3\x1bb2, \r", "1 2 3"],
  ["cuts and pastes", "E 1, 22\x17\x19\x19\r", "1 2222"],
  ["cuts to either end", `junk\x15E 12${LEFT}\x0b\r`, "1"],
  ["recalls lines", `E 1\rE 2\r${UP}${UP}${UP}0\r`, "1210"],
  ["keeps the draft while browsing", `E 1\rE 2${UP}${DOWN}${DOWN}\r`, "12"],
  ["drops an entry on Ctrl-C", "if (1) {\rE 1\x03E 2\r", "2"],
  ["ends on Ctrl-D only where the line is empty", `E 12${LEFT}\x04\r\x04E 3\r`, "1"],
  ["ignores unknown keys", "E \x1b[15~\x071\r", "1"],
] as const;

for (const [name, keys, expected] of KEYSTROKES) {
  Deno.test(`pl line editor: ${name}`, async () => {
    assert.equal((await type(keys)).stdout, `${expected}\n`);
  });
}

Deno.test("pl line editor: leaves raw mode while code runs, and at the end", async () => {
  assert.deepEqual((await type("1\r\x04")).modes, [true, false, true, false]);
});

Deno.test("pl line editor: scrolls a long line to keep the cursor in sight", async () => {
  const { stderr } = await type("abcdefghijklmnopqrstuvwxyz");
  assert.equal(stderr.split("\r").at(-1), "pl> lmnopqrstuvwxyz");
});
