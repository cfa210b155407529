import { encodeUtf8 } from "../../../text/bytes.ts";
import { PerlArray } from "../../runtime/array.ts";
import { ScalarRef } from "../../runtime/box.ts";
import { compareText } from "../../runtime/characters.ts";
import { toText } from "../../runtime/convert.ts";
import { die } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { Stash } from "../../runtime/stash.ts";
import { Referent, type Value } from "../../runtime/value.ts";
import { BOOLEAN_CLASS, type JsonOptions, TOO_DEEP } from "./options.ts";

const NEEDS_ESCAPE = /["\\\0-\x1f]/;

export function encodeJson(value: Value, options: JsonOptions): string {
  const { switches } = options;
  if (!(value instanceof Referent) && !switches.has("allow_nonref")) {
    die("hash- or arrayref expected (not a simple scalar, use allow_nonref to allow this)");
  }
  const isIndented = switches.has("indent");
  let text = new Encoder(options).value(value, 0, isIndented ? "\n" : "");
  // These characters can only be inside strings, so one pass over the whole text serves.
  if (switches.has("escape_slash")) text = text.replaceAll("/", "\\/");
  if (switches.has("ascii")) text = text.replace(/[^\0-\x7f]/g, unicodeEscape);
  else if (switches.has("latin1")) text = text.replace(/[^\0-\xff]/g, unicodeEscape);
  if (switches.has("utf8")) text = encodeUtf8(text);
  return isIndented ? `${text}\n` : text;
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

class Encoder {
  private readonly colon: string;
  private readonly step: string;
  private readonly compareKeys: JsonOptions["compareKeys"];

  constructor(private readonly options: JsonOptions) {
    const { switches } = options;
    const after = switches.has("space_after") ? " " : "";
    this.colon = `${switches.has("space_before") ? " " : ""}:${after}`;
    this.step = switches.has("indent") ? " ".repeat(options.indentLength) : "";
    this.compareKeys = options.compareKeys ?? (switches.has("canonical") ? compareText : undefined);
  }

  /** `newline` starts a line at the value's level. */
  value(value: Value, depth: number, newline: string): string {
    if (typeof value === "string") return quote(value);
    if (value === undefined) return "null";
    if (typeof value !== "object") return value === false ? '""' : toText(value);
    if (!(value instanceof Referent)) return quote(toText(value));
    if (value.blessedInto !== undefined) {
      return this.object(value, value.blessedInto, depth, newline);
    }
    if (value instanceof PerlHash) return this.hash(value, this.deeper(depth), newline);
    if (value instanceof PerlArray) return this.array(value, this.deeper(depth), newline);
    return this.otherReference(value);
  }

  private deeper(depth: number): number {
    return depth < this.options.maxDepth ? depth + 1 : die(TOO_DEEP);
  }

  private array(array: PerlArray, depth: number, newline: string): string {
    const inner = newline + this.step;
    let text = "";
    for (let index = 0; index < array.length; index++) {
      if (index > 0) text += ",";
      text += inner + this.value(array.get(index), depth, inner);
    }
    return text === "" ? "[]" : `[${text}${newline}]`;
  }

  private hash(hash: PerlHash, depth: number, newline: string): string {
    const inner = newline + this.step;
    const keys = hash.keys();
    if (this.compareKeys !== undefined) keys.sort(this.compareKeys);
    let text = "";
    for (const key of keys) {
      if (text !== "") text += ",";
      text += inner + quote(key) + this.colon + this.value(hash.get(key), depth, inner);
    }
    return text === "" ? "{}" : `{${text}${newline}}`;
  }

  private object(object: Referent, stash: Stash, depth: number, newline: string): string {
    const { switches } = this.options;
    if (stash.isa(BOOLEAN_CLASS)) return object.toBoolean() ? "true" : "false";
    const converter = switches.has("convert_blessed") ? stash.findMethod("TO_JSON") : undefined;
    if (converter !== undefined) {
      const converted = converter.callScalar(object);
      if (converted === object) {
        die(
          `${stash.name}::TO_JSON method returned same object as was passed instead of a new one`,
        );
      }
      const isObject = converted instanceof Referent && converted.blessedInto !== undefined;
      return this.value(converted, isObject ? this.deeper(depth) : depth, newline);
    }
    const isBig = stash.isa("Math::BigInt") || stash.isa("Math::BigFloat");
    if (isBig && switches.has("allow_bignum")) return toText(object);
    if (switches.has("allow_blessed")) return "null";
    return die(
      `encountered object '${toText(object)}', but neither allow_blessed, convert_blessed nor ` +
        "allow_tags settings are enabled (or TO_JSON/FREEZE method missing)",
    );
  }

  private otherReference(reference: Referent): string {
    const content = reference instanceof ScalarRef ? toText(reference.box.get()) : undefined;
    if (content === "1") return "true";
    if (content === "0") return "false";
    if (this.options.switches.has("allow_unknown")) return "null";
    if (content !== undefined) die("cannot encode reference to scalar");
    return die(
      `encountered ${
        toText(reference)
      }, but JSON can only represent references to arrays or hashes`,
    );
  }
}
