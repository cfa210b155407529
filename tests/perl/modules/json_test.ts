import assert from "node:assert/strict";
import fc from "fast-check";
import { perl, testFailures, testOutputs } from "../run.ts";

testOutputs("JSON", [
  ["scalars", [
    "-MJSON::PP",
    "-E",
    String.raw`say encode_json [1, "1", 0.5, undef, \1, JSON::PP::false, "\"\n\x01"]`,
  ], '[1,"1",0.5,null,true,false,"\\"\\n\\u0001"]\n'],
  ["pretty", [
    "-MJSON::PP",
    "-E",
    "print JSON::PP->new->canonical->pretty->encode({ b => [1, {}], a => [] })",
  ], '{\n   "a" : [],\n   "b" : [\n      1,\n      {}\n   ]\n}\n'],
  ["space_after leaves commas alone", [
    "-MJSON::PP",
    "-E",
    "say JSON::PP->new->space_after->encode({ a => [1, 2] })",
  ], '{"a": [1,2]}\n'],
  ["large integers", [
    "-MJSON::PP",
    "-E",
    'say for @{ decode_json "[18446744073709551615, 123456789012345678901, 1e2]" }',
  ], "18446744073709551615\n123456789012345678901\n100\n"],
  ["UTF-8 and surrogates", [
    "-MJSON::PP",
    "-E",
    String
      .raw`$d = decode_json q(["é", "\ud83d\ude00"]); say length for @$d; say JSON::PP->new->ascii->encode($d)`,
  ], '1\n1\n["\\u00e9","\\ud83d\\ude00"]\n'],
  ["booleans", [
    "-MJSON::PP",
    "-E",
    '($t, $f) = @{ decode_json "[true,false]" }; say ref $t, " $t $f ", $f ? "y" : "n"',
  ], "JSON::PP::Boolean 1 0 n\n"],
  ["relaxed", [
    "-MJSON::PP",
    "-E",
    String.raw`say JSON::PP->new->relaxed->decode(qq([1, # note\n 2,]))->[1]`,
  ], "2\n"],
  ["bare keys and single quotes", [
    "-MJSON::PP",
    "-E",
    "say JSON::PP->new->allow_barekey->allow_singlequote->decode(\"{a:'x'}\")->{a}",
  ], "x\n"],
  ["objects", [
    "-MJSON::PP",
    "-E",
    'sub A::TO_JSON { 5 } say JSON::PP->new->convert_blessed->allow_blessed->encode([bless([], "A"), bless [], "B"])',
  ], "[5,null]\n"],
  ["filters", [
    "-MJSON::PP",
    "-E",
    'say JSON::PP->new->filter_json_object(sub { $_[0]{n} })->decode(q([{"n":4}]))->[0]',
  ], "4\n"],
  [
    "big numbers",
    ["-MJSON::PP", "-E", 'say ref JSON::PP->new->allow_bignum->decode("1.5")'],
    "Math::BigFloat\n",
  ],
  ["incremental parsing", [
    "-MJSON::PP",
    "-E",
    "$j = JSON::PP->new; for ('[1] {\"a\":\"}', '\"}[2', ']') { say $j->encode($_) for $j->incr_parse($_) }",
  ], '[1]\n{"a":"}"}\n[2]\n'],
  ["to_json and from_json", [
    "-MJSON",
    "-E",
    'print to_json(from_json(q({"a":1})), { pretty => 1 })',
  ], '{\n   "a" : 1\n}\n'],
  [
    "errors say where",
    [
      "-MJSON::PP",
      "-E",
      'eval { decode_json $_ }, say $@ =~ s/ at -e.*//sr for "[1 2]", "01", "[1] xy", "nul", \'{"a" 1}\', ""',
    ],
    ', or ] expected while parsing array, at character offset 3 (before "2]")\nmalformed number (leading zero must not be followed by another digit), at character offset 1 (before "1")\ngarbage after JSON object, at character offset 5 (before "y")\n\'null\' expected, at character offset 0 (before "nul")\n\':\' expected, at character offset 5 (before "1}")\nmalformed JSON string, neither array, object, number, string or atom, at character offset 0 (before "(end of string)")\n',
  ],
]);

testFailures("JSON", [
  ["deep text", ["-MJSON::PP", "-E", 'decode_json "[" x 513'], /maximum nesting level/],
  [
    "a cycle",
    ["-MJSON::PP", "-E", "$r = []; push @$r, $r; encode_json $r"],
    /maximum nesting level/,
  ],
  ["invalid UTF-8", ["-MJSON::PP", "-E", String.raw`decode_json qq("\xff")`], /malformed UTF-8/],
  ["code", ["-MJSON::PP", "-E", "encode_json [sub {}]"], /can only represent/],
]);

Deno.test("JSON: decoding and encoding again keeps every value", async () => {
  const integers = fc.jsonValue().filter((value) => !/\d[.e]|\d{15}/.test(JSON.stringify(value)));
  const lines = fc.sample(integers, { seed: 1, numRuns: 200 }).map((value) =>
    JSON.stringify(value)
  );
  const stdin = lines.join("\n") + "\n";
  const { stdout } = await perl(["-MJSON::PP", "-lpe", "$_ = encode_json decode_json $_"], {
    stdin,
  });
  assert.equal(stdout, stdin);
});
