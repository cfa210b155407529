import type { Environment } from "../../../host.ts";

/** The encoding that the locale names. */
export function localeEncoding(environment: Environment): string {
  const locale = environment.get("LC_ALL") || environment.get("LC_CTYPE") ||
    environment.get("LANG") || "C";
  const encoding = /\.([^@]+)/.exec(locale)?.[1] ?? "ascii";
  return /^utf-?8$/i.test(encoding) ? "UTF-8" : encoding;
}
