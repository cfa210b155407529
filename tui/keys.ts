/** From the terminal's bytes to events. Node's readline does the decoding. */

import { EventEmitter } from "node:events";
import { emitKeypressEvents, type Interface, type Key } from "node:readline";
import type { Event } from "./state/state.ts";

/** How long a lone Esc waits to see whether it starts another key. */
const ESCAPE_TIMEOUT_MS = 50;
const [PASTE_START, PASTE_END] = ["\x1b[200~", "\x1b[201~"];
const UNFINISHED_BRACKET = /\x1b\[(?:20{0,2})?$/;

export function listenForKeys(input: EventEmitter, send: (event: Event) => void): void {
  const typing = new EventEmitter();
  const options = { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as unknown as Interface;
  emitKeypressEvents(typing as NodeJS.ReadableStream, options);
  typing.on("keypress", (_: unknown, key: Key) => send(eventFor(key)));

  // Deno's readline does not know the brackets around a paste.
  const decoder = new TextDecoder();
  let unread = "";
  let isPasting = false;
  input.on("data", (bytes: Uint8Array) => {
    unread += decoder.decode(bytes, { stream: true });
    for (;;) {
      const bracket = isPasting ? PASTE_END : PASTE_START;
      const at = unread.indexOf(bracket);
      if (at < 0) break;
      if (isPasting) send({ kind: "paste", text: unread.slice(0, at) });
      else typing.emit("data", unread.slice(0, at));
      unread = unread.slice(at + bracket.length);
      isPasting = !isPasting;
    }
    if (isPasting) return;
    const keys = unread.replace(UNFINISHED_BRACKET, "");
    unread = unread.slice(keys.length);
    typing.emit("data", keys);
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
