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

/** And these only a number, which is the same on every Unix. */
const CODE_OF_NUMBER: Readonly<Record<string, string>> = {
  6: "ENXIO",
  7: "E2BIG",
  8: "ENOEXEC",
  18: "EXDEV",
  19: "ENODEV",
  24: "EMFILE",
  26: "ETXTBSY",
  27: "EFBIG",
  29: "ESPIPE",
  30: "EROFS",
  31: "EMLINK",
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
  const code = codeOf(error);
  if (!code) return error;
  // Where the code is a guess, the system's own wording still tells the cause.
  return code === "EIO" ? new HostError(code, error.message) : hostError(code, error.message);
}

function codeOf(error: Error & { code?: unknown }): string | undefined {
  if (/NUL byte|null bytes/.test(error.message)) return "ENOENT";
  if (typeof error.code === "string" && /^E[A-Z0-9]+$/.test(error.code)) return error.code;
  const number = /\(os error (\d+)\)/.exec(error.message)?.[1] ?? "";
  const named = /^(E[A-Z]+):/.exec(error.message)?.[1];
  return named ?? CODE_OF_NUMBER[number] ?? CODE_OF_CLASS[error.name] ?? (number && "EIO");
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
