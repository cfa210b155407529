import { brotliCompressSync, constants } from "node:zlib";
import * as esbuild from "esbuild";

/** Large tables that few runs need. */
const PACKAGES = /^(unicode-name|iconv-lite|re2js)(\/|$)/;
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } };

/** Every run reads the whole of a single file, so these travel compressed until their first use. */
export const compressedPackages: esbuild.Plugin = {
  name: "compressed-packages",
  setup(build) {
    build.onResolve({ filter: PACKAGES }, ({ path }) => ({ path, namespace: "compressed" }));
    build.onLoad({ filter: /./, namespace: "compressed" }, async ({ path }) => {
      const { absWorkingDir: resolveDir, target } = build.initialOptions;
      const { outputFiles } = await esbuild.build({
        stdin: { contents: `module.exports = require(${JSON.stringify(path)});`, resolveDir },
        bundle: true,
        write: false,
        minify: true,
        platform: "node",
        format: "cjs",
        target,
      });
      const packed = brotliCompressSync(outputFiles[0].contents, COMPRESSION).toString("base64");
      const source =
        `require("node:zlib").brotliDecompressSync(Buffer.from("${packed}", "base64"))`;
      return { contents: `new Function("module", "require", String(${source}))(module, require);` };
    });
  },
};
