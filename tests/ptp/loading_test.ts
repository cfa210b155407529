import assert from "node:assert/strict";

const CODE_FREE = [
  "matching",
  "lines",
  "markers",
  "sorting",
  "fields",
  "csv_records",
  "side_files",
  "shell",
];

/** The module and all that it imports statically, types aside. */
function loadedWith(url: URL, loaded = new Set<string>()) {
  if (loaded.has(url.href)) return loaded;
  loaded.add(url.href);
  for (
    const [, path] of Deno.readTextFileSync(url).matchAll(
      /^import (?!type )[^;]*? from "(\..*)";/gm,
    )
  ) {
    loadedWith(new URL(path, url), loaded);
  }
  return loaded;
}

Deno.test("the commands without code load neither the compiler nor the regex engine", () => {
  const heavyIn = (entry: string) =>
    [...loadedWith(new URL(`../../lib/ptp/${entry}.ts`, import.meta.url))]
      .filter((href) =>
        /\/lib\/(perl\/(interpreter|runtime\/runtime|syntax\/parse)|regex\/compile)\.ts$/.test(href)
      );
  assert.notDeepEqual(heavyIn("perl/environment"), []);
  assert.deepEqual(["main", ...CODE_FREE.map((name) => `commands/${name}`)].flatMap(heavyIn), []);
});
