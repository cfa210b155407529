import { testBothWays } from "./both_ways.ts";

testBothWays("control", [
  ["loop controls inside expressions", [
    "-le",
    'for (1..5) { my $v = $_ == 2 ? next : $_; $v == 4 and print("stop"), last; print $v }',
  ], "1\n3\nstop\n"],
  ["loop controls from a do block and a sub", [
    "-le",
    'for (1..3) { my $v = do { next if $_ == 2; $_ }; print $v } sub skip { no warnings; next } for (1..2) { skip if $_ == 1; print "s$_" }',
  ], "1\n3\ns2\n"],
  ["labels and redo", [
    "-le",
    'O: for $i (1..3) { for $j (1..3) { next O if $j > $i; last O if $i == 3; print "$i$j" } } $n = 0; { $n++; redo if $n < 3 } print $n',
  ], "11\n21\n22\n3\n"],
  ["continue blocks", [
    "-le",
    '$i = 0; while ($i < 3) { next if $i == 1; print $i } continue { $i++ } for (my $k = 0; $k < 3; $k++) { next if $k; print "k$k" }',
  ], "0\n2\nk0\n"],
  ["do while and until", [
    "-le",
    "$i = 5; do { print $i++ } while $i < 3; do { print $i-- } until $i < 5; print $i-- until $i < 3",
  ], "5\n6\n5\n4\n3\n"],
  ["return from nested places", [
    "-le",
    'sub f { for (1..3) { my @x = map { return "map$_" if $_ == 2; $_ } $_ } } sub g { my $v = shift // return "none"; $v } sub h { eval { return 1 }; 2 } print f(), g(), g(3), h()',
  ], "map2none32\n"],
  ["the value of the last statement", [
    "-le",
    'sub a { if ($_[0]) { "t" } else { "f" } } sub b { unless ($_[0]) { "u" } } sub c { { "bare" } } sub d { $_[0] and "and" } print a(0), b(4), c(), d(0), d(1)',
  ], "f4bare0and\n"],
  ["context reaches the last statement", [
    "-le",
    'sub w { wantarray ? "list" : "scalar" } sub p { w() } sub q2 { return do { w() } } @a = (p(), scalar q2()); print "@a"; sub n { @a } print scalar n()',
  ], "list scalar\n2\n"],
  ["closures capture each round", [
    "-le",
    "for my $n (1..3) { push @s, sub { $n * shift } } print $_->(2) for @s; $i = 0; while ((my $k = $i++) < 2) { push @t, sub { $k } } print $_->() for @t",
  ], "2\n4\n6\n0\n1\n"],
  ["named subs share the first instance", [
    "-le",
    'my $count = 5; sub up { ++$count } up; up; print $count; { my @seen; BEGIN { @seen = (1) } sub see { push @seen, @_; "@seen" } } print see(2)',
  ], "7\n1 2\n"],
  ["state variables", [
    "-E",
    'sub n { state $n = 3; state @l = (1, 2); state %h; push @l, $n++; "@l" } n; say n; for (1..2) { state $c = 10; say $c++ }',
  ], "1 2 3 4\n10\n11\n"],
  [
    "signatures",
    [
      "-E",
      'sub f($x, $y = $x * 2, @r) { "$x $y @r" } say f(1); say f(1, 5, 6, 7); eval { f() }; print $@; my sub g($n) { $n ? $n * __SUB__->($n - 1) : 1 } say g(5)',
    ],
    "1 2 \n1 5 6 7\nToo few arguments for subroutine 'main::f' (got 0; expected at least 1) at -e line 1.\n120\n",
  ],
  ["prototypes", [
    "-le",
    String
      .raw`sub apply(&@) { my $f = shift; map $f->($_), @_ } sub first(\@) { $_[0][0] } sub one($) { $_[0] } @a = (4, 5); print apply { $_[0] + 1 } @a; print first @a; print one @a`,
  ], "56\n4\n2\n"],
  ["calls that share or replace the frame", [
    "-le",
    'sub in { "in(@_)" } sub out { &in } sub go { @_ = (9); goto &in } print out(1, 2), go(1); print defined &in, exists &no ? 1 : 0',
  ], "in(1 2)in(9)\n10\n"],
  ["errors unwind local", [
    "-le",
    String
      .raw`$v = 1; sub f { local $v = 2; die { code => $v } } eval { f() }; print "$v $@->{code}"; eval { eval { die "a\n" }; print $@; die "b\n" }; print $@`,
  ], "1 2\na\n\nb\n\n"],
  ["string eval sees and makes things", [
    "-le",
    'my ($x, @y) = (1, 2, 3); eval \'$x += @y; sub z { $x }\'; print z(); sub e { eval \'shift() . $_[0]\' } print e("a", "b"); print eval "1 +" // "error"; print eval { eval "die"; 7 }',
  ], "3\na\nerror\n7\n"],
  ["try, catch, finally and defer", [
    "-le",
    String
      .raw`use feature qw(try defer); no warnings; sub f { try { die "x\n" if shift; return "ok" } catch ($e) { chomp $e; return "caught $e" } finally { print "done" } } print f(0), f(1); { defer { print "last" } print "first" }`,
  ], "done\ndone\nokcaught x\nfirst\nlast\n"],
  ["phase blocks", [
    "-le",
    'print "main"; END { print "end1" } INIT { print "init" } END { print "end2" } CHECK { print "check" } BEGIN { print "begin" }',
  ], "begin\ncheck\ninit\nmain\nend2\nend1\n"],
  ["goto forwards and out of a loop", [
    "-le",
    'for (1..3) { goto DONE if $_ == 2; print } print "never"; DONE: print "done"; $l = "B"; goto $l; A: print "a"; B: print "b"',
  ], "1\ndone\nb\n"],
  ["classes", [
    "-le",
    'package A; sub new { bless { n => $_[1] }, $_[0] } sub hi { "A" . $_[0]{n} } sub AUTOLOAD { return if $AUTOLOAD =~ /DESTROY/; $AUTOLOAD } package B; @ISA = "A"; sub hi { "B" . shift->SUPER::hi } package main; $o = new B 3; $m = "hi"; print $o->$m, $o->A::hi, $o->other, $o->isa("A"), B->can("hi")->($o), ref $o',
  ], "BA3A3B::other1BA3B\n"],
  ["overloading", [
    "-le",
    'package N; use overload "+" => sub { N->new($_[0]{v} + (ref $_[1] ? $_[1]{v} : $_[1])) }, "." => sub { $_[2] ? "$_[1]<$_[0]{v}>" : "<$_[0]{v}>$_[1]" }, "==" => sub { 1 }, q(@{}) => sub { [7] }, q(&{}) => sub { sub { "call" } }, \'""\' => sub { "n" }; sub new { bless { v => $_[1] } } package main; $n = N->new(1); $n += 2; $n++; print "a${n}b", $n == 0, $$n[0], $n->()',
  ], "a<4>b17call\n"],
  ["destructors run at the end", [
    "-le",
    'package D; sub DESTROY { print "gone" } package main; $o = bless [], "D"; print "here"',
  ], "here\ngone\n"],
  ["constants", [
    "-le",
    "use constant { A => 1, B => 2 }; use constant L => qw(x y z); print A + B, (L)[1], scalar(@{[L]}), __PACKAGE__->A; %h = (A, 5); print $h{+A}",
  ], "3y31\n5\n"],
  ["caller and die's place", [
    "-le",
    'sub c { join ",", (caller 0)[0, 2, 3] } print c(); eval { die "x" }; print $@; $SIG{__WARN__} = sub { print "w: @_" }; warn "y"',
  ], "main,1,main::c\nx at -e line 1.\n\nw: y at -e line 1.\n\n"],
  [
    "warnings about operands",
    [
      "-w",
      "-e",
      '$SIG{__WARN__} = sub { print @_ }; my ($u, %h, @a); my $v = $u + 1; $v = "a$h{k}"; $v = "x" * 2; $v = join ",", $a[0], 1; $v = $u eq ""; $v = lc $u; $u *= 2; $v .= "fine"',
    ],
    'Use of uninitialized value $u in addition (+) at -e line 1.\nUse of uninitialized value $h{"k"} in concatenation (.) or string at -e line 1.\nArgument "x" isn\'t numeric in multiplication (*) at -e line 1.\nUse of uninitialized value $a[0] in join or string at -e line 1.\nUse of uninitialized value $u in string eq at -e line 1.\nUse of uninitialized value $u in lc at -e line 1.\nUse of uninitialized value $u in multiplication (*) at -e line 1.\n',
  ],
  [
    "strict refs",
    [
      "-le",
      String
        .raw`use strict; eval { my $n = "x"; @$n }; print $@; eval { my $u; my @c = @$u }; print $@; eval q{ $undeclared = 1 }; print $@ =~ /Global symbol "\$undeclared"/`,
    ],
    'Can\'t use string ("x") as an ARRAY ref while "strict refs" in use at -e line 1.\n\nCan\'t use an undefined value as an ARRAY reference at -e line 1.\n\n1\n',
  ],
]);
