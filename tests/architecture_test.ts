import assert from "node:assert/strict";
import { dirname, join, relative, sep } from "node:path";

const ROOT = dirname(import.meta.dirname!);

/** A part may import from itself and from lower rows. Parts in one row do not know each other. */
const LAYERS = [
  ["cli.ts", "mod.ts"],
  ["tui", "library.ts"],
  ["host", "lib/ptp", "lib/pl"],
  ["lib/switches"],
  ["lib/perl"],
  ["lib/regex", "lib/parallel"],
  ["lib/text"],
  ["lib"],
];
const PARTS = LAYERS.flat();
const SEEN_FROM_HOST = ["host", "lib/text", "lib"];

function* sourcesUnder(path: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(join(ROOT, path))) {
    const child = path ? `${path}/${name}` : name;
    if (isDirectory && (path || PARTS.includes(name))) yield* sourcesUnder(child);
    else if (/\.tsx?$/.test(name)) yield child;
  }
}

const SOURCES = Array.from(sourcesUnder(""), (path) => {
  const code = Deno.readTextFileSync(join(ROOT, path)).replace(/^\s*(\/\/|\/?\*).*/gm, "");
  const imports = code.matchAll(
    /(?:^(?:import|export|\})[^"\n=]*\bfrom |^import |\bimport\(\s*)"([^"]+)"/gm,
  );
  return { path, code, specifiers: Array.from(imports, (match) => match[1]) };
});

const partOf = (path: string) => PARTS.find((part) => `${path}/`.startsWith(`${part}/`)) ?? path;
const layerOf = (part: string) => LAYERS.findIndex((row) => row.includes(part));
const readJson = (name: string) => JSON.parse(Deno.readTextFileSync(join(ROOT, name)));

function importsWhere(isWrong: (path: string, specifier: string) => boolean): string[] {
  return SOURCES.flatMap(({ path, specifiers }) =>
    specifiers.filter((specifier) => isWrong(path, specifier)).map((to) => `${path} -> ${to}`)
  );
}

Deno.test("imports point one way", () => {
  assert.ok(importsWhere((path) => path === "cli.ts").includes("cli.ts -> ./lib/ptp/main.ts"));
  const upward = importsWhere((path, specifier) => {
    if (!specifier.startsWith(".") || specifier.endsWith(".json")) return false;
    const target = relative(ROOT, join(ROOT, dirname(path), specifier)).replaceAll(sep, "/");
    const [from, to] = [partOf(path), partOf(target)];
    if (from === "host") return !SEEN_FROM_HOST.includes(to);
    return from !== to && layerOf(to) <= layerOf(from);
  });
  assert.deepEqual(upward, []);
});

Deno.test("lib reaches the world only through the Host", () => {
  const runtime = /\bDeno\b|(?<![\w$.#])process\.\w|\bconsole\.\w|\bglobalThis\.process\b/;
  const naming = SOURCES.filter(({ path, code }) => path.startsWith("lib/") && runtime.test(code));
  assert.deepEqual(naming.map(({ path }) => path), []);
  const worldly = /^node:(?!buffer$|crypto$|zlib$)/;
  assert.deepEqual(importsWhere((path, to) => path.startsWith("lib/") && worldly.test(to)), []);
});

Deno.test("only host/deno names Deno, so that the rest runs on Node", () => {
  const naming = SOURCES.filter(({ path, code }) =>
    !path.startsWith("host/deno/") && /\bDeno\./.test(code)
  );
  assert.deepEqual(naming.map(({ path }) => path), []);
});

Deno.test("every package is a dependency in package.json, where `deno install` looks", () => {
  const { dependencies } = readJson("package.json");
  const unlisted = importsWhere((_, specifier) => {
    const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier)!;
    return !/^(\.|node:)/.test(name) && !(name in dependencies);
  });
  assert.deepEqual(unlisted, []);
});

Deno.test("the lock file names no registry", () => {
  assert.doesNotMatch(JSON.stringify(readJson("deno.lock")), /https?:/);
});
