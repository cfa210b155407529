import { testFailures, testOutputs } from "../run.ts";

testOutputs("pack", [
  [
    "strings are padded and trimmed",
    String
      .raw`say unpack "H*", pack "A3 a3 Z3 Z*", ("ab") x 2, "abcd", "a"; say join "/", map length, unpack "A4 a4 Z4", "a \0 b \0 c \0d"`,
    "6162206162006162006100\n1/4/2\n",
  ],
  [
    "integers in every size and order",
    'say unpack "H*", pack "c C s> S< n v N V l> q> Q j", -1, 200, -2, 1, 2, 3, 4, 5, -6, -7, 2**40, 9',
    "ffc8fffe0100000203000000000405000000fffffffafffffffffffffff900000000000100000900000000000000\n",
  ],
  [
    "signs and 64 bits come back",
    String.raw`say join ",", unpack "c C s n! l N q Q", "\xff" x 30`,
    "-1,255,-1,-1,-1,4294967295,-1,18446744073709551615\n",
  ],
  [
    "floats",
    'say unpack "H*", pack "f> d>", 1.5, -0.1; say unpack "f", pack "f", 0.1',
    "3fc00000bfb999999999999a\n0.100000001490116\n",
  ],
  [
    "bits and hex digits",
    'say join ",", unpack "b8 B4 h2 H*", "PPPer"; say unpack "H*", pack "B3 b3 H3 h", 101, 110, "abc", "f"',
    "00001010,0101,05,6572\na003abc00f\n",
  ],
  [
    "groups repeat",
    'say join "/", unpack "(A2)*", "abcde"; say unpack "H*", pack "(C x)2 (n)*", 1 .. 4; say unpack "H*", pack "(s l)>", 1, 2',
    "ab/cd/e\n0100020000030004\n000100000002\n",
  ],
  [
    "positions",
    'say join "/", unpack \'x2 A2 X3 A @5 A . x!4 .\', "abcdefgh"; say unpack "H*", pack \'a x[N] X a @7 x!4\', 1, 2',
    "cd/b/f/6/8\n3100000032000000\n",
  ],
  [
    "counted items",
    String
      .raw`say unpack "H*", pack "n/a* C/n", "hi", 1, 2; say join "/", unpack "C/a C/(A2) a*", "\2ab\2ccddrest"`,
    "000268690200010002\nab/cc/dd/rest\n",
  ],
  [
    "checksums",
    String.raw`say join ",", unpack("%8C*", "\xff\2"), unpack("%32b*", "\7\1"), unpack "%a*", "ab"`,
    "1,4,195\n",
  ],
  [
    "compressed integers",
    'say unpack "H*", pack "w*", 1, 300; say join ",", unpack "w*", pack "w*", 2**40, "123456789012345678901234567890"',
    "01822c\n1099511627776,123456789012345678901234567890\n",
  ],
  [
    "uuencoding",
    'print $u = pack "u", "x" x 50; say unpack "u", $u',
    "M>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX>'AX\n%>'AX>'@`\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\n",
  ],
  [
    "U is a character at the start, and UTF-8 after C0",
    String
      .raw`printf "%vx ", $_ for pack("U*", 65, 0x263A), pack("C0U", 0x263A), pack("U0C*", 0xc3, 0xa9), pack "W", 300; say join ",", unpack("U*", "\x{263A}\xe9"), unpack("C0U*", "\xc3\xa9"), unpack "U0C*", "\x{100}"`,
    "41.263a e2.98.ba e9 12c 9786,233,233,196,128\n",
  ],
  [
    "unpack counts characters, and defaults to $_",
    String.raw`$_ = "\x{1F600}ab"; say join ",", map length, unpack "a2 a"; say scalar unpack "W*"`,
    "2,1\n128512\n",
  ],
  ["comments and blanks", String.raw`say unpack "H*", pack "n # first\n C", 1, 2`, "000102\n"],
]);

testFailures("pack refuses", [
  ["an unknown type", 'pack "y", 1', /Invalid type 'y' in pack/],
  ["moving outside the string", 'unpack "x5", "a"', /'x' outside of string in unpack/],
  ["an open group", 'pack "(a", 1', /No group ending character/],
  ["pointers", 'pack "p", 1', /type 'p' in pack is not supported/],
]);
