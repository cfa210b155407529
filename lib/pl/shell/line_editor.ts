/** Reads lines from a terminal. The editors on npm are asynchronous, and Perl code cannot wait. */

import stringWidth from "string-width";
import type { Host, Stream } from "../../host.ts";
import { decodeUtf8, encodeUtf8, stringToBytes } from "../../text/bytes.ts";
import { EditedLine } from "./edited_line.ts";

export type Outcome = { kind: "line"; text: string } | { kind: "cancel" } | { kind: "end" };

const [CONTROL_C, CONTROL_D, CONTROL_L] = ["\x03", "\x04", "\x0c"];
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const CLEAR_TO_END = "\x1b[K";
/** The start of an escape sequence or of a character in UTF-8. */
const UNFINISHED_KEY =
  /^(?:\x1b(?:O|\[[\d;]*)?|[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

export class LineEditor {
  private readonly history: string[] = [];

  constructor(
    private readonly input: Stream,
    private readonly output: Stream,
    private readonly terminal: NonNullable<Host["terminal"]>,
  ) {}

  read(prompt: string): Outcome {
    this.terminal.setRaw(true);
    try {
      // Spaces wrap only if some output left the cursor within a line, which is then kept.
      this.write(`${" ".repeat(this.terminal.columns())}\r`);
      return this.edit(prompt, new EditedLine(this.history));
    } finally {
      this.terminal.setRaw(false);
    }
  }

  private edit(prompt: string, line: EditedLine): Outcome {
    for (;;) {
      this.draw(prompt, line);
      const key = this.readKey();
      const { text } = line;
      if (key === undefined || (key === CONTROL_D && text === "")) return { kind: "end" };
      if (key === CONTROL_C || key === "\r" || key === "\n") {
        this.write(`\r${CLEAR_TO_END}${prompt}${text}${key === CONTROL_C ? "^C" : ""}\r\n`);
        if (key === CONTROL_C) return { kind: "cancel" };
        if (text.trim() !== "" && text !== this.history.at(-1)) this.history.push(text);
        return { kind: "line", text };
      }
      if (key === CONTROL_L) this.write(CLEAR_SCREEN);
      else line.press(key);
    }
  }

  /** Byte by byte, so that what was typed ahead is left for the program. */
  private readKey(): string | undefined {
    const byte = new Uint8Array(1);
    let key = "";
    do {
      if (this.input.read(byte) === 0) return undefined;
      key += String.fromCharCode(byte[0]);
    } while (UNFINISHED_KEY.test(key));
    return decodeUtf8(key);
  }

  /** A line too long for the screen scrolls sideways. */
  private draw(prompt: string, { characters, cursor }: EditedLine): void {
    let room = this.terminal.columns() - prompt.length - 1;
    const take = (character: string | undefined): boolean => {
      const width = character === undefined ? Infinity : stringWidth(character);
      if (width > room) return false;
      room -= width;
      return true;
    };
    let [start, end] = [cursor, cursor];
    while (take(characters[start - 1])) start--;
    while (take(characters[end])) end++;
    const upTo = (limit: number): string => `\r${prompt}${characters.slice(start, limit).join("")}`;
    this.write(upTo(end) + CLEAR_TO_END + upTo(cursor));
  }

  private write(text: string): void {
    this.output.write(stringToBytes(encodeUtf8(text)));
  }
}
