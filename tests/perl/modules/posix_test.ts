import { testFailures, testOutputs } from "../run.ts";

testOutputs("POSIX", [
  [
    "rounding",
    'use POSIX qw(floor ceil round lround rint trunc); say join ",", floor(-2.1), ceil(2.1), round(-2.5), lround(2.5), rint(2.5), trunc(-1.7), floor(1e15)',
    "-3,3,-3,3,2,-1,1e+15\n",
  ],
  [
    "parts of a float",
    'use POSIX; say join ",", fmod(-7, 3), modf(3.25), frexp(12), ldexp(3, 4), POSIX::remainder(7, 2), POSIX::copysign(2, -1), POSIX::nextafter(1, 2) - 1',
    "-1,0.25,3,0.75,4,48,-1,-2,2.22044604925031e-16\n",
  ],
  [
    "error and gamma functions",
    'use POSIX ":math_h_c99"; printf "%.12g ", $_ for erf(0.5), erf(-2), erfc(3), tgamma(6), tgamma(0.5), tgamma(-1.5), lgamma(200)',
    "0.520499877813 -0.995322265019 2.20904969986e-05 120 1.77245385091 2.36327180121 857.933669826 ",
  ],
  [
    "limits",
    'use POSIX; say join ",", INT_MAX, LONG_MIN, ULONG_MAX, DBL_MAX, FLT_EPSILON, EXIT_FAILURE, ENOENT, SIGINT',
    "2147483647,-9223372036854775808,18446744073709551615,1.79769313486232e+308,1.19209289550781e-07,1,2,2\n",
  ],
  [
    "strtol and strtod",
    'use POSIX; say join ",", strtol("ff", 16), strtol("0x1Ag"), strtol("017"), strtol("z"), strtol("9" x 20, 10), strtoul("-1", 10), strtod("1.5e2x"), strtod("0x1.8p1"), scalar strtod "x"',
    "255,0,26,1,15,0,0,1,9223372036854775807,0,18446744073709551615,0,150,1,3,0,0\n",
  ],
  [
    "strftime",
    'use POSIX; say strftime "%F %T %a %B %e %j %I%p %u %U %V %G %s %z %Z %%", gmtime 1704002645',
    "2023-12-31 06:04:05 Sun December 31 365 06AM 7 53 52 2023 1704002645 +0000 UTC %\n",
  ],
  [
    "strftime flags",
    'use POSIX; say strftime "%-d/%_m/%^a/%05Y/%10B/%q", 0, 0, 0, 2, 0, 105',
    "2/ 1/SUN/02005/   January/%q\n",
  ],
  [
    "strftime carries fields over",
    'use POSIX; say strftime "%F %a %T", 0, 90, 0, 0, 13, 123',
    "2024-01-31 Wed 01:30:00\n",
  ],
  [
    "mktime round a change of the clocks",
    'use POSIX; $ENV{TZ} = "EST5EDT,M3.2.0,M11.1.0"; tzset; say join ",", mktime(0, 30, 2, 10, 2, 124), mktime(0, 30, 1, 3, 10, 124, 0, 0, 0), mktime(0, 0, 12, 1, 6, 124), tzname',
    "1710055800,1730615400,1719849600,EST,EDT\n",
  ],
  [
    "ctime and asctime",
    "use POSIX; print ctime(86400), asctime gmtime 1e9",
    "Fri Jan  2 00:00:00 1970\nSun Sep  9 01:46:40 2001\n",
  ],
  [
    "exit statuses and errors",
    'use POSIX; say join ",", WIFEXITED(256), WEXITSTATUS(256), WIFSIGNALED(9), strerror(2)',
    "1,1,1,No such file or directory\n",
  ],
  [
    "only the C locale exists",
    'use POSIX "locale_h"; say setlocale(LC_ALL, "C"); say setlocale(LC_ALL, "xx_XX") // "undef"; say localeconv()->{decimal_point}',
    "C\nundef\n.\n",
  ],
  [
    "pow, file kinds and names that Perl has already",
    'use POSIX qw(pow printf sys_stat_h); say join ",", pow(10, 15), S_ISDIR(040755), S_ISREG(040755) + 0',
    "1000000000000000,1,0\n",
  ],
  ["_exit skips END", 'use POSIX; $| = 1; END { say "end" } say "start"; _exit 0', "start\n"],
]);

testFailures("POSIX refuses", [
  ["too few arguments", "use POSIX; floor()", /Usage: POSIX::floor\(x\)/],
]);
