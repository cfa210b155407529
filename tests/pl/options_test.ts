import assert from "node:assert/strict";
import { pl, testFailures, testOutputs } from "./run.ts";

const files = { one: "a 1\nb 2\nc 3\n", two: "d 4\ne 5\n", none: "" };
const both = ["one", "two"];

// deno-fmt-ignore
testOutputs("record loop", [
  ["-p without a program copies standard input", ["-p"], "x\ny", { stdin: "x\ny" }],
  ["a limit spans the files", ["-p4", "", ...both], "a 1\nb 2\nc 3\nd 4\n"],
  ["-r restarts the limit, also after a short file", ["-rp3", "", "two", "one"], "d 4\ne 5\na 1\nb 2\nc 3\n"],
  ["-r restarts $.", ["-r", "print $.", ...both], "12312"],
  ["-r restarts $. where lines are skipped", ["-r", "print $. if /[ce]/", ...both], "32"],
  ["-P counts prints, not lines", ["-P2", "/[ade]/", ...both], "a 1\nd 4\n"],
  ["-P takes the value of the last statement", ["-aP", "my $n = $F[1]; if ($n > 4) { 1 } else { 0 }", ...both], "e 5\n"],
  ["-p0 is -p -0", ["-p0", "$_ = length"], "21", { stdin: "a\0b" }],
  ["next prints under -p", ["-p", "next if /d/; $_ = uc", "two"], "d 4\nE 5\n"],
  ["next does not print under -P", ["-P", "next if /d/; 1", "two"], "e 5\n"],
  ["last ends one file and keeps $.", ["-n", 'last if /b/; print "$I:$. "', ...both], "0:1 1:3 1:4 "],
  ["last works under -P", ["-P", "last if /b/; 1", ...both], "a 1\nd 4\ne 5\n"],
  ["last on standard input ends the run", ["-p", "last if /y/"], "x\n", { stdin: "x\ny\nz\n" }],
  ["last in an eval string", ["-n", 'print; eval "la" . "st"', ...both], "a 1\nd 4\n"],
  ["return ends the round", ["-n", "return if /d/; print", "two"], "e 5\n"],
  ["return in a sub or an eval stays there", ["-n", "sub g { return 1 } print g(), eval { return 2 }", "two"], "1212"],
  ["captures do not outlast a round of -n", ["-n", '/(d)/; print $1 // "-"', "two"], "d-"],
  ["captures do not outlast a round of -p", ["-p", '/(d)/; $_ = $1 // "-"', "two"], "d-"],
  ["captures do not outlast a round of -o", ["-o", '/(d)/; print $1 // "-"', "d", "e"], "d-"],
  ["-b precedes the first read", ["-b", "print scalar <A>", "", ...both], "a 1\nd 4\n"],
  ["next in -b skips the file", ["-pb", "next if $A eq 'one'", "", ...both], "d 4\ne 5\n"],
  ["-e sees the last record and its fields", ["-ae", "Echo $F[1], $_", "", ...both], "3 c 3\n5 e 5\n"],
  ["-b and -e pass over an empty file", ["-b", "E $I", "-e", "E '.'", "", "none", "two", "none", "two"], "1.3."],
  ["-e runs at the limit", ["-P1", "-e", "e $A", "/[de]/", ...both, "one"], "one\nd 4\ntwo\n"],
  ["-B may read ahead", ["-pB", "<>", "last if /c/", ...both], "b 2\nd 4\ne 5\n"],
  ["close A goes on to the next file", ["-n", 'print "$I$_"; close A', ...both], "0a 1\n1d 4\n"],
  ["$I counts files where lines are skipped", ["-n", "print $I if /[be]/", "one", "none", "two"], "02"],
  ["$I is the number of files at the end", ["-nE", "print $I", "", ...both], "2"],
  ["@FIELD is @F", ["-a", "print $FIELD[1], $F[0]", "two"], "4d5e"],
], { files });

// deno-fmt-ignore
testOutputs("argument loop", [
  ["-o aliases", ["-oE", "e @A", "$_ x= 2", "a", "b"], "aa bb\n"],
  ["-O leaves $_ alone", ["-O", "e $A, $_", "a"], "a undef\n"],
  ["a group is filled up only in the last round", ["-o2", "print scalar @A", "a", "b", "c"], "34"],
  ["groups alias", ["-O2E", "e @A", "@$A[0, 1] = @$A[1, 0]", "a", "b", "c"], "b a undef c\n"],
  ["a limit", ["-oP1l", "/b/", "a", "b1", "b2"], "b1\n"],
  ["next still counts", ["-o", "next if /a/; print $I", "a", "b"], "1"],
  ["-F splits the argument", ["-OF:", "print $F[1]", "a:b", "c:d"], "bd"],
  ["-b and -e surround each argument", ["-opb", "E '<'", "-e", "E '>'", "", "a", "b"], "<a><b>"],
]);

// deno-fmt-ignore
testOutputs("parts", [
  ["-A maps over undef if there is nothing", ["-A", "$_ //= 7", "e @A"], "7\n"],
  ["-A greps with what looks like a hash", ["-A", '{ "x", $_ > 1 }', "e @A", "1", "2"], "2\n"],
  ["-A and -B keep their order", ["-B", "shift", "-A", "$_ + 1", "-B", "pop", "e @A", "1", "2", "3"], "3\n"],
  ["-B with braces runs while compiling", ["-B", "print 2", "-B", "{ print 1 }", ""], "12"],
  ["shift leaves @ARGV alone in the main program", ["e shift, pop, shift(@A)", "a"], "undef undef a\n"],
  ["-E closes over the first round", ["-oPE", "e $n", "my $n = $_", "a", "b"], "aba\n"],
  ["a part may end in a here-document", ["-B", "print <<X\nb\nX", "print 1"], "b\n1"],
  ["code is bytes, like the input", ["-o", "e length, /é/ + 0", "é"], "2 1\n"],
  ["strict accepts pl's variables", ["-Mstrict", "e $q, $Quote, $ARGIND, scalar @FIELD, $R"], "' \" 0 0 undef\n"],
  ["generated code draws no warnings", ["-wP9", "-A", "'one'", "-e", "1 if 0", "$N{x} = $R = 1; 0"], "1\n       1: x\n"],
  ["English keeps pl's names", ["-MEnglish", "-O", "$ARG = $A; e", "a"], "a\n"],
  ["PLDUMP=1 runs nothing", ["e 1"], 'LINE: {\n#line 1 "main program"\n    e 1\n    ;\n}\n', { environment: { PLDUMP: "1" } }],
  ["--version", ["--version"], "pl, as ptp 1.2.3 runs it\n"],
], { files });

// deno-fmt-ignore
testFailures("errors", [
  ["main program", ["-B", "e 0", "e 1;\ne 2 +;"], /at main program line 2, near .*\n {4}e 2 \+;\n {9}\^\n$/],
  ["an unclosed brace in -B", ["-B", "if (1) {", "e 1"], /^Missing right curly.* at -B line 1.*\n {4}if \(1\) \{\n {12}\^\n$/s],
  ["an unclosed quote in -b", ["-b", 'e "x', 'e "y"'], /terminator '"' .* at -b line 1\.\n {4}e "x\n {6}\^\n$/],
  ["-e", ["-e", "1 1", ""], /at -e line 1.*\n {4}1 1\n {6}\^\n$/s],
  ["-E", ["-E", "e (", "e 1"], /at -E line 1, at EOF\n {4}e \(\n {7}\^\n$/],
  ["-A in braces", ["-A", "{ 1 + }", ""], /at -A line 1.*\n {4}\{ 1 \+ \}\n/],
  ["features of -M count when placing the blame", ["-Mfeature=defer", "-E", ")", "defer { 1 } 1"], /at -E line 1/],
  ["strict, with a variable from -B", ["-Mstrict", "-B", "my $x", "$x + $y"], /"\$y" .* at main program line 1\.\n {4}\$x \+ \$y\n {9}\^\n$/],
  ["die names its part", ["-B", "die 'no'", ""], /^no at -B line 1\.\n$/],
  ["an unknown switch", ["-nz"], /Unrecognized switch: -z/],
  ["an unknown long option", ["--colors"], /Unrecognized switch: --colors/],
  ["a bad colour", ["--color=red"], /--color takes always, never or auto, not 'red'/],
  ["missing code", ["-nA"], /No code specified for -A/],
  ["two loops", ["-on", ""], /give only one/],
  ...[..."dDTtUuV"].map((letter) => [`-${letter}`, [`-${letter}`, "e 1"], /concerns a real perl binary/] as const),
]);

Deno.test("pl options: exit statuses", async () => {
  const statuses = [["-z"], ["-B"], ["e ("], ["die"], ["exit 7"], ["-c", "die"]];
  const outcomes = await Promise.all(statuses.map((args) => pl(args)));
  assert.deepEqual(outcomes.map(({ status }) => status), [29, 29, 255, 255, 7, 0]);
});

Deno.test("pl options: a file that cannot be opened is reported, and has an index", async () => {
  const { stdout, stderr } = await pl(["-n", "print $I", "gone", "two"], { files });
  assert.equal(stdout, "11");
  assert.equal(stderr, "Can't open gone: No such file or directory.\n");
});

Deno.test("pl options: -i takes -b, -e and echo, but not the reports", async () => {
  const args = ["-p1i", "-b", "e '<'", "-e", "e '>'", "$R++", "one"];
  const { host, stdout } = await pl(args, { files });
  assert.equal(host.fileText("one"), "<\na 1\n>\n");
  assert.equal(stdout, "1\n");
});

Deno.test("pl options: the help lists options and functions", async () => {
  const { stdout } = await pl(["-h", "die"]);
  for (const text of ["-P[N]", "--color[=WHEN]", "-i[SUFFIX]", "keydiff"]) {
    assert.ok(stdout.includes(text), text);
  }
});
