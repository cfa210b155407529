/** Turns the source into one JavaScript file, for Deno or for Node. */

import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import * as esbuild from "esbuild";

export const ROOT: string = dirname(dirname(import.meta.dirname!));

export type Runtime = "deno" | "node";

/** CommonJS packages call `require`, which a module lacks. Deno's is costly, so it loads late. */
const REQUIRE: Readonly<Record<Runtime, string>> = {
  deno: "const require = (name) => process.getBuiltinModule(name);",
  node: `import { createRequire as makeRequire } from "node:module";
const require = makeRequire(process.execPath);`,
};

const nodePlatform: esbuild.Plugin = {
  name: "node-platform",
  setup(build) {
    const path = join(ROOT, "host", "node", "platform.ts");
    build.onResolve({ filter: /\/deno\/platform\.ts$/ }, () => ({ path }));
  },
};

/**
 * An `import` of a `node:` module would move to the top of the bundle and be paid for by every
 * run. As a `require` it stays with the code that needs it.
 */
const lateBuiltins: esbuild.Plugin = {
  name: "late-builtins",
  setup(build) {
    build.onResolve({ filter: /^[a-z]/ }, ({ path, kind }) => {
      if (!isBuiltin(path)) return undefined;
      return kind === "require-call" ? { path, external: true } : { path, namespace: "builtin" };
    });
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

/** Ink imports React's developer tools only when asked to, and does not install them. */
const withoutDevtools: esbuild.Plugin = {
  name: "without-devtools",
  setup(build) {
    build.onLoad({ filter: /[/\\]ink[/\\]build[/\\]devtools\.js$/ }, () => ({ contents: "" }));
  },
};

export async function bundle(entry: string, runtime: Runtime): Promise<string> {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: runtime === "node" ? "node20" : "esnext",
    jsx: "automatic",
    minify: true,
    legalComments: "eof",
    logLevel: "warning",
    define: { IS_BUNDLE: "true", "process.env.NODE_ENV": '"production"' },
    banner: { js: REQUIRE[runtime] },
    plugins: [lateBuiltins, withoutDevtools, ...(runtime === "node" ? [nodePlatform] : [])],
  });
  await esbuild.stop();
  return outputFiles[0].text.replace(/^#!.*\n/, "");
}
