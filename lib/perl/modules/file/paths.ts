/** Unix paths as text, for the File modules. */

import { fromHost } from "../../runtime/io/host_text.ts";
import type { Runtime } from "../../runtime/runtime.ts";

/** Undefined, with `$!` set, if the directory is gone. */
export function currentDirectory(runtime: Runtime): string | undefined {
  return runtime.io.attempt(() => fromHost(runtime, runtime.host.files.currentDirectory()));
}

/** The directory with its final slash, which may be empty, and the name after it. */
export function splitPath(path: string): [directory: string, name: string] {
  const cut = path.lastIndexOf("/") + 1;
  return [path.slice(0, cut), path.slice(cut)];
}

export function withoutTrailingSlashes(path: string): string {
  return path.replace(/(?<=.)\/+$/s, "");
}

export function baseName(path: string): string {
  const [directory, name] = splitPath(withoutTrailingSlashes(path));
  return name || directory || "./";
}

export function directoryName(path: string): string {
  return withoutTrailingSlashes(splitPath(withoutTrailingSlashes(path))[0]) || ".";
}

/** Drops `.` and extra slashes. `..` stays, since it may follow a link, except at the root. */
export function canonicalPath(path: string): string {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  if (!path.startsWith("/")) return parts.join("/") || (path && ".");
  while (parts[0] === "..") parts.shift();
  return `/${parts.join("/")}`;
}

export function joinDirectories(parts: readonly string[]): string {
  return canonicalPath([...parts, ""].join("/"));
}

/** `name` within `directory`, with one slash between. */
export function within(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}
