import { die } from "./errors.ts";

/** The Perl that this one follows. */
export const PERL_VERSION = [5, 36, 0] as const;

/** The parts of `5.010`, `v5.10`, `5.10.0` or a v-string's characters. */
export function versionParts(version: string): number[] {
  if (/^[\0-\x1f]/.test(version)) return Array.from(version, (part) => part.charCodeAt(0));
  const parts = version.replace(/^v|_/g, "").split(".");
  if (version.startsWith("v") || parts.length > 2) return parts.map(Number);
  const groups = (parts[1] ?? "").match(/\d{1,3}/g) ?? [];
  return [Number(parts[0]), ...groups.map((digits) => Number(digits.padEnd(3, "0")))];
}

export function compareVersions(left: readonly number[], right: readonly number[]): number {
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

export function requireVersion(version: string): true {
  const parts = versionParts(version);
  if (compareVersions(parts, PERL_VERSION) <= 0) return true;
  const wanted = [0, 1, 2].map((index) => parts[index] ?? 0).join(".");
  return die(`Perl v${wanted} required--this is only v${PERL_VERSION.join(".")}, stopped`);
}
