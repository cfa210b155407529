/** From the terminal's bytes to events. Node's readline does the decoding. */

import { emitKeypressEvents, type Interface, type Key } from "node:readline";
import type { Event } from "./state/state.ts";

/** How long a lone Esc waits to see whether it starts another key. */
const ESCAPE_TIMEOUT_MS = 50;
const [PASTE_START, PASTE_END] = ["\x1b[200~", "\x1b[201~"];

export function listenForKeys(input: NodeJS.ReadableStream, send: (event: Event) => void): void {
  let pasted: string | undefined;
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as unknown as Interface);
  input.on("keypress", (_: unknown, key: Key) => {
    const { sequence = "" } = key;
    if (sequence === PASTE_START) pasted = "";
    else if (pasted === undefined) send(eventFor(key));
    else if (sequence !== PASTE_END) pasted += sequence;
    else {
      send({ kind: "paste", text: pasted });
      pasted = undefined;
    }
  });
}

function eventFor({ sequence = "", name, ctrl, meta, shift }: Key): Event {
  if (/^\P{Cc}+$/u.test(sequence)) return { kind: "character", text: sequence };
  if (name === "escape") return { kind: "key", name };
  if (name === "return" || name === "enter") return { kind: "key", name: "enter" };
  if (sequence === "\x1f") return { kind: "key", name: "ctrl-_" };
  if (/^\x1b[!-~]$/.test(sequence)) return { kind: "key", name: `alt-${sequence[1]}` };
  const modifiers = [ctrl && "ctrl", meta && "alt", shift && "shift"].filter(Boolean);
  return { kind: "key", name: [...modifiers, name].join("-") };
}
