/**
 * The built-ins and modules that have been fetched. Running code cannot wait for a dynamic import,
 * so whatever a source may need is fetched before it is compiled.
 */

import { MODULES } from "./modules/registry.ts";
import type { Builtin, BuiltinTable } from "./runtime/builtin.ts";
import { EAGER_FAMILIES, LAZY_FAMILIES } from "./runtime/families.ts";
import { HANDLE_METHOD_CALL } from "./runtime/io/method_names.ts";
import type { NativeModule } from "./runtime/native_module.ts";

export const builtins = new Map<string, Builtin>();
export const modules = new Map<string, NativeModule>();

const fetches = new Map<unknown, Promise<void>>();

function addBuiltins(table: BuiltinTable): void {
  for (const [name, builtin] of Object.entries(table)) builtins.set(name, builtin);
}

EAGER_FAMILIES.forEach(addBuiltins);

/** Each is a way to run code that the source does not show. */
const UNSEEN_CODE = [
  /\beval(?:bytes)?\b(?!\s*\{)/,
  /\bdo\b(?!\s*\{)/,
  /\brequire\b(?!\s*[A-Za-z\d])/,
  /\bre\W+eval/,
  // The flags of an `s///ee`, but not a name such as `->decode`.
  /(?<=[^\w\s$@%])(?<!->|::)(?:[msixpodualngcr]*e){2,}[msixpodualngcr]*\b(?<!code|ed)/,
];
const NAMED_MODULE = /\b(?:use|no|require)\s+([A-Za-z_][\w:]*)/g;
const LOWER_CASE_MODULE = /(?<=\b(?:use|no|require)\s+)[a-z][\w:]*|\b[a-z]\w*(?=::)/g;
/** These load the modules that they are given. */
const LOADING_PRAGMAS = new Set(["parent", "base", "if"]);

function needsEverything(source: string): boolean {
  if (UNSEEN_CODE.some((sign) => sign.test(source))) return true;
  return [...source.matchAll(NAMED_MODULE)].some(([, name]) =>
    LOADING_PRAGMAS.has(name) || !(Object.hasOwn(MODULES, name) || /^v\d/.test(name))
  );
}

function once(key: unknown, fetch: () => Promise<void>): Promise<void> {
  let pending = fetches.get(key);
  if (pending === undefined) fetches.set(key, pending = fetch());
  return pending;
}

/** The built-in modules that `source` names, and those that they need in turn. */
function namedModules(source: string): Set<string> {
  const found = new Set<string>();
  const words: string[] = source.match(/[A-Z]\w*(?:::\w+)*/g) ?? [];
  // A lower-case name, such as `open` or `lib`, counts only where it cannot be an ordinary word.
  words.push(...source.match(LOWER_CASE_MODULE) ?? []);
  if (HANDLE_METHOD_CALL.test(source)) words.push("IO::File");
  for (const word of words) addModule(word, found);
  return found;
}

function addModule(name: string, found: Set<string>): void {
  if (!Object.hasOwn(MODULES, name) || found.has(name)) return;
  found.add(name);
  for (const need of MODULES[name].needs?.split(/\s+/) ?? []) addModule(need, found);
}

/** Errs on the side of fetching: a word in a comment is enough. */
export async function fetchFor(source: string): Promise<void> {
  const everything = needsEverything(source);
  const named = namedModules(source);
  const names = Object.keys(MODULES).filter((name) =>
    named.has(name) || (everything && !MODULES[name].onlyWhenNamed)
  );
  const text = [source, ...names.map((name) => MODULES[name].needs ?? "")].join("\n");
  const families = LAZY_FAMILIES.filter(({ mentions, onlyWhenNamed }) =>
    (everything && !onlyWhenNamed) || mentions.test(text)
  );
  await Promise.all([
    ...families.map((family) =>
      once(family, async () => addBuiltins((await family.load()).default))
    ),
    ...names.map((name) =>
      once(name, async () => void modules.set(name, (await MODULES[name].load()).default))
    ),
  ]);
}
