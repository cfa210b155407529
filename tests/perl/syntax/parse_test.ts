import assert from "node:assert/strict";
import type { Block } from "../../../lib/perl/syntax/ast.ts";
import { CompileError } from "../../../lib/perl/syntax/environment.ts";
import { patternInterpolates } from "../../../lib/perl/syntax/interpolates.ts";
import { parsePattern, parseProgram, parseString } from "../../../lib/perl/syntax/parse.ts";
import { encodeUtf8 } from "../../../lib/text/bytes.ts";
import { errorOf, OPTIONS, RecordingEnvironment, treeOf } from "./harness.ts";
import { TreePrinter } from "./print_tree.ts";

const show = (block: Block) => new TreePrinter().statements(block);
const parse = (source: string) => parseProgram(source, OPTIONS, new RecordingEnvironment());

Deno.test("parseString reads the whole source as the inside of double quotes", () => {
  const tree = (source: string, asReplacement?: boolean) =>
    show(parseString(source, OPTIONS, new RecordingEnvironment(), asReplacement));
  assert.equal(tree(' "$a" # __END__'), `(qq ' "' $a '" # __END__')`);
  assert.equal(tree(""), "''");
  assert.equal(tree("a\\"), "'a\\'");
  assert.equal(tree("\\1"), "'<1>'");
  assert.equal(tree("\\1", true), "(qq $1)");
});

Deno.test("parsePattern reads the whole source as the inside of a regex", () => {
  const tree = (source: string, flags: string) =>
    show(parsePattern(source, flags, OPTIONS, new RecordingEnvironment()));
  assert.equal(tree("a/\\/$b$", "i"), "(qr /'a/\\/' $b '$'/i)");
  assert.equal(tree("a # $b", "x"), "(qr /'a # $b'/x)");
});

Deno.test("patternInterpolates finds variables, case escapes and code", () => {
  for (const source of ["$a", "a@b", "[$a]", "\\Qa", "\\\\$a", "${a}", "a(?{ 1 })"]) {
    assert.equal(patternInterpolates(source), true, source);
  }
  for (const source of ["", "a$", "(a$)|b$|c", "\\$a", "a@ b", "\\\\Q", "(?#$a)", "[(?{]", "a\\"]) {
    assert.equal(patternInterpolates(source), false, source);
  }
});

Deno.test("source is bytes, until `use utf8` decodes literals and names", () => {
  const tree = (source: string) => treeOf(encodeUtf8(source));
  assert.equal(tree(`"é$aé"`), "(qq '<c3><a9>' $a '<c3><a9>')");
  assert.equal(tree(`use utf8; 'é', "é\\xe9😀", /é/`), "['<e9>' '<e9><e9><1f600>' (m /'<e9>'/)]");
  assert.equal(tree(`use utf8; my $é; "$é→", $h{é}`), "(my $é#1); [(qq $é#1 '<2192>') %h['<e9>']]");
  assert.equal(tree("use utf8; y/α-γ/😀/"), "(tr '[<3b1>-<3b3>]' '<1f600>')");
  assert.equal(tree("use utf8; s§a§b§"), "(s /'a'/ 'b')");
  assert.equal(tree("{ use utf8 } 'é'"), "(block {}); '<c3><a9>'");
  assert.equal(treeOf("use utf8; 'Ã©'", { decoded: true }), "'<c3><a9>'");
  assert.match(errorOf(encodeUtf8("é")).message, /^Unrecognized character \\xC3/);
});

Deno.test("a heredoc's lines lose the CR of a CRLF", () => {
  assert.equal(treeOf("<<~A;\r\n  a\rb\r\n\r\n  A\r\n1"), "'a<d>b\\n\\n'; 1");
});

Deno.test("an error points at its place in the source, even inside quotes", () => {
  const sources = [
    "1 + ^",
    '"\\"\\" @{[ 1 + ^ ]}"',
    "s/\\//\\/\\/ + ^/e",
    "<<A . ^\na\nA\n",
    "<<A;\na\nA\n1 + ^",
    "<<A . <<~B;\na\nA\n  b\n  $h{ ^ }\n  B\n",
  ];
  for (const source of sources) {
    const error = errorOf(source);
    assert.deepEqual([error.source, error.offset], [source, source.indexOf("^")]);
  }
});

Deno.test("each statement knows its line, package and pragmas", () => {
  const { statements } = parse("<<A;\na\nA\npackage P; use strict;\n1 +\n2;\n#line 40 b\n3");
  assert.deepEqual(
    statements.map(({ site }) => [site.file, site.line, site.packageName, site.pragmas.strictVars]),
    [["-e", 1, "main", false], ["-e", 5, "P", true], ["b", 40, "P", true]],
  );
});

Deno.test("a string eval is parsed with the names and lexical subs that were in scope", () => {
  const last = parse("my $a; my sub f($) {} package P; our @b; eval 1").statements.at(-1);
  assert.ok(last?.kind === "expression" && last.expression.kind === "evalString");
  const { scope } = last.expression;
  assert.equal(treeOf("$a, f @b, $c", { scope }), "[$a#1 (&f#2 (scalar @P::b)) $c]");
});

Deno.test("nothing reaches the environment after an error", () => {
  for (const definition of ["BEGIN { 1 }", "use A;", "sub f { }"]) {
    const environment = new RecordingEnvironment();
    const source = `use strict; $undeclared; ${definition}`;
    assert.throws(() => parseProgram(source, OPTIONS, environment), CompileError);
    assert.deepEqual(environment.events, []);
  }
});
