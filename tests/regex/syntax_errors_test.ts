import assert from "node:assert/strict";
import { compilePattern } from "../../lib/regex/compile.ts";
import { RegexSyntaxError } from "../../lib/regex/pattern.ts";

const r = String.raw;

function errorOf(source) {
  try {
    compilePattern(source, "");
  } catch (error) {
    assert.ok(error instanceof RegexSyntaxError, source);
    return error;
  }
  assert.fail(`${source} was accepted`);
}

Deno.test("errors have Perl's wording, and its place, marked here with §", () => {
  for (
    const [marked, reason] of [
      ["a(§b", "Unmatched ("],
      ["a)§b", "Unmatched )"],
      ["a[§b", "Unmatched ["],
      ["*§a", "Quantifier follows nothing"],
      ["(?i)+§", "Quantifier follows nothing"],
      ["a**§", "Nested quantifiers"],
      ["a{1}?+§", "Nested quantifiers"],
      ["a{70000§}", "Quantifier in {,} bigger than 65534"],
      ["a{01§}", "Invalid quantifier in {,}"],
      [r`\d{§`, "Unescaped left brace in regex is illegal here"],
      ["[b-a§]", 'Invalid [] range "b-a"'],
      ["[[:vowel:]§]", "POSIX class [:vowel:] unknown"],
      ["[[=a=]§]", "POSIX syntax [= =] is reserved for future extensions"],
      [r`(a)\2§`, "Reference to nonexistent group"],
      [r`\87§`, "Reference to nonexistent group"],
      [r`\g0§`, "Reference to invalid group 0"],
      [r`\k<a§>`, "Reference to nonexistent named group"],
      ["(?2)§", "Reference to nonexistent group"],
      ["(?<1§a>)", "Group name must start with a non-digit word character"],
      ["(?<a§", "Sequence (?<... not terminated"],
      ["(?z§)", "Sequence (?z...) not recognized"],
      ["(?ul§)", 'Regexp modifiers "u" and "l" are mutually exclusive'],
      ["(?-a§)", 'Regexp modifier "a" may not appear after the "-"'],
      ["(?(1)a|b|§c)", "Switch (?(condition)... contains too many branches"],
      ["(?(x§)a)", "Unknown switch condition (?(...))"],
      ["(*STOP)§", "Unknown verb pattern 'STOP'"],
      ["(*MARK§)", "Verb pattern 'MARK' has a mandatory argument"],
      [r`(?=a\K§)`, r`\K not permitted in lookahead/lookbehind`],
      [r`\K+§`, r`\K+ is forbidden - matches null string many times`],
      [r`\p{Vowel}§`, 'Can\'t find Unicode property definition "Vowel"'],
      [r`\x{§41`, r`Missing right brace on \x{}`],
      [r`\N{NO SUCH§}`, "Unknown charname 'NO SUCH'"],
      [r`[\N§]`, r`\N in a character class must be a named character: \N{...}`],
      [r`\b{foo§}`, "'foo' is an unknown bound type"],
      ["(?[[a]+§])", "Incomplete expression within '(?[ ])'"],
    ]
  ) {
    const error = errorOf(marked.replace("§", ""));
    assert.deepEqual([marked, error.reason, error.offset], [marked, reason, marked.indexOf("§")]);
  }
});

Deno.test("whole messages", () => {
  assert.equal(
    errorOf("a(b").message,
    "Unmatched ( in regex; marked by <-- HERE in m/a( <-- HERE b/",
  );
  assert.equal(errorOf("a\\").message, "Trailing \\ in regex m/a\\/");
  assert.equal(
    errorOf("(?<=a*)").message,
    "Lookbehind longer than 255 not implemented in regex m/(?<=a*)/",
  );
});

Deno.test("what is not supported is named", () => {
  assert.equal(errorOf(r`\b{lb}`).reason, r`\b{lb} is not supported`);
  assert.equal(errorOf(r`\p{Age: 5.0}`).reason, 'Unicode property "Age: 5.0" is not supported');
});
