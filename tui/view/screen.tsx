/** @jsxRuntime automatic */
/** @jsxImportSource react */

/**
 * The screen, from top to bottom: the input line, the stages, the preview and the footer. Each
 * component is a function of the state alone, and draws through `rows.tsx`.
 */

import { Box } from "ink";
import type { ReactNode } from "react";
import { layoutOf, SMALLEST } from "../state/layout.ts";
import type { State } from "../state/state.ts";
import { Footer } from "./footer.tsx";
import { InputLine } from "./input_line.tsx";
import { PreviewPane } from "./preview_pane.tsx";
import { Question } from "./question.tsx";
import { Display, Rows } from "./rows.tsx";
import { StageList } from "./stage_list.tsx";

export function Screen({ state, hasColor }: { state: State; hasColor: boolean }): ReactNode {
  const { columns, rows } = state.size;
  const isTooSmall = columns < SMALLEST.columns || rows < SMALLEST.rows;
  return (
    <Display value={{ columns, hasColor }}>
      <Box flexDirection="column" width={columns} height={rows}>
        {isTooSmall
          ? <Rows rows={[[{ text: "The window is too small." }]]} />
          : <Parts state={state} />}
      </Box>
    </Display>
  );
}

function Parts({ state }: { state: State }): ReactNode {
  const layout = layoutOf(state);
  const paneRows = 1 + layout.banner.length + layout.bodyRows + layout.remarks.length;
  return (
    <>
      {state.view !== "help" && <InputLine state={state} />}
      <StageList state={state} height={layout.stageRows} />
      {state.question === undefined
        ? <PreviewPane state={state} layout={layout} />
        : <Question state={state} height={paneRows} />}
      <Footer state={state} />
    </>
  );
}
