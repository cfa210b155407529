/** What needs real children, pipes and limits. */

import assert from "node:assert/strict";
import { inTemporaryDirectory } from "../../host/temporary_directory.ts";

const r = String.raw;
const PERL = [
  Deno.execPath(),
  "run",
  "-A",
  `${import.meta.dirname}/../../../cli.ts`,
  "--as",
  "perl",
];

/** In each script `"$@"` is the perl command. */
const SCRIPTS = [
  [
    "children see flushed output, the environment and redirections",
    r`"$@" -e '$ENV{V} = 5; print "a"; system q(echo $V); print system("exit 3;") >> 8, qx(echo b);
      print system("no-such-command"); open STDOUT, ">f"; system "echo", q($V)'; cat f`,
    "a5\n3b\n-1$V\n",
  ],
  [
    "pipes stream, report their status and are waited for",
    r`"$@" -e 'open P, "yes |"; print scalar <P>; close P; open P, "-|", "exit 2;"; close P;
      print $? >> 8, "\n"; open S, "| sort"; print S "b\na\n"'`,
    "y\n2\na\nb\n",
  ],
  [
    "exec ends the program, and an alarm ends what it started",
    r`"$@" -e 'END { print "never" } alarm 1; exec "sleep", 60'; echo $?`,
    "142\n",
  ],
  [
    "output appears before the next line of input does",
    r`mkfifo in out; "$@" -pe '$_ = uc' < in > out & exec 3> in 4< out
      echo a >&3; read reply <&4; echo $reply; exec 3>&-; wait`,
    "A\n",
  ],
  [
    "errors and output on one pipe keep perl's order",
    r`echo a | "$@" -pe 'END { warn "first\n" }' 2>&1`,
    "first\na\n",
  ],
  [
    "-i leaves the file whole at a size limit",
    r`echo old > f; (trap '' XFSZ; ulimit -f 8; "$@" -i -pe '$_ x= 9999' f 2> /dev/null) || echo failed; ls -A; cat f`,
    "failed\nf\nold\n",
  ],
  [
    "-i leaves the file whole when killed",
    r`seq 3 > f; "$@" -i -pe '$| = 1; $_ = "new"; system "kill", -9, $$ if $. == 2' f; ls -A; cat f`,
    "f\n1\n2\n3\n",
  ],
  [
    "forgotten handles do not use up the descriptors",
    r`ulimit -n 100; "$@" -MIO::File -e 'IO::File->new("f", "a")->print("x") for 1 .. 500'; wc -c < f | tr -d " "`,
    "500\n",
  ],
];

for (const [name, script, expected] of SCRIPTS) {
  Deno.test(name, () =>
    inTemporaryDirectory(async (cwd) => {
      const args = ["-c", script, "sh", ...PERL];
      const { stdout, stderr } = await new Deno.Command("sh", { args, cwd }).output();
      const decoder = new TextDecoder();
      assert.equal(decoder.decode(stdout), expected, decoder.decode(stderr) || undefined);
    }));
}
