import type { FileStatus } from "./host.ts";

/** These names may stand for a descriptor, whose position all who open them would share. */
const DESCRIPTOR_NAME = /^(?:-$|\/dev\/(?!shm\/)|\/proc\/)/;

export interface FoundInput {
  readonly path: string;
  /** Undefined for an input that cannot be examined. */
  readonly status: FileStatus | undefined;
  /** It is known to be a regular file, and asking for its status takes a system call. */
  readonly isListed?: boolean;
}

export function canReadTwice(input: FoundInput): boolean {
  return (input.isListed || input.status?.kind === "file") && !DESCRIPTOR_NAME.test(input.path);
}
