/** `Config`: the hash of the Config module, or the part of it that some patterns match. */

import { PerlHash } from "../../perl/runtime/hash.ts";
import { toRegex } from "../../perl/runtime/regex_value.ts";
import type { Session } from "../session.ts";

export function install(session: Session): void {
  const { runtime } = session;
  session.define("Config", { effects: ["unknown"] }, (patterns) => {
    runtime.loader.require("Config.pm");
    const { hash } = runtime.symbols.glob("Config::Config");
    session.glob("Config").hash = hash;
    if (patterns.length === 0) return hash;
    const regexes = patterns.map((pattern) => toRegex(runtime, pattern));
    const keys = hash.keys().filter((key) =>
      regexes.some((regex) => regex.matcherFor(runtime, key).test(key))
    );
    return PerlHash.fromPairs(keys.flatMap((key) => [key, hash.get(key)]));
  });
}
