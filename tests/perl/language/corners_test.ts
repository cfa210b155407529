import { testFailures } from "../run.ts";
import { testBothWays } from "./both_ways.ts";

testBothWays("corners", [
  [
    "a word may touch a capture after print",
    ["-le", '"ab" =~ /(.)(.)/; print$1x2; print$2if$1'],
    "aa\nb\n",
  ],
  ["a repetition after a dereference in print", ["-le", "$r = \\2; print$$r x2"], "22\n"],
  ["a match in a loop's list outlasts the loop", [
    "-le",
    '$_ = "ab"; for (/(a)(b)/) { /(.)/ } print $1, $2; for (1) { /(1)/ } print $1',
  ], "ab\na\n"],
  ["a comparison that gives only true or false", [
    "-le",
    "print sort { $a > $b } 2, 3, 1; print sort { $a lt $b } qw(a b)",
  ], "123\nba\n"],
  ["a reference to part of a constant", ["-le", 'print ref \\substr "ab", 1'], "LVALUE\n"],
  ["a backslash gives its operand list context", [
    "-le",
    'sub f { wantarray ? (1, "list") : "scalar" } print "${\\f}"; @r = \\split //, "abc"; print 0 + @r',
  ], "list\n3\n"],
  ["a chain of thousands of operators", [
    "-le",
    'print eval join "+", 1..20000; print length eval join ".", ("q(a)") x 20000',
  ], "200010000\n20000\n"],
  ["a long chain leaves its last operand in list context", [
    "-le",
    'print eval join("||", (0) x 999) . "|| (7, 8)"',
  ], "78\n"],
  ["an lvalue sub gives its variable", [
    "-le",
    "my $v = 1; sub v :lvalue { $v } v = 3; v() += 2; v()++; (v, $w) = (v() * 2, 0); print v",
  ], "12\n"],
  ["an lvalue sub creates an element only when assigned to", [
    "-le",
    'sub e :lvalue { $h{$_[0]} } e("a") = "z"; e("a") =~ s/z/y/; $y = e("q"); print %h',
  ], "ay\n"],
  ["lvalue methods, closures and returns", [
    "-le",
    "sub n :lvalue { return $_[0]{n} if $_[0]; $other } $o = bless {}; $o->n = 4; sub make { my $c; return sub :lvalue { $c } } $k = make; $k->() = 2; print $o->n, &$k",
  ], "42\n"],
  ["the angle operator can be overloaded", [
    "-le",
    'package Down; use overload "<>" => sub { $_[0][0]-- || undef }; $o = bless [2]; print while <$o>',
  ], "2\n1\n"],
  ["the phase of the program", [
    "-le",
    "BEGIN { print ${^GLOBAL_PHASE} } INIT { print ${^GLOBAL_PHASE} } END { print ${^GLOBAL_PHASE} } print ${^GLOBAL_PHASE}",
  ], "START\nINIT\nRUN\nEND\n"],
  ["an empty file has size 0", [
    "-le",
    'open F, ">", "empty"; close F; print -s "empty"; $_ = "empty"; print -e() ? "there" : "absent"',
  ], "0\nthere\n"],
  ["an eval has no arguments of its own", ["-le", "eval { print +(caller 0)[4] }"], "0\n"],
  [
    "warnings about an odd hash",
    [
      "-wle",
      "$SIG{__WARN__} = sub { print $_[0] =~ s/ at .*//sr }; my %h = 1; my %g = []; my $r = { 1, 2, 3 }",
    ],
    "Odd number of elements in hash assignment\nReference found where even-sized list expected\nOdd number of elements in anonymous hash\n",
  ],
  ["warnings about the operand of int", [
    "-wle",
    "$SIG{__WARN__} = sub { print $_[0] =~ s/ at .*//sr }; my ($s, $t) = qw(x y); print int $s, abs $t",
  ], 'Argument "x" isn\'t numeric in int\nArgument "y" isn\'t numeric in abs\n00\n'],
]);

testFailures("corners", [
  [
    "an ordinary sub cannot be assigned to",
    "sub l :lvalue { $x } sub f { l } f(l) = 1",
    /non-lvalue subroutine/,
  ],
  ["evalbytes is refused", 'say evalbytes "1"', /evalbytes is not supported/],
]);
