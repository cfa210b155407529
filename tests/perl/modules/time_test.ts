import { testFailures, testOutputs } from "../run.ts";

testOutputs("time modules", [
  [
    "timegm reads years by their size",
    'use Time::Local qw(timegm timegm_posix timegm_modern timegm_nocheck); say join ",", timegm(1, 2, 3, 4, 5, 2006), timegm(1, 2, 3, 4, 5, 106), timegm(1, 2, 3, 4, 5, 6), timegm_posix(0, 0, 0, 1, 0, 70), timegm_modern(0, 0, 0, 1, 0, 70), timegm_nocheck 0, 0, 0, 32, 0, 1970',
    "1149390121,1149390121,1149390121,0,-59958144000,2678400\n",
  ],
  [
    "timelocal takes the earlier of two times",
    'use Time::Local; $ENV{TZ} = "EST5EDT,M3.2.0,M11.1.0"; say timelocal 0, 30, 1, 3, 10, 2024',
    "1730611800\n",
  ],
  [
    "HiRes measures spans",
    "use Time::HiRes qw(time sleep tv_interval gettimeofday); $start = time; sleep 0.25; say time - $start >= 0.24; say tv_interval [1, 500000], [3, 0]; say scalar(() = gettimeofday)",
    "1\n1.5\n2\n",
  ],
  [
    "Benchmark runs the code and reports",
    'use Benchmark ":all"; $t = timeit 5, sub { $n++ }; say $t->iters, $n; say timestr bless [2, 1, 0.5, 0, 0, 30], "Benchmark"',
    "55\n 2 wallclock secs ( 1.00 usr +  0.50 sys =  1.50 CPU) @ 20.00/s (n=30)\n",
  ],
  [
    "Benchmark compares rates",
    'use Benchmark "cmpthese"; cmpthese { slow => bless([1, 1, 0, 0, 0, 100], "Benchmark"), quick => bless [1, 1, 0, 0, 0, 400], "Benchmark" }',
    "         Rate  slow quick\nslow  100.0/s    --  -75%\nquick   400/s  300%    --\n",
  ],
]);

testFailures("time modules refuses", [
  [
    "a day that does not exist",
    "use Time::Local; timegm 0, 0, 0, 30, 1, 2025",
    /Day '30' out of range 1\.\.28/,
  ],
]);
