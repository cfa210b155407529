/** Compiles `kernels/` to `lib/text/kernels/binary.ts`. With `--check`, only compares the two. */

import asc from "assemblyscript/asc";

const ROOT = new URL("../../", import.meta.url);
const BINARY = new URL("lib/text/kernels/binary.ts", ROOT);
const LINE_WIDTH = 96;

// deno-fmt-ignore
const OPTIONS = [
  "--outFile", "kernels.wasm", "--optimizeLevel", "3", "--shrinkLevel", "0", "--enable", "simd",
  "--runtime", "stub", "--noAssert", "--importMemory", "--noExportMemory",
];

/** AssemblyScript adds `.ts` to an import that has it already. */
function readSource(name: string): string | null {
  if (!name.endsWith(".ts")) return null;
  return Deno.readTextFileSync(new URL(name.replace(/\.ts\.ts$/, ".ts"), ROOT));
}

async function compile(): Promise<Uint8Array> {
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(["kernels/mod.ts", ...OPTIONS], {
    readFile: readSource,
    writeFile: (_, contents) => void (binary = new Uint8Array(contents as Uint8Array)),
    listFiles: () => [],
  });
  if (error) throw new Error(`${stderr}${error.message}`);
  return binary;
}

function asModule(binary: Uint8Array): string {
  const lines = binary.toBase64().match(new RegExp(`.{1,${LINE_WIDTH}}`, "g")) ?? [];
  return `/** Generated from \`kernels/\` by \`deno task kernels\`: WebAssembly, in base64. */
export const BINARY = \`
${lines.join("\n")}
\`;
`;
}

const source = asModule(await compile());
if (!Deno.args.includes("--check")) Deno.writeTextFileSync(BINARY, source);
else if (Deno.readTextFileSync(BINARY) !== source) {
  console.error("lib/text/kernels/binary.ts is out of date: run `deno task kernels`");
  Deno.exit(1);
}
