/** `formline`, and `write` with its pages. */

import type { Box } from "../box.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { toText } from "../convert.ts";
import { die } from "../errors.ts";
import type { Glob } from "../glob.ts";
import type { Runtime } from "../runtime.ts";
import type { PerlSub } from "../sub.ts";
import { VOID } from "../value.ts";
import { fillPicture } from "./picture.ts";

/** What Perl sets `$-` to on a handle that has no top format. */
const ENDLESS_PAGE = 100_000_000;

function accumulator({ symbols }: Runtime): Box {
  return symbols.glob("main::^A").scalar;
}

function findFormat({ symbols, site }: Runtime, name: string): PerlSub | undefined {
  return symbols.find(symbols.qualify(name, site.packageName))?.format;
}

/** Runs a format, and empties `$^A`. */
function render(runtime: Runtime, format: PerlSub): string {
  const site = runtime.site;
  format.call([], VOID);
  runtime.site = site;
  const text = toText(accumulator(runtime).get());
  accumulator(runtime).set("");
  return text;
}

function countLines(text: string): number {
  return text.split("\n").length - 1;
}

/** The form feed and the heading that start a page. */
function startPage(runtime: Runtime, glob: Glob): string {
  const { page } = runtime.io.handleOf(glob);
  const top = page.topFormat === undefined
    ? findFormat(runtime, `${glob.name}_TOP`) ?? findFormat(runtime, "top")
    : findFormat(runtime, page.topFormat) ?? die(`Undefined top format "${page.topFormat}" called`);
  if (top === undefined) {
    page.linesLeft = ENDLESS_PAGE;
    return "";
  }
  const feed = page.number > 0 ? toText(runtime.symbols.glob("main::^L").scalar.get()) : "";
  page.number++;
  page.linesLeft = page.length;
  const heading = render(runtime, top);
  page.linesLeft -= countLines(heading);
  return feed + heading;
}

export function write(runtime: Runtime, glob: Glob = runtime.io.selected): boolean {
  const { page } = runtime.io.handleOf(glob);
  const format = page.format === undefined ? glob.format : findFormat(runtime, page.format);
  if (format === undefined) die(`Undefined format "${page.format ?? glob.name}" called`);
  const body = render(runtime, format);
  const heading = page.linesLeft < countLines(body) ? startPage(runtime, glob) : "";
  page.linesLeft = Math.max(page.linesLeft - countLines(body), 0);
  return runtime.io.writeTo(glob, heading + body, "write");
}

function formline(runtime: Runtime, picture: string, variables: Box[]): string {
  const text = fillPicture(runtime, picture, variables);
  accumulator(runtime).set(toText(accumulator(runtime).get()) + text);
  return text;
}

export default {
  formline: builtin({
    parameters: ["string", "variables"],
    returns: "boolean",
    effects: ["state"],
    run(runtime, picture, variables): boolean {
      formline(runtime, picture, variables);
      return true;
    },
  }),
  // A format's `~~` line calls this until it adds nothing, so that its arguments are evaluated anew.
  formlineOnce: builtin({
    parameters: ["string", "variables"],
    returns: "boolean",
    effects: ["state"],
    run: (runtime, picture, variables) =>
      formline(runtime, picture.replaceAll("~~", "~ "), variables) !== "",
  }),
  write: builtin({ parameters: ["handle?"], returns: "boolean", effects: ["unknown"], run: write }),
} satisfies BuiltinTable;
