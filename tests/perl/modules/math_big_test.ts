import { testFailures, testOutputs } from "../run.ts";

testOutputs("big numbers", [
  ["reading integers", [
    "-MMath::BigInt",
    "-E",
    'say Math::BigInt->new($_) for "1_000", "-0xff", "1e3", "1.5", "inf"',
  ], "1000\n-255\n1000\nNaN\ninf\n"],
  ["division rounds down", [
    "-MMath::BigInt",
    "-E",
    "$x = Math::BigInt->new(-7); say for $x / 2, $x % 2, $x >> 1, $x / 0, $x->copy->btdiv(2)",
  ], "-4\n1\n-4\n-inf\n-3\n-1\n"],
  ["methods change the object, operators do not", [
    "-MMath::BigInt",
    "-E",
    '$x = Math::BigInt->new(5); $y = $x; $y += 1; $x->bmul(3); say "$x $y"',
  ], "15 6\n"],
  ["number theory", [
    "-MMath::BigInt=bgcd,blcm",
    "-E",
    "say for bgcd(12, 18), blcm(4, 6), Math::BigInt->bfac(22), Math::BigInt->bnok(40, 20), Math::BigInt->bmodpow(7, -3, 11), scalar Math::BigInt->bfib(90)",
  ], "6\n12\n1124000727777607680000\n137846528820\n6\n2880067194370816120\n"],
  ["roots and logarithms", [
    "-MMath::BigInt",
    "-E",
    "$x = Math::BigInt->new(10) ** 60 - 1; say for sqrt($x), $x->copy->broot(3), $x->copy->blog(10)",
  ], "999999999999999999999999999999\n99999999999999999999\n59\n"],
  ["bases", [
    "-MMath::BigInt",
    "-E",
    '$x = Math::BigInt->from_base("zz", 36); say for $x, $x->as_hex, $x->to_bin, $x->to_base(7)',
  ], "1295\n0x50f\n10100001111\n3530\n"],
  ["rounding modes", [
    "-MMath::BigFloat",
    "-E",
    'say Math::BigFloat->new("-2.5")->bfround(0, $_) for qw(even odd +inf -inf zero trunc common)',
  ], "-2\n-3\n-2\n-3\n-2\n-2\n-3\n"],
  ["accuracy sticks", [
    "-MMath::BigFloat",
    "-E",
    '$x = Math::BigFloat->new("1.5")->bround(5); say for $x, $x * 2, $x / 7',
  ], "1.5000\n3.0000\n0.21429\n"],
  ["a class's precision", [
    "-MMath::BigFloat",
    "-E",
    "Math::BigFloat->precision(-3); say for Math::BigFloat->new(2)->bsqrt, Math::BigFloat->new(5)->bexp",
  ], "1.414\n148.413\n"],
  [
    "real functions",
    [
      "-MMath::BigFloat",
      "-E",
      'say Math::BigFloat->new("0.7")->$_(25) for qw(bsin bcos batan bexp); say Math::BigFloat->new(3)->bpow("0.123", 25)',
    ],
    "0.6442176872376910536726144\n0.7648421872844884262558600\n0.6107259643892086165437589\n2.013752707470476521624549\n1.144684795696353231494747\n",
  ],
  ["scientific forms", [
    "-MMath::BigFloat",
    "-E",
    '$x = Math::BigFloat->new("12345.6"); say for $x->bsstr, $x->bnstr, $x->bestr',
  ], "123456e-1\n1.23456e+4\n12.3456e+3\n"],
  ["bigint", [
    "-Mbigint",
    "-E",
    'say for 2 ** 70, 7 / 2, 1.9, 010, hex "f" x 20; no bigint; say 7 / 2',
  ], "1180591620717411303424\n3\n1\n8\n1208925819614629174706175\n3.5\n"],
  [
    "bignum upgrades and downgrades",
    ["-Mbignum", "-E", "say for 0.1 + 0.2, 2 / 3, ref(1.5 * 2), sqrt 3"],
    "0.3\n0.6666666666666666666666666666666666666667\nMath::BigInt\n1.732050807568877293527446341505872366943\n",
  ],
  ["bignum's negative powers", ["-Mbignum", "-E", "say 2 ** -2"], "0.25\n"],
  [
    "bignum's constants",
    ["-Mbignum=PI,e,bpi,bexp", "-E", "say for PI, e, bpi(12), bexp(2, 12)"],
    "3.141592653589793238462643383279502884197\n2.718281828459045235360287471352662497757\n3.14159265359\n7.38905609893\n",
  ],
  ["bignum's accuracy", ["-Mbignum=a,8", "-E", "say 1 / 7"], "0.14285714\n"],
  [
    "bigrat",
    ["-Mbigrat", "-E", "say for 1 / 3 + 1 / 6, 0.75, (2 / 3) ** -2, sqrt 4 / 9"],
    "1/2\n3/4\n9/4\n2/3\n",
  ],
]);

testFailures("big numbers", [
  ["a number past the limit", ["-Mbigint", "-E", "say 9 ** 9 ** 9"], /more than 100000000 digits/],
  [
    "an unknown rounding mode",
    ["-MMath::BigFloat", "-E", 'Math::BigFloat->round_mode("up")'],
    /Unknown round mode 'up'/,
  ],
]);
