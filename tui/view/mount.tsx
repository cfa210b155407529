/** @jsxRuntime automatic */
/** @jsxImportSource react */

import { render } from "ink";
import type { State } from "../state/state.ts";
import type { Terminal } from "../terminal.ts";
import { Screen } from "./screen.tsx";

export interface Mounted {
  draw(state: State): void;
  unmount(): void;
}

/** Ink only draws. Keys come from `keys.ts`, which knows more of them than Ink does. */
export function mount(
  terminal: Terminal,
  first: State,
  onError: (error: unknown) => void,
): Mounted {
  const { input, output, hasColor } = terminal;
  const ink = render(<Screen state={first} hasColor={hasColor} />, {
    stdin: input as NodeJS.ReadStream,
    stdout: output as NodeJS.WriteStream,
    stderr: output as NodeJS.WriteStream,
    interactive: true,
    patchConsole: false,
    exitOnCtrlC: false,
    maxFps: 0,
  });
  ink.waitUntilExit().catch(onError);
  return {
    draw: (state) => ink.rerender(<Screen state={state} hasColor={hasColor} />),
    unmount: () => ink.unmount(),
  };
}
