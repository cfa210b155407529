/** What needs real children, or a process in which nothing has been loaded yet. */

import assert from "node:assert/strict";
import { realPl } from "./run.ts";

Deno.test("pl piped: streams, obeys loop controls, and restores $_", async () => {
  const { stdout, stderr } = await realPl([
    "-o",
    `piped { next if $. < 3; print "$.$_"; last } "yes";
     piped { piped { E } "echo", "in $_" } "echo out | cat";
     piped { } "sh", "-c", "exit 3"; e $_, $? >> 8;
     piped { next LINE } "yes"; e "skipped"`,
    "topic",
  ]);
  assert.deepEqual([stdout, stderr], ["3y\nin out\n\ntopic 3\n", ""]);
});

Deno.test("pl piped: a command that cannot start is an error", async () => {
  const { stderr, status } = await realPl(['piped { } "./no-such-program"']);
  assert.match(stderr, /^piped: can't run \.\/no-such-program: No such file or directory at main/);
  assert.notEqual(status, 0);
});

Deno.test("pl hosts: finds the loopback address of localhost", async () => {
  assert.match((await realPl(["hosts 'localhost'"])).stdout, /^127\.0\.0\.1 .*\blocalhost\b/);
});

Deno.test("pl loads what a program names only at run time", async () => {
  const runs = await Promise.all([
    realPl(["-o", "print &$_('^ivsize')->{ivsize}", "Config"]),
    realPl(["-o", "Template", "{{ | unpack 'H*', 'A' }} {{ | Isodate [0, 0], 0 }}"]),
    realPl(["-op", "s/.+/$&/ee", "Form '%x', 255"]),
  ]);
  assert.deepEqual(runs.map(({ stdout }) => stdout), [
    "8",
    "41 1970-01-01T00:00:00.000000 +00:00",
    "ff",
  ]);
});
