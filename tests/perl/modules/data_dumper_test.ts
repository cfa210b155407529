import { testFailures, testOutputs } from "../run.ts";

testOutputs("Data::Dumper", [
  [
    "nesting hangs under its key",
    ["-MData::Dumper", "-E", String.raw`print Dumper { k => [1, bless { x => \"s" }, "C"] }`],
    "$VAR1 = {\n          'k' => [\n                   1,\n                   bless( {\n                            'x' => \\'s'\n                          }, 'C' )\n                 ]\n        };\n",
  ],
  ["numbers and strings", [
    "-MData::Dumper",
    "-E",
    '$Data::Dumper::Indent = 0; print Dumper [7, "7", 1.5, -1234567890, undef, "it\'s"]',
  ], String.raw`$VAR1 = [7,'7','1.5','-1234567890',undef,'it\'s'];`],
  ["Useqq escapes", [
    "-MData::Dumper",
    "-E",
    String.raw`$Data::Dumper::Useqq = 1; print Dumper "\t\0001\$\xe9", "12"`,
  ], '$VAR1 = "\\t\\0001\\$\\351";\n$VAR2 = 12;\n'],
  [
    "wide text",
    ["-MData::Dumper", "-E", String.raw`print Dumper "\x{100}\xe9"`],
    '$VAR1 = "\\x{100}\\x{e9}";\n',
  ],
  ["bare keys", [
    "-MData::Dumper",
    "-E",
    'print Data::Dumper->new([{ a => 1, 10 => 2, "a-b" => 3 }])->Quotekeys(0)->Sortkeys(1)->Terse(1)->Indent(0)->Dump',
  ], "{10 => 2,a => 1,'a-b' => 3}"],
  ["a sorting routine", [
    "-MData::Dumper",
    "-E",
    'print Data::Dumper->new([{ a => 1, b => 2 }])->Sortkeys(sub { ["b"] })->Indent(1)->Dump',
  ], "$VAR1 = {\n  'b' => 2\n};\n"],
  ["cycles", [
    "-MData::Dumper",
    "-E",
    "$r = [{}]; $r->[0]{up} = $r; push @$r, $r->[0]; $Data::Dumper::Indent = 0; print Dumper $r",
  ], "$VAR1 = [{'up' => $VAR1},$VAR1->[0]];"],
  ["Purity", [
    "-MData::Dumper",
    "-E",
    '$r = []; push @$r, $r; print Data::Dumper->new([$r], ["r"])->Purity(1)->Indent(1)->Dump',
  ], "$r = [\n  []\n];\n$r->[0] = $r;\n"],
  ["Deepcopy", [
    "-MData::Dumper",
    "-E",
    "$r = [1]; print Data::Dumper->new([[$r, $r]])->Deepcopy(1)->Indent(0)->Dump",
  ], "$VAR1 = [[1],[1]];"],
  ["starred names", [
    "-MData::Dumper",
    "-E",
    "$r = [1]; print Data::Dumper->Dump([$r, $r, { a => 1 }], [qw(*x y *z)])",
  ], "@x = (\n       1\n     );\n$y = \\@x;\n%z = (\n       'a' => 1\n     );\n"],
  ["Indent 3, Pad and Trailingcomma", [
    "-MData::Dumper",
    "-E",
    'print Data::Dumper->new([[5]])->Indent(3)->Pad("> ")->Trailingcomma(1)->Dump',
  ], "> $VAR1 = [\n>           #0\n>           5,\n>         ];\n"],
  ["patterns, globs and code", [
    "-MData::Dumper",
    "-E",
    String
      .raw`$Data::Dumper::Indent = 0; print Dumper \*STDIN, sub {}, do { no feature "unicode_strings"; qr{a/b}i }`,
  ], String.raw`$VAR1 = \*::STDIN;$VAR2 = sub { "DUMMY" };$VAR3 = qr/a\/b/i;`],
]);

testFailures("Data::Dumper", [
  [
    "Maxrecurse",
    ["-MData::Dumper", "-E", "$r = { k => $r } for 1 .. 1001; Dumper $r"],
    /Recursion limit of 1000 exceeded/,
  ],
  [
    "Deparse",
    ["-MData::Dumper", "-E", "$Data::Dumper::Deparse = 1; Dumper sub {}"],
    /Deparse is not supported/,
  ],
]);
