/** The system Host in a process of its own, under real faults, on Deno and on Node. */

import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { inTemporaryDirectory } from "./temporary_directory.ts";

const SCENARIO = `${import.meta.dirname}/scenario.ts`;
/** `.ci/run` raises the number of runs, and names a build of the scenarios for Node. */
const SIGNAL_RUNS = Number(Deno.env.get("PTP_TEST_SIGNAL_RUNS") ?? 8);
const NODE_SCENARIO = Deno.env.get("PTP_TEST_NODE_SCENARIO");

const RUNTIMES: Record<string, string[]> = {
  Deno: [Deno.execPath(), "run", "-A", "--no-code-cache", SCENARIO],
};
if (NODE_SCENARIO) RUNTIMES.Node = ["node", NODE_SCENARIO];

/** Runs a shell script in which `"$@"` starts the program. */
async function shell(script: string, program: string[], cwd: string) {
  const args = ["-c", script, "sh", ...program];
  const { code, stdout, stderr } = await new Deno.Command("sh", { args, cwd }).output();
  const decoder = new TextDecoder();
  return { code, output: decoder.decode(stdout), errors: decoder.decode(stderr) };
}

async function interrupt([command, ...args]: string[], signals: Deno.Signal[], pause: number) {
  const child = new Deno.Command(command, { args, stdout: "piped", stderr: "piped" }).spawn();
  const reader = child.stdout.getReader();
  await reader.read();
  reader.releaseLock();
  for (const signal of signals) {
    await delay(pause);
    child.kill(signal);
  }
  const { signal, stderr } = await child.output();
  assert.equal(new TextDecoder().decode(stderr), "");
  return signal;
}

const names = (dir: string) => Array.from(Deno.readDirSync(dir), ({ name }) => name).sort();

function testWithFile(name: string, check: (dir: string) => Promise<void>) {
  Deno.test(name, () =>
    inTemporaryDirectory((dir) => {
      Deno.writeTextFileSync(`${dir}/f`, "old");
      return check(dir);
    }));
}

function assertUntouched(dir: string) {
  assert.deepEqual(names(dir), ["f"]);
  assert.equal(Deno.readTextFileSync(`${dir}/f`), "old");
}

for (const [runtime, program] of Object.entries(RUNTIMES)) {
  testWithFile(
    `${runtime}: a signal at any moment leaves whole files, and no others`,
    async (dir) => {
      const signals = fc.constantFrom<Deno.Signal>("SIGINT", "SIGTERM", "SIGHUP", "SIGKILL");
      const runs = fc.sample(fc.tuple(signals, fc.nat(30)), { seed: 7, numRuns: SIGNAL_RUNS });
      for (const [signal, pause] of runs) {
        const endedBy = await interrupt(
          [...program, "rewriteForever", `${dir}/f`],
          [signal],
          pause,
        );
        assert.equal(endedBy, signal);
        assert.match(Deno.readTextFileSync(`${dir}/f`), /^(\d)\1{999}$/);
        assert.match(Deno.readTextFileSync(`${dir}/f.bak`), /^(old|(\d)\2{999})$/);
        const strays = names(dir).filter((name) => name !== "f" && name !== "f.bak");
        if (signal !== "SIGKILL") assert.deepEqual(strays, []);
        for (const name of strays) Deno.removeSync(`${dir}/${name}`);
      }
    },
  );

  testWithFile(`${runtime}: Ctrl-C ends a runaway loop in the middle of an edit`, async (dir) => {
    const argv = [...program, "rewriteLarge", `${dir}/f`, "spin"];
    assert.equal(await interrupt(argv, ["SIGINT"], 0), "SIGINT");
    assertUntouched(dir);
  });

  testWithFile(`${runtime}: a file size limit fails the edit`, async (dir) => {
    // Deno fills its caches first, or its own writes could meet the limit.
    await shell('"$@" rewriteLarge f exit', program, dir);
    const result = await shell('ulimit -f 4000; "$@" rewriteLarge f commit', program, dir);
    assert.deepEqual([result.code, result.errors], [1, "File too large"]);
    assertUntouched(dir);
  });

  testWithFile(`${runtime}: an exit drops an unfinished edit`, async (dir) => {
    assert.equal((await shell('"$@" rewriteLarge f exit', program, dir)).code, 0);
    assertUntouched(dir);
  });

  testWithFile(`${runtime}: a closed standard output ends the run quietly`, async (dir) => {
    const script = '{ "$@" rewriteLarge f print; echo $? >&2; } | head -c 7';
    assert.deepEqual(await shell(script, program, dir), {
      code: 0,
      output: "started",
      errors: "141\n",
    });
    assertUntouched(dir);
  });

  testWithFile(`${runtime}: an edit survives a change of directory`, async (dir) => {
    const { output } = await shell('"$@" rewriteFromElsewhere . && cat f f.bak', program, dir);
    assert.equal(output, "newold");
  });

  testWithFile(`${runtime}: non-blocking pipes lose and repeat nothing`, async (dir) => {
    if (Deno.build.os !== "linux") return;
    const unblock = "dd iflag=nonblock oflag=nonblock count=0 status=none";
    const script =
      `{ sleep 0.3; seq 100000; printf x; } | { ${unblock}; "$@" copy; } | { sleep 0.6; cat; }`;
    const lines = Array.from({ length: 100_000 }, (_, index) => `${index + 1}\n`);
    assert.ok((await shell(script, program, dir)).output === `${lines.join("")}x`);
  });

  testWithFile(`${runtime}: a file on standard input can seek`, async (dir) => {
    assert.equal((await shell('"$@" rereadInput <f', program, dir)).output, "file ld");
  });

  testWithFile(`${runtime}: an argument need not be UTF-8`, async (dir) => {
    if (Deno.build.os !== "linux") return;
    const script = String.raw`"$@" echo "$(printf 'a\377\303\251')" | od -An -tx1`;
    assert.equal((await shell(script, program, dir)).output.trim(), "61 ff c3 a9");
  });

  testWithFile(`${runtime}: a child inherits the standard streams`, async (dir) => {
    assert.equal((await shell('"$@" spawn cat <f', program, dir)).output, "old");
  });

  if (runtime === "Node") {
    testWithFile("Node: the Host keeps the contract", async (dir) => {
      const { code, output, errors } = await shell('"$@" contract "$PWD"', program, dir);
      assert.equal(code, 0, `${output.trimEnd().split("\n").at(-1)}: ${errors}`);
    });
  }
}

testWithFile("Deno: an edit under nohup ignores a hang-up", async (dir) => {
  if (Deno.build.os !== "linux") return;
  const argv = ["nohup", ...RUNTIMES.Deno, "rewriteLarge", `${dir}/f`, "spin"];
  const quiet = ["sh", "-c", 'exec "$@" </dev/null', "sh", ...argv];
  assert.equal(await interrupt(quiet, ["SIGHUP", "SIGTERM"], 50), "SIGTERM");
});

testWithFile(
  "Deno: --allow-read alone reads, and a job that needs more names the flag",
  async (dir) => {
    const program = [Deno.execPath(), "run", "--allow-read", SCENARIO];
    const run = (scenario: string) => shell(`"$@" ${scenario}`, program, dir);
    assert.equal((await run("read f")).output, "old");
    assert.equal((await run("variable PTP_OPTIMIZE")).output, "undefined");
    assert.match((await run("variable HOME")).errors, /add --allow-env/);
    assert.match((await run("create g")).errors, /to write g: add --allow-write/);
    assert.match((await run("rewriteLarge f commit")).errors, /add --allow-write/);
    assert.match((await run("spawn true")).errors, /to run true: add --allow-run/);
    assertUntouched(dir);
  },
);
