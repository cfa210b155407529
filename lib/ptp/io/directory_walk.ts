/** `-R`: the regular files under a directory, through links, in the order of their paths. */

import { attempt, Failure } from "../errors.ts";
import type { Session } from "../session.ts";
import type { IgnoreRules } from "./git_ignore.ts";
import { type FoundFile, ListedFile } from "./input_files.ts";

export async function directoryWalker(session: Session): Promise<(top: FoundFile) => FoundFile[]> {
  const accepts = await inputFilter(session);
  const git = session.settings.gitignore ? await import("./git_ignore.ts") : undefined;
  return (top) => {
    const found: FoundFile[] = [];
    walk(top, [], { session, accepts, found, rules: git?.IgnoreRules.at(top.path, session) });
    return found.sort((left, right) => left.path < right.path ? -1 : 1);
  };
}

async function inputFilter(session: Session): Promise<(path: string) => boolean> {
  const source = session.settings.inputFilter;
  if (source === undefined) return () => true;
  const code = await (await session.loadPerl()).compile("--input-filter", source);
  return (path) => code.holdsFor(path);
}

interface Walk {
  readonly session: Session;
  readonly accepts: (path: string) => boolean;
  readonly found: FoundFile[];
  /** Under `--gitignore`, those of the directory at hand. */
  readonly rules: IgnoreRules | undefined;
}

function walk(directory: FoundFile, ancestors: readonly string[], context: Walk): void {
  const { session, accepts, found, rules } = context;
  const { files } = session.host;
  const realPath = orReport(directory.path, session, () => files.realPath(directory.path));
  if (realPath === undefined) return;
  if (ancestors.includes(realPath)) {
    return session.warnOnce(`${directory.path} leads back to a directory above it; skipped`);
  }
  const prefix = directory.path.replace(/\/*$/, "/");
  const entries = orReport(directory.path, session, () => files.list(directory.path)) ?? [];
  for (const { name, isFile } of entries.sort((left, right) => left.name < right.name ? -1 : 1)) {
    const path = prefix + name;
    const matters = (): boolean => !rules?.ignores(name, false) && accepts(path);
    // An edit needs the status, and must know before it starts which files are out of reach.
    const isListed = isFile && !session.settings.inPlace;
    const status = isListed ? undefined : orReport(path, session, () => files.stat(path), matters);
    if (status?.kind === "directory" && !rules?.ignores(name, true)) {
      const inner = { ...context, rules: rules?.within(name, path) };
      walk({ path, status }, [...ancestors, realPath], inner);
    } else if ((isListed || status?.kind === "file") && matters() && !rules?.isBinary(path)) {
      found.push(isListed ? new ListedFile(path, files) : { path, status });
    }
  }
}

/** A failure is reported, unless the path is of no interest, and the walk goes on. */
function orReport<Result>(
  path: string,
  session: Session,
  action: () => Result,
  matters: (path: string) => boolean = () => true,
): Result | undefined {
  try {
    return attempt(`cannot read ${path}`, action);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (matters(path)) session.fail(error.message);
    return undefined;
  }
}
