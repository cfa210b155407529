import assert from "node:assert/strict";
import type { MemoryHost } from "../../host/memory.ts";
import { pl, testFailures, testOutputs } from "./run.ts";

const onTerminal = { adapt: (host: MemoryHost) => void (host.stdout.isTerminal = () => true) };

// deno-fmt-ignore
testOutputs("echo", [
  ["defaults to $_", "$_ = 5; e; E; E 6", "5\n56"],
  ["returns one text in scalar context", '$x = e 1, undef; print "<$x>"', "<1 undef\n>"],
  ["returns each item in list context", 'print map "<$_>", e 1, 2', "<1><2\n>"],
  ["ignores $, and $\\", '$, = $\\ = "!"; e 1, 2', "1 2\n"],
  ["uses overloading, and dumps other objects", 'package P { use overload q("") => sub { "p" } } e bless([], "P"), bless [], "Q"', "p bless( [], 'Q' )\n"],
  ["colours only the real undef", ["--color", 'E { undef => undef }, ["undef"]'], "{\n  undef => \x1b[3mundef\x1b[m\n} [\n  'undef'\n]"],
  ["colours on a terminal", "E undef", "\x1b[3mundef\x1b[m", onTerminal],
  ["obeys NO_COLOR", "E undef", "undef", { ...onTerminal, environment: { NO_COLOR: "1" } }],
  ["keeps colour out of a selected file", 'open $f, ">", \\$s; select $f; E undef; close $f; print STDOUT $s', "undef", onTerminal],
  ["is reached by a symbolic call", ["-o", "&$_(1)", "echo"], "1\n"],
  ["is reached from an eval", 'eval "ec" . "ho 1"', "1\n"],
  ["is reached from s///ee", ["-o", "s/.+/$&/ee; print", "Echo 1, 2"], "1 2"],
  ["may be redefined", "sub e { print 'mine' } e 1", "mine"],
]);

// deno-fmt-ignore
testOutputs("form", [
  ["takes indexes with a colon", 'f "%2:s%1:s %%1:s", "a", "b"', "ba %1:s\n"],
  ["defaults to $_", '$_ = 3; F "%02d"', "03"],
  ["keeps every digit of a float", 'f "%.17g", 0.1 + 0.2', "0.30000000000000004\n"],
  ["keeps both sides of $!", '$! = 2; f "%d %1:s", $!', "2 No such file or directory\n"],
  ["shows undef and references", 'f "%s %s", undef, []', "undef []\n"],
]);

// deno-fmt-ignore
testOutputs("dates", [
  ["default to now", "D; I", "Thu Jan  1 00:01:40.500000 1970\n1970-01-01T00:01:40.500000\n", { now: 100.5 }],
  ["add offsets in any order", 'I "+60", 1000, -20', "1970-01-01T00:17:20.000000\n"],
  ["go back before the epoch", 'I [0, 0], "-15.000001"', "1969-12-31T23:59:44.999999\n"],
  ["take zones in every form", 'print map substr(I(100, $_), 26), 3, "-0:30", "+9.5", "14:00"', " +03:00 -00:30 +09:30 +14:00"],
  ["use the local zone", "I 86400", "1970-01-02T02:00:00.000000\n", { environment: { TZ: "XYZ-2" } }],
  ["return no newline", 'print scalar(I 60), "|"', "1970-01-01T00:01:00.000000|"],
]);

// deno-fmt-ignore
testOutputs("Number", [
  ["defaults to 2 and %N", "%N = (a => 1, b => 2); N", "       2: b\n"],
  ["takes a negative limit", "@x = (3, 9, 4); N -4, @x; e @x", "3 4\n"],
  ["takes a reference, and goes deep", "$x = { a => [1, 7], b => 1 }; N 5, $x; e keys %$x, $x->{a}->@*", "a 7\n"],
  ["gives a sub the original indexes", "@x = qw(a b c d); N sub { $_[1] % 2 && $_[0][$_[1]] eq $_[2] }, @x; e @x", "b d\n"],
  ["survives a cycle", "%x = (a => 1); $x{self} = \\%x; N 2, %x; e keys %x", "self\n"],
  ["treats a big number as a value", ["-Mbigint", "@x = (1, 5); N 2, @x; e @x"], "5\n"],
]);

// deno-fmt-ignore
testOutputs("Config", [
  ["imports the hash", "C; e $Config{version}", "5.36.0\n"],
  ["takes several patterns", 'e sort keys %{C "^ivs", qr/^NVS/i}', "ivsize nvsize\n"],
]);

const HOSTS = `# a comment
203.0.113.9 far
192.168.1.10 printer
192.168.1.9 router gateway
fe80::1 near
::1 localhost
127.0.0.1 localhost
`;

// The memory Host starts no programs, so only its own hosts file is read.
// deno-fmt-ignore
testOutputs("hosts", [
  ["sorts by scope, version and address", "h qw(far printer gateway near localhost)",
    "127.0.0.1 localhost\n::1 localhost\nfe80::1 near\n192.168.1.9 router gateway\n192.168.1.10 printer\n203.0.113.9 far\n"],
  ["merges a name with its address", "h qw(192.168.1.9 router)", "192.168.1.9 router gateway\n"],
  ["defaults to $_, and lists an address without a name", '$_ = "127.0.0.9"; h', "127.0.0.9\n"],
  ["returns lines", '@l = h "localhost"; e scalar @l', "2\n"],
], { files: { "/etc/hosts": HOSTS } });

Deno.test("pl hosts: warns of a name without an address", async () => {
  const { stdout, stderr } = await pl("h 'nowhere'");
  assert.deepEqual([stdout, stderr], ["", "hosts: no address for 'nowhere'\n"]);
});

Deno.test("pl benchmark: runs for ten seconds for each argument", async () => {
  let seconds = 0;
  const adapt = (host: MemoryHost) =>
    void (host.clock.cpuTime = () => ({ user: seconds += 5, system: 0 }));
  const program = 'b { $N{"one $_"}++ } "name", "x", "y"; B { $N{hundred}++ }';
  const { stdout } = await pl(program, { adapt });
  const lines = stdout.split("\n");
  const runs = lines.slice(0, 3).map((line) => Number(/\(n=(\d+)\)$/.exec(line)![1]));
  assert.deepEqual(lines.slice(0, 3).map((line) => line.split(":")[0].trim()), [
    "name x",
    "name y",
    "Benchmark",
  ]);
  assert.deepEqual(lines.slice(3, 6).map((line) => line.trim()), [
    `${runs[0]}: one x`,
    `${runs[1]}: one y`,
    `${100 * runs[2]}: hundred`,
  ]);
});

testFailures("functions", [
  ["a date that is no number", 'D "noon"', /^Date: 'noon' is not a time, an offset or a zone at/],
  ["a zone that is too far", 'I "+15:30"', /^Isodate: '\+15:30' is not/],
  ["a date out of range", 'I "9" x 20', /is out of range/],
  ["Number on a scalar", "N 2, 5", /^Number: '5' is not a hash or an array/],
  ["piped without a command", "p { 1 } ()", /^piped: no command/],
]);
