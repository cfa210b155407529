/** Unicode::Normalize, on JavaScript's own tables. */

import { characterOf } from "../runtime/builtins/code_points.ts";
import { isTrue, toInteger, toText } from "../runtime/convert.ts";
import { die } from "../runtime/errors.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";
import { type ModuleFunction, moduleOf, onText, plain } from "./function_table.ts";

const FORMS = ["NFC", "NFD", "NFKC", "NFKD"];

function normalize(runtime: Runtime, form: Value, text: string): string {
  const name = toText(form).replace(/^(?!NF)/, "NF");
  if (!FORMS.includes(name)) {
    die(`Unicode::Normalize::normalize: invalid form name: ${toText(form)}`);
  }
  // The result is text even where all of it fits in bytes.
  runtime.startDecoding();
  return text.normalize(name);
}

function decomposition(form: string): ModuleFunction {
  return plain((_, [code]) => {
    const character = characterOf(toInteger(code));
    return character.normalize(form) === character ? undefined : character.normalize(form);
  }, { prototype: "$" });
}

export default moduleOf({
  ...Object.fromEntries(FORMS.flatMap((form) => [
    [form, plain((runtime, [text]) => normalize(runtime, form, toText(text)), { prototype: "$" })],
    [`check${form}`, onText((text) => text.normalize(form) === text)],
  ])),
  normalize: plain((runtime, [form, text]) => normalize(runtime, form, toText(text)), {
    prototype: "$$",
  }),
  check: plain((runtime, [form, text]) => normalize(runtime, form, toText(text)) === toText(text), {
    prototype: "$$",
  }),
  decompose: plain(
    (_, [text, isCompatible]) => toText(text).normalize(isTrue(isCompatible) ? "NFKD" : "NFD"),
    { prototype: "$;$" },
  ),
  compose: onText((text) => text.normalize("NFC")),
  getCanon: decomposition("NFD"),
  getCompat: decomposition("NFKD"),
}, {
  version: "1.31",
  exports: FORMS,
  tags: {
    normalize: [...FORMS, "normalize", "decompose", "compose"],
    check: ["check", ...FORMS.map((form) => `check${form}`)],
  },
});
