import { isBuiltin } from "node:module";
import { join } from "node:path";
import type { Plugin } from "esbuild";

export const nodePlatform: Plugin = {
  name: "node-platform",
  setup(build) {
    build.onResolve({ filter: /\/deno\/platform\.ts$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace("/deno/", "/node/")),
    }));
  },
};

/**
 * An `import` of a `node:` module would move to the top of the bundle and be paid for by every
 * run. As a `require` it stays with the code that needs it.
 */
export const lateBuiltins: Plugin = {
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
export const withoutDevtools: Plugin = {
  name: "without-devtools",
  setup(build) {
    build.onLoad({ filter: /[/\\]ink[/\\]build[/\\]devtools\.js$/ }, () => ({ contents: "" }));
  },
};
