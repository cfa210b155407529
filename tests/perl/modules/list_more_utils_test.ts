import { testOutputs } from "../run.ts";

testOutputs("List::MoreUtils", [
  [
    "finding",
    'use List::MoreUtils ":all"; @a = (1, 4, 3, 4); say join ",", (firstidx { $_ == 4 } @a), (last_index { $_ == 4 } @a), (onlyidx { $_ == 4 } @a), (lastval { $_ < 4 } @a), (firstres { $_ > 1 && "r$_" } @a), (true { $_ > 1 } @a), indexes { $_ == 4 } @a',
    "1,3,-1,3,r4,3,1,3\n",
  ],
  [
    "cutting",
    'use List::MoreUtils ":all"; say before { $_ == 3 } 1 .. 5; say before_incl { $_ == 3 } 1 .. 5; say after { $_ == 3 } 1 .. 5; say after_incl { $_ == 9 } 1 .. 5',
    "12\n123\n45\n\n",
  ],
  [
    "apply works on copies",
    'use List::MoreUtils "apply"; @a = qw(a b); say apply { $_ = uc } @a; say @a',
    "AB\nab\n",
  ],
  [
    "counting",
    'use List::MoreUtils ":all"; @a = qw(a b a c b a); say uniq @a; say singleton @a; say duplicates @a; say mode @a; %f = frequency @a; say @f{qw(a b c)}; say minmax 3, 1, 2',
    "abc\nc\nab\n3a\n321\n13\n",
  ],
  [
    "several arrays",
    'use List::MoreUtils ":all"; @x = 1 .. 3; @y = qw(a b); say pairwise { "$a$b-" } @x, @y; say mesh @x, @y; $next = each_array @x, @y; while (@r = $next->()) { say @r, $next->("index") }',
    "1a-2b-3-\n1a2b3\n1a0\n2b1\n32\n",
  ],
  [
    "groups",
    'use List::MoreUtils ":all"; $next = natatime 2, 1 .. 5; while (@r = $next->()) { say @r } say map "[@$_]", part { $_ % 3 } 1 .. 6; say slide { $b - $a } 1, 4, 9',
    "12\n34\n5\n[3 6][1 4][2 5]\n35\n",
  ],
  [
    "sorted lists",
    'use List::MoreUtils ":all"; @a = (1, 2, 2, 5); say join ",", (equal_range { $_ <=> 2 } @a), (bsearchidx { $_ <=> 5 } @a), (bsearchidx { $_ <=> 3 } @a), nsort_by { -$_ } @a',
    "1,3,3,-1,5,2,2,1\n",
  ],
  [
    "inserting",
    'use List::MoreUtils ":all"; @a = qw(a c); insert_after { $_ eq "a" } "b", @a; insert_after_string "c", "d", @a; say @a',
    "abcd\n",
  ],
]);
