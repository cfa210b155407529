import { testFailures, testOutputs } from "../run.ts";

testOutputs("Math::Complex", [
  [
    "real arguments",
    ["-MMath::Complex", "-E", "say for sqrt(-9), sqrt(9), log(-1), acos(2)"],
    "3i\n3\n3.14159265358979i\n1.31695789692482i\n",
  ],
  ["arithmetic", [
    "-MMath::Complex",
    "-E",
    '$z = cplx(1, 2); say for $z * $z, $z / (1 - i), ~$z, abs(3 + 4 * i), Im($z), cplx("2-3i") + 1',
  ], "-3+4i\n-0.5+1.5i\n1-2i\n5\n2\n3-3i\n"],
  [
    "polar form",
    ["-MMath::Complex", "-E", "say for cplxe(2, pi / 3), root(8, 3)"],
    "[2,pi/3]\n[2,0]\n[2,2pi/3]\n[2,4pi/3]\n",
  ],
]);

testFailures("Math::Complex", [
  ["division by zero", ["-MMath::Complex", "-E", "say i / 0"], /Division by zero/],
]);
