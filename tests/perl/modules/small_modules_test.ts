import { testFailures, testOutputs } from "../run.ts";

testOutputs("small modules", [
  ["Tie::File edits records", [
    "-MTie::File",
    "-e",
    'open F, ">", "f"; print F "a\\nb\\nc"; close F; tie @a, "Tie::File", "f"; push @a, "d"; $_ = uc for @a; print splice(@a, 1, 1, 1, 2), pop @a; $a[5] = "z"; untie @a; open F, "f"; print <F>',
  ], "BDA\n1\n2\nC\n\nz\n"],
  ["Tie::File shortens a file, and fails on a bad path", [
    "-MTie::File",
    "-e",
    'open F, ">", "f"; print F "a\\nb\\nc"; close F; tie @a, "Tie::File", "f"; $#a = 0; print -s "f"; tie @b, "Tie::File", "no/f" or print $!',
  ], "2No such file or directory"],
  ["File::Compare", [
    "-MFile::Compare",
    "-le",
    'open F, ">", "f"; print F "a\\nb\\nc"; close F; open G, ">", "g"; close G; print compare("f", $_) for qw(f g absent)',
  ], "0\n1\n-1\n"],
  ["FindBin", ["-MFindBin=$Bin,$Script", "-MCwd", "-le", "print $Script, $Bin eq getcwd"], "-e1\n"],
  ["version objects sort and convert", [
    "-Mversion",
    "-le",
    'print for sort { version->parse($a) <=> version->parse($b) } qw(1.10.0 1.5 v1.9); print qv("1.2"), " ", version->new("1.02")->normal',
  ], "v1.9\n1.10.0\n1.5\nv1.2 v1.20.0\n"],
  ["the version class needs no use", [
    "-le",
    'print version->new("1.2.3")->numify; print $^V->numify, " @{$^V->{version}}"',
  ], "1.002003\n5.036000 5 36 0\n"],
  [
    "Time::gmtime",
    ["-MTime::gmtime", "-le", 'print gmtime(86400 * 40)->mon, " ", gmctime(0)'],
    "1 Thu Jan  1 00:00:00 1970\n",
  ],
  ["Unicode::Collate looks at letters first", [
    "-MUnicode::Collate",
    "-le",
    'print join "|", Unicode::Collate->new->sort("b", "A", "a c", "ab", "a"); print Unicode::Collate->new(level => 1)->eq("\\xe9", "E")',
  ], "a|A|ab|a c|b\n1\n"],
  ["Unicode::UCD", [
    "-MUnicode::UCD=charinfo,charscript,num",
    "-le",
    'print "@{charinfo(0xe9)}{qw(code name category)} ", charscript("U+3B1"), num("\\x{664}\\x{662}")',
  ], "00E9 LATIN SMALL LETTER E WITH ACUTE Ll Greek42\n"],
  ["B quotes strings", [
    "-MB=perlstring,cstring",
    "-le",
    'print perlstring("a\\t\\$\\xe9"), perlstring("\\x{100}\\e"), cstring(q("$))',
  ], '"a\\t\\$\\351""\\x{100}\\e""\\"$"\n'],
  ["Sub::Util", ["-MSub::Util=subname", "-le", "sub f {} print subname \\&f"], "main::f\n"],
  ["the functions of bytes", [
    "-mbytes",
    "-le",
    'print bytes::ord("\\x{100}"), " ", ord bytes::substr("\\x{100}a", 1, 1)',
  ], "196 128\n"],
  ["locale sorts as C does", ["-Mlocale", "-le", "print sort qw(b C a)"], "Cab\n"],
  [
    "Tie::IxHash keeps its order",
    'use Tie::IxHash; tie %h, "Tie::IxHash", z => 1; $h{a} = 2; say %h',
    "z1a2\n",
  ],
]);

testFailures("small modules", [
  ["a version must be numeric", 'version->new("x")', /Invalid version format/],
  [
    "a field of charinfo without data",
    "use Unicode::UCD 'charinfo'; say charinfo(65)->{bidi}",
    /"bidi" is not supported/,
  ],
  ["another locale", "use locale", /de_DE.* not supported/, {
    environment: { LANG: "de_DE.UTF-8" },
  }],
]);
