/** Every key, for the key handler and for the help screen. */

import type { EditName } from "../line/editor.ts";

export type ControlName =
  | "accept"
  | "back"
  | "quit"
  | "help"
  | "previousStage"
  | "nextStage"
  | "changes"
  | "follow"
  | "variables"
  | "toggleStage"
  | "deleteStage"
  | "moveStageUp"
  | "moveStageDown"
  | "pageUp"
  | "pageDown"
  | "rowUp"
  | "rowDown"
  | "scrollLeft"
  | "scrollRight"
  | "top"
  | "bottom"
  | "search"
  | "nextFile"
  | "previousFile"
  | "runAll"
  | "complete"
  | "completeBackwards";

export type Action = ControlName | EditName;

interface Binding {
  readonly label: string;
  readonly meaning: string;
  readonly keys: Readonly<Record<string, Action>>;
}

export const KEY_GROUPS: readonly { title: string; bindings: readonly Binding[] }[] = [{
  title: "Leaving",
  bindings: [{
    label: "Enter",
    meaning: "Print the command; run it if the output is piped",
    keys: { "enter": "accept" },
  }, {
    label: "Esc, Ctrl-C",
    meaning: "Quit and run nothing. Esc first closes a view",
    keys: { "escape": "back", "ctrl-c": "quit" },
  }],
}, {
  title: "Stages",
  bindings: [{
    label: "↑ ↓",
    meaning: "Show the data after another stage",
    keys: { "up": "previousStage", "down": "nextStage" },
  }, {
    label: "Ctrl-D, F2",
    meaning: "Diff: what this stage changed",
    keys: { "ctrl-d": "changes", "f2": "changes" },
  }, {
    label: "Ctrl-L, F3",
    meaning: "Follow the chosen line through every stage",
    keys: { "ctrl-l": "follow", "f3": "follow" },
  }, {
    label: "Ctrl-V, F4",
    meaning: "Perl's variables after this stage",
    keys: { "ctrl-v": "variables", "f4": "variables" },
  }, {
    label: "Ctrl-T",
    meaning: "Switch this stage off or on",
    keys: { "ctrl-t": "toggleStage" },
  }, {
    label: "Ctrl-X",
    meaning: "Delete this stage",
    keys: { "ctrl-x": "deleteStage" },
  }, {
    label: "Alt-↑ ↓, Alt-P N",
    meaning: "Move this stage up or down",
    keys: {
      "alt-up": "moveStageUp",
      "alt-down": "moveStageDown",
      "alt-p": "moveStageUp",
      "alt-n": "moveStageDown",
    },
  }],
}, {
  title: "The preview",
  bindings: [{
    label: "Shift-↑ ↓, Ctrl-P N",
    meaning: "Choose a line",
    keys: { "shift-up": "rowUp", "shift-down": "rowDown", "ctrl-p": "rowUp", "ctrl-n": "rowDown" },
  }, {
    label: "PgUp PgDn, Alt-< >",
    meaning: "Scroll by a page; go to the top or the bottom",
    keys: { "pageup": "pageUp", "pagedown": "pageDown", "alt-<": "top", "alt->": "bottom" },
  }, {
    label: "Shift-← →",
    meaning: "Scroll sideways",
    keys: { "shift-left": "scrollLeft", "shift-right": "scrollRight" },
  }, {
    label: "Ctrl-S",
    meaning: "Search for plain text; ↑ ↓ go through the finds",
    keys: { "ctrl-s": "search" },
  }, {
    label: "Ctrl-O, Alt-O",
    meaning: "Show the next file, or the one before",
    keys: { "ctrl-o": "nextFile", "alt-o": "previousFile" },
  }, {
    label: "Ctrl-R, F5",
    meaning: "Run the whole input, still harmlessly; or stop",
    keys: { "ctrl-r": "runAll", "f5": "runAll" },
  }, {
    label: "F1, Ctrl-G",
    meaning: "This help",
    keys: { "f1": "help", "ctrl-g": "help" },
  }],
}, {
  title: "The input line",
  bindings: [{
    label: "Tab, Shift-Tab",
    meaning: "Complete an option or a file name",
    keys: { "tab": "complete", "shift-tab": "completeBackwards" },
  }, {
    label: "← →, Ctrl-B F",
    meaning: "Move by a character",
    keys: { "left": "left", "right": "right", "ctrl-b": "left", "ctrl-f": "right" },
  }, {
    label: "Alt-B F, Ctrl-← →",
    meaning: "Move by a word",
    keys: {
      "alt-b": "wordLeft",
      "alt-f": "wordRight",
      "ctrl-left": "wordLeft",
      "ctrl-right": "wordRight",
      "alt-left": "wordLeft",
      "alt-right": "wordRight",
    },
  }, {
    label: "Ctrl-A E, Home End",
    meaning: "Go to the start or the end",
    keys: { "ctrl-a": "start", "ctrl-e": "end", "home": "start", "end": "end" },
  }, {
    label: "Backspace, Delete",
    meaning: "Delete a character",
    keys: { "backspace": "deleteLeft", "delete": "deleteRight" },
  }, {
    label: "Ctrl-U K W",
    meaning: "Cut to the start, to the end, or back to a space",
    keys: { "ctrl-u": "killToStart", "ctrl-k": "killToEnd", "ctrl-w": "killToBlank" },
  }, {
    label: "Alt-Backspace, Alt-D",
    meaning: "Cut the word before or after the cursor",
    keys: { "alt-backspace": "killWordLeft", "alt-d": "killWordRight" },
  }, {
    label: "Ctrl-Y",
    meaning: "Put back what was cut",
    keys: { "ctrl-y": "yank" },
  }, {
    label: "Ctrl-Z or Ctrl-_, Alt-Z",
    meaning: "Undo, redo",
    keys: { "ctrl-z": "undo", "ctrl-_": "undo", "alt-z": "redo" },
  }],
}];

export const ACTIONS: ReadonlyMap<string, Action> = new Map(
  KEY_GROUPS.flatMap(({ bindings }) => bindings.flatMap(({ keys }) => Object.entries(keys))),
);
