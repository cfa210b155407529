import { testFailures, testOutputs } from "../run.ts";

testOutputs("List::Util", [
  [
    "sums and products",
    String
      .raw`use List::Util qw(sum sum0 product); say join ",", sum(1, "2x", 0.5), sum() // "undef", sum0(), product(), product(1 .. 20), sum("3\n")`,
    "3.5,undef,0,1,2432902008176640000,3\n",
  ],
  [
    "extremes keep the item as it was",
    'use List::Util qw(min max minstr maxstr); say join ",", min("1.0", 1, 2), max(1, "2.0", "2.00"), minstr(qw(b a)), maxstr(9, 10), max() // "undef"',
    "1.0,2.00,a,9,undef\n",
  ],
  [
    "first aliases $_ and stops early",
    'use List::Util "first"; @a = 1 .. 4; $_ = "outer"; say first { $_ *= 2; $_ > 2 } @a; say "@a $_"',
    "4\n2 4 3 4 outer\n",
  ],
  [
    "quantifiers",
    'use List::Util qw(any all none notall); say join "/", (any { $_ } 0, 1), (all { $_ } ()), (none { $_ } 1), (notall { $_ } 1, 0)',
    "1/1//1\n",
  ],
  [
    "reduce uses the caller's $a and $b",
    'package Other; use List::Util qw(reduce reductions); $a = "kept"; say reduce { "($a$b)" } 1 .. 3; say join ",", reductions { $a + $b } 1 .. 4; say $a',
    "((12)3)\n1,3,6,10\nkept\n",
  ],
  [
    "$_ is restored after a die",
    'use List::Util "first"; $_ = "outer"; eval { first { die } 1 }; say',
    "outer\n",
  ],
  [
    "the uniq family",
    'use List::Util qw(uniq uniqnum uniqint uniqstr); say scalar uniq undef, "", 1, 1; say join ",", uniqnum(1, "1.0", 2, 1e15, "1000000000000000"), uniqint(1.5, 1, -2.5), scalar uniqstr undef, ""',
    "3\n1,2,1e+15,1,-2,1\n",
  ],
  [
    "a seeded shuffle and sample match perl's",
    "use List::Util qw(shuffle sample); srand 3; say shuffle 1 .. 9; say sample 4, 1 .. 9",
    "451692378\n4532\n",
  ],
  [
    "head and tail",
    'use List::Util qw(head tail); say join "/", map { join "", @$_ } [head 2, 1 .. 5], [head -2, 1 .. 5], [tail 2, 1 .. 5], [tail -2, 1 .. 5], [tail 0, 1 .. 5]',
    "12/123/45/345/\n",
  ],
  [
    "pairs",
    "use List::Util qw(pairs unpairs pairkeys pairvalues); @p = (a => 1, b => 2); say $_->key, $_->value for pairs @p; say unpairs(pairs @p), pairkeys(@p), pairvalues @p",
    "a1\nb2\na1b2ab12\n",
  ],
  [
    "pair blocks",
    'use List::Util qw(pairmap pairgrep pairfirst); @p = (a => 1, b => 2); say pairmap { "$b$a", "-" } @p; say pairgrep { $b > 1 } @p; say scalar pairgrep { 1 } @p; say pairfirst { $b } @p',
    "1a-2b-\nb2\n2\na1\n",
  ],
  [
    "zip and mesh",
    'use List::Util qw(zip mesh zip_shortest); say join "/", map { scalar @$_ } zip [1, 2], [3]; say mesh [1, 2], [3, 4]; say scalar(() = zip_shortest [1, 2], [3])',
    "2/2\n1324\n1\n",
  ],
]);

testFailures("List::Util refuses", [
  ["zip of something else", 'use List::Util "zip"; zip 1', /Expected an ARRAY reference to zip/],
]);
