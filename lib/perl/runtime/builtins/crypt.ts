/** `crypt`, with the schemes that the salt may name: DES, `$1$`, `$5$` and `$6$`. */

import apacheMd5 from "apache-md5";
import desCrypt from "unix-crypt-td-js";
import { encrypt as shaCrypt } from "unixcrypt";
import { decodeUtf8 } from "../../../text/bytes.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { hasWide } from "../characters.ts";
import { die, unsupported } from "../errors.ts";

/** The package's types describe an ES module, but it is a bare function. */
const md5Crypt = apacheMd5 as unknown as (password: string, setting: string) => string;

/** What the C library returns for a salt that it cannot use. */
const FAILURE = "*0";

function crypt(text: string, setting: string): string {
  if (hasWide(text)) die("Wide character in crypt");
  const password = text.split("\0", 1)[0];
  if (/^[./\dA-Za-z]{2}/.test(setting)) return desCrypt(password, setting.slice(0, 2));
  const [, scheme, rounds = "", salt] = /^\$(\w+)\$(rounds=\d+\$)?([^$]*)/.exec(setting) ?? [];
  if (scheme === undefined) return FAILURE;
  if (scheme === "1") return md5Crypt(password, `$1$${salt.slice(0, 8)}`);
  if (scheme !== "5" && scheme !== "6") unsupported(`The scheme $${scheme}$ of crypt`);
  const decoded = decodeUtf8(password);
  if (!decoded.isWellFormed() || /[^./\dA-Za-z]/.test(salt)) {
    unsupported("SHA crypt with a password that is not UTF-8, or a salt beyond [./0-9A-Za-z],");
  }
  return shaCrypt(decoded, `$${scheme}$${rounds}${salt.slice(0, 16)}`);
}

const CRYPT_BUILTINS: BuiltinTable = {
  crypt: builtin({
    parameters: ["string", "string"],
    returns: "string",
    effects: ["fault"],
    run: (_, text, setting) => crypt(text, setting),
  }),
};

export default CRYPT_BUILTINS;
