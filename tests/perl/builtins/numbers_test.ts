import { testFailures, testOutputs } from "../run.ts";

testOutputs("numbers", [
  [
    "hex and oct",
    'say join ",", hex "0xFF", hex "dead_beef", hex "1g", hex "ffffffffffffffff", hex "1ffffffffffffffff", oct "755", oct "0x1f", oct " 0b101", oct "o17", oct "789", oct ""',
    "255,3735928559,1,18446744073709551615,3.68934881474191e+19,493,31,5,15,7,0\n",
  ],
  [
    "int truncates and keeps 64 bits",
    'say join ",", map int, 2.9, -2.9, -0.5, "12abc", 1e15 + 0.5, 9223372036854775807, 1e20, 9**9**9',
    "2,-2,0,12,1000000000000000,9223372036854775807,1e+20,Inf\n",
  ],
  [
    "abs",
    'say join ",", map abs, -1e15, -1.5, "-3x", -9223372036854775808, 0',
    "1000000000000000,1.5,3,9223372036854775808,0\n",
  ],
  [
    "float functions",
    'say join ",", sqrt 16, exp 1, log 10, sin 1, cos 1, atan2 1, -1',
    "4,2.71828182845905,2.30258509299405,0.841470984807897,0.54030230586814,2.35619449019234\n",
  ],
  [
    "a class overloads the functions",
    'package N { use overload sqrt => sub { "root" }, int => sub { "whole" }, atan2 => sub { "angle$_[2]" }, "<" => sub { 1 }, neg => sub { "negated" } } $n = bless [], "N"; say join ",", sqrt $n, int $n, atan2(1, $n), abs $n',
    "root,whole,angle1,negated\n",
  ],
  [
    "a seeded rand gives perl's numbers",
    "say srand 42; say rand; say int rand 1000; say srand 0; say rand 0",
    "42\n0.744525000061007\n342\n0 but true\n0.17082803610629\n",
  ],
]);

testFailures("numbers refuses", [
  ["sqrt of a negative number", "$x = -2; say sqrt $x", /Can't take sqrt of -2 at/],
  ["log of zero", "$x = 0; say log $x", /Can't take log of 0 at/],
]);
