import { testFailures, testOutputs } from "../run.ts";

testOutputs("strings", [
  [
    "length of undef is undef",
    'say defined(length undef) ? "defined" : "undef"; say length 1.50',
    "undef\n3\n",
  ],
  ["length counts a character beyond the BMP once", String.raw`say length "a\x{1F600}b"`, "3\n"],
  [
    "use bytes measures and cuts the encoded form",
    String
      .raw`$s = "\x{20AC}x"; use bytes; say join ",", length $s, ord $s, index($s, "x"), ord substr $s, 1, 1`,
    "4,226,3,130\n",
  ],
  [
    "index and rindex clamp their position",
    'say join ",", index("abcabc", "c", 3), index("abc", "", 9), index("abc", "a", -5), rindex("abcabc", "a", 2), rindex("abc", "z")',
    "5,3,0,0,-1\n",
  ],
  [
    "index answers in characters",
    String
      .raw`$s = "\x{1F600}a\x{1F600}a"; say join ",", index($s, "a"), index($s, "a", 2), rindex($s, "a", 2)`,
    "1,3,1\n",
  ],
  [
    "chomp removes one separator from each variable",
    String.raw`@l = ("a\n\n", "b", "c\n"); say chomp(@l); say join "/", map length, @l`,
    "2\n2/1/1\n",
  ],
  [
    "chomp follows $/",
    String
      .raw`$/ = "--"; $_ = "a----"; say chomp, $_; $/ = ""; $_ = "b\n\n"; say chomp, $_; undef $/; $_ = "c\n"; say chomp`,
    "2a--\n2b\n0\n",
  ],
  [
    "chomp leaves undef and hash keys alone",
    String.raw`%h = ("k\n" => "v\n"); chomp %h; chomp $u; print %h, defined $u ? "!" : "."`,
    "k\nv.",
  ],
  [
    "chop takes a whole character",
    String.raw`$s = "a\x{1F600}"; say ord chop $s; say $s; $e = ""; say length chop $e`,
    "128512\na\n0\n",
  ],
  [
    "chr and ord",
    'say join ",", map { ord chr } 65, 97.9, 300, 0x1F600, -1; say ord ""',
    "65,97,300,128512,65533\n0\n",
  ],
  [
    "reverse in both contexts",
    'say reverse 1 .. 3; say scalar reverse "ab", "cd"; $_ = "xyz"; say scalar reverse',
    "321\ndcba\nzyx\n",
  ],
  [
    "reverse keeps surrogate pairs whole",
    String.raw`printf "%vx", scalar reverse "a\x{1F600}b"`,
    "62.1f600.61",
  ],
  [
    "quotemeta in bytes and in text",
    String
      .raw`no feature "unicode_strings"; printf "%vx %vx", quotemeta "a_-\xe9", quotemeta "\xe9\x{100}\x{2190}"`,
    "61.5f.5c.2d.5c.e9 e9.100.5c.2190",
  ],
  [
    "substr reads parts",
    'say join "/", map $_ // "undef", substr("abcdef", -2), substr("abcdef", 1, -2), substr("abc", 3), substr("abc", 4), substr("abc", -5, 3), substr("abc", -5, 1), substr("abc", -9, -5)',
    "ef/bcd//undef/a/undef/undef\n",
  ],
  [
    "substr replaces",
    '$s = "abcdef"; say substr($s, 1, 2, "-"); substr($s, -1) = "END"; substr($s, 0, 0) = ">"; say $s',
    "bc\n>a-deEND\n",
  ],
  [
    "substr as a variable follows what was assigned",
    '$s = "1234"; for (substr $s, 1, 2) { $_ = "a"; say $s; $_ = "xyz"; say $s } $s = "1234"; for (substr $s, -2) { $_ = "a"; $_ = "xyz"; say $s }',
    "1a4\n1xyz4\n12xyz\n",
  ],
  [
    "substr as the target of s and tr",
    '$s = "aaaa"; substr($s, 1, 2) =~ s/a/b/g; substr($s, -1) =~ tr/a/z/; say $s',
    "abbz\n",
  ],
  [
    "vec reads every width",
    String
      .raw`say join ",", map(vec("\x12\x34\x56\x78\x9a\xbc\xde\xf0", 0, $_), 1, 2, 4, 8, 16, 32, 64), vec("a", 5, 8)`,
    "0,2,2,18,4660,305419896,1311768467463790320,0\n",
  ],
  [
    "vec writes and grows the string",
    'vec($v, 9, 1) = 1; vec($v, 1, 4) = 0x1f; vec($v, 1, 16) = 0x4142; vec($v, 0, 8)++; say unpack "H*", $v',
    "f1024142\n",
  ],
  [
    "case in bytes changes only ASCII",
    String
      .raw`no feature "unicode_strings"; printf "%vx ", $_ for uc "a\xe9", lc "A\xc9", ucfirst "\xe9", lcfirst "\xc9"`,
    "41.e9 61.c9 e9 c9 ",
  ],
  [
    "case in text follows Unicode",
    String
      .raw`printf "%vx ", $_ for uc "\xdf\xff", lc "\x{39f}\x{3a3}", ucfirst "\x{1c6}", ucfirst "\x{fb01}", fc "\x{1e9e}\x{3c2}", lcfirst "\x{10400}A"`,
    "53.53.178 3bf.3c3 1c5 46.69 73.73.3c3 10428.41 ",
  ],
  [
    "tr maps, counts and returns",
    '$_ = "hello"; say tr/a-y/b-z/, $_; say tr/m//; say tr/a-z/A-C/r',
    "5ifmmp\n2\nCCCCC\n",
  ],
  [
    "tr deletes, squeezes and complements",
    '$_ = "aa  bb--11"; say tr/a-b/x/dr; say tr/a-z//sr; say tr/a-z/_/csr; say tr/a-z//cdr; say tr/ab /x/dsr',
    "xx  --11\na  b--11\naa_bb_\naabb\nx--11\n",
  ],
  ["tr takes the first mapping of a character", 'say "aab" =~ tr/aab/xyz/r', "xxz\n"],
  [
    "tr on long strings, across pieces",
    String
      .raw`$_ = "ab\xe9" x 50000; say tr/a-z/A-Z/r eq "AB\xe9" x 50000; say length tr/b//dr; say length(("a" x 150000) =~ tr/a//sr)`,
    "1\n100000\n1\n",
  ],
  [
    "tr on wide characters",
    String
      .raw`printf "%vx ", $_ for "a\x{1F600}b" =~ tr/\x{1F600}a/x\x{263A}/r, "a\x{1F600}" =~ tr/a-z/?/cr, ("a" x 30) =~ tr/a/\x{100}/sr`,
    "263a.78.62 61.3f 100 ",
  ],
  [
    "crypt knows DES, MD5 and SHA",
    'say crypt "secret", $_ for qw(ab $1$salt$ $5$salt$ $6$rounds=1000$salt$ !)',
    "abNANd1rDfiNc\n$1$salt$ez2vlPGdaLYkJam5pWs/Y1\n$5$salt$kpa26zwgX83BPSR8d7w93OIXbFt/d3UOTZaAu5vsTM6\n$6$rounds=1000$salt$HNxBeBnDfSfUrTj6KiLnmd7tGCvHEmcExh8kl/S0cZ5WrCciNZgfhbpkeFQ4JfkHX.8vPq45lY0iINnCx1Lkm.\n*0\n",
  ],
]);

testFailures("strings refuses", [
  ["substr outside the string", '$s = "a"; substr($s, 5, 1) = "x"', /substr outside of string/],
  ["chr of infinity", "chr 9**9**9", /Cannot chr Inf/],
  ["chr beyond Unicode", "say chr 0x110000", /beyond Unicode, is not supported/],
  ["vec with a bad width", 'say vec "a", 0, 3', /Illegal number of bits/],
  [
    "crypt with an unknown scheme",
    'say crypt "a", q($y$j9T$salt)',
    /scheme \$y\$ of crypt is not supported/,
  ],
]);
