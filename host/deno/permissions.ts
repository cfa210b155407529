/** Asking Deno before each access turns what would be a prompt into a refusal. */

import { missingPermission } from "../system/errors.ts";

type Name = "read" | "write" | "env" | "run" | "sys" | "ffi";

const SUBJECT_FIELD: Readonly<Record<Name, string>> = {
  read: "path",
  write: "path",
  ffi: "path",
  env: "variable",
  run: "command",
  sys: "kind",
};

const NEEDS: Readonly<Record<Name, string>> = {
  read: "to read",
  write: "to write",
  ffi: "to load",
  env: "the environment",
  run: "to run",
  sys: "the system's",
};

const grantedWhole = new Map<Name, boolean>();

function isGranted(descriptor: object): boolean {
  return Deno.permissions.querySync(descriptor as Deno.PermissionDescriptor).state === "granted";
}

export function isPermitted(name: Name, subject?: string | URL): boolean {
  if (!grantedWhole.has(name)) grantedWhole.set(name, isGranted({ name }));
  if (grantedWhole.get(name)) return true;
  return Boolean(subject) && isGranted({ name, [SUBJECT_FIELD[name]]: subject });
}

/** Native code and new processes escape the checks, so they are used only where none applies. */
export function isUnrestricted(): boolean {
  return Object.keys(NEEDS).every((name) => {
    const { state, partial } = Deno.permissions.querySync({ name } as Deno.PermissionDescriptor);
    return state === "granted" && !partial;
  });
}

export function permit(name: Name, subject?: string | URL): void {
  if (isPermitted(name, subject)) return;
  throw missingPermission(subject ? `${NEEDS[name]} ${subject}` : NEEDS[name], `--allow-${name}`);
}
