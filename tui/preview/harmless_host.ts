/** The Host that a preview runs on. It changes nothing, and uses up no pipe. */

import { type OnBlocked, readOnly } from "../../lib/confined_host.ts";
import { changesFile, type Host, HostRefusal, type Stream } from "../../lib/host.ts";
import { statusIfAny } from "../../lib/ptp/io/input_files.ts";
import { bytesSource, firstBytes, joinedSources, pipeStream } from "../input/streams.ts";
import type { HeldInput } from "./protocol.ts";

const HARMLESS_DEVICES = /^\/dev\/(?:null|zero|u?random)$/;

export interface Surroundings {
  readonly onBlocked: OnBlocked;
  readonly stdin?: Stream;
  /** Gets what goes to standard error. What goes to standard output is dropped. */
  readonly onMessage?: (text: string) => void;
  /** Stands between each open file and its reader. */
  readonly watch?: (file: Stream) => Stream;
}

/** The preview cannot do what a real run could. */
export class PreviewLimit extends HostRefusal {}

export function harmlessHost(system: Host, surroundings: Surroundings): Host {
  const { onBlocked, onMessage, stdin = pipeStream({}), watch = (file) => file } = surroundings;
  const host = readOnly(system, onBlocked);
  const decoder = new TextDecoder();
  const open: Host["files"]["open"] = (path, mode) => {
    if (mode.read || !changesFile(mode)) refuseIfUsedUp(system, path);
    return watch(host.files.open(path, mode));
  };
  return {
    ...host,
    stdin: watch(stdin),
    stdout: pipeStream({}),
    stderr: pipeStream({ write: (bytes) => onMessage?.(decoder.decode(bytes, { stream: true })) }),
    files: { ...host.files, open },
  };
}

/** What is read from a pipe or a terminal is gone, and the real run would miss it. */
export function refuseIfUsedUp(system: Host, path: string): void {
  if (HARMLESS_DEVICES.test(path)) return;
  const kind = statusIfAny(() => system.files.stat(path))?.kind ?? "file";
  if (!path.startsWith("/dev/fd/") && (kind === "file" || kind === "directory")) return;
  throw new PreviewLimit(`the preview would use up ${path}; pipe it into ptp --tui instead`);
}

/** Standard input from its start, as far as the screen's process has read it. */
export function replayedInput(system: Host, held: HeldInput): Stream {
  const { head, spoolPath, spoolSize } = held;
  if (spoolPath === undefined) return pipeStream(bytesSource(head));
  const spool = system.files.open(spoolPath, { read: true });
  const source = joinedSources([bytesSource(head), firstBytes(spool, spoolSize)]);
  return pipeStream({ ...source, close: () => spool.close() });
}

/** The same stream, read through `read`. */
export function readThrough(stream: Stream, read: Stream["read"]): Stream {
  return {
    ...pipeStream({ read, close: () => stream.close() }),
    seek: (offset, from) => stream.seek(offset, from),
    stat: () => stream.stat(),
  };
}
