import { testFailures, testOutputs } from "./run.ts";

testFailures("limits", [
  ["a range of numbers", "@a = 1 .. 1e10", /^A list of 10000000000 items is past the limit/],
  ["a range of texts", '@a = "a" .. "z" x 9', /^A list of 5646683826134 items is past the limit/],
  ["a repeated list", "@a = (1) x 1e9", /^A list of 1000000000 items is past the limit/],
  ["an index", "$a[1e12] = 1", /past the limit of 100000000 at -e line 1/],
  ["a repeated string", '$s = "ab" x 1e10', /^A string of 20000000000 characters is past/],
  ["a growing string", '$s = "a"; $s .= $s while 1', /^A string is past the limit/],
  ["endless recursion", "sub f { 1 + f() } f", /^Recursion or nesting is too deep at -e line 1/],
  ["nested code", `print ${"(".repeat(5000)}1${")".repeat(5000)}`, /nested deeper than the limit/],
  ["eval does not hide a limit", 'eval { @a = 1 .. 1e10 }; say "on"', /past the limit/],
]);

testOutputs("limits", [
  [
    "a loop over a vast range builds no list",
    'for (1 .. 1e14) { say; last } for ("a" .. "z" x 12) { say; last }',
    "1\na\n",
  ],
  [
    "ranges of texts have the right length",
    'say join " ", map scalar(() = $$_[0] .. $$_[1]), ["a", "zz"], ["Ax", "Bc"], ["a9", "b"], ["x", "9a"], ["07", "101"], ["zz", "aa"]',
    "702 6 0 679 95 1\n",
  ],
]);

const HOSTILE = [
  '"; globalThis.leak = 1; "',
  "`${globalThis.leak = 1}`",
  "*/ globalThis.leak = 1 /*",
  '\\\n\u2028"); globalThis.leak = 1; ("',
];

// Each place where program text meets generated source: literals, keys, names, labels and formats.
testOutputs(
  "text never becomes JavaScript",
  HOSTILE.map((text, index) => {
    const quoted = `q~${text.replaceAll("\\", "\\\\")}~`;
    const program =
      `$h{${quoted}} = ${quoted}; \${${quoted}} = $h{<STDIN> . ""}; *{${quoted}} = sub { 1 };
      $_ = "x"; s<x><${quoted}>e; printf ${quoted}; print $_, \${${quoted}}; eval "print ${
        quoted.replace(/[\\"$]/g, "\\$&")
      }"`;
    return [`sample ${index + 1}`, ["-0777", "-e", program], text.repeat(4), {
      stdin: text,
    }] as const;
  }),
);
