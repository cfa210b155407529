import assert from "node:assert/strict";
import { pl, testFailures, testOutputs } from "./run.ts";

/** Fills `template`, which arrives as an argument, with these values. */
const fill = (template: string, values = "a => 'x', n => 2, list => [1, 2]") => [
  `Template $A[0], ${values}`,
  template,
];

// deno-fmt-ignore
testOutputs("template", [
  ["the first markup wins", fill("<?pl a ?> {{ a }} [% a %]"), "x {{ a }} [% a %]"],
  ["text is never code", fill("$a @b \\n '\" \\\n{{a}}\\"), "$a @b \\n '\" \\\nx\\"],
  ["an unclosed tag is text", fill("{{a}} {{a"), "x {{a"],
  ["braces round a tag", fill('{{{a}}} {"n":{{n}}}'), '{x} {"n":2}'],
  ["an empty tag and a missing key", fill("<{{}}{{ b }}>"), "<>"],
  ["a key is an expression", fill("{{ lc 'A' }} {{ 'p:q' }} {{ 1 + 1 }}", "a => 1, 'p:q' => 2, 2 => 3"), "1 2 3"],
  ["| inserts the value of the code", fill("{{ n | $_ * 3 }} {{ | 'k' }}"), "6 k"],
  [": inserts a changed copy", fill("{{ a : tr/x/y/ }}{{ a }}"), "yx"],
  ["? needs the key to exist", fill("{{ u ?| 'u' }}{{ b ?| 'b' }}{{ b ?: $_ = 1 }}", "u => undef"), "u"],
  ["last inserts nothing", fill("<{{ a | last; 1 }}{{ a : last }}>"), "<>"],
  ["a filter may end in a comment", fill("{{ a | uc # loud }}!"), "X!"],
  ["a filter may use any built-in", fill("{{ n | unpack 'H*', pack 'n', $_ }}"), "0002"],
  ["a filter sees the values", fill("{{ | $T{n} + $TEMPLATE{n} }}"), "4"],
  ["~ removes blanks and one newline", fill("a \t{{~ n ~}} \n\nb"), "a2\nb"],
  ["a loop gives $_ back", ["$_ = 'o'; T $A[0], list => [1, 2]", "{{ list ! for (@$_) { }}{{:}}{{ ! } }}{{:}}"], "12o"],
  ["a loop with its own variable", fill("{{ list ! for my $i (@$_) { }}{{| $i }}{{ ! } }}"), "12"],
  ["each branch has its own key", fill("{{ b ! if ($_) { }}B{{ n ! } elsif ($_ == 2) { }}N{{ ! } }}{{ ! else { }}E{{ ! } }}"), "N"],
  ["plain statements", fill("{{ n ! my $m = $_ + 1 }}{{ ! $m *= 2 }}{{ | $m }}"), "6"],
  ["nesting shares the values", fill("<{{ in | }}>", "in => '[% n %]', n => 1"), "<1>"],
  ["a template may nest in itself", "$T{t} = '({{ ! if ($n++ < 2) { }}{{t|}}{{ ! } }})'; T $T{t}", "((()))"],
  ["nested templates get the newline too", "t '<{{in|}}>', in => 'i'", "<i\n>\n"],
  ["%T comes back after a call", "%T = (a => 1); T '{{a}}', { a => 2 }; T '{{a}}'", "21"],
  ["from a file and a handle", "T \\'page', a => 1; T \\*STDIN, a => 2", "1\nz\n2", { files: { page: "{{a}}\nz\n" }, stdin: "{{a}}" }],
  ["wide characters", ["-CO", 'T "\\x{263a}{{a}}", a => "\\x{263b}"'], "☺☻"],
]);

// deno-fmt-ignore
testFailures("template", [
  ["a syntax error has its line and a caret", fill("one\n{{ a | f(1 }}"), /^syntax error at template line 2, at EOF\n {4}\{\{ a \| f\(1 \}\}\n {15}\^\n$/],
  ["an unclosed loop", fill("{{ ! for (1) { }}x"), /^Missing right curly .* at template line 1,/],
  ["a die has its line", fill("\n\n{{ | die 'no' }}"), /^no at template line 3\.\n$/],
  ["a missing file", "t \\'gone'", /^template: can't open gone: No such file/],
  ["a closed handle", "t \\*NOPE", /the handle NOPE is not open/],
  ["an odd list", "t 'x', 1", /pairs of key and value/],
]);

Deno.test("pl template: PLDUMP=2 shows Perl that fills the template", async () => {
  const dump = await pl(fill("<{{ a | uc }}>"), { environment: { PLDUMP: "2" } });
  assert.match(dump.stdout, /#line 1 "template"/);
  assert.equal((await pl(["$T{a} = 'q'; print eval $A[0]", dump.stdout])).stdout, "<Q>");
});
