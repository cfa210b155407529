/** A Host or a stream with some of its parts replaced. The original may be of any class. */

import type { FileSystem, Host, Stream } from "./host.ts";

export interface HostChanges {
  readonly stdin?: Stream;
  readonly stdout?: Stream;
  readonly stderr?: Stream;
  readonly open?: FileSystem["open"];
  readonly readStart?: FileSystem["readStart"];
}

/** With `open` alone, all reading goes through that. */
export function changedHost(host: Host, changes: HostChanges): Host {
  const { open, readStart = () => undefined, ...streams } = changes;
  const files = open ? changed(host.files, { open, readStart }) : host.files;
  return changed(host, { ...streams, files });
}

export function changed<Original extends object>(
  original: Original,
  changes: Partial<Original>,
): Original {
  return new Proxy(original, {
    get(_, key): unknown {
      const name = key as keyof Original;
      const member = changes[name] ?? original[name];
      return typeof member === "function" ? member.bind(original) : member;
    },
  });
}
