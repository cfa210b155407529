import { testFailures, testOutputs } from "../run.ts";

testOutputs("Text::Balanced", [
  ["brackets", [
    "-MText::Balanced=:ALL",
    "-E",
    'say join "|", extract_bracketed(q{ (a ")" [b]) c}, q{(["})',
  ], '(a ")" [b])| c| \n'],
  ["a failure", [
    "-MText::Balanced=:ALL",
    "-E",
    'say defined extract_bracketed(my $t = "(a]", "([") ? "found" : $@',
  ], 'Mismatched closing bracket: expected ")" but found "]", detected at offset 3\n'],
  ["scalar context removes the piece", [
    "-MText::Balanced=:ALL",
    "-E",
    '$t = \'"a" "b" c\'; say scalar extract_delimited($t) for 1, 2; say $t',
  ], '"a"\n"b"\n c\n'],
  ["nested tags", [
    "-MText::Balanced=:ALL",
    "-E",
    'say join "|", extract_tagged("<p>a<p>b</p></p>c")',
  ], "<p>a<p>b</p></p>|c||<p>|a<p>b</p>|</p>\n"],
  ["several pieces", [
    "-MText::Balanced=:ALL",
    "-E",
    'say join "|", extract_multiple("f(a) g(b(c))", [sub { extract_bracketed($_[0], "()", "") }])',
  ], "f|(a)| g|(b(c))\n"],
]);

testFailures("Text::Balanced", [
  [
    "the default extractors",
    ["-MText::Balanced=:ALL", "-E", 'extract_multiple("a")'],
    /not supported/,
  ],
]);
