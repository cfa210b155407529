/** The line being typed, and what each editing key does to it. */

export class EditedLine {
  characters: string[] = [];
  cursor = 0;
  /** What was cut last. */
  private clipboard: string[] = [];
  /** The earlier lines and the new one, with the changes made while browsing. */
  private readonly drafts: string[];
  private draftIndex: number;

  constructor(history: readonly string[]) {
    this.drafts = [...history, ""];
    this.draftIndex = history.length;
  }

  get text(): string {
    return this.characters.join("");
  }

  /** A control key or an escape sequence that has no meaning here is ignored. */
  press(key: string): void {
    const action = ACTIONS.get(key);
    if (action !== undefined) action(this);
    else if (!/^[\0-\x08\x0a-\x1f\x7f]/.test(key)) this.insert([key === "\t" ? " " : key]);
  }

  insert(characters: readonly string[] = this.clipboard): void {
    this.characters.splice(this.cursor, 0, ...characters);
    this.cursor += characters.length;
  }

  moveTo(position: number): void {
    this.cursor = Math.max(0, Math.min(position, this.characters.length));
  }

  /** Removes, and returns, what lies between the cursor and `position`. */
  deleteTo(position: number): string[] {
    const start = Math.max(0, Math.min(this.cursor, position));
    const removed = this.characters.splice(start, Math.max(this.cursor, position) - start);
    this.cursor = start;
    return removed;
  }

  cutTo(position: number): void {
    this.clipboard = this.deleteTo(position);
  }

  /** The far edge of the next word in this direction. */
  wordEdge(direction: -1 | 1, wordCharacter = /[\p{L}\p{N}_]/u): number {
    let position = this.cursor;
    const next = (): string | undefined => this.characters[position + Math.min(direction, 0)];
    for (const inWord of [false, true]) {
      while (next() !== undefined && wordCharacter.test(next() ?? "") === inWord) {
        position += direction;
      }
    }
    return position;
  }

  browse(direction: -1 | 1): void {
    const draft = this.drafts[this.draftIndex + direction];
    if (draft === undefined) return;
    this.drafts[this.draftIndex] = this.text;
    this.draftIndex += direction;
    this.characters = [...draft];
    this.cursor = this.characters.length;
  }
}

type Action = (line: EditedLine) => void;

const control = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
const escapes = (...tails: string[]): string[] => tails.map((tail) => `\x1b${tail}`);

const BINDINGS: readonly (readonly [keys: string[], action: Action])[] = [
  [[control("B"), ...escapes("[D", "OD")], (line) => line.moveTo(line.cursor - 1)],
  [[control("F"), ...escapes("[C", "OC")], (line) => line.moveTo(line.cursor + 1)],
  [[control("A"), ...escapes("[H", "OH", "[1~", "[7~")], (line) => line.moveTo(0)],
  [[control("E"), ...escapes("[F", "OF", "[4~", "[8~")], (line) => line.moveTo(Infinity)],
  [escapes("b", "[1;5D", "[1;3D"), (line) => line.moveTo(line.wordEdge(-1))],
  [escapes("f", "[1;5C", "[1;3C"), (line) => line.moveTo(line.wordEdge(1))],
  [[control("P"), ...escapes("[A", "OA")], (line) => line.browse(-1)],
  [[control("N"), ...escapes("[B", "OB")], (line) => line.browse(1)],
  [[control("H"), "\x7f"], (line) => line.deleteTo(line.cursor - 1)],
  [[control("D"), ...escapes("[3~")], (line) => line.deleteTo(line.cursor + 1)],
  [[control("U")], (line) => line.cutTo(0)],
  [[control("K")], (line) => line.cutTo(line.characters.length)],
  [[control("W")], (line) => line.cutTo(line.wordEdge(-1, /\S/))],
  [escapes("\x7f"), (line) => line.cutTo(line.wordEdge(-1))],
  [escapes("d"), (line) => line.cutTo(line.wordEdge(1))],
  [[control("Y")], (line) => line.insert()],
];

const ACTIONS: ReadonlyMap<string, Action> = new Map(
  BINDINGS.flatMap(([keys, action]) => keys.map((key): [string, Action] => [key, action])),
);
