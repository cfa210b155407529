/** `use open`. */

import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { localeEncoding } from "../../runtime/io/locale.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import type { Runtime } from "../../runtime/runtime.ts";

function layersOf(runtime: Runtime, written: string): string {
  const layers = written.trim().split(/\s+/).map((layer) => layer.replace(/^:?/, ":")).join("");
  const ofLocale = (): string => `:encoding(${localeEncoding(runtime.host.environment)})`;
  return layers.replace(/:(?:locale|encoding\(locale\))/g, ofLocale);
}

function useOpen(target: PackageBuilder, runtime: Runtime, words: string[]): undefined {
  if (words.length === 0) die("`use open' needs explicit list of PerlIO layers");
  let { inputLayers, outputLayers } = runtime.compilingPragmas;
  let changesStandard = words.some((word) => /^:?locale$/.test(word));
  while (words.length > 0) {
    const [word] = words.splice(0, 1);
    if (word === ":std") {
      changesStandard = true;
      continue;
    }
    const isLayer = /^:|^(?:utf8|locale|encoding\(.+\))$/.test(word);
    const [direction, written] = isLayer ? ["IO", word] : [word, words.shift() ?? ""];
    if (!/^(?:IN|OUT|IO)$/.test(direction)) {
      die(`Unknown PerlIO layer class '${direction}' (need IN, OUT or IO)`);
    }
    if (direction !== "OUT") inputLayers = layersOf(runtime, written);
    if (direction !== "IN") outputLayers = layersOf(runtime, written);
  }
  target.changePragmas({ inputLayers, outputLayers });
  if (!changesStandard) return;
  const { stdin, stdout, stderr } = runtime.io;
  stdin.io?.channel?.pushLayers(inputLayers);
  stdout.io?.channel?.pushLayers(outputLayers);
  stderr.io?.channel?.pushLayers(outputLayers);
}

export default {
  version: "1.13",
  install(target, runtime): void {
    target.sub("import", ([, ...words]) => useOpen(target, runtime, words.map(toText)));
  },
} satisfies NativeModule;
