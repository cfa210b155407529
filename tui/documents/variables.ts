/** Perl's variables after a stage. */

import type { Snapshot } from "../preview/protocol.ts";
import { marked } from "../text/spans.ts";
import { type Document, documentOf } from "./document.ts";

export function variablesDocument({ variables }: Snapshot): Document {
  const rows = variables.map((text) => {
    const end = /^[$@%]\w+/.exec(text)?.[0].length ?? 0;
    return { gutter: [], body: marked([{ text }], [{ start: 0, end, style: "accent" }]) };
  });
  return documentOf(rows, "No variable is set here. Try  -p '$count{$_}++'");
}
