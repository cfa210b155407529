/** @jsxRuntime automatic */
/** @jsxImportSource react */

import { Text } from "ink";
import { createContext, type ReactNode, useContext } from "react";
import { clip } from "../text/columns.ts";
import { type Span, withEscapes } from "../text/spans.ts";

export const Display = createContext({ columns: 80, hasColor: false });

/** Rows of the screen, each cut to its width. All text goes through here, and so is made safe. */
export function Rows({ rows }: { rows: readonly (readonly Span[])[] }): ReactNode {
  const { columns, hasColor } = useContext(Display);
  return rows.map((row, index) => (
    <Text key={index} wrap="truncate">{withEscapes(clip(row, columns), hasColor) || " "}</Text>
  ));
}
