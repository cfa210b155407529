import { HostError, HostRefusal } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";

/** Deno gives these errors a class but no code. */
const CODE_OF_CLASS: Readonly<Record<string, string>> = {
  NotFound: "ENOENT",
  PermissionDenied: "EACCES",
  BadResource: "EBADF",
  BrokenPipe: "EPIPE",
  WouldBlock: "EAGAIN",
  Interrupted: "EINTR",
  NotSupported: "ENOTSUP",
  InvalidData: "EILSEQ",
};

export function missingPermission(need: string, flag: string): HostRefusal {
  return new HostRefusal(`This job needs ${need}: add ${flag} to the deno command`);
}

/** A runtime's error as a `HostError` or a `HostRefusal`. A fault of our own is left as it is. */
export function translateError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof HostError || error instanceof HostRefusal) {
    return error;
  }
  if (error.name === "NotCapable") {
    const [, need, flag] = /^Requires (.*), .*(--allow-[a-z]+)/s.exec(error.message) ?? [];
    return flag ? missingPermission(need, flag) : new HostRefusal(error.message);
  }
  const { code } = error as { code?: unknown };
  if (typeof code === "string" && /^E[A-Z0-9]+$/.test(code)) return hostError(code, error.message);
  if (error.name in CODE_OF_CLASS) return hostError(CODE_OF_CLASS[error.name]);
  if (/NUL byte|nul byte|null bytes/.test(error.message)) return hostError("ENOENT");
  return error;
}

export function translatingErrors<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw translateError(error);
  }
}

/** A copy of a plain object whose methods all throw translated errors. */
export function withTranslatedErrors<Methods extends object>(methods: Methods): Methods {
  const entries = Object.entries(methods).map(([name, method]) => [
    name,
    (...args: unknown[]) => translatingErrors(() => method(...args)),
  ]);
  return Object.fromEntries(entries);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof HostError && codes.includes(error.code);
}

/** Runs a step whose failure does not matter. Returns undefined if the system turned it down. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return translatingErrors(action);
  } catch (error) {
    if (error instanceof HostError || error instanceof HostRefusal) return undefined;
    throw error;
  }
}
