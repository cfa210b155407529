/** Text::Wrap. */

import { isTrue, toInteger, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import { toRegex } from "../runtime/regex_value.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";
import { moduleOf, plain } from "./function_table.ts";
import { columnsOf, expandTabs, unexpandTabs } from "./text_tabs.ts";

const DEFAULTS: Readonly<Record<string, Value>> = {
  columns: 76,
  break: "\\r\\n|\\s",
  huge: "wrap",
  unexpand: 1,
  tabstop: 8,
  separator: "\n",
  separator2: undefined,
};

function setting(runtime: Runtime, name: string): Value {
  return runtime.symbols.glob(`Text::Wrap::${name}`).scalar.get();
}

/** One output line, and the text at which it was broken; none where a word had to be cut. */
interface Line {
  readonly text: string;
  readonly gap: string | undefined;
}

/** Hands out the lines of a text one at a time, each as long as it may be. */
class LineBreaker {
  private offset = 0;
  private readonly gapAt: (offset: number) => string | undefined;
  private readonly hasOnlyGapsFrom: (offset: number) => boolean;

  constructor(runtime: Runtime, private readonly text: string, private readonly huge: string) {
    const gap = `(?:${toText(setting(runtime, "break"))})`;
    const matching = (pattern: string): (offset: number) => string | undefined => {
      const matcher = toRegex(runtime, `\\G(?:${pattern})`).matcherFor(runtime, text);
      return (offset) => matcher.exec(text, offset)?.group(0);
    };
    const onlyGaps = matching(`${gap}*\\Z`);
    this.gapAt = matching(`${gap}|\\n+|\\z`);
    this.hasOnlyGapsFrom = (offset) => onlyGaps(offset) !== undefined;
  }

  get isDone(): boolean {
    return this.hasOnlyGapsFrom(this.offset);
  }

  next(width: number): Line {
    const { text, offset } = this;
    const newline = text.indexOf("\n", offset);
    // The slice leaves ample room for combining marks, and keeps a long text from being quadratic.
    const rest = text.slice(offset, newline < 0 ? undefined : newline).slice(0, 4 * width + 16);
    const fitting = columnsOf(rest).slice(0, width).join("");
    for (let end = offset + fitting.length; end >= offset; end--) {
      const line = this.breakAt(end);
      if (line !== undefined) return line;
    }
    if (this.huge === "wrap") {
      this.offset += fitting.length;
      return { text: fitting, gap: undefined };
    }
    if (this.huge !== "overflow") die(`couldn't wrap '${text}'`);
    for (let end = offset + fitting.length + 1;; end++) {
      const line = this.breakAt(end);
      if (line !== undefined) return line;
    }
  }

  private breakAt(end: number): Line | undefined {
    const gap = this.gapAt(end);
    if (gap === undefined || end + gap.length === this.offset) return undefined;
    const text = this.text.slice(this.offset, end);
    this.offset = end + gap.length;
    return { text, gap };
  }
}

function joinWords(parts: readonly string[]): string {
  return parts.map((part, index) =>
    index === parts.length - 1 || /[ \t-\r]$/.test(part) ? part : `${part} `
  ).join("");
}

function wrap(runtime: Runtime, firstIndent: string, indent: string, parts: string[]): string {
  const tabStop = toInteger(setting(runtime, "tabstop"));
  const indentWidth = (text: string): number => columnsOf(expandTabs(text, tabStop)).length;
  // A line needs room for one character and the newline.
  const columns = Math.max(toInteger(setting(runtime, "columns")), indentWidth(indent) + 2);
  const separator = toText(setting(runtime, "separator"));
  const addedSeparator = setting(runtime, "separator2");
  const usesTabs = isTrue(setting(runtime, "unexpand"));
  const text = expandTabs(joinWords(parts), tabStop);
  const breaker = new LineBreaker(runtime, text, toText(setting(runtime, "huge")));

  let result = "";
  let lead = firstIndent;
  let lineBreak = "";
  let lastGap = "";
  while (!breaker.isDone) {
    const line = breaker.next(Math.max(columns - indentWidth(lead) - 1, 0));
    const written = lineBreak + lead + line.text;
    result += usesTabs ? unexpandTabs(written, tabStop) : written;
    lastGap = line.gap ?? toText(addedSeparator ?? separator);
    if (addedSeparator === undefined) lineBreak = separator;
    else lineBreak = lastGap === "\n" ? "\n" : toText(addedSeparator);
    lead = indent;
  }
  return result + lastGap;
}

function fill(runtime: Runtime, firstIndent: string, indent: string, parts: string[]): string {
  const paragraphs = parts.join("\n").split(/\n[ \t-\r]+/);
  while (paragraphs.at(-1) === "") paragraphs.pop();
  return paragraphs
    .map((text) => wrap(runtime, firstIndent, indent, [text.replace(/[ \t-\r]+/g, " ")]))
    .join(firstIndent === indent ? "\n\n" : "\n");
}

const IMPORTABLE = ["columns", "break", "huge"];
const OPTIONS = {
  reads: [
    ...Object.keys(DEFAULTS).map((name) => `$Text::Wrap::${name}`),
    ...IMPORTABLE.map((name) => `$main::${name}`),
  ],
  effects: ["fault"],
} as const;

export default moduleOf({
  wrap: plain((runtime, [first, later, ...parts]) => {
    return wrap(runtime, toText(first), toText(later), parts.map(toText));
  }, OPTIONS),
  fill: plain((runtime, [first, later, ...parts]) => {
    return fill(runtime, toText(first), toText(later), parts.map(toText));
  }, OPTIONS),
}, {
  version: "2021.0814",
  exports: ["wrap", "fill"],
  optionalExports: IMPORTABLE.map((name) => `$${name}`),
  install(target): void {
    for (const [name, value] of Object.entries(DEFAULTS)) target.glob(name).scalar.set(value);
  },
});
