/** `[…]`, and the set algebra of `(?[ … ])`. */

import { foldOf, withAllCases } from "../characters/case_folding.ts";
import {
  type CharSet,
  complement,
  difference,
  intersection,
  listed,
  range,
  soleMember,
  union,
} from "../characters/char_set.ts";
import { isClassName, namedClass } from "../characters/named_classes.ts";
import { character, foldedSequence } from "./caseless.ts";
import { characterEscape, classEscape, namedCharacters } from "./character_escapes.ts";
import { seesBracedCount } from "./quantifier.ts";
import { DEFAULT_MODIFIERS, type Reader, withModifiers } from "./reader.ts";
import { alternation, type Node, oneOf } from "./tree.ts";

const BACKSPACE = 8;
const HYPHEN = 0x2d;

/** A class like `\d`, or the characters that were spelled out: one, except from `\N{…}`. */
type Member = CharSet | number[];

interface Members {
  readonly negated: boolean;
  /** Characters and ranges, which `/i` extends. */
  readonly spelled: CharSet[];
  /** Named classes and properties, which it does not. */
  readonly classes: CharSet[];
  readonly strings: number[][];
}

/** Reads from just after the `[`. */
export function bracketedClass(reader: Reader): Node {
  const members = readMembers(reader);
  const { negated, spelled, classes, strings } = members;
  const caseless = reader.modifiers.ignoreCase ? reader.rules : undefined;
  if (negated) return oneOf(setOfMembers(reader, members));

  const singles = spelled.map(soleMember).filter((codePoint) => codePoint !== undefined);
  if (singles.length === 1 && spelled.length + classes.length + strings.length === 1) {
    return character(singles[0], caseless);
  }
  // A character listed on its own also matches a fold of several: `[ß]` matches `ss`.
  const folds = caseless ? singles.map((codePoint) => foldOf(codePoint, caseless)) : [];
  const longest = folds
    .map((fold) => Array.from(fold, (part) => part.codePointAt(0)!))
    .concat(strings)
    .filter((codePoints) => codePoints.length > 1)
    .sort((a, b) => b.length - a.length)
    .map((codePoints) => foldedSequence(codePoints.map((each) => character(each, caseless))));
  return alternation([...longest, oneOf(setOfMembers(reader, members))]);
}

function setOfMembers(reader: Reader, { negated, spelled, classes }: Members): CharSet {
  const set = union([inAllCases(reader, union(spelled)), ...classes]);
  return negated ? complement(set) : set;
}

function inAllCases(reader: Reader, set: CharSet): CharSet {
  return reader.modifiers.ignoreCase ? withAllCases(set, reader.rules) : set;
}

function readMembers(reader: Reader): Members {
  const opening = reader.offset;
  const skipBlanks = (): void => {
    if (reader.modifiers.extended > 1) reader.skipBlanks();
    if (reader.atEnd) reader.fail("Unmatched [", opening);
  };
  skipBlanks();
  const members: Members = { negated: reader.accept("^"), spelled: [], classes: [], strings: [] };
  const add = (member: Member): void => {
    if (!Array.isArray(member)) members.classes.push(member);
    else if (member.length === 1 || members.negated) members.spelled.push(range(member[0]));
    else members.strings.push(member);
  };

  skipBlanks();
  do {
    const start = reader.offset;
    const first = readMember(reader, opening);
    skipBlanks();
    if (!reader.accept("-")) {
      add(first);
      continue;
    }
    skipBlanks();
    const last = Array.isArray(first) && reader.peek() !== "]" && readMember(reader, opening);
    if (Array.isArray(first) && Array.isArray(last)) {
      if (first[0] > last[0]) {
        reader.fail(`Invalid [] range "${reader.source.slice(start, reader.offset)}"`);
      }
      members.spelled.push(range(first[0], last[0]));
    } else {
      // With a class on either side, as in `[\w-.]`, the hyphen is just a hyphen.
      add(first);
      add([HYPHEN]);
      if (last) add(last);
    }
    skipBlanks();
  } while (!reader.accept("]"));
  return members;
}

function readMember(reader: Reader, opening: number): Member {
  let member: Member | undefined = posixClass(reader);
  if (member) return member;
  if (!reader.accept("\\")) member = [reader.next().codePointAt(0)!];
  else if (reader.atEnd) reader.fail("Unmatched [", opening);
  else if (reader.accept("b")) member = [BACKSPACE];
  else if (reader.accept("N")) {
    if (seesBracedCount(reader) || !reader.accept("{")) {
      reader.fail("\\N in a character class must be a named character: \\N{...}");
    }
    member = namedCharacters(reader);
  } else member = classEscape(reader) ?? [characterEscape(reader)];

  if (Array.isArray(member) && member[0] > 0xff) reader.asksForUnicode = true;
  return member;
}

function posixClass(reader: Reader): CharSet | undefined {
  if (reader.peek() !== "[") return undefined;
  const mark = reader.take(/\[([.=])(?:[^]|[\w-]*)\1\]/y)?.[1];
  if (mark) reader.fail(`POSIX syntax [${mark} ${mark}] is reserved for future extensions`);

  // Perl takes anything less like a class name for plain characters.
  const found = reader.take(/\[:(\^?)([a-z\d_-]{3,14}):\]/y);
  if (!found) return undefined;
  const [text, caret, name] = found;
  if (!isClassName(name)) reader.fail(`POSIX class ${text} unknown`);
  const set = namedClass(name, reader.rules, reader.modifiers.ignoreCase);
  return caret ? complement(set) : set;
}

/** Reads from just after the `(?[`. */
export function extendedClass(reader: Reader): CharSet {
  reader.asksForUnicode = true;
  const set = reader.nested(() => {
    reader.modifiers = { ...reader.modifiers, extended: 2 };
    return setExpression(reader);
  });
  if (reader.accept(")")) reader.fail("Unexpected ')'");
  reader.expect("]", "Syntax error in (?[...])");
  reader.expect(")", "Unexpected ']' with no following ')' in (?[...");
  return set;
}

function setExpression(reader: Reader): CharSet {
  let set = setTerm(reader);
  while (!reader.atEnd && reader.peek() !== "]" && reader.peek() !== ")") {
    const operator = reader.next();
    if (operator === "(") reader.fail("Unexpected '(' with no preceding operator");
    if (operator === "[" || operator === "\\") reader.fail("Operand with no preceding operator");
    if (!"+|-^".includes(operator)) reader.fail("Unexpected character");
    const other = setTerm(reader);
    if (operator === "-") set = difference(set, other);
    else if (operator === "^") set = union([difference(set, other), difference(other, set)]);
    else set = union([set, other]);
  }
  return set;
}

/** Operands are listed in full, so that a long expression still gives a flat set. */
function setTerm(reader: Reader): CharSet {
  let set: CharSet | undefined;
  do {
    const operand = listed(setOperand(reader));
    set = set ? intersection(set, operand) : operand;
    reader.skipIgnored();
  } while (reader.accept("&"));
  return set;
}

function setOperand(reader: Reader): CharSet {
  reader.skipIgnored();
  if (reader.accept("!")) return complement(reader.nested(() => setOperand(reader)));
  if (reader.accept("(")) return reader.nested(() => parenthesisedSet(reader));
  if (reader.peek() === "\\") {
    const member = readMember(reader, reader.offset);
    if (!Array.isArray(member)) return member;
    if (member.length > 1) reader.fail("\\N{} here is restricted to one character");
    return inAllCases(reader, range(member[0]));
  }
  const posix = posixClass(reader);
  if (posix) return posix;
  if (reader.atEnd) reader.fail("Syntax error in (?[...])");
  if (reader.peek() === "]") reader.fail("Incomplete expression within '(?[ ])'");
  const first = reader.next();
  if (first === "[") return setOfMembers(reader, readMembers(reader));
  if ("&+|-^".includes(first)) {
    reader.fail(`Unexpected binary operator '${first}' with no preceding operand`);
  }
  reader.fail(first === ")" ? "Unexpected ')'" : "Unexpected character");
}

/** Either plain grouping, or another extended class that came in as an interpolated `qr//`. */
function parenthesisedSet(reader: Reader): CharSet {
  const interpolated = reader.take(/\?\^([a-z]*):\(\?\[/y);
  if (interpolated) reader.modifiers = withModifiers(DEFAULT_MODIFIERS, interpolated[1]);
  const set = interpolated ? extendedClass(reader) : setExpression(reader);
  reader.expect(")", "Unmatched (");
  return set;
}
