/**
 * Recognises gzip input by its first bytes. Reading is synchronous and loading a module is not, so
 * `loadGzipFor` looks at the inputs beforehand, and a run without gzip never pays for the library.
 */

import { readStartOf } from "../../file_start.ts";
import { HostError } from "../../host.ts";
import { TextError } from "../../text/text_error.ts";
import { BLOCK_SIZE, type ByteSource } from "../../text/text_reader.ts";
import type { Session } from "../session.ts";
import { type FoundFile, STANDARD_STREAM, statusIfAny } from "./input_files.ts";

export type Gzip = typeof import("../../text/gzip.ts");

/** The two identifying bytes, and the only method of compression there is. */
const MAGIC = [0x1f, 0x8b, 8];
/** With more files than this, loading the library is quicker than looking at each. */
const MOST_FILES_TO_PROBE = 200;

/** Passes bytes on as they are, or unpacked if they turn out to be gzip. */
export class UnpackingSource implements ByteSource {
  /** Known after the first read. */
  isCompressed = false;
  private isAtStart = true;

  constructor(private source: ByteSource, private readonly gzip: Gzip | undefined) {}

  read(buffer: Uint8Array): number {
    if (!this.isAtStart) return this.source.read(buffer);
    this.isAtStart = false;
    const start = readStart(this.source, buffer);
    this.isCompressed = isGzip(start);
    if (!this.isCompressed) return start.length;
    if (this.gzip === undefined) throw new TextError("it was compressed after the run began");
    this.source = new this.gzip.GzipReader(this.source, start);
    return this.source.read(buffer);
  }
}

/** `mayReadStdin`: nobody can tell if the first block of standard input is read now. */
export async function loadGzipFor(
  inputs: readonly FoundFile[],
  session: Session,
  mayReadStdin: boolean,
): Promise<void> {
  const { files, stdin } = session.host;
  const sideFiles = session.sideInputs.map((path) => (
    { path, status: statusIfAny(() => files.stat(path)) }
  ));
  function mayBeGzip({ path, status }: FoundFile, index: number): boolean {
    if (path !== STANDARD_STREAM) return status?.kind !== "file" || fileIsGzip(path, session);
    if (stdin.isTerminal()) return false;
    return !mayReadStdin || index > 0 || stdinIsGzip(session);
  }
  if (inputs.length > MOST_FILES_TO_PROBE || [...inputs, ...sideFiles].some(mayBeGzip)) {
    session.gzip = await import("../../text/gzip.ts");
  }
}

/** The first bytes of a regular file. None if it cannot be read, which its reader will report. */
export function firstBytesOf(path: string, length: number, { host }: Session): Uint8Array {
  const buffer = new Uint8Array(length);
  try {
    return buffer.subarray(0, readStartOf(host.files, path, buffer));
  } catch (error) {
    if (error instanceof HostError) return new Uint8Array(0);
    throw error;
  }
}

function fileIsGzip(path: string, session: Session): boolean {
  // Such a name may stand for a descriptor, whose position would move.
  return path.startsWith("/dev/") || isGzip(firstBytesOf(path, MAGIC.length, session));
}

/** Leaves what it has read, or the error, for the reader of standard input. */
function stdinIsGzip(session: Session): boolean {
  const { stdin } = session.host;
  let replay: ByteSource["read"] | undefined;
  session.stdin = {
    read(buffer): number {
      const once = replay;
      replay = undefined;
      return once ? once(buffer) : stdin.read(buffer);
    },
  };
  try {
    const start = readStart(stdin, new Uint8Array(BLOCK_SIZE));
    replay = (buffer) => {
      buffer.set(start);
      return start.length;
    };
    return isGzip(start);
  } catch (error) {
    replay = () => {
      throw error;
    };
    return false;
  }
}

/** Reads once, and again only while the bytes could be the start of the magic number. */
function readStart(source: ByteSource, buffer: Uint8Array): Uint8Array {
  let length = 0;
  for (let count = 1; count > 0 && length < MAGIC.length; length += count) {
    if (!buffer.subarray(0, length).every((byte, index) => byte === MAGIC[index])) break;
    count = source.read(buffer.subarray(length));
  }
  return buffer.subarray(0, length);
}

function isGzip(start: Uint8Array): boolean {
  return MAGIC.every((byte, index) => start[index] === byte);
}
