/** The help screen: the keys, then every option. */

import { OPTION_GROUPS } from "../../lib/ptp/options/table.ts";
import { describeOption } from "../line/hint.ts";
import { KEY_GROUPS } from "../state/keymap.ts";
import type { Span } from "../text/spans.ts";
import { type Document, documentOf } from "./document.ts";

const KEYS_WIDTH = 26;

export function helpDocument(): Document {
  const keys = KEY_GROUPS.flatMap(({ title, bindings }) =>
    section(
      title,
      bindings.map(({ label, meaning }) => [
        { text: label.padEnd(KEYS_WIDTH), style: "accent" },
        { text: meaning },
      ]),
    )
  );
  const options = OPTION_GROUPS.flatMap(({ title, options }) =>
    section(`Options: ${title}`, options.map((option) => describeOption(option)))
  );
  return documentOf([...keys, ...options].map((body) => ({ gutter: [], body })));
}

function section(title: string, rows: readonly Span[][]): Span[][] {
  return [[{ text: title, style: "strong" }], ...rows.map((row) => [{ text: "  " }, ...row]), []];
}
