/** Resolves what stands in `\p{…}`, with Perl's loose spelling and its own extra names. */

import { codePointOfName } from "../character_names.ts";
import { ASCII, type CharSet, complement, EVERYTHING, property, range } from "./char_set.ts";
import { isClassName, namedClass, verticalSpace } from "./named_classes.ts";
import { BINARY_PROPERTIES, BLOCKS, GENERAL_CATEGORIES, SCRIPTS } from "./property_names.ts";

const CLASS_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["horizspace", "xposixblank"],
  ["perlspace", "posixspace"],
  ["perlword", "posixword"],
  ["spaceperl", "xposixspace"],
  ["xperlspace", "xposixspace"],
]);

/** Perl knows these, but V8 has no data for them. */
const WITHOUT_DATA = `age in presentin bc bidiclass ccc canonicalcombiningclass dt decompositiontype
  ea eastasianwidth gcb graphemeclusterbreak hst hangulsyllabletype jg joininggroup jt joiningtype
  lb linebreak nt numerictype nv numericvalue sb sentencebreak wb wordbreak`;

export function unicodeProperty(text: string, ignoreCase: boolean): CharSet | undefined {
  const separator = text.search(/[=:]/);
  if (separator < 0) return singleForm(loose(text.replace(/^\s*l_\s*$/i, "LC")), ignoreCase);
  const name = loose(text.slice(0, separator)).replace(/^is/, "");
  return compoundForm(name, text.slice(separator + 1).trim(), ignoreCase);
}

export function isPropertyWithoutData(text: string): boolean {
  const [name, value] = loose(text).split(/[=:]/);
  return value !== undefined && WITHOUT_DATA.split(/\s+/).includes(name);
}

function loose(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

function singleForm(name: string, ignoreCase: boolean): CharSet | undefined {
  const bare = name.replace(/^is/, "");
  return generalCategory(bare, ignoreCase) ?? perlProperty(bare, ignoreCase) ??
    binaryProperty(bare, ignoreCase) ?? script("Script_Extensions", bare) ?? block(bare) ??
    (name.startsWith("in") ? block(name.slice(2)) : undefined);
}

function compoundForm(name: string, spelled: string, ignoreCase: boolean): CharSet | undefined {
  const value = loose(spelled.replace(/^l_$/i, "LC"));
  switch (name) {
    case "gc":
    case "category":
    case "generalcategory":
      return generalCategory(value, ignoreCase);
    case "sc":
    case "script":
      return script("Script", value);
    case "scx":
    case "scriptextensions":
      return script("Script_Extensions", value);
    case "blk":
    case "block":
      return block(value);
    case "na":
    case "name": {
      const codePoint = codePointOfName(spelled.toUpperCase());
      return codePoint === undefined ? undefined : range(codePoint);
    }
  }
  const set = binaryProperty(name === "space" ? "wspace" : name, ignoreCase);
  if (set && /^(?:n|no|f|false)$/.test(value)) return complement(set);
  return /^(?:y|yes|t|true)$/.test(value) ? set : undefined;
}

function perlProperty(name: string, ignoreCase: boolean): CharSet | undefined {
  switch (name) {
    case "all":
    case "any":
    case "unicode":
      return EVERYTHING;
    case "ascii":
      return ASCII;
    case "assigned":
      return property("Assigned");
    case "title":
    case "titlecase":
      return property(ignoreCase ? "Cased" : "Lt");
    case "vertspace":
      return verticalSpace();
  }
  const fullName = CLASS_SYNONYMS.get(name) ?? name;
  const className = fullName.replace(/^x?posix/, "");
  if (!isClassName(className)) return undefined;
  return namedClass(className, fullName.startsWith("posix") ? "ascii" : "unicode", ignoreCase);
}

function generalCategory(name: string, ignoreCase: boolean): CharSet | undefined {
  const category = lookUp(GENERAL_CATEGORIES, name)?.spelling;
  if (category === undefined) return undefined;
  if (ignoreCase && category === "Lt") return property("Cased");
  return property(ignoreCase && /^L[ul]$/.test(category) ? "LC" : category);
}

function binaryProperty(name: string, ignoreCase: boolean): CharSet | undefined {
  const found = lookUp(BINARY_PROPERTIES, name)?.spelling;
  if (found === undefined) return undefined;
  return property(ignoreCase && /^(?:Upp|Low)ercase$/.test(found) ? "Cased" : found);
}

function script(kind: "Script" | "Script_Extensions", name: string): CharSet | undefined {
  const found = lookUp(SCRIPTS, name);
  return found && property(`${kind}=${found.spelling}`);
}

function block(name: string): CharSet | undefined {
  const spelledOut = name.replace(/sup$/, "supplement").replace(/ext([a-g]?)$/, "extended$1");
  const found = lookUp(BLOCKS, name) ?? lookUp(BLOCKS, spelledOut);
  const rows = found?.data.split("-").map((row) => parseInt(row, 16) * 16);
  return rows && range(rows[0], rows[1] + 15);
}

function lookUp(table: string, name: string): { spelling: string; data: string } | undefined {
  for (const entry of table.trim().split(/\s/)) {
    const [names, data = ""] = entry.split(":");
    const synonyms = names.split(",");
    if (synonyms.some((synonym) => loose(synonym) === name)) return { spelling: synonyms[0], data };
  }
  return undefined;
}
