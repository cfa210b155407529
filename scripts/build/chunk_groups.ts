/**
 * esbuild makes a chunk for each set of modules that the same entries reach, so a common run would
 * load dozens of small ones. Here the modules that the same common entries reach form a group, and
 * an entry that needs part of a group imports all of it. That makes each group one chunk.
 */

import { join } from "node:path";
import type { Metafile, Plugin } from "esbuild";

/** The entries of one row count as one. */
const COMMON_ENTRIES: readonly (readonly string[])[] = [
  ["cli.ts"],
  ["main", "commands/matching", "commands/sorting", "commands/lines", "commands/fields"].map((
    name,
  ) => `lib/ptp/${name}.ts`),
  ["lib/regex/compile.ts"],
  ["lib/perl/interpreter.ts"],
];

/** The modules that loading `roots` loads, if each also brings its `companions`. */
function reach(
  { inputs }: Metafile,
  roots: readonly string[],
  companions: (path: string) => readonly string[] = () => [],
): Set<string> {
  const found = new Set(roots);
  for (const path of found) {
    if (!inputs[path]) {
      throw new Error(`${path} is listed in chunk_groups.ts but is not in the build`);
    }
    for (const { path: imported, kind, external } of inputs[path].imports) {
      if (kind !== "dynamic-import" && !external) found.add(imported);
    }
    for (const companion of companions(path)) found.add(companion);
  }
  return found;
}

/** `metafile` describes a split build made without this plugin. */
export function chunkGroups(metafile: Metafile): Plugin {
  const reaches = COMMON_ENTRIES.map((row) => reach(metafile, row));
  const groupName = (path: string): string => reaches.map((paths) => paths.has(path)).join();
  const isOwn = (path: string): boolean => /^(lib|host)\//.test(path);
  const common = new Set(reaches.flatMap((paths) => [...paths].filter(isOwn)));
  const groups = Map.groupBy(common, groupName);
  const entries = Object.values(metafile.outputs).flatMap((output) => output.entryPoint ?? []);

  return {
    name: "chunk-groups",
    setup(build) {
      const absolute = (path: string): string =>
        join(build.initialOptions.absWorkingDir ?? "", path);
      build.onLoad({ filter: /\.tsx?$/ }, async ({ path }) => {
        const entry = entries.find((entry) => absolute(entry) === path);
        if (!entry) return undefined;
        const needed = reach(metafile, [entry], (member) => groups.get(groupName(member)) ?? []);
        const imports = [...needed.intersection(common)].map((member) =>
          `import ${JSON.stringify(absolute(member))};`
        );
        return {
          contents: [await Deno.readTextFile(path), ...imports].join("\n"),
          loader: "default",
        };
      });
    },
  };
}
