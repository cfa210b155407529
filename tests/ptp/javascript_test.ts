import assert from "node:assert/strict";
import { ptp, testFailures, testOutputs } from "./run.ts";

const files = { a: "1\n2\n", b: "5\n", "lib.js": "function twice(x) { return 2 * x; } // done" };
const STOCK = "item,qty\nbolt,12\nnut,5\n";

testOutputs("js", [
  ["--js -n '$_.toUpperCase()'", "fig\n", "FIG\n"],
  ["--js -n '$n % 2 ? `${$n}/${$N} ${$f}` : null'", "a\nb\nc\n", "1/3 -\n3/3 -\n"],
  ["--js -p '$_ += `!`; if ($n > 1) $_ = undefined'", "a\nb\n", "a!\n"],
  ["--js -f '$_' -V -f '$_ == 1'", "0\n\n1\n", "0\n"],
  ["--js -n 'const x = +$_; if (x > 1) x * 2; else x'", "1\n2\n", "1\n4\n"],
  ["--js -n 'if ($n > 1) return; return $_.length;'", "abc\nd\n", "3\n"],
  ["--js -n '{ line: $_, parts: [...$_] } // JSON'", "ab\n", '{"line":"ab","parts":["a","b"]}\n'],
  ["--js --ml '$_ == 0' --delete-marked", "0\n1\n", "1\n"],
  ["--ml /b/ --js -n '$m ? $_ : 0' -p '$m = true' --delete-after", "b\na\n", "b\n"],
  ["--js --cs '$b - $a'", "9\n10\n", "10\n9\n"],
  ["--js -C '$b.length - $a.length' --no-js --sort -n uc", "a\nbb\n", "BB\nA\n"],
  ["-C '$b cmp $a' --js --sort -s b '\\U$&'", "a\nb\n", "B\na\n"],
  ["--js --sq Q -n 'Qa Q + $_'", "b\n", "a b\n"],
  ["a b --js -p 'sum = (sum ?? 0) + +$_' -n '$_ / sum * 3'", { files }, "1\n2\n3\n"],
  ["a b --js --preserve-perl-env -p 'sum ??= 0; sum += +$_' -n sum", { files }, "3\n3\n8\n"],
  ["a b --js -e 'let t = 0; const add = (x) => t += x' -p 'add(+$_)' -n t", { files }, "3\n3\n5\n"],
  ["a b --js -l lib.js -n 'twice($_) + $I'", { files }, "3\n5\n12\n"],
  ["a b --js -n '$_ * 2' -m -n '$_ + $n'", { files }, "21\n42\n103\n"],
  ["a --js -p 'last = $_' -e 'console.log(last, [1])' --eat", { files }, "2 [1]\n"],
  ["--csv --header --js -f '$c.qty > 10' --cut item", STOCK, "item\nbolt\n"],
  [
    "--csv --header --js -p '$c.qty++; $c[`item`] += `,`; $c.n = $n'",
    STOCK,
    'item,qty,n\n"bolt,",13,1\n"nut,",6,2\n',
  ],
  ["--csv --header --js -n '$c' --drop-header --head 1", STOCK, '{"item":"bolt","qty":"12"}\n'],
]);

testFailures("js", [
  ["--safe --js -n 1", /--safe refuses --js/],
  ["--js -n 1 --no-js --safe 1", /--safe refuses --js/],
  ["--js -n '1 +'", /-n: JavaScript syntax error/],
  ["--js -n '1) + (2'", /syntax error/],
  ["--js -X -n missing", /<STDIN> line 1: -n: ReferenceError: missing is not defined/],
  ["--js -X -n 'Promise.resolve(1)'", /cannot wait for a promise/],
  ["--js -e 'throw new Error(`no`)'", /-e: Error: no/],
  ["--js --cs '$a > $b'", /must give a number, not (true|false)/],
  ["--js -M POSIX", /loads a Perl module/],
  ["--js -n '$c.a'", /needs --header/],
  ["--js --header -n '$c.b' --lc", /no column is named 'b'/],
], "a\nb\n");

Deno.test("js: PTP_DEFAULT_SAFE refuses it too", async () => {
  const { status } = await ptp("--js -n 1", { environment: { PTP_DEFAULT_SAFE: "2" } });
  assert.equal(status, 2);
});

Deno.test("js: an error is reported with its line, which is kept", async () => {
  const { stdout, stderr } = await ptp("-V -g '#' --js -n 'JSON.parse($_).a'", {
    stdin: '#\n{"a":1}\nx\n',
  });
  assert.equal(stdout, "1\nx\n");
  assert.match(stderr, /^ptp: <STDIN> line 3: -n: SyntaxError/);
});

Deno.test("js: variables do not leak into the engine's globals", async () => {
  await ptp("--js -p 'leaked = 1'", { stdin: "a\n" });
  assert.ok(!("leaked" in globalThis));
});

Deno.test("js: stages that share nothing stream", async () => {
  const stdin = "1\n".repeat(100_000);
  const { stdout, host } = await ptp(
    "--js -f '$_ > 0' -n 'Math.abs($_)' --head 1 --fix-final-separator",
    { stdin },
  );
  assert.equal(stdout, "1\n");
  assert.ok(host.stdin.read(new Uint8Array(1)) > 0);
});
