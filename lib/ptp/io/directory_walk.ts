/** `-R`: the regular files under a directory, through links, in the order of their paths. */

import { attempt, Failure } from "../errors.ts";
import type { Session } from "../session.ts";
import type { FoundFile } from "./input_files.ts";

export async function directoryWalker(session: Session): Promise<(top: FoundFile) => FoundFile[]> {
  const accepts = await inputFilter(session);
  return (top) => {
    const found: FoundFile[] = [];
    walk(top, [], { session, accepts, found });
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
}

function walk(directory: FoundFile, ancestors: readonly string[], context: Walk): void {
  const { session, accepts, found } = context;
  const { files } = session.host;
  const realPath = orReport(directory.path, session, () => files.realPath(directory.path));
  if (realPath === undefined) return;
  if (ancestors.includes(realPath)) {
    return session.warnOnce(`${directory.path} leads back to a directory above it; skipped`);
  }
  const prefix = directory.path.replace(/\/*$/, "/");
  const names = orReport(directory.path, session, () => files.list(directory.path)) ?? [];
  for (const name of names.sort()) {
    const path = prefix + name;
    const status = orReport(path, session, () => files.stat(path), accepts);
    if (status?.kind === "directory") walk({ path, status }, [...ancestors, realPath], context);
    else if (status?.kind === "file" && accepts(path)) found.push({ path, status });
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
