/** What takes a real shell, real pipes or the real file system. */

import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { inTemporaryDirectory } from "../host/temporary_directory.ts";

const CLI = new URL("../../cli.ts", import.meta.url).pathname;

/** Runs a script in which `ptp` starts the program, in a directory with these files. */
function testScript(name: string, script: string, expected: string, files = {}, shell = "sh") {
  Deno.test(`real process: ${name}`, () =>
    inTemporaryDirectory(async (cwd) => {
      for (const [path, text] of Object.entries<string>(files)) {
        Deno.writeTextFileSync(`${cwd}/${path}`, text);
      }
      const args = ["-c", `ptp() { "$DENO" run -A "$CLI" "$@"; }\n{ ${script}\n} 2>&1`];
      const env = { DENO: Deno.execPath(), CLI };
      const { stdout } = await new Deno.Command(shell, { args, cwd, env }).output();
      assert.equal(new TextDecoder().decode(stdout), expected);
    }));
}

testScript("an endless input ends with --head", "yes abc | ptp -s b n --head 2", "anc\nanc\n");
testScript("a closed pipe ends the run quietly", "yes | ptp -g y | head -n 1", "y\n");
testScript("appending to an input ends", "ptp f >> f; wc -l < f | tr -d ' '", "80000\n", {
  f: "line\n".repeat(40_000),
});
testScript("standard input counts as an input", "ptp -o f < f 2>/dev/null; cat f", "a\n", {
  f: "a\n",
});

testScript(
  "-R over thousands of files prints what cat does",
  `mkdir d; for i in $(seq 1000 3500); do echo "line $i" > d/$i; done
  seq 50000 > d/3001; : > d/3002; echo é > d/3003é
  LC_ALL=C sh -c 'cat d/*' > all; echo packed | gzip > d/4000; echo packed >> all
  ptp -R d | cmp - all && ptp -R d --jobs 2 -n '$_' | cmp - all && echo same`,
  "same\n",
);

testScript(
  "--shell gets the lines, keeps its place, and may stop reading",
  "ptp f --tee - --shell 'head -n 1; exit 3' --lc 2>&1 | tail -n 3",
  "é\nptp: warning: the command exited with 3: head -n 1; exit 3\n50000\n",
  { f: "é\n".repeat(50_000) },
);

const NAME = "a b'c\"d $(touch x) `touch x`;touch x\\ *";
const PLACES = ["$f", '"$f"', "'$f'", '"\\$(printf %s $f)"', "@{[ basename $F ]}", "$_", "$last"];

testScript(
  "--shell passes names and lines as data, in any quotes",
  `ptp a\\ * -e '$format = q("<%s>\\n")' -p '$last = $_' --shell "$(cat command)" --eat; test ! -e x || echo ran`,
  `<${NAME}>\n`.repeat(PLACES.length),
  { [NAME]: `${NAME}\n`, command: `printf $format ${PLACES.join(" ")}` },
);

// The signal is ignored because Deno's own cache may meet the limit before the program starts.
testScript(
  "-i leaves the file whole, and nothing else, at a file size limit",
  "(trap '' XFSZ; ulimit -f 8; ptp -i f -s a b); echo $?; ls -A; grep -c a f",
  "ptp: cannot write to f: File too large\n1\nf\n20000\n",
  { f: "a\n".repeat(20_000) },
);

testScript(
  "the completions for bash work",
  `eval "$(ptp --completions bash)"
   try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _ptp; echo "\${COMPREPLY[*]}"; }
   try ptp --tran; try ptp --re R`,
  "--transpose\nRE2\n",
  {},
  "bash",
);

Deno.test("real process: after a signal at any moment, -i leaves the file old or new", () =>
  inTemporaryDirectory(async (cwd) => {
    const [before, after] = ["a", "b"].map((letter) => `${letter.repeat(99)}\n`.repeat(60_000));
    const numRuns = Number(Deno.env.get("PTP_TEST_SIGNAL_RUNS") ?? 4);
    const signals = fc.constantFrom<Deno.Signal>("SIGINT", "SIGTERM", "SIGKILL");
    const runs = fc.sample(fc.tuple(signals, fc.nat(250)), { seed: 7, numRuns, unbiased: true });
    for (const [index, [signal, pause]] of runs.entries()) {
      const directory = `${cwd}/${index}`;
      Deno.mkdirSync(directory);
      Deno.writeTextFileSync(`${directory}/f`, before);
      const args = ["run", "-A", CLI, "-i", `${directory}/f`, "-e", "say STDOUT 1", "-s", "a", "b"];
      const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped", stderr: "piped" })
        .spawn();
      const reader = child.stdout.getReader();
      await reader.read();
      reader.releaseLock();
      const hasEnded = await Promise.race([child.status, delay(pause)]);
      try {
        if (!hasEnded) child.kill(signal);
      } catch (error) {
        // It may end just as the pause does.
        assert.match(String(error), /already terminated/);
      }
      await child.output();
      assert.ok([before, after].includes(Deno.readTextFileSync(`${directory}/f`)), signal);
      if (signal !== "SIGKILL") assert.equal([...Deno.readDirSync(directory)].length, 1, signal);
      Deno.removeSync(directory, { recursive: true });
    }
  }));
