import type { Environment } from "../host.ts";
import { localeEncoding } from "../perl/runtime/io/locale.ts";
import { UsageError } from "./parse.ts";

/** The bits of `-C` and `PERL_UNICODE`. */
export const UNICODE_FLAGS = {
  I: 1,
  O: 2,
  E: 4,
  S: 7,
  i: 8,
  o: 16,
  D: 24,
  A: 32,
  L: 64,
  a: 256,
} as const;

const ALL_FLAGS = 511;

export function parseUnicodeFlags(written: string): number {
  if (/^\d+$/.test(written)) {
    if (Number(written) <= ALL_FLAGS) return Number(written);
    throw new UsageError(`Unknown Unicode option value ${written}.`);
  }
  let flags = 0;
  for (const letter of written || "SDL") {
    if (!(letter in UNICODE_FLAGS)) {
      throw new UsageError(`Unknown Unicode option letter '${letter}'.`);
    }
    flags |= UNICODE_FLAGS[letter as keyof typeof UNICODE_FLAGS];
  }
  return flags;
}

/** `L` makes the other flags depend on the locale. */
export function flagsInForce(flags: number, environment: Environment): number {
  if ((flags & UNICODE_FLAGS.L) === 0) return flags;
  return localeEncoding(environment) === "UTF-8" ? flags : 0;
}
