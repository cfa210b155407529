import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { parseCsvRecord, quoteCsvField } from "../../lib/text/csv.ts";
import { ptp, testFailures, testOutputs } from "./run.ts";

const STOCK = "item,qty\nbolt,12\nnut,5\nwasher,40\n";
const H = "--csv --header";

testOutputs("header", [
  [`${H} -f '$c{qty} > 10' --cut item`, STOCK, "item\nbolt\nwasher\n"],
  ["-g nut --header", STOCK, "item,qty\nnut,5\n"],
  [`${H} -g nothing`, STOCK, "item,qty\n"],
  [`${H} --sort --tac --head 1`, STOCK, "item,qty\nwasher,40\n"],
  [`${H} -s t T --tail 1`, STOCK, "item,qty\nwasher,40\n"],
  [`${H} --lc`, STOCK, "3\n"],
  [`${H} --eat`, STOCK, ""],
  [`${H} --nl --head 1`, STOCK, "   item,qty\n1  bolt,12\n"],
  [`${H} --cut qty,1 --cut item`, STOCK, "item\nbolt\nnut\nwasher\n"],
  [`${H} --cut item --pivot`, STOCK, "bolt,nut,washer\n"],
  [`${H} --transpose`, STOCK, "item,bolt,nut,washer\nqty,12,5,40\n"],
  [`${H} --transpose --cut nut`, STOCK, "nut\n5\n"],
  [`${H} --table -g nut`, STOCK, "item    qty\nnut       5\n"],
  [`${H} --cut a --count`, "a,b\nx,1\ny,2\ny,3\n", "count\ta\n2\ty\n1\tx\n"],
  [`${H} --count --table`, "a,b\nx,1\n", "count  a  b\n    1  x  1\n"],
  [`${H} -g nut --tee - --lc`, STOCK, "item,qty\nnut,5\n1\n"],
  [`${H} --ml '$n == 1' --delete-marked --delete-before --head 1`, STOCK, "item,qty\nnut,5\n"],
  [
    `${H} --ml '$c{qty} < 9' --insert-after 'few $c{item}' --head 3`,
    STOCK,
    "item,qty\nbolt,12\nnut,5\nfew nut\n",
  ],
  [`${H} -n '"$n/$N $c{item}"' --drop-header --tail 1`, STOCK, "3/3 washer\n"],
  [`${H} --cut 2026,1`, "name,2026\na,5\n", "2026,name\n5,a\n"],
  [`${H} --cut '"a,b",c d'`, '"a,b",x, c d\n1,2,3\n', '"a,b",c d\n1,3\n'],
  [`${H} --cut 2 --sort`, 'a,"b\nc"\n1,"z\nz"\n2,y\n', '"b\nc"\n"z\nz"\ny\n'],
  [`${H} --cut qty --sort-by qty`, "", ""],
  [`${H} --cut qty`, "item,qty", "qty"],
  [`${H} --cut item -g t`, "\ufeffitem,qty\r\nnut,5\r\n", "item\nnut\n"],
  [`${H} -g t`, "\ufeffitem,qty\r\nnut,5\r\n", "item,qty\r\nnut,5\r\n"],
  [`${H} -n uc`, "item\r\nnut\r\n", "item\nNUT\n"],
  ["--header -F ' +' --cut PID", "USER  PID  CMD\nroot  1    a b c\n", "PID\n1\n"],
  [`${H} --paste p --cut b,a`, { stdin: "a\n1\n", files: { p: "b\n2\n" } }, "b,a\n2,1\n"],
  ["-p '$c{$_}++' -n '$c{$_}'", "a\na\n", "2\n2\n"],
]);

testOutputs("header: %c", [
  [`${H} -p '$c{qty} *= 2' -f '$c{qty} > 30'`, STOCK, "item,qty\nwasher,80\n"],
  [`${H} -p '$c{b} = qq(x,"y")'`, 'a,b,c\n"1",2, 3\n', 'a,b,c\n"1","x,""y""", 3\n'],
  [`${H} -p '$c{big} = 1 if $c{qty} > 20'`, STOCK, "item,qty,big\nbolt,12,\nnut,5,\nwasher,40,1\n"],
  [`${H} -p '@c{qw(x y)} = ($c{b}, $c{a})' --cut y,x`, "a,b\n1,2\n", "y,x\n1,2\n"],
  [`${H} -p '$c{c} = 3'`, "a,b,c\n1\n", "a,b,c\n1,,3\n"],
  [`${H} -p 's/o/0/ for values %c'`, "a,b\nno,go\n", "a,b\nn0,g0\n"],
  [`${H} -n 'join "|", map "$_=$c{$_}", keys %c'`, "a,b\n1\n", "a,b\na=1|b=\n"],
  [`${H} -f 'exists $c{z} ? $c{z} : 1'`, "a\n1\n", "a\n1\n"],
  [`${H} -p 's/1/7/; $_ = $c{a}'`, "a\n1\n", "a\n7\n"],
  [`${H} -e 'sub big { $c{qty} > 20 }' -f big`, STOCK, "item,qty\nwasher,40\n"],
  [`${H} -g '^$c{b}'`, "a,b\nx,x\nx,y\n", "a,b\nx,x\n"],
  ["--header -p '$c{b}++; $c{n} = 0'", "a, b\nx , 1\n", "a, b, n\nx , 2, 0\n"],
  ["--header --tsv -p '$c{a} = qq($c{b},)'", "a\tb\n\t x\n", "a\tb\n x,\t x\n"],
  ["--header -F ' +' -p '$c{b} = 9'", "a  b  c\n1   2  3\n", "a  b  c\n1   9  3\n"],
]);

const files = { a: "k,v\nb,1\n", b: "k,v\na,2\n", swapped: "v,k\n3,c\n", empty: "", bare: "k,v\n" };
testOutputs("header: several inputs", [
  [`${H} a b`, { files }, "k,v\nb,1\nk,v\na,2\n"],
  [`${H} empty bare a b -m --sort`, { files }, "k,v\na,2\nb,1\n"],
  [`${H} a swapped --cut k,v -m -f '$c{v} > 1'`, { files }, "k,v\nc,3\n"],
  [`${H} a b -p '$c{f} = $f' -m --cut f`, { files }, "f\na\nb\n"],
  [`${H} a b --lc -m`, { files }, "1\n1\n"],
]);

testOutputs("header: what lies above it", [
  [`${H} --cut qty --head 1`, `\n,\n${STOCK}`, "qty\n12\n"],
  [`${H} --cut qty --head 2`, `Stock report\n${STOCK}`, "qty\n12\n5\n"],
  [`${H} --cut qty --head 3`, `Stock,\nMay,\n,\n${STOCK}`, "qty\n12\n5\n40\n"],
  ["--header --cut b", "Title\n\na\tb\nx\ty\n", "b\ny\n"],
  [`${H} --cut name`, "name\nbolt\nnut\n", "name\nbolt\nnut\n"],
  [`${H} --cut v`, ",v\nx,y\nz,1\n", "v\ny\n1\n"],
]);

for (
  const stdin of [
    "Stock, May\nitem,qty,bin\nnut,5,A\n",
    "Title\nname,2026\nnut,5\n",
    "name\na, b\nc, d\n",
  ]
) {
  Deno.test(`header: doubt is reported for ${JSON.stringify(stdin)}`, async () => {
    const { stdout, stderr } = await ptp("--header", { stdin });
    assert.match(stderr, /line 1 is taken as the header, but may be a title.*--tail -1/);
    assert.equal(stdout, stdin);
  });
}

testFailures("header", [
  [
    `${H} --cut qyt`,
    /--cut: no column is named 'qyt'; the columns are item, qty\. Did you mean 'qty'/,
  ],
  [`${H} -f '$c{Item}'`, /^ptp: <STDIN>: -f: no column is named 'Item'.*'item'\?\n$/],
  [`${H} -p '$c{qyt}++'`, /no column is named 'qyt'/],
  [`${H} -f '$c{lc "X"}' --sort --table`, /no column is named 'x'/],
  [`${H} --sort-by size:n`, /no column is named 'size'/],
  [`${H} --lc --cut qty`, /an earlier command dropped the header/],
  [`${H} --cs '$c{qty}'`, /only in code that runs for each line/],
  [`${H} -p 'delete $c{qty}' --lc`, /only --cut can remove/],
  ["--csv --cut item", /add --header/],
  ["--drop-header", /needs --header/],
  ["--header -X -p '$c{item} = q(a,b)' --lc", /line 2: .*holds a separator/],
], STOCK);
testFailures("header", [[`${H} --cut a`, /columns 1 and 3 are both named 'a'/]], "a,b,a\n1,2,3\n");
testFailures(
  "header",
  [[`${H} --cut b`, /separated by semicolons; use --csv -F ';'/]],
  "a;b\n1;2\n",
);

testFailures(
  "header",
  [[`${H} --cut b`, /^ptp: <STDIN>: --cut: .* are a;b\. They/]],
  "a;b\nx;y, z\nu;v, w\n",
);
testFailures("header", [["--tsv --header --cut b", /separated by commas; use --csv/]], "a,b\n");
testFailures("header", [["--tsv --header --cut c", /seem to be quoted; use --csv/]], '"a"\t"c"\n');
testFailures(
  "header",
  [[`${H} --cut n`, /may be a title.*no column/s]],
  "What,Much,\nitem,n,kg\nnut,1,2\n",
);

Deno.test("header: a new column never overwrites a field", async () => {
  const { stdout, stderr } = await ptp(`${H} -p '$c{n} = 0'`, { stdin: "a,b\n1,2\n3,4,5\n" });
  assert.equal(stdout, "a,b,n\n1,2,0\n3,4,5\n");
  assert.match(stderr, /line 3: .*more fields than the header/);
});

Deno.test("header: --merge refuses an input with other columns", async () => {
  const { status, stdout, stderr } = await ptp(`${H} a swapped b -m`, { files });
  assert.deepEqual([status, stdout], [1, "k,v\nb,1\na,2\n"]);
  assert.match(stderr, /swapped has the columns v, k, but the inputs before it have k, v/);
});

Deno.test("header: -i keeps titles, marks and line ends, and a file that lacks the column", async () => {
  const given = { f: "\ufeffTitle\r\n\r\nk,v\r\nb,1\r\na,2", blank: "\n\n", other: "k\nb\n" };
  const { host } = await ptp(`${H} -i f blank other -p '$c{v}++' --sort`, { files: given });
  const texts = Object.keys(given).map((name) => Buffer.from(host.fileBytes(name)).toString());
  assert.deepEqual(texts, ["\ufeffTitle\r\n\r\nk,v\r\na,3\r\nb,2", "\n\n", "k\nb\n"]);
});

Deno.test("header: a filter stops reading when --head has enough", async () => {
  const stdin = `a,b\n${"1,2\n".repeat(100_000)}`;
  const { stdout, host } = await ptp(
    `${H} -p '$c{a}++' -f '$c{a} > 1' --head 1 --fix-final-separator`,
    { stdin },
  );
  assert.equal(stdout, "a,b\n2,2\n");
  assert.ok(host.stdin.read(new Uint8Array(1)) > 0);
});

Deno.test("header: copying a field changes that field alone, whatever the block size", async () => {
  const row = fc.array(fc.stringMatching(/^[1a ,"\né]{0,4}$/), { minLength: 3, maxLength: 3 });
  const encode = (cells) => cells.map((it) => /^\w*$/.test(it) ? it : quoteCsvField(it)).join(",");
  const property = fc.asyncProperty(
    row,
    fc.integer({ min: 1, max: 20 }),
    async (cells, maxRead) => {
      const stdin = `a,b,c\n${encode(cells)}\n`;
      const { stdout } = await ptp(`${H} -p '$c{a} = $c{c}'`, { stdin, maxRead });
      assert.deepEqual(parseCsvRecord(stdout.slice(6, -1), ","), cells.with(0, cells[2]));
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 150 });
});
