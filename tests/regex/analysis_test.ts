import assert from "node:assert/strict";
import { compilePattern } from "../../lib/regex/compile.ts";
import { compile } from "./matching.ts";

const r = String.raw;

Deno.test("everyday patterns are a plain RegExp, without the slow flags on bytes", () => {
  for (
    const written of [
      r`^\s*(\w+)\s*=\s*(.*?)\s*$`,
      r`\berror\b /i`,
      r`(?:\d{1,3}\.){3}\d{1,3}`,
      r`"(?:[^"\\]|\\.)*"`,
      r`"(?:[^"\\]++|\\.)*"`,
      r`^[\w.]+@(\w+\.)+\w+$`,
      r`(?:[0-9a-f]{2})+`,
      r`(?:foo|far|bar)+`,
      r`(?:(?!--).)*`,
      r`\b(\w+)\s+\1\b /i`,
      r`(?<=\d)(?=(\d{3})+\b)`,
      r`(?<key>\S+)\h+\R`,
      r`\p{Lu}\w* /u`,
      "(.*)",
    ]
  ) assert.equal(compile(written).matcher("bytes").native?.flags, "g", written);
});

Deno.test("no RegExp is offered where it would not be a drop-in", () => {
  for (const written of [r`a\Kb`, r`\Ga`, "(?>a|b)c", "(?:(a)|b)+", "(a*)*", "(a+)+b", ".*a"]) {
    assert.equal(compile(written).matcher("bytes").native, undefined, written);
  }
});

Deno.test("required text", () => {
  for (
    const [written, text] of [
      [r`\d+ (GET) /\w+`, " GET /"],
      [r`^a\bb(?=x)c`, "abc"],
      ["x(?:ab){2}y", "xababy"],
      ["x(?:ab)+yz", "abyz"],
      ["(?:warning|warned):", "warn"],
      ["(?:reading|writing) it", "ing it"],
      ["a(?:bcd)?", "a"],
      ["[.]txt", ".txt"],
      ["error: 404 /i", ": 404"],
      ["\xe9 /i", ""],
      ["cat|dog", ""],
      ["😀|😁", ""],
      ["a(*ACCEPT)bc", ""],
    ]
  ) assert.equal(compile(written).requiredText, text, written);
});

Deno.test("literals", () => {
  assert.equal(compile(r`a\.b[c] \t /x`).literal, "a.bc\t");
  assert.equal(compile("404 /i").literal, "404");
  for (const written of ["a /i", "\xe9 /i", "(a)", "^a", "a+"]) {
    assert.equal(compile(written).literal, undefined, written);
  }
});

Deno.test("least length", () => {
  for (
    const [written, length] of [["a{3}b?", 3], ["ab|c", 1], [r`ab\Kc`, 1], ["ffi /i", 1], ["^", 0]]
  ) {
    assert.equal(compile(written).minLength, length, written);
  }
});

Deno.test("an operator's letters are dropped from the flags", () => {
  assert.equal(compilePattern("a", "gixxcero").flags, "ixx");
});
