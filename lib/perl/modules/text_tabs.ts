/** Text::Tabs. Text::Wrap builds on the two functions here. */

import { toInteger, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { LIST } from "../runtime/value.ts";
import { type ModuleFunction, moduleOf, plain } from "./function_table.ts";

/** Combining marks take no column. */
export function columnsOf(text: string): string[] {
  return /[\u0300-\uffff]/.test(text) ? text.match(/[^]\p{M}*/gu) ?? [] : text.split("");
}

export function expandTabs(text: string, tabStop: number): string {
  if (!text.includes("\t")) return text;
  if (tabStop <= 0) die("Illegal modulus zero");
  return text.replace(
    /[^\t\n]*(\t|\n|$)/g,
    (cell, end: string) => {
      if (end !== "\t") return cell;
      const content = cell.slice(0, -1);
      return content + " ".repeat(tabStop - columnsOf(content).length % tabStop);
    },
  );
}

function unexpandLine(line: string, tabStop: number): string {
  if (!line.includes("  ") || tabStop <= 0) return line;
  const columns = columnsOf(line);
  let result = "";
  for (let start = 0; start < columns.length; start += tabStop) {
    const cell = columns.slice(start, start + tabStop).join("");
    result += start + tabStop <= columns.length ? cell.replace(/ {2,}$/, "\t") : cell;
  }
  return result;
}

export function unexpandTabs(text: string, tabStop: number): string {
  const lines = expandTabs(text, tabStop).split("\n");
  return lines.map((line) => unexpandLine(line, tabStop)).join("\n");
}

function currentTabStop(runtime: Runtime): number {
  return toInteger(runtime.symbols.glob("Text::Tabs::tabstop").scalar.get());
}

function onEachLine(change: (text: string, tabStop: number) => string): ModuleFunction {
  return plain((runtime, lines, want) => {
    const changed = lines.map((line) => change(toText(line), currentTabStop(runtime)));
    return want === LIST ? changed : changed[0];
  }, { reads: ["$Text::Tabs::tabstop", "$main::tabstop"] });
}

export default moduleOf({ expand: onEachLine(expandTabs), unexpand: onEachLine(unexpandTabs) }, {
  version: "2021.0814",
  exports: ["expand", "unexpand", "$tabstop"],
  install: (target) => void target.glob("tabstop").scalar.set(8),
});
