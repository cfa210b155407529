/** `--gitignore`: what `-R` leaves out of a working tree. */

import ignore, { type Ignore } from "ignore";
import { decodeUtf8Bytes } from "../../text/bytes.ts";
import { MARKED_ENCODINGS } from "../../text/unicode.ts";
import { attempt, Failure } from "../errors.ts";
import type { Session } from "../session.ts";
import { firstBytesOf } from "./compression.ts";
import { statusIfAny } from "./input_files.ts";

const GIT_DIRECTORY = ".git";
/** As far as git looks for a NUL. */
const PROBE_LENGTH = 8000;

/** The patterns of one file, and the way from its directory down to the one at hand. */
interface Level {
  readonly patterns: Ignore;
  readonly way: string;
}

/** The rules that hold in one directory. */
export class IgnoreRules {
  /** `levels` go from the weakest to the strongest. */
  private constructor(
    private readonly levels: readonly Level[],
    private readonly session: Session,
  ) {}

  /** For a directory that was named, with the rules from the top of its repository down. */
  static at(directory: string, session: Session): IgnoreRules {
    const realPath = attempt(
      `cannot read ${directory}`,
      () => session.host.files.realPath(directory),
    );
    const names = realPath.split(/[/\\]/);
    const pathTo = (depth: number): string => names.slice(0, depth + 1).join("/");
    const found = names.findLastIndex((_, depth) => isRepository(pathTo(depth), session));
    const top = found < 0 ? names.length - 1 : found;
    let rules = new IgnoreRules([], session).withFilesIn(pathTo(top));
    for (let depth = top + 1; depth < names.length; depth++) {
      rules = rules.within(names[depth], pathTo(depth));
    }
    return rules;
  }

  /** The rules for a subdirectory that is being entered. */
  within(name: string, path: string): IgnoreRules {
    const levels = this.levels.map(({ patterns, way }) => ({ patterns, way: `${way}${name}/` }));
    // The library ignores all that lies under an ignored directory, and cannot know that a stronger
    // rule has let this one in.
    for (const { patterns, way } of levels) {
      if (patterns.ignores(way)) patterns.add([`!/${way.replace(/[\\*?[\]]/g, "\\$&")}`]);
    }
    return new IgnoreRules(levels, this.session).withFilesIn(path);
  }

  ignores(name: string, isDirectory: boolean): boolean {
    if (name === GIT_DIRECTORY) return true;
    for (const { patterns, way } of this.levels.toReversed()) {
      const { ignored, unignored } = patterns.test(way + name + (isDirectory ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** UTF-16 is full of NULs too, but has a mark. */
  isBinary(path: string): boolean {
    const start = firstBytesOf(path, PROBE_LENGTH, this.session);
    return start.includes(0) &&
      !MARKED_ENCODINGS.some(({ mark }) => mark!.every((byte, index) => start[index] === byte));
  }

  /** A repository within another has only its own rules. */
  private withFilesIn(directory: string): IgnoreRules {
    const outer = isRepository(directory, this.session)
      ? this.levelFrom(`${directory}/${GIT_DIRECTORY}/info/exclude`)
      : this.levels;
    return new IgnoreRules([...outer, ...this.levelFrom(`${directory}/.gitignore`)], this.session);
  }

  private levelFrom(path: string): Level[] {
    const { session } = this;
    const status = statusIfAny(() => session.host.files.stat(path));
    if (status?.kind !== "file") return [];
    const bytes = firstBytesOf(path, status.size, session);
    if (bytes.length < status.size) {
      // Going on would let -i edit what the file protects.
      throw new Failure(`--gitignore cannot read ${path}`);
    }
    const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
    return [{ patterns: patterns.add(decodeUtf8Bytes(bytes)), way: "" }];
  }
}

function isRepository(directory: string, { host }: Session): boolean {
  return statusIfAny(() => host.files.lstat(`${directory}/${GIT_DIRECTORY}`)) !== undefined;
}
