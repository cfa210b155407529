/** Which files a run reads. */

import { bareStatus } from "../../file_status.ts";
import type { FoundInput } from "../../found_input.ts";
import { type FileStatus, type FileSystem, HostError } from "../../host.ts";
import { attempt, Failure, UsageError } from "../errors.ts";
import type { Session } from "../session.ts";

export const STANDARD_STREAM = "-";

export interface FoundFile extends FoundInput {
  /** Under `-i`, settled at the start, since code may change the directory. */
  readonly realPath?: string;
}

export interface InputFile extends FoundFile {
  readonly label: string;
  readonly number: number;
}

/** A regular file that a directory has listed. Its `stat` waits until something needs it. */
export class ListedFile implements InputFile {
  readonly isListed = true;
  number = 0;
  private known: FileStatus | undefined = undefined;

  constructor(readonly path: string, private readonly files: FileSystem) {}

  get label(): string {
    return this.path;
  }

  /** Reading a file that has gone, or is out of reach, will report it. */
  get status(): FileStatus {
    return this.known ??= statusIfAny(() => this.files.stat(this.path)) ?? bareStatus("file");
  }
}

/** Equal for two names of one regular file, and undefined for anything else. */
export function identityOf(status: FileStatus | undefined): string | undefined {
  return status?.kind === "file" ? `${status.device}:${status.inode}` : undefined;
}

/** The result of a `stat` that is allowed to fail. */
export function statusIfAny(stat: () => FileStatus): FileStatus | undefined {
  try {
    return stat();
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

export function findFile(path: string, { host }: Session): FoundFile {
  if (path === STANDARD_STREAM) return { path, status: statusIfAny(() => host.stdin.stat()) };
  return { path, status: attempt(`cannot read ${path}`, () => host.files.stat(path)) };
}

export function asInputFile(file: FoundFile, index = 0): InputFile {
  if (file instanceof ListedFile) return Object.assign(file, { number: index + 1 });
  const { path, status, realPath } = file;
  const label = path === STANDARD_STREAM ? "<STDIN>" : path;
  return { path, status, realPath, label, number: index + 1 };
}

/** Fails, before anything is written, if a file that was named is missing or unfit. */
export async function listInputs(session: Session): Promise<InputFile[]> {
  const { settings } = session;
  const paths = settings.inputs.length > 0 ? settings.inputs : [STANDARD_STREAM];
  let found = paths.map((path) => findFile(path, session));
  const directory = found.find(isDirectory);
  if (directory !== undefined && !settings.recursive) {
    throw new UsageError(`${directory.path} is a directory; add -R to read the files in it`);
  }
  if (settings.recursive) {
    const filesUnder = await (await import("./directory_walk.ts")).directoryWalker(session);
    found = found.flatMap((file) => isDirectory(file) ? filesUnder(file) : [file]);
  } else if (settings.inputFilter !== undefined || settings.gitignore) {
    const flag = settings.gitignore ? "--gitignore" : "--input-filter";
    session.warnOnce(`${flag} has no effect without -R`);
  }
  if (settings.inPlace) found = editableOnce(found, session);
  if (settings.backupSuffix !== undefined) checkBackups(found, settings.backupSuffix);
  return found.map(asInputFile);
}

/** A backup would take the place of such a file, and then be edited in its turn. */
function checkBackups(files: readonly FoundFile[], suffix: string): void {
  const realPaths = new Set(files.map(({ realPath }) => realPath));
  const path = files.find(({ realPath }) => realPaths.has(realPath + suffix))?.path;
  if (path === undefined) return;
  throw new UsageError(
    `the backup of ${path} would replace ${path}${suffix}, which is an input too; ` +
      "choose another suffix, or leave that file out",
  );
}

function isDirectory({ path, status }: FoundFile): boolean {
  return path !== STANDARD_STREAM && status?.kind === "directory";
}

function editableOnce(files: readonly FoundFile[], { host }: Session): FoundFile[] {
  const seen = new Set<string>();
  return files.flatMap(({ path, status }) => {
    if (status?.kind !== "file") {
      throw new Failure(`-i edits only regular files, and ${path} is a device or a pipe`);
    }
    // Two hard links part when one is edited, so each needs its own turn.
    const realPath = attempt(`cannot read ${path}`, () => host.files.realPath(path));
    if (seen.has(realPath)) return [];
    seen.add(realPath);
    return { path, status, realPath };
  });
}
