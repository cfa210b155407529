/** Encode. `transcode.ts` converts; this file is the module's functions and objects. */

import { decodeUtf8, encodeUtf8, isAscii } from "../../../text/bytes.ts";
import { Box } from "../../runtime/box.ts";
import { toText } from "../../runtime/convert.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { PackageBuilder } from "../../runtime/native_module.ts";
import { toHash } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { aliasing, constants, type ModuleFunction, moduleOf, plain } from "../function_table.ts";
import { CHECK_BITS, codecNamed, decode, encode } from "./transcode.ts";

type Direction = typeof decode;

const FALLBACKS = {
  FB_DEFAULT: 0,
  FB_CROAK: CHECK_BITS.DIE_ON_ERR,
  FB_QUIET: CHECK_BITS.RETURN_ON_ERR,
  FB_WARN: CHECK_BITS.RETURN_ON_ERR | CHECK_BITS.WARN_ON_ERR,
  FB_PERLQQ: CHECK_BITS.PERLQQ | CHECK_BITS.LEAVE_SRC,
  FB_HTMLCREF: CHECK_BITS.HTMLCREF | CHECK_BITS.LEAVE_SRC,
  FB_XMLCREF: CHECK_BITS.XMLCREF | CHECK_BITS.LEAVE_SRC,
};

const ALWAYS_LOADED = ["ascii", "iso-8859-1", "utf-8-strict", "utf8"];
const OTHER_ENCODINGS = `big5 cp437 cp850 cp852 cp866 cp874 cp932 cp936 cp949 cp950 cp1250 cp1251
  cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp1258 euc-jp euc-kr gb18030 gbk iso-8859-2 iso-8859-3
  iso-8859-4 iso-8859-5 iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-9 iso-8859-10 iso-8859-11
  iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 koi8-r koi8-u MacRoman MIME-B MIME-Header MIME-Q
  shiftjis UCS-2BE UCS-2LE UTF-16 UTF-16BE UTF-16LE UTF-32 UTF-32BE UTF-32LE UTF-7`;

const options = { effects: ["fault", "output"] } as const;

/** An encoding is given by its name, or as an object from `find_encoding`. */
function nameOf(encoding: Value): string {
  return toText(encoding instanceof PerlHash ? encoding.get("Name") : encoding);
}

function converting(direction: Direction, prototype?: string): ModuleFunction {
  return aliasing(
    (runtime, [encoding, source = new Box(), check]) =>
      direction(runtime, nameOf(encoding?.get()), source, check?.get()),
    { ...options, prototype },
  );
}

function fromTo(runtime: Runtime, [source, from, to, check]: Box[]): Value {
  const text = new Box(decode(runtime, nameOf(from.get()), source, 0));
  const octets = source.set(encode(runtime, nameOf(to.get()), text, check?.get()));
  return octets === undefined ? undefined : toText(octets).length;
}

function findEncoding(runtime: Runtime, [name]: Value[]): Value {
  const codec = codecNamed(runtime, nameOf(name));
  if (codec === undefined) return undefined;
  const encoding = PerlHash.fromPairs(["Name", codec.name]);
  encoding.blessedInto = runtime.symbols.stash("Encode::Encoding");
  return encoding;
}

function isText(runtime: Runtime, value: Value): boolean {
  return !isAscii(toText(value)) && runtime.isText(toText(value));
}

/** Strings carry no flag, so turning it on or off converts them. Returns what it was. */
function switchingFlag(isOn: boolean): ModuleFunction {
  return aliasing((runtime, [variable]) => {
    const wasOn = isText(runtime, variable.get());
    if (isOn) runtime.startDecoding();
    if (wasOn !== isOn) variable.set((isOn ? decodeUtf8 : encodeUtf8)(toText(variable.get())));
    return wasOn;
  }, { prototype: "$" });
}

function defineEncodingClass(target: PackageBuilder, runtime: Runtime): void {
  const name = (self: Value): string => toText(toHash(runtime, self).get("Name"));
  converting(encode)(target, "encode");
  converting(decode)(target, "decode");
  target.sub("name", ([self]) => name(self));
  target.sub("mime_name", ([self]) => {
    const upper = name(self).toUpperCase().replace(/^UTF-?8.*/, "UTF-8");
    return upper.replace(/^ASCII/, "US-ASCII").replace(/^CP(?=125)/, "windows-");
  });
}

// deno-fmt-ignore
const EXPORTS = [
  "decode", "decode_utf8", "encode", "encode_utf8", "str2bytes", "bytes2str", "encodings",
  "find_encoding",
];

export default moduleOf({
  encode: converting(encode, "$$;$"),
  decode: converting(decode, "$$;$"),
  str2bytes: converting(encode, "$$;$"),
  bytes2str: converting(decode, "$$;$"),
  encode_utf8: plain((_, [text]) => text === undefined ? text : encodeUtf8(toText(text)), {
    prototype: "$",
  }),
  decode_utf8: aliasing(
    (runtime, [source, check]) => decode(runtime, "utf8", source, check?.get()),
    { ...options, prototype: "$;$" },
  ),
  from_to: aliasing(fromTo, { ...options, prototype: "$$$;$" }),
  find_encoding: plain(findEncoding, { prototype: "$;$" }),
  resolve_alias: plain((runtime, [name]) => codecNamed(runtime, toText(name))?.name ?? ""),
  encodings: plain((_, [, which]) => {
    return which === undefined
      ? [...ALWAYS_LOADED]
      : [...ALWAYS_LOADED, ...OTHER_ENCODINGS.split(/\s+/)];
  }),
  is_utf8: plain((runtime, [text]) => isText(runtime, text), { prototype: "$;$" }),
  _utf8_on: switchingFlag(true),
  _utf8_off: switchingFlag(false),
  ...constants({ ...CHECK_BITS, ...FALLBACKS }),
}, {
  version: "3.17",
  exports: EXPORTS,
  tags: {
    default: EXPORTS,
    fallbacks: Object.keys(FALLBACKS),
    fallback_all: Object.keys({ ...CHECK_BITS, ...FALLBACKS }),
  },
  install: (target, runtime) => defineEncodingClass(target.sibling("Encode::Encoding"), runtime),
});
