import { testBothWays } from "./both_ways.ts";

testBothWays("matching", [
  ["captures are scoped to their block", [
    "-le",
    '"ab" =~ /(a)/; { "cd" =~ /(c)/ } print $1; for (1) { "e" =~ /(e)/ } print $1; "x" =~ /(y)/; print $1',
  ], "a\na\na\n"],
  ["match variables", [
    "-le",
    '"hello world" =~ /(?<l>l+)(o)/; print join "|", $`, $&, $\', $+, $+{l}, "@-", "@+", $^N',
  ], "he|llo| world|o|ll|2 2 4|5 4 5|o\n"],
  [
    "a match that is read only by a sub",
    ["-le", 'sub show { print $1 } "k=v" =~ /=(.)/; show'],
    "v\n",
  ],
  ["global matches keep a position", [
    "-le",
    String
      .raw`$_ = "a1b22"; print "$1@", pos while /(\d+)/g; /a/g; /z/gc; print pos; $_ = "a1b22"; print pos // "none"; print for /(\w)(\d)/g`,
  ], "1@2\n22@5\n1\nnone\na\n1\nb\n2\n"],
  ["a lexer with \\G", [
    "-le",
    String
      .raw`$_ = "12+ab"; { /\G(\d+)/gc and print("n$1"), redo; /\G(\w+)/gc and print("w$1"), redo; /\G(.)/gc and print("o$1"), redo }`,
  ], "n12\no+\nwab\n"],
  ["empty matches", [
    "-le",
    String
      .raw`print join "|", "abc" =~ /x*/g; ($s = "abc") =~ s/b*/-/g; print $s; ($s = "ab") =~ s/\b|a/./g; print $s`,
  ], "|||\n-a--c-\n..b.\n"],
  ["the empty pattern is the last one", [
    "-le",
    '"foo" =~ /o/; $_ = "boo"; s//0/; print; $e = ""; print "x" =~ /$e/ ? "yes" : "no"',
  ], "b0o\nno\n"],
  ["substitution gives a count", [
    "-le",
    '$_ = "aaa"; print s/a/b/g; print "[", s/z//, "]"; print s/b/c/r; print tr/b/d/; print y/d//cr',
  ], "3\n[]\ncbb\n3\nddd\n"],
  ["code in a replacement", [
    "-le",
    String
      .raw`$_ = "1 2"; s/(\d)/$1 * 2/ge; print; s/(\d)/my $n = $1; $n =~ s{.}{<$&>}; $n . $1/e; print; $v = "V"; $_ = '$v'; s/(\$\w)/$1/ee; print`,
  ], "2 4\n<2> 4\nV\n"],
  ["quoted regexes", [
    "-le",
    '$r = qr/a(b)/i; print $r; print "xAB" =~ /x$r/ ? $1 : "no"; print ref $r; @l = ("AB" =~ $r); print "@l"',
  ], "(?^i:a(b))\nB\nRegexp\nB\n"],
  ["code blocks in a pattern", [
    "-le",
    String
      .raw`"abc" =~ /(?:(\w)(?{ push @s, $1 }))+/; print "@s"; $n = 2; print "aab" =~ /^(??{ "a" x $n })b/`,
  ], "a b c\n1\n"],
  ["split in its forms", [
    "-le",
    String
      .raw`print join "|", split(//, "abc", 2), split(/(-)/, "a-b"), split(",", ",a,,b,,"), split(/,/, "a,,", -1), split(/^/, "x\ny"), split(" ", " p  q "); ($x, $y) = split /,/, "1,2,3"; print $y; $n = split /,/, "a,b,,"; print $n`,
  ], "a|bc|a|-|b||a||b|a|||x\n|y|p|q\n2\n2\n"],
  ["a match that happens once", [
    "-le",
    'for (1..3) { print "hit" if "a" =~ m?a?; reset if $_ == 2 }',
  ], "hit\nhit\n"],
  ["flip-flops count", [
    "-le",
    'for (qw(a b c d b e)) { $r = /b/ .. /d/; print "$_$r" if $r } for (qw(a a b)) { print "t$_" if /a/ ... /a/ }',
  ], "b1\nc2\nd3E0\nb1\ne2\nta\nta\n"],
]);
