import { testFailures, testOutputs } from "../run.ts";

testOutputs("sprintf", [
  [
    "integers with flags",
    'printf "[%5d][%-5d][%05d][%+d][% d][%.3d][%06.3d][%.0d][%+05d]", (42) x 7, 0, -42',
    "[   42][42   ][00042][+42][ 42][042][   042][][-0042]",
  ],
  [
    "integers wrap to their size",
    'printf "%d %d %u %hd %hhu %d", 1e20, -1e20, -1, 70000, 257, 9007199254740993',
    "-1 -9223372036854775808 18446744073709551615 4464 1 9007199254740993",
  ],
  [
    "other bases",
    'printf "%x %#X %#o %#b %#x %#06x %b", 255, 255, 8, 5, 0, 171, 2**40',
    "ff 0XFF 010 0b101 0 0x00ab 10000000000000000000000000000000000000000",
  ],
  [
    "strings are cut and padded by character",
    String
      .raw`printf "[%5s][%-5s][%.2s][%05s][%3c]", ("abc") x 4, 65; print length sprintf "%3s%.1s", ("\x{1F600}b") x 2`,
    "[  abc][abc  ][ab][00abc][  A]4",
  ],
  [
    "exact ties round to even",
    'printf "%.0f %.0f %.0f %.2f %.2f %.1e %.1g", 0.5, 1.5, 2.5, 0.125, 0.375, 125, 25',
    "0 2 2 0.12 0.38 1.2e+02 2e+01",
  ],
  [
    "near ties round by the exact value",
    'printf "%.2f ", $_ for 1.005, 2.675, 1.255, 8.345, 999.995, -0.001, 0.05',
    "1.00 2.67 1.25 8.35 1000.00 -0.00 0.05 ",
  ],
  [
    "huge numbers and long fractions",
    'printf "%.0f %.30f %.70e", 1e25, 0.1, 0.1',
    "10000000000000000905969664 0.100000000000000005551115123126 1.0000000000000000555111512312578270211815834045410156250000000000000000e-01",
  ],
  [
    "%g",
    'printf "%g ", $_ for 1e5, 1e6, 1e-4, 1e-5, 999999.5, 0; printf "%#g %.3G", 1, 1e-10',
    "100000 1e+06 0.0001 1e-05 1e+06 0 1.00000 1E-10",
  ],
  [
    "%a",
    'printf "%a %a %.1a %A %a", 1, 0.1, 1.999, 255.5, 5e-324',
    "0x1p+0 0x1.999999999999ap-4 0x2.0p+0 0X1.FFP+7 0x1p-1074",
  ],
  [
    "infinity and NaN",
    '$i = 9**9**9; printf "%d %5f %+g %x", $i, -$i, $i, $i - $i',
    "Inf  -Inf +Inf NaN",
  ],
  [
    "stars and indexes",
    "printf '%*d/%-*d/%*d/%.*f/%2$s/%1$*3$d', 3, 1, 3, 2, -3, 4, 1, 2.55",
    "  1/2  /4  /2.5/1/  3",
  ],
  [
    "vectors",
    String.raw`printf "%vd %*vx %v03b %vd", "1.2", ":", "abc", "\1\2", $^V`,
    "49.46.50 61:62:63 001.010 5.36.0",
  ],
  ["what is not a directive stays", 'printf "%y %% %5% %-"', "%y %     % %-"],
  [
    "warnings name the fault",
    'use warnings; $SIG{__WARN__} = sub { print @_ }; $_ = sprintf "%d %s", "abc"; $_ = sprintf "%s", 1, 2; $_ = sprintf "%s", undef',
    'Argument "abc" isn\'t numeric in sprintf at -e line 1.\nMissing argument in sprintf at -e line 1.\nRedundant argument in sprintf at -e line 1.\nUse of uninitialized value in sprintf at -e line 1.\n',
  ],
  ["missing arguments are empty", 'printf "[%s][%d]"', "[][0]"],
]);

testFailures("sprintf refuses", [
  ["%n", 'printf "%n", 1', /"%n" in printf format not supported/],
  ["%c of infinity", 'printf "%c", 9**9**9', /Cannot printf Inf with 'c'/],
]);
