import { toText } from "./convert.ts";
import { die } from "./errors.ts";
import { toArray } from "./references.ts";
import type { Runtime } from "./runtime.ts";
import { PerlSub } from "./sub.ts";

/** What Exporter's `import` does. No names means all of `@EXPORT`. */
export function exportSymbols(
  runtime: Runtime,
  from: string,
  into: string,
  names: readonly string[],
): void {
  const listed = (array: string): string[] =>
    runtime.symbols.glob(`${from}::${array}`).array.values().map((name) => bare(toText(name)));
  const defaults = listed("EXPORT");
  const available = new Set([...defaults, ...listed("EXPORT_OK")]);

  const expand = (request: string): string[] => {
    if (request === ":DEFAULT") return defaults;
    if (request.startsWith("/")) {
      return [...available].filter((name) => new RegExp(request.slice(1, -1)).test(name));
    }
    if (!request.startsWith(":")) return [bare(request)];
    const tag = runtime.symbols.glob(`${from}::EXPORT_TAGS`).hash.get(request.slice(1));
    if (tag === undefined) refuse(`"${request.slice(1)}" is not defined in %${from}::EXPORT_TAGS`);
    return toArray(runtime, tag).values().map((name) => bare(toText(name)));
  };

  const chosen = new Set(names.length === 0 || names[0].startsWith("!") ? defaults : []);
  for (const request of names) {
    if (request.startsWith("!")) expand(request.slice(1)).forEach((name) => chosen.delete(name));
    else if (!/^\d/.test(request)) expand(request).forEach((name) => chosen.add(name));
  }
  for (const name of chosen) {
    if (!available.has(name)) refuse(`"${name}" is not exported by the ${from} module`);
    exportSymbol(runtime, from, into, name);
  }
}

function bare(name: string): string {
  return name.startsWith("&") ? name.slice(1) : name;
}

function refuse(reason: string): never {
  return die(`${reason}\nCan't continue after import errors`);
}

function exportSymbol(runtime: Runtime, from: string, into: string, symbol: string): void {
  const sigil = /^[$@%*]/.test(symbol) ? symbol[0] : "&";
  const name = sigil === "&" ? symbol : symbol.slice(1);
  const source = runtime.symbols.glob(`${from}::${name}`);
  const target = runtime.symbols.glob(`${into}::${name}`);
  const sigils = sigil === "*" ? "$@%&" : sigil;
  if (sigils.includes("$")) target.scalar = source.scalar;
  if (sigils.includes("@")) target.array = source.array;
  if (sigils.includes("%")) target.hash = source.hash;
  if (sigil === "*") target.io = source.io;
  if (sigil === "&") source.code ??= new PerlSub(source.fullName);
  if (sigils.includes("&")) runtime.symbols.install(target, source.code);
  target.imported += sigils;
}
