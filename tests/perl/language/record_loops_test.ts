import { testBothWays } from "./both_ways.ts";

testBothWays("record loops", [
  ["a filter", ["-ne", "print if /a 1/"], "alpha 10 x,1\nalpha 10 x,1\n"],
  [
    "a filter that counts lines",
    ["-ne", String.raw`print "$.:$_" if /x,/; END { print "\n$.\n" }`],
    "1:alpha 10 x,1\n4:gamma -3 x,,\n5:alpha 10 x,1\n\n6\n",
  ],
  [
    "a negative filter",
    ["-lne", "print unless /^$|,1$/"],
    "beta 7.5 y,2\ngamma -3 x,,\n  delta  0 z,4\n",
  ],
  [
    "skipping with next",
    ["-ne", "next unless /ta /; s/ +/_/g; print"],
    "beta_7.5_y,2\n_delta_0_z,4",
  ],
  [
    "a pattern that could cross lines",
    ["-ne", String.raw`print if /\d\s+\w*$/ or /2\s/`],
    "alpha 10 x,1\nbeta 7.5 y,2\nalpha 10 x,1\n",
  ],
  [
    "a range of lines",
    ["-ne", "print if /beta/ .. /gamma/ or 6 .. 6"],
    "beta 7.5 y,2\n\ngamma -3 x,,\n  delta  0 z,4",
  ],
  [
    "fields by position",
    ["-lane", 'print "$F[0]|$F[-1]|$F[-3]|$F[5]|$#F"'],
    "alpha|x,1|alpha||2\nbeta|y,2|beta||2\n||||-1\ngamma|x,,|gamma||2\nalpha|x,1|alpha||2\ndelta|z,4|delta||2\n",
  ],
  ["fields by a separator", [
    "-F,",
    "-lane",
    'print scalar(@F), defined $F[1] ? "<$F[1]>" : "none", $F[-1]',
  ], "2<1>1\n2<2>2\n0none\n1nonegamma -3 x\n2<1>1\n2<4>4\n"],
  ["fields keep the newline without -l", ["-F,", "-ane", 'print $F[1], "|"'], "1\n|2\n|||1\n|4|"],
  [
    "an edited field",
    ["-lane", '$F[1] *= 2; $F[4] = "new"; print join ":", @F'],
    "alpha:20:x,1::new\nbeta:15:y,2::new\n:0:::new\ngamma:-6:x,,::new\nalpha:20:x,1::new\ndelta:0:z,4::new\n",
  ],
  [
    "a field edited by a substitution",
    ["-lane", '$F[0] =~ s/a/A/g; print "@F[0, 1] $F[-1]"'],
    "AlphA 10 x,1\nbetA 7.5 y,2\n  \ngAmmA -3 x,,\nAlphA 10 x,1\ndeltA 0 z,4\n",
  ],
  ["fields that are shifted or referred to", [
    "-lane",
    String.raw`push @r, \$F[0]; shift @F; print "@F"; END { print map $$_, @r }`,
  ], "10 x,1\n7.5 y,2\n\n-3 x,,\n10 x,1\n0 z,4\nalphabetagammaalphadelta\n"],
  ["the last fields outlive the loop", [
    "-lane",
    '$n += $F[1]; END { print "$n @F ", defined $_ ? "line" : "undef" }',
  ], "24.5 delta 0 z,4 undef\n"],
  ["the line outlives a loop that is left", [
    "-lane",
    'last if $F[1] < 0; END { print "$_|$F[0]|$."; print scalar <STDIN> }',
  ], "gamma -3 x,,|gamma|4\nalpha 10 x,1\n\n"],
  ["totals by key", [
    "-lane",
    '$t{$F[0]}{$F[2]} += $F[1]; END { for $k (sort keys %t) { print "$k $_ $t{$k}{$_}" for keys %{$t{$k}} } }',
  ], "  0\nalpha x,1 20\nbeta y,2 7.5\ndelta z,4 0\ngamma x,, -3\n"],
  [
    "counting words",
    ["-lne", '$n{lc $_}++ for split; END { print "$_ $n{$_}" for sort keys %n }'],
    "-3 1\n0 1\n10 2\n7.5 1\nalpha 2\nbeta 1\ndelta 1\ngamma 1\nx,, 1\nx,1 2\ny,2 1\nz,4 1\n",
  ],
  [
    "distinct lines",
    ["-ne", "print unless $seen{$_}++"],
    "alpha 10 x,1\nbeta 7.5 y,2\n\ngamma -3 x,,\n  delta  0 z,4",
  ],
  ["a lexical array of fields", [
    "-ne",
    String.raw`chomp; my @f = split /,/; print "$f[0];", scalar(@f), "\n"`,
  ], "alpha 10 x;2\nbeta 7.5 y;2\n;0\ngamma -3 x;1\nalpha 10 x;2\n  delta  0 z;2\n"],
  ["one field of a split", ["-lne", "print +(split)[1]"], "10\n7.5\n\n-3\n10\n0\n"],
  [
    "formatted output",
    [
      "-ane",
      String
        .raw`printf "%-6s|%6s|%5.1f|%3d|%.0f|%05d|%x\n", $F[0], $F[2], $F[1] / 3, $F[1], $F[1], $F[1], $.`,
    ],
    "alpha |   x,1|  3.3| 10|10|00010|1\nbeta  |   y,2|  2.5|  7|8|00007|2\n      |      |  0.0|  0|0|00000|3\ngamma |   x,,| -1.0| -3|-3|-0003|4\nalpha |   x,1|  3.3| 10|10|00010|5\ndelta |   z,4|  0.0|  0|0|00000|6\n",
  ],
  [
    "output separators",
    ["-lane", 'BEGIN { $, = "-"; $" = "+" } print @F, "@F", $F[0]'],
    "alpha-10-x,1-alpha+10+x,1-alpha\nbeta-7.5-y,2-beta+7.5+y,2-beta\n-\ngamma--3-x,,-gamma+-3+x,,-gamma\nalpha-10-x,1-alpha+10+x,1-alpha\ndelta-0-z,4-delta+0+z,4-delta\n",
  ],
  [
    "a substitution on every line",
    ["-pe", String.raw`s/a/A/; s/(\d+)/<$1>/g`],
    "Alpha <10> x,<1>\nbetA <7>.<5> y,<2>\n\ngAmma -<3> x,,\nAlpha <10> x,<1>\n  deltA  <0> z,<4>",
  ],
  [
    "a substitution that takes the newline",
    ["-pe", String.raw`s/\s+$//; s/^/>/`],
    ">alpha 10 x,1>beta 7.5 y,2>>gamma -3 x,,>alpha 10 x,1>  delta  0 z,4",
  ],
  [
    "a substitution that adds lines",
    ["-lpe", String.raw`s/,/\n/; s/^/>/`],
    ">alpha 10 x\n1\n>beta 7.5 y\n2\n>\n>gamma -3 x\n,\n>alpha 10 x\n1\n>  delta  0 z\n4\n",
  ],
  [
    "a substitution with state",
    ["-pe", "s/a/++$n/ge"],
    "1lph2 10 x,1\nbet3 7.5 y,2\n\ng4mm5 -3 x,,\n6lph7 10 x,1\n  delt8  0 z,4",
  ],
  [
    "a substitution that reads the line number",
    ["-pe", "s/a/$./"],
    "1lpha 10 x,1\nbet2 7.5 y,2\n\ng4mma -3 x,,\n5lpha 10 x,1\n  delt6  0 z,4",
  ],
  [
    "a substitution of empty matches",
    ["-lpe", "s/x*/-/g"],
    "-a-l-p-h-a- -1-0- --,-1-\n-b-e-t-a- -7-.-5- -y-,-2-\n-\n-g-a-m-m-a- ---3- --,-,-\n-a-l-p-h-a- -1-0- --,-1-\n- - -d-e-l-t-a- - -0- -z-,-4-\n",
  ],
  [
    "a guarded change",
    ["-pe", "$_ = uc if /beta/"],
    "alpha 10 x,1\nBETA 7.5 Y,2\n\ngamma -3 x,,\nalpha 10 x,1\n  delta  0 z,4",
  ],
  [
    "transliteration",
    ["-pe", String.raw`tr/a-m\n/A-M;/`],
    "ALpHA 10 x,1;BEtA 7.5 y,2;;GAMMA -3 x,,;ALpHA 10 x,1;  DELtA  0 z,4",
  ],
  [
    "squeezing",
    ["-pe", String.raw`tr/ \n//s`],
    "alpha 10 x,1\nbeta 7.5 y,2\n\ngamma -3 x,,\nalpha 10 x,1\n delta 0 z,4",
  ],
  [
    "upper case",
    ["-lpe", "$_ = uc"],
    "ALPHA 10 X,1\nBETA 7.5 Y,2\n\nGAMMA -3 X,,\nALPHA 10 X,1\n  DELTA  0 Z,4\n",
  ],
  [
    "the length of each line",
    ["-lne", 'print length, " ", length($_) > 11 ? "long" : "short"'],
    "12 long\n12 long\n0 short\n12 long\n12 long\n14 long\n",
  ],
  [
    "a capture that stays from an earlier line",
    ["-lne", String.raw`/(b\w+)/; print $1`],
    "\nbeta\nbeta\nbeta\nbeta\nbeta\n",
  ],
  [
    "a capture that a continue block ends",
    ["-lpe", String.raw`/(b\w+)/; $_ = "<$1>"`],
    "<>\n<beta>\n<>\n<>\n<>\n<>\n",
  ],
  ["paragraphs", ["-00", "-lane", 'print scalar(@F), " $F[-1]"'], "6 y,2\n\n9 z,4\n\n"],
  [
    "another separator",
    ["-054", "-l012", "-ne", 'print "[$_]" if /a/'],
    "[alpha 10 x]\n[1\nbeta 7.5 y]\n[2\n\ngamma -3 x]\n[\nalpha 10 x]\n[1\n  delta  0 z]\n",
  ],
  [
    "a topic inside the loop",
    ["-lane", 'print map({ "<$_>" } grep /a/, @F), $_; print for reverse @F[0, 1]'],
    "<alpha>alpha 10 x,1\n10\nalpha\n<beta>beta 7.5 y,2\n7.5\nbeta\n\n\n\n<gamma>gamma -3 x,,\n-3\ngamma\n<alpha>alpha 10 x,1\n10\nalpha\n<delta>  delta  0 z,4\n0\ndelta\n",
  ],
  ["a sub that reads the line and the fields", [
    "-lane",
    'sub show { "$_/$F[0]" } print show if $F[1] > 7',
  ], "alpha 10 x,1/alpha\nbeta 7.5 y,2/beta\nalpha 10 x,1/alpha\n"],
  [
    "dying in mid-line prints nothing of it",
    ["-lane", "eval { print $F[0], 1 / $F[1] }"],
    "alpha0.1\nbeta0.133333333333333\ngamma-0.333333333333333\nalpha0.1\n",
  ],
  ["a loop in a program", [
    "-e",
    'while (<STDIN>) { chomp; last unless length; print "[$_]" } print scalar <STDIN>; while (<STDIN>) { print if /z/ }',
  ], "[alpha 10 x,1][beta 7.5 y,2]gamma -3 x,,\n  delta  0 z,4"],
  ["a wide character joined to a line of bytes", [
    "-X",
    "-lne",
    String.raw`print "\xe9$_\x{2192}" if /beta/`,
  ], "ébeta 7.5 y,2→\n"],
  [
    "one field of a split as a number",
    ["-lne", "print if (split)[1] > 7 and (split /,/)[-1] == 1"],
    "alpha 10 x,1\nalpha 10 x,1\n",
  ],
]);
