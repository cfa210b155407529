/** The subs that exist without any `use`. */

import { decodeUtf8, encodeUtf8 } from "../../../text/bytes.ts";
import type { Box } from "../box.ts";
import { hasNonAscii, hasWide } from "../characters.ts";
import { toText } from "../convert.ts";
import { die } from "../errors.ts";
import { classOf } from "../methods.ts";
import { PackageBuilder } from "../native_module.ts";
import type { Runtime } from "../runtime.ts";
import { Referent, type Value } from "../value.ts";
import { compareVersions, versionParts } from "../version.ts";

export function installUniversal(runtime: Runtime): void {
  const universal = new PackageBuilder(runtime, "UNIVERSAL");
  const isa = ([object, name]: Value[]): boolean =>
    classOf(runtime, object)?.isa(toText(name)) === true ||
    (object instanceof Referent && object.type === name);
  universal.sub("isa", isa);
  universal.sub("DOES", isa);
  universal.sub(
    "can",
    ([object, name]) => classOf(runtime, object)?.findMethod(toText(name)) ?? "",
  );
  universal.sub("VERSION", ([object, wanted]) => checkedVersion(runtime, object, wanted));

  const utf8 = universal.sibling("utf8");
  utf8.aliasingSub("encode", ([variable]) => void variable.set(encodeUtf8(toText(variable.get()))));
  utf8.aliasingSub("decode", ([variable]) => decodeInPlace(runtime, variable), {
    effects: ["state"],
  });
  utf8.sub("is_utf8", ([value]) => hasNonAscii(toText(value)) && runtime.isText(toText(value)));
  utf8.sub("valid", () => true);
  utf8.sub("downgrade", ([value, mayFail]) => {
    if (hasWide(toText(value)) && !mayFail) die("Wide character in subroutine entry");
    return !hasWide(toText(value));
  });
  utf8.sub("upgrade", ([value]) => {
    runtime.startDecoding();
    return encodeUtf8(toText(value)).length;
  }, { effects: ["state"] });
}

function checkedVersion(runtime: Runtime, object: Value, wanted: Value): Value {
  const name = classOf(runtime, object)?.name;
  const version = runtime.symbols.find(`${name}::VERSION`)?.scalar.get();
  if (wanted === undefined) return version;
  if (version === undefined) die(`${name} does not define $${name}::VERSION--version check failed`);
  if (compareVersions(versionParts(toText(version)), versionParts(toText(wanted))) < 0) {
    die(`${name} version ${toText(wanted)} required--this is only version ${toText(version)}`);
  }
  return version;
}

function decodeInPlace(runtime: Runtime, variable: Box): boolean {
  const bytes = toText(variable.get());
  if (!hasNonAscii(bytes)) return true;
  if (hasWide(bytes)) return false;
  const text = decodeUtf8(bytes);
  if (!text.isWellFormed()) return false;
  runtime.startDecoding();
  variable.set(text);
  return true;
}
