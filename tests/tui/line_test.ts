import assert from "node:assert/strict";
import fc from "fast-check";
import { parseCommandLine } from "../../lib/ptp/options/parse.ts";
import { isStage, readClauses } from "../../tui/line/clauses.ts";
import { readCommand, startingPoint } from "../../tui/line/command.ts";
import { complete, cycle } from "../../tui/line/completion.ts";
import { EDITS, newEditor, type } from "../../tui/line/editor.ts";
import { hintAt } from "../../tui/line/hint.ts";
import { joinWords, splitWords } from "../../tui/line/shell_words.ts";
import { textOf } from "../../tui/text/spans.ts";

const SEEDED = { seed: 5, numRuns: 300 };
const values = (line: string) => splitWords(line).map(({ value }) => value);
/** `|` is the cursor. */
const draft = (text: string) => ({ text: text.replace("|", ""), cursor: text.indexOf("|") });
const shown = ({ text, cursor }) => `${text.slice(0, cursor)}|${text.slice(cursor)}`;

Deno.test("shell words: quotes and escapes", () => {
  for (
    const [line, words] of [
      [`a  'b c'd "e \\" \\d $1" ''`, ["a", "b cd", 'e " \\d $1', ""]],
      [`a\\ b \\' *`, ["a b", "'", "*"]],
      [`$'\\t\\x41\\101\\'\\xe9\\u00e9'`, ["\tAA'\udce9é"]],
      ["a \\\n b", ["a", "b"]],
      ["-n 'uc $_", ["-n", "uc $_"]],
    ]
  ) assert.deepEqual(values(line), words);
});

const WORD = fc.string({ unit: fc.constantFrom(..."ab '\"\\$`!*#~=\n\t\x01é東😀;|-") });

Deno.test("shell words: quoting reads back the same", () => {
  fc.assert(
    fc.property(fc.array(WORD), (it) => assert.deepEqual(values(joinWords(it)), it)),
    SEEDED,
  );
});

Deno.test("shell words: bash reads them back the same too", () => {
  const words = fc.sample(WORD, SEEDED);
  const { stdout } = new Deno.Command("bash", {
    args: ["-c", `printf '%s\\0' ${joinWords(words)}`],
  })
    .outputSync();
  assert.deepEqual(new TextDecoder().decode(stdout).split("\0").slice(0, -1), words);
});

Deno.test("editor: readline's keys", () => {
  for (
    const [before, edits, after] of [
      ["ab c|d", "start", "|ab cd"],
      ["a|b cd", "end", "ab cd|"],
      ["-g foo.bar|", "wordLeft wordLeft", "-g |foo.bar"],
      ["|-g foo.bar", "wordRight wordRight", "-g foo|.bar"],
      ["-g foo.bar |", "killToBlank", "-g |"],
      ["-g foo.bar|", "killWordLeft", "-g foo.|"],
      ["|ab cd", "killWordRight", "| cd"],
      ["ab |cd", "killToStart end yank", "cdab |"],
      ["ab |cd", "killToEnd", "ab |"],
      ["a👩‍👩‍👧e\u0301|", "deleteLeft left", "a|👩‍👩‍👧"],
      ["|", "left right deleteLeft deleteRight undo redo", "|"],
      ["ab|", "deleteLeft deleteLeft undo", "a|"],
      ["ab|", "killToStart undo redo", "|"],
    ]
  ) {
    const editor = { ...newEditor(), ...draft(before) };
    assert.equal(shown(edits.split(" ").reduce((it, name) => EDITS[name](it), editor)), after);
  }
});

Deno.test("editor: undo takes back a word of typing at a time", () => {
  const typed = [..."-g foo"].reduce((editor, character) => type(editor, character), newEditor());
  assert.deepEqual([EDITS.undo(typed).text, EDITS.undo(EDITS.undo(typed)).text], ["-g ", ""]);
});

Deno.test("clauses: agree with ptp's parser on where the stages are", () => {
  const word = fc.constantFrom(..."-g -s --head 3 -2 x --grep=a --so -I -F -- - #-g".split(" "));
  let compared = 0;
  fc.assert(
    fc.property(fc.array(word, { maxLength: 7 }), (words) => {
      const line = `${words.join(" ")} `;
      const { args, problem } = readCommand(line, [], new Map());
      if (problem) return;
      compared++;
      const own = readClauses(line).filter((clause) => isStage(clause) && !clause.isOff);
      assert.deepEqual(
        own.map(({ words }) => words.map(({ value }) => value)),
        parseCommandLine(args, new Map()).stages.map(({ words }) =>
          args.slice(words.start, words.end)
        ),
      );
    }),
    SEEDED,
  );
  assert.ok(compared > 100);
});

Deno.test("command: files stay out of the input line, unless their order matters", () => {
  const start = (...args: string[]) => startingPoint(args, new Map());
  assert.deepEqual(start("a", "-g", "x y", "b"), { files: ["a", "b"], text: "-g 'x y' " });
  assert.deepEqual(start("-u", "--", "-a"), { files: [], text: "-u -- -a " });
});

Deno.test("command: leaves out what is switched off, but not an argument with a #", () => {
  assert.deepEqual(readCommand("#-g a -g #-b", ["f"], new Map()).args, ["f", "-g", "#-b"]);
});

Deno.test("command: says what is wrong, and where", () => {
  for (
    const [line, offset, message] of [
      ["#-g a -u -s a", 9, /missing its TEXT/],
      ["--sorted", 0, /did you mean --sort/],
      ["-g a | -u", 5, /without a \|/],
      ["-u > out", 3, /use -o/],
      ["--help", undefined, /F1/],
    ] as const
  ) {
    const { problem } = readCommand(line, ["f"], new Map());
    assert.equal(problem?.offset, offset);
    assert.match(problem!.message, message);
  }
});

Deno.test("completion: options, choices and files", () => {
  const list = (path: string) => path === "." ? ["my file", "src/", ".hidden"] : ["a.ts"];
  for (
    const [before, after] of [
      ["--transp|", "--transpose |"],
      ["--delete-a| -u", "--delete-a| -u"],
      ["--inse|", "--insert-|"],
      ["--re R|", "--re RE2 |"],
      ["--paste m|", "--paste 'my file' |"],
      ["s|", "src/|"],
      ["src/|", "src/a.ts |"],
      ["-g m|", undefined],
    ]
  ) {
    const completion = complete(draft(before!), list);
    assert.equal(completion && shown(completion.draft), after);
  }
  const { menu } = complete(draft("--inse|"), list)!;
  assert.equal(cycle(cycle(menu!, 1).menu!, 1).draft.text, "--insert-after");
  assert.equal(cycle(menu!, -1).draft.text, "--insert-at-offset");
});

Deno.test("hint: is on the option under the cursor, with its current parameter", () => {
  const hint = (line: string) => hintAt(readClauses(draft(line).text), draft(line).cursor);
  assert.match(textOf(hint("-g a|b --sort")), /^--grep, -g REGEX {2}Keep/);
  assert.equal(hint("-s a |").find(({ style }) => style === "strong")?.text, " TEXT");
  assert.match(textOf(hint("--delete|")), /--delete-marked {2}--delete-before/);
});
