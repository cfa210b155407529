import assert from "node:assert/strict";
import { numbers, ptp, testFailures, testOutputs } from "./run.ts";
import { namesIn } from "../host/names.ts";

const files = { a: "x\ny\n", b: "z\n", "lib.pl": "sub twice { $_[0] x 2 }", "bad.pl": "die 'no'" };

testOutputs("code", [
  ["-p 'undef $_ if /2/; $_ *= 2 if $_'", numbers(3), "2\n6\n"],
  ["-p 'next if /2/; $_ = -$_'", numbers(3), "-1\n2\n-3\n"],
  ["-n '/2/ ? undef : $_ / 2'", numbers(3), "0.5\n1.5\n"],
  ["-V -f '$_ % 2' -N -f 2..3", numbers(8), "4\n6\n"],
  ["a b -n '\"$I $f $F $n/$N $.\"'", { files }, "1 a /a 1/2 1\n1 a /a 2/2 2\n2 b /b 1/1 1\n"],
  ["a -n '$n = $N = $f = 0; \"$n$N$f\"'", { files }, "12a\n22a\n"],
  ["a b -n 'state $s; ++$s . ++$i'", { files }, "11\n22\n11\n"],
  ["a b --preserve-perl-env -n ++$i", { files }, "1\n2\n3\n"],
  ["a b -e 'my $c; sub id { ++$c }' -n id", { files }, "1\n2\n1\n"],
  ["b -l lib.pl -n twice($_)", { files }, "zz\n"],
  ["-M 'POSIX qw(ceil)' -n ceil($_/2)", "3\n", "2\n"],
  [
    "-n 'join q(|), ss(1), ss(1, -1), ss(-2, 1), ss(9), ss(0, 1, 42)'",
    "a😀cd\n",
    "😀cd|😀c|c||4\n",
  ],
  ["-p 'pf q(%03d), $_' -n 'spf q(<%s>), $_'", "7\n", "<007>\n"],
  ["-M POSIX=floor,ceil -n ceil($_/2)", "3\n", "2\n"],
  ["-n $_/3 --sort -n $_*3", "1\n", "1\n"],
  ["-n $_/3 -s 3+ 5 -n $_*3", "1\n", "1.5\n"],
  ["-n [split] --cs '$a->[1] <=> $b->[1]' --head 1 -n $_->[0]", "a 2\nb 1\n", "b\n"],
  ["-n 'sum(split) . basename(q(a/b)) . int pi'", "1 2\n", "3b3\n"],
  ["-n 'Dumper { k => $_ }'", "v\n", '{\n  "k" => "v"\n}\n\n'],
  ["-n 'eval q(ma) . q(x 1, 5)'", "\n", "5\n"],
  ["-e 'sub max { 0 }' -n 'max 1, 2'", "\n", "0\n"],
  ["--sq ^ --dq ~ --ds % -n '^%^ . ~%_~'", "a\n", "$a\n"],
  ["-e 'END { print STDOUT $t }' -p '$t += $_' --head 1", numbers(4), "1\n10"],
  ["--safe 2 -n localtime($_)", "0\n", "Thu Jan  1 00:00:00 1970\n"],
  ["--safe 2 --cs '$b <=> $a' -n 'max $_, 2'", numbers(3), "3\n2\n2\n"],
]);

testOutputs("each stage finishes before the next", [
  ["-p '$t += $_' -n '$_ / $t'", "1\n3\n", "0.25\n0.75\n"],
  ["-p '$t += $_' --head 1 -n $t", numbers(30_000), "450015000\n"],
  ["-p 'push @{$h{k}}, $_' --head 1 -n 'scalar @{$h{k}}'", numbers(30_000), "30000\n"],
  ["-p '$last = $_' -g ^$last$", numbers(30_000), "30000\n"],
  ["-p 'say STDOUT -$_' -p 'say STDOUT 0'", numbers(2), "-1\n-2\n0\n0\n1\n2\n"],
  ["a b -e 'sub v { 1 }' -p '$_ .= v' -e 'sub v { 2 }' -p '$_ .= v'", { files }, "x12\ny12\nz12\n"],
]);

testFailures("code", [
  ["-p '$x = ;'", /^ptp: -p: syntax error.*\n {4}\$x = ;\n +\^\n$/s],
  ["-g a -X -n 1/0", /^ptp: <STDIN> line 1: Illegal division by zero at -n line 1\.\n$/],
  ["-e 'die qq(no\\n)'", /^ptp: <STDIN>: -e: no\n$/],
  ["-l bad.pl", /no at bad\.pl line 1/],
  ["-l absent", /-l: cannot read absent/],
  ["-M No::Such", /No\/Such\.pm/],
  ["a --cs die", /Died at --cs/],
  ["-p 'sub deep { 1 + deep() } deep'", /too deep/],
  ["--safe 1 -M strict", /-M cannot be used with --safe/],
  ["--safe -n 'open my $h, q(<), q(a)'", /--safe 2 refuses/],
  ["--safe -n $ENV{HOME}", /safe/i],
  ["--safe -n 'eval q(unl) . q(ink q(a))'", /Safe mode/],
  ["--safe -e 'BEGIN { unlink q(a) }'", /Safe mode/],
  ["--safe -e 'copy q(a), q(c)'", /safe/i],
  ["--safe -s a '@{[ `id` ]}'", /--safe 2 refuses/],
], { files, stdin: "a\n" });

Deno.test("code: an error names the line of the file, and the run goes on", async () => {
  const stdin = numbers(30_000);
  const { stdout, stderr, status } = await ptp("-g 999$ --tail 2 -n '1 / !/^29/'", { stdin });
  assert.equal(stderr, "ptp: <STDIN> line 29999: Illegal division by zero at -n line 1.\n");
  assert.deepEqual([stdout, status], ["1\n29999\n", 0]);
});

Deno.test("code: only --ignore-error lets the run outlive a file that dies", async () => {
  const { stdout, stderr, status } = await ptp("b --ignore-error -l bad.pl", { files });
  assert.match(stderr, /no at bad\.pl/);
  assert.deepEqual([stdout, status], ["z\n", 0]);
});

Deno.test("code: a syntax error comes before any file is touched", async () => {
  const { host, status } = await ptp("a --tee copy -o b -n (", { files });
  assert.deepEqual([status, host.fileText("b")], [2, "z\n"]);
  assert.ok(!namesIn(host, "/").includes("copy"));
});

Deno.test("code: exit ends the run, and withholds the file in hand", async () => {
  const { stdout, status } = await ptp("b a -p 'exit 3 if /y/'", { files, maxRead: 2 });
  assert.deepEqual([stdout, status], ["z\n", 3]);
});

Deno.test("code: print goes to standard error", async () => {
  const { stdout, stderr } = await ptp("-p print", { stdin: "é\n" });
  assert.deepEqual([stdout, stderr], ["é\n", "é"]);
});
