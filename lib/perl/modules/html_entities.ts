/** HTML::Entities. In void context its functions change their arguments. */

import { characterEntitiesHtml4 } from "character-entities-html4";
import { characterOf, MAX_CODE_POINT } from "../runtime/builtins/code_points.ts";
import { noteWide } from "../runtime/characters.ts";
import { toText } from "../runtime/convert.ts";
import { LIST, type Value, VOID } from "../runtime/value.ts";
import { escapeCharacters } from "./character_class.ts";
import { aliasing, type ModuleFunction, moduleOf } from "./function_table.ts";

const CHARACTERS = new Map(Object.entries({ ...characterEntitiesHtml4, apos: "'" }));
const NAMES = new Map(Object.entries(characterEntitiesHtml4).map(([name, text]) => [text, name]));
/** Markup, control characters and all that is not ASCII. */
const UNSAFE = /[<>&"']|[^\t\n\r -~]/gu;

function hexEntity(character: string): string {
  return `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
}

function bestEntity(character: string): string {
  if (NAMES.has(character)) return `&${NAMES.get(character)};`;
  return character <= "\xff" ? `&#${character.charCodeAt(0)};` : hexEntity(character);
}

function encoding(entityFor: (character: string) => string): ModuleFunction {
  return aliasing((runtime, [variable, unsafe], want) => {
    const text = variable?.get();
    if (text === undefined) return undefined;
    const characters = unsafe?.get() || undefined;
    const encoded = escapeCharacters(runtime, toText(text), characters, UNSAFE, entityFor);
    return want === VOID ? variable.set(encoded) : encoded;
  });
}

/** Only the names for Latin-1 may lack their semicolon. */
function decodeEntity(entity: string, name: string, semicolon: string): string {
  if (name.startsWith("#")) {
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code <= MAX_CODE_POINT ? characterOf(code) : entity;
  }
  const character = CHARACTERS.get(name);
  return character !== undefined && (semicolon || character <= "\xff") ? character : entity;
}

function decode(text: Value): Value {
  if (text === undefined) return undefined;
  return noteWide(toText(text).replace(/&(#x[\da-f]+|#\d+|\w+)(;?)/gi, decodeEntity));
}

const DECODE = aliasing((_, variables, want) => {
  const decoded = variables.map((variable) => decode(variable.get()));
  if (want === VOID) variables.forEach((variable, index) => variable.set(decoded[index]));
  return want === LIST ? decoded : decoded[0];
});

export default moduleOf({
  encode_entities: encoding(bestEntity),
  encode: encoding(bestEntity),
  encode_entities_numeric: encoding(hexEntity),
  encode_numeric: encoding(hexEntity),
  decode_entities: DECODE,
  decode: DECODE,
}, { version: "3.81", exports: ["encode_entities", "decode_entities"] });
