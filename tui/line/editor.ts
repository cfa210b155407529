/** A line of text with a cursor, and what readline's keys do to it. Immutable. */

export interface Draft {
  readonly text: string;
  readonly cursor: number;
}

export interface Editor extends Draft {
  readonly undone: readonly Draft[];
  readonly earlier: readonly Draft[];
  /** What was cut last. */
  readonly killed: string;
  /** The last thing done was typing within a word, so that more of it is the same undo step. */
  readonly isTyping: boolean;
}

const MAX_UNDO_STEPS = 500;
const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/u;
const NOT_BLANK = /\S/;
const GRAPHEMES = new Intl.Segmenter();

export function newEditor(text = ""): Editor {
  return { text, cursor: text.length, earlier: [], undone: [], killed: "", isTyping: false };
}

/** Puts other text in place, as one undo step. */
export function rewrite(editor: Editor, { text, cursor }: Draft): Editor {
  if (text === editor.text) return moveTo(editor, cursor);
  const earlier = [...editor.earlier.slice(-MAX_UNDO_STEPS), draftOf(editor)];
  return { ...editor, text, cursor, earlier, undone: [], isTyping: false };
}

export function insert(editor: Editor, added: string): Editor {
  const { text, cursor } = editor;
  return rewrite(editor, {
    text: text.slice(0, cursor) + added + text.slice(cursor),
    cursor: cursor + added.length,
  });
}

export function type(editor: Editor, character: string): Editor {
  const typed = { ...insert(editor, character), isTyping: character !== " " };
  return editor.isTyping ? { ...typed, earlier: editor.earlier } : typed;
}

export const EDITS = {
  left: (editor) => moveTo(editor, characterEdge(editor, -1)),
  right: (editor) => moveTo(editor, characterEdge(editor, 1)),
  wordLeft: (editor) => moveTo(editor, wordEdge(editor, -1, WORD_CHARACTER)),
  wordRight: (editor) => moveTo(editor, wordEdge(editor, 1, WORD_CHARACTER)),
  start: (editor) => moveTo(editor, 0),
  end: (editor) => moveTo(editor, editor.text.length),
  deleteLeft: (editor) => deleteTo(editor, characterEdge(editor, -1)),
  deleteRight: (editor) => deleteTo(editor, characterEdge(editor, 1)),
  killToStart: (editor) => killTo(editor, 0),
  killToEnd: (editor) => killTo(editor, editor.text.length),
  killToBlank: (editor) => killTo(editor, wordEdge(editor, -1, NOT_BLANK)),
  killWordLeft: (editor) => killTo(editor, wordEdge(editor, -1, WORD_CHARACTER)),
  killWordRight: (editor) => killTo(editor, wordEdge(editor, 1, WORD_CHARACTER)),
  yank: (editor) => insert(editor, editor.killed),
  undo: (editor) => travel(editor, "earlier", "undone"),
  redo: (editor) => travel(editor, "undone", "earlier"),
} satisfies Record<string, (editor: Editor) => Editor>;

export type EditName = keyof typeof EDITS;

function draftOf({ text, cursor }: Draft): Draft {
  return { text, cursor };
}

function travel(editor: Editor, from: "earlier" | "undone", to: "earlier" | "undone"): Editor {
  const draft = editor[from].at(-1);
  if (draft === undefined) return editor;
  const stacks = { [from]: editor[from].slice(0, -1), [to]: [...editor[to], draftOf(editor)] };
  return { ...editor, ...draft, ...stacks, isTyping: false };
}

function moveTo(editor: Editor, cursor: number): Editor {
  return { ...editor, cursor, isTyping: false };
}

function deleteTo(editor: Editor, position: number): Editor {
  const { text, cursor } = editor;
  const [start, end] = [Math.min(cursor, position), Math.max(cursor, position)];
  return rewrite(editor, { text: text.slice(0, start) + text.slice(end), cursor: start });
}

function killTo(editor: Editor, position: number): Editor {
  const killed = editor.text.substring(editor.cursor, position) || editor.killed;
  return { ...deleteTo(editor, position), killed };
}

/** A letter with its accents, or a joined emoji, is one character. */
export function characterEdge({ text, cursor }: Draft, direction: -1 | 1): number {
  const found = GRAPHEMES.segment(text).containing(direction < 0 ? cursor - 1 : cursor);
  if (found === undefined) return cursor;
  return direction < 0 ? found.index : found.index + found.segment.length;
}

function wordEdge({ text, cursor }: Draft, direction: -1 | 1, wordCharacter: RegExp): number {
  for (const inWord of [false, true]) {
    for (;;) {
      const next = characterEdge({ text, cursor }, direction);
      if (next === cursor || wordCharacter.test(text.substring(cursor, next)) !== inWord) break;
      cursor = next;
    }
  }
  return cursor;
}
