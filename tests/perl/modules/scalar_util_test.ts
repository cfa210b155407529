import { testOutputs } from "../run.ts";

testOutputs("Scalar::Util and builtin", [
  [
    "references",
    'use Scalar::Util qw(blessed reftype refaddr); $o = bless [], "K"; say join ",", blessed $o, reftype $o, refaddr $o == 0 + $o || "no", blessed([]) // "undef", reftype(1) // "undef"',
    "K,ARRAY,1,undef,undef\n",
  ],
  [
    "looks_like_number",
    'use Scalar::Util "looks_like_number"; say map { looks_like_number($_) ? 1 : 0 } 1, "1e5", " 1", "1 ", "Inf", "0x1", "", ".", undef, []',
    "1111100000\n",
  ],
  [
    "dualvar",
    'use Scalar::Util qw(dualvar isdual); $d = dualvar 5, "five"; say $d + 1, $d, isdual $d',
    "6five1\n",
  ],
  [
    "weak references are marked",
    "use Scalar::Util qw(weaken isweak); $r = $keep = []; weaken $r; say isweak($r) ? 1 : 0, isweak($keep) ? 1 : 0",
    "10\n",
  ],
  [
    "openhandle",
    String
      .raw`use Scalar::Util "openhandle"; open $f, "<", \"x"; say openhandle($f) ? 1 : 0; close $f; say openhandle($f) ? 1 : 0`,
    "1\n0\n",
  ],
  [
    "builtin",
    String
      .raw`use builtin qw(true is_bool trim indexed ceil floor created_as_number); say join ",", true, is_bool(1 == 2), trim(" a b\n"), indexed("x", "y"), ceil(1.2), floor(-1.2), created_as_number 3`,
    "1,1,a b,0,x,1,y,2,-2,1\n",
  ],
  ["builtin needs no use", 'say builtin::trim(" a "), builtin::reftype([])', "aARRAY\n"],
]);
