/** `glob`: the shell's wildcards, braces and `~`. */

import type { Site } from "../../syntax/ast.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { toText } from "../convert.ts";
import { checkListLength } from "../limits.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, type Result, type Want } from "../value.ts";
import { homeDirectory } from "./databases.ts";
import { listDirectory } from "./directories.ts";
import { statusOf } from "./status.ts";

/** File::Glob's flags. */
export const GLOB_FLAGS = {
  GLOB_ERR: 4,
  GLOB_MARK: 8,
  GLOB_NOCHECK: 16,
  GLOB_NOSORT: 32,
  GLOB_BRACE: 128,
  GLOB_NOMAGIC: 512,
  GLOB_QUOTE: 1024,
  GLOB_TILDE: 2048,
  GLOB_NOCASE: 4096,
  GLOB_ALPHASORT: 8192,
  GLOB_CSH: 128 | 512 | 1024 | 2048 | 8192,
} as const;

/** An escaped character, a wildcard, a class, or any other character. */
const TOKENS = /\\.|\[(?:!.|[^!])[^\]]*\]|./gs;

/** The names that one pattern matches. */
export function expandPattern(runtime: Runtime, pattern: string, flags: number): string[] {
  const quoted = flags & GLOB_FLAGS.GLOB_QUOTE ? pattern : pattern.replaceAll("\\", "\\\\");
  const alternatives = flags & GLOB_FLAGS.GLOB_BRACE ? expandBraces(quoted) : [quoted];
  const errno = runtime.io.errno;
  const names = alternatives.flatMap((alternative) => {
    const tilde = flags & GLOB_FLAGS.GLOB_TILDE;
    return matchingNames(runtime, tilde ? expandTilde(runtime, alternative) : alternative, flags);
  });
  runtime.io.errno = errno;
  return names;
}

function expandBraces(pattern: string): string[] {
  if (pattern === "{}") return [pattern];
  const cuts: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of pattern.matchAll(TOKENS)) {
    if (token === "{" && depth++ === 0) cuts.push(index);
    else if (token === "," && depth === 1) cuts.push(index);
    else if (token === "}" && depth > 0 && --depth === 0) {
      cuts.push(index);
      const tails = expandBraces(pattern.slice(index + 1));
      const choices = cuts.slice(1).flatMap((end, at) =>
        expandBraces(pattern.slice(cuts[at] + 1, end))
      );
      checkListLength(choices.length * tails.length);
      const head = pattern.slice(0, cuts[0]);
      return choices.flatMap((choice) => tails.map((tail) => head + choice + tail));
    }
  }
  return [pattern];
}

function expandTilde(runtime: Runtime, pattern: string): string {
  return pattern.replace(/^~([^/]*)/, (whole, user: string) => {
    const home = user === "" ? runtime.symbols.glob("main::ENV").hash.get("HOME") : undefined;
    const directory = home === undefined ? homeDirectory(runtime, user) : toText(home);
    return directory?.replace(/[\\*?[]/g, "\\$&") ?? whole;
  });
}

function isWildcard(token: string): boolean {
  return token === "*" || token === "?" || (token.length > 1 && token.startsWith("["));
}

function hasWildcard(pattern: string): boolean {
  return /[*?[]/.test(pattern) && (pattern.match(TOKENS) ?? []).some(isWildcard);
}

function unescape(pattern: string): string {
  return pattern.replace(/\\(.)/gs, "$1");
}

function matchingNames(runtime: Runtime, pattern: string, flags: number): string[] {
  const isLiteral = !hasWildcard(pattern);
  const keepsUnmatched = flags & GLOB_FLAGS.GLOB_NOCHECK ||
    (isLiteral && flags & GLOB_FLAGS.GLOB_NOMAGIC);
  if (isLiteral && keepsUnmatched && !(flags & GLOB_FLAGS.GLOB_MARK)) return [unescape(pattern)];

  const parts = pattern.split(/(?<=\/)(?!\/)|(?<!\/)(?=\/)/);
  let paths = [""];
  for (const part of parts) paths = paths.flatMap((path) => extend(runtime, path, part, flags));
  if (!hasWildcard(parts.at(-1) ?? "")) {
    paths = paths.filter((path) => statusOf(runtime, path, "lstat") !== undefined);
  }
  if (paths.length === 0) return keepsUnmatched ? [unescape(pattern)] : [];
  if (flags & GLOB_FLAGS.GLOB_MARK) {
    const needsMark = (path: string): boolean =>
      !path.endsWith("/") && statusOf(runtime, path)?.kind === "directory";
    paths = paths.map((path) => needsMark(path) ? `${path}/` : path);
  }
  if (flags & GLOB_FLAGS.GLOB_NOSORT) return paths;
  const foldsCase = flags & (GLOB_FLAGS.GLOB_ALPHASORT | GLOB_FLAGS.GLOB_NOCASE);
  return foldsCase ? sortIgnoringCase(paths) : paths.sort();
}

function extend(runtime: Runtime, path: string, part: string, flags: number): string[] {
  if (!hasWildcard(part)) return [path + unescape(part)];
  const names = listDirectory(runtime, path || ".");
  if (names === undefined) return [];
  const matcher = toRegExp(part, (flags & GLOB_FLAGS.GLOB_NOCASE) !== 0);
  const visible = /^\\?\./.test(part)
    ? [".", "..", ...names]
    : names.filter((name) => !name.startsWith("."));
  return visible.filter((name) => matcher.test(name)).map((name) => path + name);
}

function toRegExp(part: string, ignoresCase: boolean): RegExp {
  const literal = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const member = (_: string, first: string, last: string | undefined): string => {
    if (last === undefined) return literal(first);
    return first <= last ? `${literal(first)}-${literal(last)}` : "";
  };
  const pieces = (part.replace(/(?<!\\)\*+/g, "*").match(TOKENS) ?? []).map((token) => {
    if (!isWildcard(token)) return literal(token[token.length - 1]);
    if (token.length === 1) return token === "*" ? ".*" : ".";
    const isNegated = token[1] === "!";
    const members = unescape(token.slice(isNegated ? 2 : 1, -1));
    return `[${isNegated ? "^" : ""}${members.replace(/(.)(?:-(.))?/gs, member)}]`;
  });
  return new RegExp(`^${pieces.join("")}$`, ignoresCase ? "si" : "s");
}

function sortIgnoringCase(paths: string[]): string[] {
  const keyed = paths.sort().map((path) => ({
    path,
    key: path.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  }));
  keyed.sort((one, other) => one.key < other.key ? -1 : Number(one.key > other.key));
  return keyed.map(({ path }) => path);
}

/** As `glob`: patterns are separated by spaces, and may be quoted. */
export function expandWords(runtime: Runtime, text: string, flags: number): string[] {
  const words = text.match(/(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|[^ \t\n\r\f])+/gs) ?? [];
  return words.flatMap((word) => {
    const unquoted = word.replace(/(\\.)|"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'/gs, "$1$2$3");
    return expandPattern(runtime, unquoted, flags);
  });
}

/** What each statement's `glob` has yet to give in scalar context, last name first. */
const pendingNames = new WeakMap<Site, Map<string, string[]>>();

/** All the names in list context; otherwise one for each call, and then undef. */
export function iterateNames(
  { site }: Runtime,
  want: Want,
  pattern: string,
  expand: () => string[],
): Result {
  if (want === LIST) return expand();
  const pending = pendingNames.get(site) ?? new Map<string, string[]>();
  pendingNames.set(site, pending);
  const names = pending.get(pattern) ?? expand().reverse();
  if (names.length > 0) pending.set(pattern, names);
  else pending.delete(pattern);
  return names.pop();
}

export default {
  glob: builtin({
    parameters: ["want", "string_"],
    returns: "context",
    effects: ["system", "state"],
    run(runtime, want, pattern): Result {
      // File::Glob's own `glob` stands in for `<*>` too.
      const imported = runtime.symbols.find(`${runtime.site.packageName}::glob`)?.code;
      if (imported?.isNative) return imported.call([pattern], want);
      const chosen = runtime.symbols.find("File::Glob::DEFAULT_FLAGS")?.scalar.get();
      const flags = typeof chosen === "number" ? chosen : GLOB_FLAGS.GLOB_CSH;
      return iterateNames(runtime, want, pattern, () => expandWords(runtime, pattern, flags));
    },
  }),
} satisfies BuiltinTable;
