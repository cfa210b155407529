import { testOutputs } from "../run.ts";

testOutputs("time", [
  [
    "gmtime in both contexts",
    'say scalar gmtime 951782400; say join ",", gmtime -1.5',
    "Tue Feb 29 00:00:00 2000\n58,59,23,31,11,69,3,364,0\n",
  ],
  [
    "years far away",
    'say scalar gmtime $_ for -62167219200, 1e14; say defined(scalar gmtime 1e18) ? "date" : "undef"',
    "Sat Jan  1 00:00:00 0\nSat Nov  7 09:46:40 3170843\nundef\n",
  ],
  [
    "a fixed POSIX zone",
    '$ENV{TZ} = "IST-5:30"; say scalar localtime 0',
    "Thu Jan  1 05:30:00 1970\n",
  ],
  [
    "a rule with summer time",
    '$ENV{TZ} = "CET-1CEST,M3.5.0,M10.5.0/3"; say join ",", (localtime $_)[2, 8] for 1711846799, 1711846800, 1729990799, 1729990800',
    "1,0\n3,1\n2,1\n2,0\n",
  ],
  [
    "a rule south of the equator",
    '$ENV{TZ} = "AEST-10AEDT,M10.1.0,M4.1.0/3"; say join ",", (localtime $_)[2, 8] for 1704067200, 1719792000',
    "11,1\n10,0\n",
  ],
  [
    "a named zone without zone files",
    '$ENV{TZ} = "America/New_York"; say scalar(localtime $_), " ", (localtime $_)[8] for 1700000000, 1690000000',
    "Tue Nov 14 17:13:20 2023 0\nSat Jul 22 00:26:40 2023 1\n",
  ],
  [
    "an unknown zone is UTC",
    '$ENV{TZ} = "No/Where"; say scalar localtime 0',
    "Thu Jan  1 00:00:00 1970\n",
  ],
]);
