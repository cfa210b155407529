/** @jsxRuntime automatic */
/** @jsxImportSource react */

import type { ReactNode } from "react";
import type { State } from "../state/state.ts";
import type { Span } from "../text/spans.ts";
import { rule } from "./preview_pane.tsx";
import { Rows } from "./rows.tsx";

/** Stands in the preview's place before a command that writes or runs something. */
export function Question({ state, height }: { state: State; height: number }): ReactNode {
  const effects = state.question ?? [];
  const room = Math.max(1, height - 4);
  const listed = effects.length <= room
    ? effects
    : [...effects.slice(0, room - 1), `do ${effects.length - room + 1} more such things`];
  const rows: Span[][] = [
    rule([{ text: "Run it for real?", style: "error" }], "", state.size.columns),
    [],
    [{ text: " The preview changed nothing. A real run would:" }],
    ...listed.map((effect): Span[] => [{ text: `   • ${effect}`, style: "warning" }]),
  ];
  return <Rows rows={Array.from({ length: height }, (_, index) => rows[index] ?? [])} />;
}
