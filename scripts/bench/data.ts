/** The benchmark's inputs. The same size always gives the same bytes. */

import { basename, join } from "node:path";

const SYLLABLES = "ka lo mi ru ten sa vor il du pe na ost ri gal fu zem bo char wi ek".split(" ");
const ACCENTS = ["é", "ü", "ø", "ж", "語"];
const VOCABULARY_SIZE = 30_000;
/** Lines are drawn from a pool of this many, so that a large file repeats some. */
const POOL_SIZE = 500_000;
const LINES_PER_WRITE = 20_000;
const SMALL_FILE_COUNT = 20_000;
const FILES_PER_DIRECTORY = 200;
const LINES_PER_SMALL_FILE = 30;

class Dice {
  private state = 0x2545f491;

  /** From 0 up to `limit`, by xorshift. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor((this.state >>> 0) / 2 ** 32 * limit);
  }

  anyOf<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** The early items come far more often, as words do. */
  commonOf<Item>(items: readonly Item[]): Item {
    return items[this.below(this.below(this.below(items.length) + 1) + 1)];
  }
}

type MakeLine = (dice: Dice, words: readonly string[]) => string;

const twoDigits = (number: number): string => String(number).padStart(2, "0");

/** `2031-04-17T09:12:44 node12 ERROR kalo user=miru took=412ms path=/ten/savor` */
const eventLine: MakeLine = (dice, words) => {
  const date = `2031-${twoDigits(1 + dice.below(12))}-${twoDigits(1 + dice.below(28))}`;
  const time = [24, 60, 60].map((limit) => twoDigits(dice.below(limit))).join(":");
  const level = dice.below(25) === 0 ? "ERROR" : dice.anyOf(["INFO", "INFO", "DEBUG", "WARN"]);
  const origin = `node${dice.below(40)} ${level} ${words[dice.below(60)]}`;
  const path = `/${dice.commonOf(words)}/${dice.anyOf(words)}`;
  return `${date}T${time} ${origin} user=${dice.commonOf(words)} took=${
    dice.below(3000)
  }ms path=${path}`;
};

/** The number, customer, region, quantity, price and product of an order. */
const orderLine: MakeLine = (dice, words) =>
  [
    dice.below(90_000_000),
    dice.commonOf(words),
    words[dice.below(30)],
    1 + dice.below(200),
    (dice.below(50_000) / 100).toFixed(2),
    dice.anyOf(words),
  ].join(",");

const sentence: MakeLine = (dice, words) => {
  const word = (): string => dice.commonOf(words) + (dice.below(30) ? "" : dice.anyOf(ACCENTS));
  const text = Array.from({ length: 2 + dice.below(14) }, word).join(" ");
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
};

const MAKERS: Readonly<Record<string, MakeLine>> = {
  "events.log": eventLine,
  "orders.csv": orderLine,
  "named.csv": orderLine,
  "novel.txt": sentence,
};

const HEADERS: Readonly<Record<string, string>> = {
  "named.csv": "number,customer,region,qty,price,product\n",
};

function poolOf(makeLine: MakeLine, dice: Dice): string[] {
  const word = (): string =>
    Array.from({ length: 1 + dice.below(4) }, () => dice.anyOf(SYLLABLES)).join("");
  const words = Array.from({ length: VOCABULARY_SIZE }, word);
  return Array.from({ length: POOL_SIZE }, () => `${makeLine(dice, words)}\n`);
}

function someLines(pool: readonly string[], count: number, dice: Dice): string {
  return Array.from({ length: count }, () => dice.anyOf(pool)).join("");
}

function writeLarge(path: string, makeLine: MakeLine, megabytes: number): void {
  const dice = new Dice();
  const pool = poolOf(makeLine, dice);
  Deno.writeTextFileSync(path, HEADERS[basename(path)] ?? "");
  while (Deno.statSync(path).size < megabytes * 1e6) {
    Deno.writeTextFileSync(path, someLines(pool, LINES_PER_WRITE, dice), { append: true });
  }
}

function writeTree(top: string): void {
  const dice = new Dice();
  const pool = poolOf(eventLine, dice);
  for (let index = 0; index < SMALL_FILE_COUNT; index++) {
    const directory = join(top, String(Math.floor(index / FILES_PER_DIRECTORY)));
    if (index % FILES_PER_DIRECTORY === 0) Deno.mkdirSync(directory, { recursive: true });
    const lines = someLines(pool, LINES_PER_SMALL_FILE, dice);
    Deno.writeTextFileSync(join(directory, `${index}.log`), lines);
  }
}

/** Writes those of the inputs that the commands name. */
export function writeInputs(
  directory: string,
  commands: readonly string[],
  megabytes: number,
): void {
  const isNamed = (name: string): boolean => commands.some((command) => command.includes(name));
  for (const [name, makeLine] of Object.entries(MAKERS)) {
    if (isNamed(name)) writeLarge(join(directory, name), makeLine, megabytes);
  }
  if (isNamed("logs.d")) writeTree(join(directory, "logs.d"));
  Deno.writeTextFileSync(join(directory, "tiny.txt"), "one\ntwo\nthree\n");
}
