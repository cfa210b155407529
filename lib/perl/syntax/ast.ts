/** The syntax tree. Variables in it are already resolved, to a `Lexical` or to a full name. */

import type { Pragmas } from "./pragmas.ts";

export type Sigil = "$" | "@" | "%";

/** One `my` or `state` declaration. Every use of the variable points at the same object. */
export interface Lexical {
  /** `&` is a lexical sub. */
  readonly sigil: Sigil | "&";
  readonly name: string;
  readonly isState: boolean;
}

/** The names in scope, newest first: lexicals, and the full names that `our` stands for. */
export interface Scope {
  /** With its sigil. */
  readonly name: string;
  readonly meaning: Lexical | string;
  readonly outer: Scope | undefined;
}

/** Where a statement stands, and what is in force there. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly packageName: string;
  readonly pragmas: Pragmas;
}

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** Offset in the source, for the caret under an error. */
  readonly at: number;
}

// Literals

export interface NumberLiteral extends Node<"number"> {
  /** A bigint for integers from 1e15 up that fit 64 bits. */
  readonly value: number | bigint;
  /** As written, without underscores, for `bigint` and its kin. */
  readonly text: string;
}

export interface StringLiteral extends Node<"string"> {
  readonly value: string;
}

/** A word that is no known function: a string, a class or a handle, by where it stands. */
export interface Bareword extends Node<"bareword"> {
  readonly name: string;
}

/**
 * A double-quoted string. Each part is a scalar: `@x` arrives as a call of `join` with `$"`,
 * and `\U`, `\Q` and the like as calls of `uc` and `quotemeta`.
 */
export interface Interpolation extends Node<"interpolation"> {
  readonly parts: readonly Expression[];
}

// Variables

/** A lexical, or a package variable by its full name: `main::x`, `main::_`, `main::1`, `main::^W`. */
export interface Variable extends Node<"variable"> {
  readonly sigil: Sigil;
  readonly binding: Lexical | string;
}

/** `$$x`, `@{…}`, `$x->%*`, `*{…}`. */
export interface Dereference extends Node<"dereference"> {
  readonly sigil: Sigil | "*";
  readonly reference: Expression;
}

/** `*name`, by its full name. */
export interface GlobLiteral extends Node<"glob"> {
  readonly name: string;
}

/** An array or a hash: a `Variable` or a `Dereference` with the sigil `@` or `%`. */
export type Container = Variable | Dereference;

/** `$x[1]`, `$x->{k}`. A key list `$h{a,b}` arrives as a `join` with `$;`. */
export interface Element extends Node<"element"> {
  readonly container: Container;
  readonly key: Expression;
}

/** `@x[…]`, `@h{…}`; with `pairs`, `%x[…]` and `%h{…}`. */
export interface Slice extends Node<"slice"> {
  readonly container: Container;
  readonly keys: Expression;
  readonly pairs: boolean;
}

export interface ListSlice extends Node<"listSlice"> {
  readonly list: Expression;
  readonly keys: Expression;
}

/** `$#x`, `$#{…}`. */
export interface LastIndex extends Node<"lastIndex"> {
  readonly array: Container;
}

/** `*x{IO}`. */
export interface GlobSlot extends Node<"globSlot"> {
  readonly glob: Expression;
  readonly slot: Expression;
}

/** `my`, `state` or `our`, of one `Variable` or of a `List` of them and of `undef` calls. */
export interface Declaration extends Node<"declaration"> {
  readonly declarator: "my" | "state" | "our";
  readonly target: Variable | List;
}

export interface Local extends Node<"local"> {
  readonly target: Expression;
}

// Operators

/** Items joined by commas. Parentheses always give one, even around a single item; so does `qw`. */
export interface List extends Node<"list"> {
  readonly items: readonly Expression[];
}

/** `not` arrives as `!`. Unary `+` leaves no node. */
export interface Unary extends Node<"unary"> {
  readonly operator: "!" | "-" | "~" | "~.";
  readonly operand: Expression;
}

export interface Increment extends Node<"increment"> {
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly target: Expression;
}

// deno-fmt-ignore
export type BinaryOperator =
  | "+" | "-" | "*" | "/" | "%" | "**" | "." | "x" | "<<" | ">>"
  | "&" | "|" | "^" | "&." | "|." | "^."
  | "==" | "!=" | "<" | ">" | "<=" | ">=" | "<=>"
  | "eq" | "ne" | "lt" | "gt" | "le" | "ge" | "cmp"
  | "xor" | "isa" | "~~";

export interface Binary extends Node<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `a < b <= c`: two or more comparisons that share operands. */
export interface Chain extends Node<"chain"> {
  readonly operators: readonly BinaryOperator[];
  readonly operands: readonly Expression[];
}

export type LogicalOperator = "&&" | "||" | "//";

/** Also `and` and `or`, and the statement modifiers `if` (`&&`) and `unless` (`||`). */
export interface Logical extends Node<"logical"> {
  readonly operator: LogicalOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Node<"conditional"> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** A range in list context and a flip-flop in scalar context. */
export interface Range extends Node<"range"> {
  readonly operator: ".." | "...";
  readonly from: Expression;
  readonly to: Expression;
}

export interface Assignment extends Node<"assignment"> {
  readonly target: Expression;
  readonly value: Expression;
}

/** `+=`, `||=` and their kin. `operator` comes without the `=`. */
export interface CompoundAssignment extends Node<"compoundAssignment"> {
  readonly operator: BinaryOperator | LogicalOperator;
  readonly target: Expression;
  readonly value: Expression;
}

// References and subs

/** `\x`. `\&f` has a `SubName` as its operand. */
export interface Reference extends Node<"reference"> {
  readonly operand: Expression;
}

export interface AnonymousContainer extends Node<"anonymous"> {
  readonly sigil: "@" | "%";
  readonly content: Expression;
}

export interface Parameter {
  /** Undefined for a nameless placeholder. */
  readonly variable: Lexical | undefined;
  readonly sigil: Sigil;
  readonly optional: boolean;
  readonly fallback: Expression | undefined;
}

export interface Subroutine extends Node<"subroutine"> {
  /** The full name; undefined when anonymous. */
  readonly name: string | undefined;
  readonly prototype: string | undefined;
  readonly signature: readonly Parameter[] | undefined;
  readonly attributes: readonly string[];
  readonly body: Block;
  readonly site: Site;
}

/** A sub by its full name, a lexical sub, or whatever an expression refers to. */
export type Callee =
  | { readonly by: "name"; readonly name: string }
  | { readonly by: "lexical"; readonly variable: Lexical }
  | { readonly by: "value"; readonly value: Expression };

/** `&f` or `&$f` without parentheses: a call that shares `@_`, or what `\`, `defined` and `goto` name. */
export interface SubName extends Node<"subName"> {
  readonly callee: Callee;
}

/**
 * A call of a sub. Its prototype is already applied: `$` wraps an argument in `scalar`,
 * `\@` in a `Reference`, `&` makes a block a `Subroutine`, and `_` supplies `$_`.
 */
export interface Call extends Node<"call"> {
  readonly callee: Callee;
  readonly args: readonly Expression[];
}

/** `$x->name(…)`, `$x->$name(…)`, and the indirect `new Class(…)`. */
export interface MethodCall extends Node<"methodCall"> {
  readonly invocant: Expression;
  readonly method: string | Expression;
  readonly args: readonly Expression[];
}

// Built-ins

/**
 * A built-in function with its arguments as written: omitted ones are not filled in.
 * `<FH>` is `readline`, `<>` and a bare `readline` have the bareword ARGV, `<<>>` has the
 * string `<<>>`, `<*.c>` is `glob` and backticks are `readpipe`. `eof()` has one argument,
 * an empty `List`. `__SUB__` is a built-in; `__FILE__`, `__LINE__` and `__PACKAGE__` are literals.
 * `require Foo::Bar` has the string `Foo/Bar.pm`, and `do FILE` is `do`.
 */
export interface BuiltinCall extends Node<"builtin"> {
  readonly name: string;
  readonly args: readonly Expression[];
}

/** Without arguments, `args` is empty and `$_` is meant. */
export interface Print extends Node<"print"> {
  readonly name: "print" | "say" | "printf";
  readonly handle: Expression | undefined;
  readonly args: readonly Expression[];
}

/** `map` and `grep`. The expression form arrives as a block of one statement. */
export interface Iteration extends Node<"iteration"> {
  readonly name: "map" | "grep";
  readonly body: Block;
  readonly list: Expression;
}

export interface Sort extends Node<"sort"> {
  readonly comparator: Block | Callee | undefined;
  readonly list: Expression;
}

/** `-f $x`. Stacked tests nest. `_` is a bareword. */
export interface FileTest extends Node<"fileTest"> {
  readonly test: string;
  readonly operand: Expression | undefined;
}

// Regexes

export interface PatternSource {
  /** String literals hold regex source, escapes untouched. The other parts interpolate. */
  readonly parts: readonly Expression[];
  /** Every letter that followed the pattern, with those of `use re` added. */
  readonly flags: string;
  /** Each `(?{ })` and `(??{ })` in the literal parts, in order. Its text stays in `parts` too. */
  readonly codeBlocks: readonly Block[];
}

/** `m//`, and `=~` with any other expression on its right. `!~` arrives under a `!`. */
export interface MatchOperation extends Node<"match"> {
  /** Undefined means `$_`. */
  readonly target: Expression | undefined;
  readonly pattern: PatternSource;
  /** `m?…?` */
  readonly once: boolean;
}

export interface Substitution extends Node<"substitution"> {
  readonly target: Expression | undefined;
  readonly pattern: PatternSource;
  /** A string; under `/e` a `DoBlock`, inside one `EvalString` for each further `e`. */
  readonly replacement: Expression;
}

export interface Transliteration extends Node<"transliteration"> {
  readonly target: Expression | undefined;
  /** Inclusive ranges of code points, in the order written. */
  readonly search: readonly (readonly [number, number])[];
  readonly replacement: readonly (readonly [number, number])[];
  readonly flags: string;
}

export interface QuotedRegex extends Node<"quotedRegex"> {
  readonly pattern: PatternSource;
}

// Control

export interface DoBlock extends Node<"do"> {
  readonly body: Block;
}

export interface EvalBlock extends Node<"evalBlock"> {
  readonly body: Block;
}

export interface EvalString extends Node<"evalString"> {
  /** `$_` is filled in. */
  readonly source: Expression;
  readonly scope: Scope | undefined;
}

export interface Return extends Node<"return"> {
  readonly value: Expression | undefined;
}

/** A plain label is a string. `goto &f` has a `SubName`. */
export interface Jump extends Node<"jump"> {
  readonly name: "next" | "last" | "redo" | "goto";
  readonly label: string | Expression | undefined;
}

// deno-fmt-ignore
export type Expression =
  | NumberLiteral | StringLiteral | Bareword | Interpolation
  | Variable | Dereference | GlobLiteral | Element | Slice | ListSlice | LastIndex | GlobSlot
  | Declaration | Local
  | List | Unary | Increment | Binary | Chain | Logical | Conditional | Range
  | Assignment | CompoundAssignment
  | Reference | AnonymousContainer | Subroutine | SubName | Call | MethodCall
  | BuiltinCall | Print | Iteration | Sort | FileTest
  | MatchOperation | Substitution | Transliteration | QuotedRegex
  | DoBlock | EvalBlock | EvalString | Return | Jump;

// Statements. Named subs, formats, `use`, `package` and the phase blocks leave none:
// the parser hands them to its `ParseEnvironment` as it meets them.

export interface Block extends Node<"block"> {
  readonly statements: readonly Statement[];
}

interface StatementNode<Kind extends string> extends Node<Kind> {
  readonly site: Site;
  readonly labels: readonly string[];
}

/** A label before nothing labels an empty `List`. `...` is a call of `die`. */
export interface ExpressionStatement extends StatementNode<"expression"> {
  readonly expression: Expression;
}

/** `elsif` is an `If` alone in the `otherwise` block. */
export interface If extends StatementNode<"if"> {
  readonly negated: boolean;
  readonly condition: Expression;
  readonly then: Block;
  readonly otherwise: Block | undefined;
}

/**
 * `while`, `until` (its condition under a `!`) and the three-part `for`.
 * A condition that reads (`<FH>`, `readdir`, `glob`, `each`) arrives with its
 * assignment to `$_` and its `defined` spelled out.
 */
export interface While extends StatementNode<"while"> {
  readonly initial: Expression | undefined;
  readonly condition: Expression | undefined;
  readonly body: Block;
  /** The `continue` block, or the third part of a `for`. */
  readonly step: Block | undefined;
  /** Loop controls pass through the modifier forms. `doWhile` runs its body before the test. */
  readonly form: "block" | "modifier" | "doWhile";
}

/** Also the statement modifier. */
export interface Foreach extends StatementNode<"foreach"> {
  /** At least one. A lexical here is always new, even where the loop reuses an outer name. */
  readonly variables: readonly Variable[];
  readonly list: Expression;
  readonly body: Block;
  readonly step: Block | undefined;
}

/** A loop that runs once. Also the block of `package NAME { }`. */
export interface BareBlock extends StatementNode<"bareBlock"> {
  readonly body: Block;
  readonly step: Block | undefined;
}

export interface Try extends StatementNode<"try"> {
  readonly body: Block;
  readonly variable: Lexical | undefined;
  readonly handler: Block | undefined;
  readonly cleanup: Block | undefined;
}

export interface Defer extends StatementNode<"defer"> {
  readonly body: Block;
}

export interface Given extends StatementNode<"given"> {
  readonly topic: Expression;
  readonly body: Block;
}

/** `condition` is a plain test: the implied `$_ ~~` is spelled out. Undefined for `default`. */
export interface When extends StatementNode<"when"> {
  readonly condition: Expression | undefined;
  readonly body: Block;
}

/** `my sub name { }`. */
export interface LexicalSub extends StatementNode<"lexicalSub"> {
  readonly variable: Lexical;
  readonly definition: Subroutine;
}

// deno-fmt-ignore
export type Statement =
  | ExpressionStatement | If | While | Foreach | BareBlock
  | Try | Defer | Given | When | LexicalSub;
