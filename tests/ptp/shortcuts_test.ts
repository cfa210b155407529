import assert from "node:assert/strict";
import fc from "fast-check";
import { bytes, ptp } from "./run.ts";

/** Each has a quicker way that only a long input brings into play. */
const COMMANDS = [
  "-p 's/a/X/; s/(\\d)(\\d)?/$2-$1/g; tr/a-c/A-C/'",
  "-p 's/\\s*$/./'",
  "-p 's/x*/-/g'",
  "-p 's/(\\d+)/$1 * 2/ge'",
  "-p 's/(\\d+)/chr $1/e' --lc",
  "-p 's/(\\w)/\\U$1/gi'",
  "-p 's/^/$n /'",
  "-p 's/,/\\n/' --lc",
  "-p 'tr/a-z//cd'",
  "-p 'tr/a,/,/s; $_ = lc'",
  "-p 'y/\\xe9/E/'",
  "-n 'uc s/b/é/r'",
  "-n 's/a/b/'",
  "-n 'tr/ab/ba/r'",
  "-n 'lc; uc'",
  "-f '/a/ && !/1$/'",
  "-f '/a/ || /b/'",
  "-V -f '/^$/ || /É/i'",
  "-s '(\\w)(\\w)' '\\u$2$1'",
  "-L -s '(\\d)' '${\\ ($1 + 1)}'",
  "-n '(split)[1]'",
  "-n 'split /,/'",
  "-n 'my @f = split /,/; qq($n $. $f[-1] ) . $f[0] * 2'",
  "-p '@F = split /,/; $F[1] *= 2; $_ = join q(;), @F' -n 'qq($_ @F)'",
  "-f '(split /,/)[0] > 5' --nl",
  "-g . -n '1 / (split /,/)[0]' -n '$_ * 3'",
  "-X -n '1 / (1 + (split /,/)[0] - 100)'",
  "-n '(split)[0] =~ /(a)/; $1'",
  "-n 'if ((split)[0]) { 1 } else { 2 }'",
  "-p '$seen{(split)[0]}++' --eat -e 'print STDOUT map qq($_ $seen{$_},), sort keys %seen'",
  "--ml '(split /,/)[1]' --delete-marked",
  "-n '(split)[0]' -g a -s b c --cut 1",
  "-n 'length > 3 ? $_ : undef' --nl",
  "-n 'substr $_, 1, 2' -p '$_ .= $n'",
  "-n '/(\\d+)/ ? $1 : qq(a\\nb)' --lc",
  "-V -f 'chop; length > 2'",
  "-f '$_ = undef if /1/; 1'",
  "-f '/a/ && $m == 0' -n '$_ eq q(a) ? [] : 1 / 3' -n 'ref || $_ * 3'",
  "--ml 'length > 2' -n 'qq($m $_)'",
  "-p 'my $n = length; $_ = 1 / $n'",
  "-g '^a.*1$' -L -s '(a)|(b)' '[$2é]'",
  "-V -g '\\d\\b' -I -s 'A+' '$&$&'",
  "-e 'sub skip { next if /a/ }' -p '$_ .= 1; skip(); $_ .= 2'",
  "-p 'local $_ = 5'",
  "-n 'CORE::given ($_) { CORE::when (/a/) { 1 } 2 }'",
  "--cut 2,1,-1",
  "--csv --cut -2,3",
  "--tac",
  "--nl",
  "--unique",
  "--gu",
  "-s , '\\n' --gu --lc",
  "--ml /a/ --gu --delete-marked",
];

const plain = fc.oneof(fc.stringMatching(/^[abx1, ]{0,8}$/), fc.nat(120).map(String));
const odd = fc.constantFrom("\xc3\xa9a", "\xf0\x9f\x98\x80,1", "\xff 1", "a\r", "\xce\xa3");

/** Mostly plain stretches, each some blocks long, with an odd line in a few of them. */
const inputs = fc.array(
  fc.tuple(fc.array(plain, { minLength: 1, maxLength: 30 }), fc.option(odd, { freq: 2 })),
  { minLength: 3, maxLength: 4 },
).map((stretches) => {
  const texts = stretches.map(([lines, oddLine]) => {
    const text = lines.join("\n") + "\n";
    return text.repeat(Math.ceil(4000 / text.length)) + (oddLine === null ? "" : `${oddLine}\n`);
  });
  return bytes(texts.join(""));
});

for (const command of COMMANDS) {
  Deno.test(`shortcuts: ${command} gives what it gives line by line`, async () => {
    const property = fc.asyncProperty(inputs, async (content) => {
      const given = { files: { input: content }, maxRead: 1500 };
      const [quick, slow] = await Promise.all([true, false].map(async (optimize) => {
        const { status, stdout, stderr } = await ptp(`input ${command}`, given, optimize);
        return { status, stdout, stderr: stderr.split("\n").sort() };
      }));
      assert.deepEqual(quick, slow);
    });
    await fc.assert(property, { seed: 8, numRuns: 4, endOnFailure: true });
  });
}

Deno.test("shortcuts: a failed match sees no capture from the line before", async () => {
  const { stdout } = await ptp(["-n", '/(a)/; "<$1>"'], { stdin: "a\nb\n" });
  assert.equal(stdout, "<a>\n<>\n");
});

for (const command of ["-g needle", "-g 'ne+dle \\d$' --nl", "-g needle --head 2 --lc"]) {
  Deno.test(`shortcuts: ${command} misses nothing by sieving a large file`, async () => {
    const hay = "some hay, and no more\n".repeat(4000);
    const oddLines = ["needle 1\n", "h\xffy\n", "needle 2\r\n", "\xc3\xa9 needle\n", "needle\n"];
    for (const end of ["", "needle 3", "hay"]) {
      const files = { input: bytes(oddLines.map((line) => hay + line).join("") + hay + end) };
      const [quick, slow] = await Promise.all([true, false].map(async (optimize) => {
        const { status, stdout, stderr } = await ptp(`input ${command}`, { files }, optimize);
        return { status, stdout, stderr: command.includes("--head") ? "" : stderr };
      }));
      assert.deepEqual(quick, slow);
    }
  });
}
