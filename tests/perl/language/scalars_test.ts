import { testBothWays } from "./both_ways.ts";

testBothWays("scalars", [
  [
    "integers stay exact to 64 bits",
    [
      "-le",
      "print for 2**53 + 1, 9007199254740993 * 2, 18446744073709551615 - 1, -9223372036854775807 - 1, 999999999999999 + 1, 1e15 * 1",
    ],
    "9.00719925474099e+15\n18014398509481986\n18446744073709551614\n-9223372036854775808\n1000000000000000\n1000000000000000\n",
  ],
  ["a tie prints with an even last digit", [
    "-le",
    "print for 2**-22, 0.5**30, 1/7, 1e-5, 123456.789e3",
  ], "2.38418579101562e-07\n9.31322574615479e-10\n0.142857142857143\n1e-05\n123456789\n"],
  ["modulus follows the divisor's sign", [
    "-le",
    'print join " ", 13 % -4, -13 % 4, 5.9 % 2.9, -0 % 3, 2**62 % 1000',
  ], "-3 3 1 0 904\n"],
  ["powers of negative and fractional bases", [
    "-le",
    'print join " ", (-2)**63, 0.1**3, 10**-3, 5**27, 1.1**50, 7**0.5',
  ], "-9.22337203685478e+18 0.001 0.001 7.45058059692383e+18 117.390852879696 2.64575131106459\n"],
  [
    "string increment carries",
    ["-le", "for (qw(Zz a9 zz Az9 09)) { my $v = $_; $v++; print $v }"],
    "AAa\nb0\naaa\nBa0\n10\n",
  ],
  ["a string used as a number counts on", [
    "-le",
    '$v = "007"; $w = $v + 0; $v++; print $v; $u = "007"; $u++; print $u',
  ], "8\n008\n"],
  [
    "negation of strings",
    ["-le", 'print join " ", -"abc", -"-abc", -"+1", -"1e3", - -"x"'],
    "-abc +abc -1 -1000 +x\n",
  ],
  ["repetition", [
    "-le",
    '@a = ("x", "y") x 2; $s = "ab"; $s x= 3; print "@a $s"; print "-" x 2.9, "|", "-" x -1',
  ], "x y x y ababab\n--|\n"],
  ["bit operations on strings and numbers", [
    "-le",
    'print "ab" ^ "AB" eq "  " ? 1 : 0; print 6 & "3"; print "6" & "3"; print ~0 >> 60; print 1 << 40; print -1 & 0xffff',
  ], "0\n2\n2\n15\n1099511627776\n65535\n"],
  ["chained comparisons evaluate once", [
    "-le",
    'sub v { print "v"; 5 } print 1 < v() <= 5 ? "in" : "out"; print 1 == 1 != 0 ? "y" : "n"',
  ], "v\nin\ny\n"],
  ["logical assignment", [
    "-le",
    '$a ||= 2; $a &&= 3; $b //= 0; $b //= 9; $h{x} ||= 4; print "$a $b $h{x}"',
  ], "3 0 4\n"],
  ["a conditional as a target", [
    "-le",
    'my ($p, $q) = (1, 2); ($p > $q ? $p : $q) = 7; (1 ? $p : $q) .= "!"; print "$p $q"',
  ], "1! 7\n"],
  ["an assignment as a target", [
    "-le",
    '($x = 5) += 2; ++($y = 1); (my $z = "abc") =~ tr/a-b/X/; print "$x $y $z"; ($x += 1) *= 2; print $x',
  ], "7 2 XXc\n16\n"],
  ["variables are read after their siblings", [
    "-le",
    "$i = 1; print $i + $i++; $j = 1; sub bump { $j = 9; 0 } print $j, bump()",
  ], "3\n90\n"],
  ["use integer truncates", [
    "-le",
    'use integer; print join " ", 7 / 2, -7 / 2, -7 % 2, 1.9 + 1.9, 2.5 == 2 ? "eq" : "ne", -5.5, sqrt(17)',
  ], "3 -3 -1 2 eq -5 4.12310562561766\n"],
  ["booleans print as 1 and nothing", [
    "-le",
    'print "[", !1, "|", !0, "|", !1 + 0, "|", defined(!1), "]"',
  ], "[|1|0|1]\n"],
  ["ranges of text and of large numbers", [
    "-le",
    'print join ",", "aa".."ad", "y".."ab", "08".."10", 1e15..1e15+1, 2.9..4.1',
  ], "aa,ab,ac,ad,y,z,aa,ab,08,09,10,1000000000000000,1000000000000001,2,3,4\n"],
  ["string comparison of numbers", [
    "-le",
    'print join " ", 10 lt 9, 10 <=> 9, "a" cmp "B", "1.0" == 1, "abc" x 0 eq ""',
  ], "1 1 1 1 1\n"],
  ["substr, vec and pos as targets", [
    "-le",
    String
      .raw`$s = "abcdef"; substr($s, 1, 2) = "-"; substr($s, -1) =~ s/f/F/; vec($v, 1, 8) = 65; pos($s) = 2; $s =~ /\G(.)/g; print "$s $1 ", length $v`,
  ], "a-deF d 2\n"],
  ["chained string functions", [
    "-le",
    String.raw`print ucfirst lc "hELLO" . reverse "DLROW "; print "\LABC\E\Udef\E\ughi"`,
  ], "Hello world\nabcDEFGhi\n"],
  ["the last index as a target", [
    "-le",
    '@a = 1..5; $#a -= 2; print "@a"; $r = [1..3]; $#$r = 0; print "@$r $#{$r}"',
  ], "1 2 3\n1 0\n"],
  ["local on special variables", [
    "-le",
    '@a = 1..3; { local $" = "-"; local $, = "+"; print "@a", "x" } print "@a", "x"',
  ], "1-2-3+x\n1 2 3x\n"],
  ["version variables", [
    "-le",
    String
      .raw`print $]; printf "%vd %s\n", $^V, $^V; print $^V ge v5.10.0 ? "new" : "old"; print $] >= 5.010 ? "new" : "old"`,
  ], "5.036000\n5.36.0 v5.36.0\nnew\nnew\n"],
  ["numeric strings with space and newline", [
    "-le",
    String
      .raw`print "3\n" + " 4", " ", "1_000" + 0, " ", "0x10" + 0, " ", "1e2x" + 0, " ", ".5." + 0`,
  ], "7 1 0 100 0.5\n"],
]);
