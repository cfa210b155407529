/** Everything that begins with a parenthesis. */

import { widthOf } from "../analysis/width.ts";
import { extendedClass } from "./bracketed_class.ts";
import { backreference } from "./escapes.ts";
import { DEFAULT_MODIFIERS, type Modifiers, type Reader, withModifiers } from "./reader.ts";
import {
  alternation,
  callTargets,
  type Condition,
  EMPTY,
  FAIL,
  type Lookaround,
  type Node,
  oneOf,
  type Verb,
} from "./tree.ts";

const LONGEST_LOOKBEHIND = 255;

/** What follows the parenthesis in each spelling of a lookaround. */
const LOOKAROUNDS: readonly (readonly [spellings: string[], behind: boolean, negated: boolean])[] =
  [
    [["?=", "*pla:", "*positive_lookahead:"], false, false],
    [["?!", "*nla:", "*negative_lookahead:"], false, true],
    [["?<=", "*plb:", "*positive_lookbehind:"], true, false],
    [["?<!", "*nlb:", "*negative_lookbehind:"], true, true],
  ];

const VERBS: readonly Verb["verb"][] = ["ACCEPT", "COMMIT", "MARK", "PRUNE", "SKIP", "THEN"];

export class GroupParser {
  /** `readBranch` reads up to the next `|` or `)`. */
  constructor(private readonly reader: Reader, private readonly readBranch: () => Node) {}

  /** Reads from just after the `(`. Undefined for `(?i)`, which only changes modifiers. */
  group(): Node | undefined {
    const reader: Reader = this.reader;
    const opening = reader.offset;
    const lookaround = this.lookaround(opening);
    if (lookaround) return lookaround;
    if (reader.accept("?")) return this.extension(opening);
    if (reader.accept("*")) return this.starred(opening);

    reader.skipIgnored();
    if (reader.accept("?")) reader.fail("In '(?...)', the '(' and '?' must be adjacent");
    if (reader.accept("*")) reader.fail("In '(*VERB...)', the '(' and '*' must be adjacent");
    if (reader.modifiers.noCapture) return this.body(opening);
    return { type: "group", index: ++reader.groupCount, body: this.body(opening) };
  }

  /** With `resetsGroups`, each branch numbers its groups from the same start. */
  branches(resetsGroups = false): Node[] {
    const reader: Reader = this.reader;
    const branches: Node[] = [];
    const before = reader.groupCount;
    let most = before;
    do {
      if (resetsGroups) reader.groupCount = before;
      branches.push(this.readBranch());
      most = Math.max(most, reader.groupCount);
    } while (reader.accept("|"));
    reader.groupCount = most;
    return branches;
  }

  private body(opening: number, modifiers?: Modifiers, resetsGroups = false): Node {
    const reader: Reader = this.reader;
    const branches = reader.nested(() => {
      reader.modifiers = modifiers ?? reader.modifiers;
      return this.branches(resetsGroups);
    });
    if (!reader.accept(")")) reader.fail("Unmatched (", opening);
    return alternation(branches);
  }

  private lookaround(opening: number): Lookaround | undefined {
    const reader: Reader = this.reader;
    const found = LOOKAROUNDS.find(([spellings]) => spellings.some((text) => reader.accept(text)));
    if (!found) return undefined;
    const [, behind, negated] = found;
    reader.lookaroundDepth++;
    const body = this.body(opening);
    reader.lookaroundDepth--;
    if (behind) {
      reader.finalChecks.push((tree) => {
        if (widthOf(body, () => callTargets(tree)).max <= LONGEST_LOOKBEHIND) return;
        reader.failUnmarked(
          `Lookbehind longer than ${LONGEST_LOOKBEHIND} not implemented`,
          opening,
        );
      });
    }
    return { type: "lookaround", behind, negated, body };
  }

  /** After `(?`. */
  private extension(opening: number): Node | undefined {
    const reader: Reader = this.reader;
    if (reader.atEnd) reader.fail("Sequence (? incomplete");
    if (reader.accept(":")) return this.body(opening);
    if (reader.accept("|")) return this.body(opening, undefined, true);
    if (reader.accept(">")) return { type: "atomic", body: this.body(opening) };
    if (reader.accept("<")) return this.namedGroup(opening, "<", ">");
    if (reader.accept("'")) return this.namedGroup(opening, "'", "'");
    if (reader.accept("P<")) return this.namedGroup(opening, "P<", ">");
    if (reader.accept("P=")) return backreference(reader, this.namedGroups("?P="));
    if (reader.accept("&") || reader.accept("P>")) {
      return { type: "call", groups: this.namedGroups("(?&") };
    }
    if (reader.accept("P")) reader.fail(`Sequence (?P${reader.next()}...) not recognized`);
    if (reader.accept("(")) return reader.nested(() => this.conditional());
    if (reader.accept("[")) return oneOf(extendedClass(reader));
    if (reader.accept("{")) return { type: "code", block: this.codeBlock() };
    if (reader.accept("?{")) return { type: "postponed", block: this.codeBlock() };
    if (reader.accept("R") || reader.accept("0")) {
      if (!reader.accept(")")) reader.failUnmarked("Sequence (?R) not terminated");
      return { type: "call", groups: [0] };
    }
    return this.numberedCall() ?? this.modifierGroup(opening);
  }

  private namedGroup(opening: number, opener: string, closer: string): Node {
    const reader: Reader = this.reader;
    const name = reader.groupName();
    reader.expect(closer, `Sequence (?${opener}... not terminated`);
    const index = ++reader.groupCount;
    const namesakes = reader.groupNames.get(name) ?? [];
    if (!namesakes.includes(index)) namesakes.push(index);
    reader.groupNames.set(name, namesakes);
    return { type: "group", index, body: this.body(opening) };
  }

  private namedGroups(opener: string, closer = ")"): readonly number[] {
    const groups = this.reader.groupsNamed(this.reader.groupName());
    this.reader.expect(closer, `Sequence ${opener}... not terminated`);
    return groups;
  }

  private numberedCall(): Node | undefined {
    const reader: Reader = this.reader;
    const found = reader.take(/([-+]?)([1-9]\d*)/y);
    if (!found) {
      if (reader.accept("+")) reader.fail("Illegal pattern", reader.offset + 1);
      return undefined;
    }
    reader.expect(")", "Expecting close bracket");
    const [, sign, digits] = found;
    let index = Number(digits);
    if (sign === "+") index += reader.groupCount;
    if (sign === "-") index = reader.groupCount + 1 - index;
    return { type: "call", groups: reader.groupNumbered(index) };
  }

  /** `(?i-x)` and `(?^i:…)`. */
  private modifierGroup(opening: number): Node | undefined {
    const reader: Reader = this.reader;
    const isReset = reader.accept("^");
    let on = "";
    let off: string | undefined;
    while (reader.peek() !== ")" && reader.peek() !== ":") {
      if (reader.atEnd) reader.fail("Sequence (?... not terminated");
      const letter = reader.next();
      if (letter === "-" && off === undefined && !isReset) off = "";
      else if (!(isReset ? "imsxnpogcalu" : "imsxnpogcalud").includes(letter)) {
        const text = reader.source.slice(opening, reader.offset);
        const verdict = text === "?$" || text === "?@" ? "implemented" : "recognized";
        reader.fail(`Sequence (${text}...) not ${verdict}`);
      } else {
        if ("adlu".includes(letter)) this.checkRulesLetter(letter, on, off !== undefined);
        if (off === undefined) on += letter;
        else off += letter;
      }
    }
    const modifiers = withModifiers(isReset ? DEFAULT_MODIFIERS : reader.modifiers, on, off);
    if (reader.next() === ":") return this.body(opening, modifiers);
    reader.modifiers = modifiers;
    return undefined;
  }

  private checkRulesLetter(letter: string, lettersBefore: string, isOff: boolean): void {
    const reader: Reader = this.reader;
    if (isOff) reader.fail(`Regexp modifier "${letter}" may not appear after the "-"`);
    const earlier = lettersBefore.replace(/[^adlu]/g, "");
    if (earlier === "" || earlier + letter === "aa") return;
    if (earlier[0] !== letter) {
      reader.fail(`Regexp modifiers "${earlier[0]}" and "${letter}" are mutually exclusive`);
    }
    const limit = letter === "a" ? "may appear a maximum of twice" : "may not appear twice";
    reader.fail(`Regexp modifier "${letter}" ${limit}`);
  }

  /** After `(?(`. */
  private conditional(): Node {
    const reader: Reader = this.reader;
    const condition = this.condition();
    const yes = this.readBranch();
    let no = EMPTY;
    if (reader.accept("|")) {
      if (condition.type === "define") reader.fail("(?(DEFINE)....) does not allow branches");
      no = this.readBranch();
    }
    if (reader.accept("|")) reader.fail("Switch (?(condition)... contains too many branches");
    reader.expect(")", "Switch (?(condition)... not terminated");
    return { type: "conditional", condition, yes, no };
  }

  private condition(): Condition {
    const reader: Reader = this.reader;
    const lookaround = this.lookaround(reader.offset);
    if (lookaround) return lookaround;
    if (reader.accept("?{")) return { type: "code", block: this.codeBlock() };
    const condition = this.groupCondition();
    if (reader.next() !== ")") reader.fail("Switch condition not recognized");
    return condition;
  }

  private groupCondition(): Condition {
    const reader: Reader = this.reader;
    if (reader.accept("DEFINE")) return { type: "define" };
    if (reader.accept("<")) return { type: "matched", groups: this.namedGroups("(?(<", ">") };
    if (reader.accept("'")) return { type: "matched", groups: this.namedGroups("(?('", "'") };
    if (reader.accept("R&")) {
      return { type: "called", groups: reader.groupsNamed(reader.groupName()) };
    }
    if (reader.accept("R")) {
      const digits = reader.take(/0|[1-9]\d*/y);
      return { type: "called", groups: digits ? [Number(digits[0])] : [] };
    }
    const digits = reader.take(/[1-9]\d*/y);
    if (digits) return { type: "matched", groups: [Number(digits[0])] };
    reader.next();
    reader.fail("Unknown switch condition (?(...))");
  }

  /** After the `{`. Braces inside simple quotes do not count, if the block ends properly that way. */
  private codeBlock(): number {
    const reader: Reader = this.reader;
    const rest = reader.source.slice(reader.offset);
    for (const tokens of [/\\.|\$['"]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[{}]/gs, /\\.|[{}]/gs]) {
      const end = closingBrace(rest, tokens);
      if (end === undefined || rest[end + 1] !== ")") continue;
      reader.offset += end + 2;
      return reader.codeBlocks.push(rest.slice(0, end)) - 1;
    }
    reader.fail("Sequence (?{...}) not terminated with ')'");
  }

  /** After `(*`. */
  private starred(opening: number): Node {
    const reader: Reader = this.reader;
    if (reader.accept("atomic:")) return { type: "atomic", body: this.body(opening) };
    const scriptRun = reader.take(/(a)?sr:|(atomic_)?script_run:/y);
    if (!scriptRun) return this.verb();
    reader.asksForUnicode = true;
    const body = this.body(opening);
    const isAtomic = scriptRun[1] ?? scriptRun[2];
    return { type: "scriptRun", body: isAtomic ? { type: "atomic", body } : body };
  }

  private verb(): Node {
    const reader: Reader = this.reader;
    const [, word, name] = reader.take(/([^:)]*)(?::([^)]*))?/y)!;
    const looksLikeVerb = word === "" ? !reader.atEnd : /[A-Z]/.test(word);
    if (!reader.accept(")")) {
      const what = looksLikeVerb ? "verb pattern" : "'(*...'";
      const part = name !== undefined ? " argument" : looksLikeVerb ? "" : " construct";
      reader.fail(`Unterminated ${what}${part}`);
    }
    if (word === "F" || word === "FAIL") return FAIL;
    const verb = word === "" && name !== undefined ? "MARK" : VERBS.find((each) => each === word);
    if (verb === "MARK" && !name) {
      reader.fail(`Verb pattern '${word}' has a mandatory argument`, reader.offset - 1);
    }
    if (verb) return { type: "verb", verb, name: name || undefined };
    if (/^(?:[pn]l[ab]|a?sr|atomic|(?:atomic_)?script_run|\w+ive_look\w+)$/.test(word)) {
      reader.fail(`'(*${word}' requires a terminating ':'`, reader.offset - 1);
    }
    reader.fail(`Unknown ${looksLikeVerb ? "verb pattern" : "'(*...)' construct"} '${word}'`);
  }
}

function closingBrace(code: string, tokens: RegExp): number | undefined {
  let depth = 1;
  for (const { 0: token, index } of code.matchAll(tokens)) {
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) return index;
  }
  return undefined;
}
