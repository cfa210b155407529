import { testFailures, testOutputs } from "../run.ts";

testOutputs("program modules", [
  [
    "dclone keeps sharing, cycles and classes",
    'use Storable "dclone"; $s = [1]; $x = bless { a => $s, b => $s }, "K"; $x->{me} = $x; $y = dclone $x; $y->{a}[0]++; say join ",", ref $y, $y->{b}[0], $s->[0], $y->{me} == $y',
    "K,2,1,1\n",
  ],
  [
    "croak blames the caller",
    'package Lib { use Carp; sub f { g() } sub g { croak "bad" } }\neval { Lib::f() }; print $@',
    "bad at -e line 2.\n",
  ],
  [
    "confess lists the calls",
    'use Carp; sub f { confess "bad" }\neval { f() }; print $@',
    "bad at -e line 1.\n\tmain::f() called at -e line 2\n\teval {...} called at -e line 2\n",
  ],
  [
    "verbose makes croak confess",
    'package Lib { use Carp qw(verbose croak); sub f { croak "bad" } }\neval { Lib::f() }; print $@',
    "bad at -e line 1.\n\tLib::f() called at -e line 2\n\teval {...} called at -e line 2\n",
  ],
  [
    "carp warns",
    'use Carp; $SIG{__WARN__} = sub { print "got @_" }; carp "note"',
    "got note at -e line 1.\n",
  ],
  [
    "English names the special variables",
    String
      .raw`use strict; use English; sub f { "@ARG" } $OFS = "-"; for ("abc") { /b/; say $ARG, $PREMATCH, $MATCH, $LAST_MATCH_START[0], f 1, 2 } eval { die "e\n" }; print $EVAL_ERROR`,
    "abc-a-b-1-1 2\ne\n",
  ],
  [
    "memoize caches recursive calls",
    'use Memoize; sub fib { $calls++; $_[0] < 2 ? $_[0] : fib($_[0] - 1) + fib($_[0] - 2) } memoize "fib"; say scalar fib(30); say $calls',
    "832040\n31\n",
  ],
  [
    "memoize with a normalizer",
    'use Memoize qw(memoize flush_cache); sub f { ++$n } memoize "f", NORMALIZER => sub { lc shift }; say f("a"), f("A"), f("b"); flush_cache "f"; say f("a")',
    "112\n3\n",
  ],
  [
    "locked keys",
    "use Hash::Util qw(lock_keys unlock_keys); %h = (a => 1); lock_keys %h; $h{a}++; eval { $h{b} = 1 }; print $@; unlock_keys %h; $h{b} = 3; say @h{qw(a b)}",
    "Attempt to access disallowed key 'b' in a restricted hash at -e line 1.\n23\n",
  ],
  [
    "a locked hash",
    'use Hash::Util "lock_hash"; %h = (a => 1); lock_hash %h; eval { $h{a} = 2 }; print $@; eval { delete $h{a} }; print $@',
    "Modification of a read-only value attempted at -e line 1.\nAttempt to delete readonly key 'a' from a restricted hash at -e line 1.\n",
  ],
  [
    "Tie::StdHash",
    'use Tie::Hash; @Up::ISA = "Tie::StdHash"; sub Up::STORE { $_[0]{ uc $_[1] } = $_[2] } tie %h, "Up"; $h{a} = 1; say %h',
    "A1\n",
  ],
  [
    "Tie::StdArray and Tie::StdScalar",
    'use Tie::Array; use Tie::Scalar; tie @a, "Tie::StdArray"; push @a, 1 .. 3; shift @a; tie $s, "Tie::StdScalar"; $s = "@a"; say $s',
    "2 3\n",
  ],
]);

testFailures("program modules refuses", [
  [
    "Storable's file format",
    'use Storable "freeze"; freeze []',
    /Storable's freeze is not supported/,
  ],
]);
