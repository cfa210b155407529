import type { Host } from "../../lib/host.ts";

/** The names in a directory, in order. */
export function namesIn({ files }: Host, path: string): string[] {
  return files.list(path).map(({ name }) => name).sort();
}
