import { testBothWays } from "./both_ways.ts";

testBothWays("containers", [
  ["list assignment in scalar context", [
    "-le",
    '$n = () = (1, 2, 3); $m = (($a, $b) = (5, 6, 7)); print "$n $m"; my ($x, undef, $y, @r) = 1..5; print "$x $y @r"',
  ], "3 3\n1 3 4 5\n"],
  ["swapping through slices", [
    "-le",
    '@a = 1..4; @a[0, -1] = @a[-1, 0]; @h{qw(a b)} = (1, 2); @h{qw(a b)} = @h{qw(b a)}; print "@a @h{qw(a b)}"',
  ], "4 2 3 1 2 1\n"],
  [
    "a slice among other targets",
    ["-le", '($x, @a[1, 2], $y) = 1..4; print "$x $a[1] $a[2] $y"'],
    "1 2 3 4\n",
  ],
  ["shift from a long array", [
    "-le",
    '@a = 1..5000; $s += shift @a while @a > 2; unshift @a, 0 for 1..3000; print "$s ", scalar(@a), " @a[-3..-1]"',
  ], "12492501 3002 0 4999 5000\n"],
  ["splice in all its forms", [
    "-le",
    '@a = 1..8; print splice @a, 1, 2; print scalar splice @a, -2; splice @a, 1, 0, "x", "y"; splice @a, 2, -1; print "@a"',
  ], "23\n8\n1 x 6\n"],
  ["references to items survive a shift", [
    "-le",
    String
      .raw`@a = 1..3; $r = \$a[2]; shift @a; $$r = "z"; print "@a"; print \$a[1] == $r ? "same" : "other"`,
  ], "2 z\nsame\n"],
  ["each, keys and values on arrays", [
    "-le",
    '@a = qw(p q); while (($i, $v) = each @a) { print "$i$v" } print keys @a; print values @a',
  ], "0p\n1q\n01\npq\n"],
  ["deleting while iterating", [
    "-le",
    '%h = map { $_ => 1 } 1..40; while ($k = each %h) { delete $h{$k} if $k % 8 } print join ",", sort { $a <=> $b } keys %h',
  ], "8,16,24,32,40\n"],
  ["a hash that is filled and emptied again and again", [
    "-le",
    'for $r (1..30) { $h{"$r-$_"} = 1 for 1..20; delete $h{"$r-$_"} for 2..20 } print scalar keys %h; print $h{"17-1"}',
  ], "30\n1\n"],
  ["memoising through a logical assignment", [
    "-le",
    "sub f { my $n = shift; $m{$n} //= $n < 2 ? $n : f($n - 1) + f($n - 2) } print f(80)",
  ], "23416728348467685\n"],
  ["autovivification in nested structures", [
    "-le",
    'push @{ $h{a}{b} }, 1, 2; $h{c}[2]{d}++; print join ",", sort(keys %h), scalar @{ $h{c} }, $h{a}{b}[-1]; ${ $s } = 3; print ref $s',
  ], "a,c,3,2\nSCALAR\n"],
  ["postfix dereference", [
    "-E",
    '$r = { l => [1..4], h => { a => 1 } }; say join ",", $r->{l}->@*, $r->{l}->$#*, $r->{l}->@[1, 2], $r->{h}->%*; say "$r->{l}->@*"',
  ], "1,2,3,4,3,2,3,a,1\n1 2 3 4\n"],
  ["key and value slices", [
    "-le",
    '%h = (a => 1, b => 2, c => 3); %s = %h{qw(a c)}; print join ",", map "$_$s{$_}", sort keys %s; print join ",", delete %h{b}; print keys(%h) + 0',
  ], "a1,c3\nb,2\n2\n"],
  ["aliases through for, map and grep", [
    "-le",
    '@a = 1..3; $_ *= 2 for @a; map { $_++ } @a; $_ = 0 for grep $_ > 5, @a; %h = (k => 1); $_ .= "!" for values %h; print "@a $h{k}"',
  ], "3 5 0 1!\n"],
  [
    "a loop sees its array change",
    ["-le", "@a = (1, 2); for my $v (@a) { $a[0] = 9; print $v }"],
    "9\n2\n",
  ],
  ["references to lists", [
    "-le",
    '@a = (1, 2); @r = \\(@a); ${ $r[1] } = 5; print "@a"; print ref for \\(@a, %h), \\my @b',
  ], "1 5\nARRAY\nHASH\nARRAY\n"],
  ["local on elements and slices", [
    "-le",
    '%h = (a => 1); @a = (1, 2); sub show { print join ",", map({ "$_$h{$_}" } sort keys %h), @a } { local @h{qw(a b)} = (7, 8); local $a[1] = 9; show } show',
  ], "a7,b8,1,9\na1,1,2\n"],
  ["symbolic references and globs", [
    "-le",
    String
      .raw`$name = "x"; $$name = 4; @{"y"} = (1, 2); *z = \@y; *f = sub { "f@_" }; print "$x @z ", &{"f"}(1); *g = *f; print g(2); print *g`,
  ], "4 1 2 f1\nf2\n*main::f\n"],
  ["a stash lists its names", [
    "-le",
    'package P; our ($one, @two); sub three { } package main; print join ",", sort keys %P::',
  ], "one,three,two\n"],
  ["sorting in many ways", [
    "-le",
    '@w = qw(pear Fig apple fig); print join ",", sort @w; print join ",", sort { lc $a cmp lc $b or $b cmp $a } @w; sub by { length $b <=> length $a } print join ",", sort by @w; $c = sub { $b cmp $a }; print join ",", sort $c @w; print reverse sort { $a <=> $b } 10, 9, undef, 2',
  ], "Fig,apple,fig,pear\napple,fig,Fig,pear\napple,pear,Fig,fig\npear,fig,apple,Fig\n1092\n"],
  ["sorting by looked-up keys", [
    "-le",
    '%n = (a => 2, b => 10, c => 2, d => "x"); print sort { $n{$b} <=> $n{$a} || $a cmp $b } keys %n; print map $_->[0], sort { $a->[1] cmp $b->[1] or $b->[0] cmp $a->[0] } map [$_, $n{$_}], keys %n',
  ], "bacd\nbcad\n"],
  ["list slices", [
    "-le",
    'print((1, 2, 3)[-1, 0]); print scalar(() = (1, 2)[5, 6]); print +(split /:/, "a:b:c")[1]; print scalar((4, 5, 6)[0, 1])',
  ], "31\n2\nb\n5\n"],
  ["tied variables", [
    "-le",
    'package T; sub TIESCALAR { bless [] } sub FETCH { ++$_[0][0] } sub STORE { $_[0][0] = $_[1] } package main; tie my $c, "T"; print "$c $c"; $c = 10; print $c; print ref tied $c; untie $c',
  ], "1 2\n11\nT\n"],
  ["a tied hash", [
    "-le",
    'package U; sub TIEHASH { bless {} } sub STORE { $_[0]{uc $_[1]} = $_[2] } sub FETCH { $_[0]{uc $_[1]} } sub FIRSTKEY { keys %{$_[0]}; each %{$_[0]} } sub NEXTKEY { each %{$_[0]} } package main; tie %h, "U"; $h{a} = 1; $h{A}++; print %h',
  ], "A2\n"],
  ["smart matching and given", [
    "-Mfeature=switch",
    "-X",
    "-le",
    'for my $v (3, "x", 9) { given ($v) { when ([1..5]) { print "low"; continue } when (/x/) { print "ex" } default { print "end" } } } @a = (1, 2); print 2 ~~ @a',
  ], "low\nend\nex\nend\n1\n"],
]);
