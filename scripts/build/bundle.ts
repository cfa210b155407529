/** Turns the source into JavaScript for Deno or for Node: as one file, or split for a quick start. */

import { basename, dirname, join } from "node:path";
import * as esbuild from "esbuild";
import { chunkGroups } from "./chunk_groups.ts";
import { compressedPackages } from "./compressed_packages.ts";
import { lateBuiltins, nodePlatform, withoutDevtools } from "./plugins.ts";

export const ROOT: string = dirname(dirname(import.meta.dirname!));

/** The file that starts a split build. */
export const SPLIT_ENTRY = "ptp.mjs";

export type Runtime = "deno" | "node";

/** CommonJS packages call `require`, which a module lacks. Deno's own is costly to load. */
const REQUIRE: Readonly<Record<Runtime, string>> = {
  deno: "const require = (name) => process.getBuiltinModule(name);",
  node: `import { createRequire as makeRequire } from "node:module";
const require = makeRequire(process.execPath);`,
};

const SINGLE_FILE_PROLOGUE: Readonly<Record<Runtime, string>> = {
  // Deno saves compiled code only when its event loop turns, which a short run never needs.
  deno: `await import("data:text/javascript,");`,
  // In a single executable, `import.meta` is empty if its first use follows a garbage collection.
  node: "import.meta.url;",
};

function optionsFor(runtime: Runtime, programPath: string, plugins: readonly esbuild.Plugin[]) {
  return {
    absWorkingDir: ROOT,
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: runtime === "node" ? "node20" : "esnext",
    jsx: "automatic",
    minify: true,
    legalComments: "eof",
    logLevel: "warning",
    define: { PROGRAM_PATH: JSON.stringify(programPath), "process.env.NODE_ENV": '"production"' },
    banner: { js: REQUIRE[runtime] },
    plugins: [
      ...plugins,
      lateBuiltins,
      withoutDevtools,
      ...(runtime === "node" ? [nodePlatform] : []),
    ],
  } satisfies esbuild.BuildOptions;
}

function withoutShebang(code: string): string {
  return code.replace(/^#!.*\n/, "");
}

export async function bundle(entry: string, runtime: Runtime): Promise<string> {
  const options = optionsFor(runtime, "", [compressedPackages]);
  const { outputFiles } = await esbuild.build({ ...options, entryPoints: [entry] });
  return `${SINGLE_FILE_PROLOGUE[runtime]}\n${withoutShebang(outputFiles[0].text)}`;
}

/** The program as files by name, of which a run loads only those that it needs. */
export async function splitBundle(runtime: Runtime): Promise<Map<string, string>> {
  const build = (plugins: readonly esbuild.Plugin[]) =>
    esbuild.build({
      ...optionsFor(runtime, SPLIT_ENTRY, plugins),
      entryPoints: { ptp: "cli.ts" },
      splitting: true,
      metafile: true,
      outdir: join(ROOT, "dist"),
      outExtension: { ".js": ".mjs" },
    });
  const { metafile } = await build([]);
  const { outputFiles } = await build([chunkGroups(metafile)]);
  return new Map(outputFiles.map(({ path, text }) => [basename(path), withoutShebang(text)]));
}
