import assert from "node:assert/strict";
import { numbers, ptp, testFailures, testOutputs } from "./run.ts";

const TREES = "oak\nelm\nAsh\nelm\nelm\nbirch\n";
const TWO = { files: { a: "a1\na2\n", b: "b1\nb2" } };
const STARRED = `-n '$m ? "*$_" : $_' -P , --pivot`;

testOutputs("matching", [
  ["-g l", TREES, "elm\nelm\nelm\n"],
  ["-g '^[a-o]{3}$' -V -g ^e", TREES, "oak\n"],
  ["-I -g ^a -S -s s|H _", TREES, "A_h\n"],
  ["-V -g ^$", "\na\n\n\nb\n\n", "a\nb\n"],
  ["-g ''", "a\n\n", "a\n\n"],
  ["-g 'a\\sb'", "a\nb\na b\n", "a b\n"],
  ["-g '.*x\\K'", "ax\nb\nx\n", "ax\nx\n"],
  ["-Q -g a.$ -s . $1", "a.$\nab\n", "a$1$\n"],
  ["-Q -I -g É.", "é.\néa\n", "é.\n"],
  ["--re RE2 -g ^(a+)+$ -s (a) <$1>", "aa\naab\n", "<a><a>\n"],
  [`-e '$w = "a|c"' --re RE2 -g ^(?:$w)`, "a\nb\nc\n", "a\nc\n"],
  [`-e '$w = "b"' -V -g ^$w`, "a\nb\n", "a\n"],
  ["-g '(\\d)(?(?{ $1 > 4 })|(*FAIL))'", "3\n7\n", "7\n"],
  ["-s (\\w)(\\d)? [$2${1}_$&\\1$9]", "a1b\n", "[1a_a1a][b_bb]\n"],
  ["-L -s a* <$&>", "baa\naa\n\n", "<>baa\n<aa>\n<>\n"],
  ["-s x*? -", "xx\n", "-----\n"],
  ["-s '' $&-", "😀a\n", "-😀-a-\n"],
  ["-s a '\\$&\\t@ \\\\'", "a\n", "$&\t@ \\\n"],
  ["-s , \\n --lc", "a,b\n", "1\n"],
  ["-s '(\\w+)' '\\u$1:$n:@{[ length $1 ]}'", "ab c\nd\n", "Ab:1:2 C:1:1\nD:2:1\n"],
  ["-s a é -s \\w _", "ab\n", "__\n"],
]);

testOutputs("order", [
  ["--sort", TREES, "Ash\nbirch\nelm\nelm\nelm\noak\n"],
  ["--sort", "😀\nｚ\né\na\0\na\n\n", "\na\na\0\né\nｚ\n😀\n"],
  ["-s , \\n --sort --nl", "b,a\na,z\n", "1  a\nz\n2  b\na\n"],
  ["--ns", "10\nx\n-1.5\n9 b\n9 a\nnancy\n", "-1.5\nx\nnancy\n9 b\n9 a\n10\n"],
  ["--ns", "9007199254740993\n9007199254740992\n", "9007199254740992\n9007199254740993\n"],
  ["--ls", { stdin: "b\nÄ\nZ\n", environment: { LANG: "de_DE.UTF-8" } }, "Ä\nb\nZ\n"],
  ["--ls", { stdin: "b\nZ\n", environment: { LANG: "de_DE", LC_ALL: "C.UTF-8" } }, "Z\nb\n"],
  ["--cs 'length $b <=> length $a' --head 2", TREES, "birch\noak\n"],
  ["-C '$b cmp $a' --sort --head 1", TREES, "oak\n"],
  ["--reverse", "a\nb\nc", "c\nb\na"],
  ["--set-all-markers --sort --delete-marked", "b\na\n", "a\nb\n"],
]);

Deno.test("order: --shuffle keeps the lines and changes their order", async () => {
  const stdin = numbers(50);
  assert.notEqual((await ptp("--shuffle", { stdin })).stdout, stdin);
  assert.equal((await ptp("--shuffle --ns", { stdin })).stdout, stdin);
});

testOutputs("lines", [
  ["-u", TREES, "oak\nelm\nAsh\nelm\nbirch\n"],
  ["--ml $n -u -n $m -P , --pivot", TREES, "1,2,3,5,6\n"],
  ["--gu", TREES, "oak\nelm\nAsh\nbirch\n"],
  ["--head --tail 2", numbers(30), "9\n10\n"],
  ["--head -2 --tail -1", numbers(5), "2\n3\n"],
  ["--head 0 --lc", TREES, "0\n"],
  ["--tail 2", numbers(100_000), "99999\n100000\n"],
  ["--eat --pfn", TREES, "<STDIN>\n"],
  ["--nl --tail 2", numbers(10), " 9  9\n10  10\n"],
  ["a b -g b --fn", TWO, "b"],
  ["a b --lc --pfn --pivot", TWO, "a\t2\nb\t2"],
  ["a b --head 1 -m --nl", TWO, "1  a1\n2  b1"],
  ["a b -m --head 1", TWO, "a1"],
  ["b a -m --pfn", TWO, "<merged input>\nb1\nb2\na1\na2\n"],
  ["a --set-all-markers -m --delete-marked", TWO, "a1\na2\n"],
]);

testOutputs("markers", [
  [`--ml /[24]/ --delete-marked ${STARRED}`, numbers(5), "1,3,5\n"],
  [`--ml /[14]/ --delete-before ${STARRED}`, numbers(5), "*1,2,*4,5\n"],
  [`--ml /[25]/ --delete-after ${STARRED}`, numbers(5), "1,*2,4,*5\n"],
  [`--ml /5/ --delete-at-offset -3 ${STARRED}`, numbers(5), "1,3,4,*5\n"],
  [
    `--ml /[13]/ --insert-before <$_> --insert-after x ${STARRED}`,
    numbers(3),
    "<1>,*1,x,2,<3>,*3,x\n",
  ],
  [`--ml /[23]/ --insert-at-offset -2 n$n ${STARRED}`, numbers(3), "n2,1,n3,*2,*3\n"],
  [`--ml /1/ -Q --insert-at-offset 7 $_ ${STARRED}`, numbers(2), "*1,2,$_\n"],
  [`--set-all-markers --clear-markers ${STARRED}`, numbers(2), "1,2\n"],
  [`--ml /2/ -g [23] --reverse ${STARRED}`, numbers(3), "3,*2\n"],
  [`-p '$m[-1] = $m[9] = 1 if /3/' ${STARRED}`, numbers(3), "1,*2,3\n"],
]);

testOutputs("fields", [
  ["--cut 3,1,-1,9", "a , b\tc,d,,\n\n,,\n", "c\ta\td\t\n\n\n"],
  ["--cut 2,1", " a , b \n", "b \t a\n"],
  ["--cut 2", "a\u00a0,\u3000b\n", "b\n"],
  ["-F : -P → --cut 2,2", "é:ü\n", "ü→ü\n"],
  ["-F ' ' -P | --cut 1,2,3", " a  b\n", "|a|\n"],
  ["-F (-+) -P | --cut 1,2,3", "a--b\n", "a|--|b\n"],
  ["-F '' --cut 2", "😀é\n", "é\n"],
  ["-F . -Q --cut 2", "a.b\n", "b\n"],
  ["-Q --cut 2", "a,b\n", "b\n"],
  ["--tsv --cut 2", "a,b\tc\n", "c\n"],
  ["--bytes --cut -1,1", "😀bc\n", "c😀\n"],
  ["--csv --none --transpose", "a\tb\nc\n", "a\tb,c\n"],
  ["--csv --default --cut 2,1", "a,b\n", "b\ta\n"],
  ["--anti-pivot", "a,,b,\n\nc\n", "a\n\nb\nc\n"],
  ["-P | --transpose", "a,b\nc\n", "a|c\nb|\n"],
  ["--pivot", "", "\n"],
  ["a --head 1 -P , --paste b", TWO, "a1,b1\n,b2\n"],
  ["a a -P , --paste -", { ...TWO, stdin: "x\n" }, "a1,x\na2,\na1,x\na2,\n"],
  ["a --tee copy --head 1 --paste copy", TWO, "a1\ta1\n\ta2\n"],
  ["a --tee - --lc", TWO, "a1\na2\n2\n"],
]);

testFailures("commands", [
  ["--cut 1-3", /--cut takes field numbers .* not '1-3'/],
  ["--cut 0", /from 1 up/],
  ["--paste absent", /cannot read absent: No such file/],
  ["--tee none/x", /cannot write to none\/x/],
  ["--re PCRE -g a", /'PCRE' is not supported/],
  ["--re RE2 -g (a)\\1", /^ptp: -g: /],
  ["-s a(b x", /^ptp: -s: Unmatched \( in regex\n {4}a\(b\n {5}\^\n$/],
]);

Deno.test("fields: --tee empties a file once, and may compute its name", async () => {
  const files = { ...TWO.files, all: "old\n" };
  const { host } = await ptp("a b --tee all --head 1 --tee $I.$f --eat", { files });
  assert.deepEqual(["all", "1.a", "2.b"].map((it) => host.fileText(it)), [
    "a1\na2\nb1\nb2",
    "a1\n",
    "b1",
  ]);
});
