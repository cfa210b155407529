import assert from "node:assert/strict";
import { MemoryHost } from "../../host/memory.ts";
import { EXAMPLES } from "../../lib/ptp/help/topics.ts";
import { main } from "../../lib/ptp/main.ts";
import { flagOf } from "../../lib/ptp/options/option.ts";
import { namesCr, parseCommandLine } from "../../lib/ptp/options/parse.ts";
import { OPTION_GROUPS, spellingsOf } from "../../lib/ptp/options/table.ts";
import { ptp, testFailures, testOutputs, wordsOf } from "./run.ts";

const OPTIONS = OPTION_GROUPS.flatMap(({ options }) => options);
const withDefault = (name: string, value = "1") => ({
  stdin: "a.A\nb\n",
  environment: { [`PTP_DEFAULT_${name}`]: value },
});

testOutputs("options", [
  ["-grep=a --subst a -s --hea=+1 --ta'c'", "a\nab\n", "-s\n"],
  ["--head x -- -g", { files: { x: "1\n", "-g": "2\n" } }, "1\n2\n"],
  ["--abort --no-abort --fix --nofix-final", "a", "a"],
  ["--co '$b cmp $a' --so", "a\nb\n", "b\na\n"],
  ["--abort -o out", "a\n", ""],
  ["--version", "", "ptp 1.2.3\n"],
  ["-s a _", withDefault("CASE_INSENSITIVE"), "_._\nb\n"],
  ["-s A _", withDefault("CASE_INSENSITIVE", "0"), "a._\nb\n"],
  ["-g .", withDefault("QUOTE_REGEX"), "a.A\n"],
  ["-s . _", withDefault("LOCAL_MATCH"), "_.A\n_\n"],
  ["-g a", withDefault("INVERSE_MATCH"), "b\n"],
  ["--re perl -g b", withDefault("REGEX_ENGINE", "none"), "b\n"],
]);

testFailures("options", [
  ["--sotr", /^ptp: unknown option --sotr; did you mean --sort\?\n$/],
  ["--tu", /did you mean --tui/],
  ["--xyzzy", /see ptp --help/],
  ["-Iu", /cannot be bundled, so write -I -u/],
  ["--ta", /--ta is ambiguous: it could be --tac, --tail/],
  ["--sort=1", /--sort takes no value/],
  ["-s a", /-s is missing its TEXT; write -s REGEX TEXT/],
  ["--head=x", /whole number/],
  ["-o a -a b", /only once/],
  ["-m -m", /only once/],
  ["-i", /standard input/],
  ["-i x -o y", /-i cannot be combined/],
  ["-i x -m", /-i cannot be combined/],
  ["--completions tcsh", /bash, zsh or fish/],
  ["--input-encoding klingon", /unknown encoding 'klingon'/],
  ["--tui", /not available/],
]);
testFailures("PTP_DEFAULT_FATAL_ERROR", [["-p die", /Died/]], withDefault("FATAL_ERROR"));
testFailures("PTP_DEFAULT_SAFE", [["-M strict", /--safe/]], withDefault("SAFE"));

Deno.test("options: no two share a spelling", () => {
  const names = OPTIONS.flatMap(spellingsOf).map(({ name }) => name);
  assert.equal(new Set(names).size, names.length);
});

Deno.test("options: each stage knows its arguments and its modes", () => {
  const { stages, words } = parseCommandLine(wordsOf("-s a b f -I --head"), new Map());
  assert.deepEqual(stages.map(({ words, modes }) => [words.start, words.end, modes.ignoreCase]), [
    [0, 3, false],
    [5, 6, true],
  ]);
  const roles = ["option", "argument", "argument", "input", "option", "option"];
  assert.deepEqual(words.map(({ role }) => role), roles);
  assert.throws(() => parseCommandLine(["f", "--nope"], new Map()), { word: 1 });
});

Deno.test("options: the ways to name CR", () => {
  const naming = ["\r", "\\r$", "a\\x0D", "\\x{d}", "\\015", "\\cM", "\\R", "\\\\\\r"];
  assert.deepEqual(naming.filter((source) => !namesCr(source)), []);
  assert.deepEqual(["r", "\\\\r", "\\xd8", "\\s+$"].filter(namesCr), []);
});

Deno.test("options: --tui hands the other arguments to the explorer", async () => {
  const explore = (args: readonly string[]) =>
    Promise.resolve(args.join(" ") === "f -g --tui" ? 7 : 0);
  const options = { version: "", optimize: true, explore };
  assert.equal(await main(wordsOf("f --tui -g --tui"), new MemoryHost(), options), 7);
});

Deno.test("options: --debug traces on standard error, and twice shows the markers", async () => {
  const { stdout, stderr } = await ptp("-d -d --ml $n", { stdin: "a\nb\n" });
  assert.equal(stdout, "[1] a\n[2] b\n");
  assert.match(stderr, /stage --ml/);
});

Deno.test("help: every page has every option", async () => {
  for (const page of ["-h", "--cheat", "--man", "--completions=bash", "--completions=zsh"]) {
    const words = (await ptp(page)).stdout.replaceAll("\\-", "-").split(/[\s,|*['\\)]|(?<=fB)/);
    const missing = OPTIONS.filter(({ names }) => !names.some((it) => words.includes(flagOf(it))));
    assert.deepEqual(missing, [], page);
  }
  const fish = (await ptp("--completions fish")).stdout.trimEnd().split("\n");
  assert.equal(fish.length, OPTIONS.length);
  assert.ok(fish.some((line) => line.startsWith("complete -c ptp -l output -o o -r -d ")));
});

Deno.test("help: it fits 80 columns", async () => {
  const text = (await ptp("--help")).stdout + (await ptp("--cheat")).stdout;
  assert.deepEqual(text.split("\n").filter((line) => line.length > 80), []);
});

Deno.test("help: the examples run", async () => {
  const names = ["access.log", "src/a.c", "stock.csv", "sizes.txt", "app.ini"];
  const files = Object.fromEntries(names.map((name) => [name, "1\n"]));
  for (const [example] of EXAMPLES) {
    const { status, stderr } = await ptp(wordsOf(example).slice(1), { files });
    assert.deepEqual([status, stderr], [0, ""], example);
  }
});
