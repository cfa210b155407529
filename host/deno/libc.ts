/** The few calls that Deno lacks, taken from glibc. */

import { HostRefusal } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import { encodeUtf8, stringToBytes } from "../../lib/text/bytes.ts";
import { missingPermission } from "../system/errors.ts";
import { isUnrestricted } from "./permissions.ts";

export const PATH_MAX = 4096;

const SIGNATURES = {
  open: { parameters: ["buffer", "i32", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  mkdir: { parameters: ["buffer", "i32"], result: "i32" },
  rmdir: { parameters: ["buffer"], result: "i32" },
  unlink: { parameters: ["buffer"], result: "i32" },
  rename: { parameters: ["buffer", "buffer"], result: "i32" },
  link: { parameters: ["buffer", "buffer"], result: "i32" },
  symlink: { parameters: ["buffer", "buffer"], result: "i32" },
  readlink: { parameters: ["buffer", "buffer", "usize"], result: "i32" },
  getdents64: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  madvise: { parameters: ["usize", "usize", "i32"], result: "i32" },
  execv: { parameters: ["buffer", "buffer"], result: "i32" },
  strerrorname_np: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

type Libc = Deno.DynamicLibrary<typeof SIGNATURES>["symbols"];

let library: { readonly libc: Libc; readonly errno: Deno.UnsafePointerView } | undefined;

function load(): NonNullable<typeof library> {
  if (!isUnrestricted()) throw missingPermission("a file name that is not UTF-8", "--allow-all");
  try {
    const libc = Deno.dlopen("libc.so.6", SIGNATURES).symbols;
    return { libc, errno: new Deno.UnsafePointerView(libc.__errno_location()!) };
  } catch {
    throw new HostRefusal("A file name that is not UTF-8 needs glibc 2.32 or later");
  }
}

/** Throws the `errno` of a call that returns -1. */
export function call(action: (libc: Libc) => number): number {
  const { libc, errno } = library ??= load();
  const result = action(libc);
  if (result >= 0) return result;
  const name = libc.strerrorname_np(errno.getInt32());
  throw hostError(name ? Deno.UnsafePointerView.getCString(name) : "EIO");
}

export function cString(path: string): Uint8Array<ArrayBuffer> {
  if (path.includes("\0")) throw hostError("ENOENT");
  return stringToBytes(`${encodeUtf8(path)}\0`);
}

export function execute(argv: readonly string[]): void {
  const strings = argv.map(cString);
  const addresses = new BigUint64Array(strings.length + 1);
  call((libc) => {
    addresses.set(strings.map((text) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(text))));
    return libc.execv(strings[0], addresses);
  });
}

const F_SETPIPE_SZ = 1031;
const MADV_HUGEPAGE = 14;
const LARGE_PAGE = 2n << 20n;

let isOutOfReach = Deno.build.os !== "linux";

/** For calls that only make things quicker, and so may be left out or refused. */
export function optionalLibc(): Libc | undefined {
  if (isOutOfReach) return undefined;
  try {
    return (library ??= load()).libc;
  } catch {
    isOutOfReach = true;
    return undefined;
  }
}

/** Does nothing to what is no pipe. */
export function widenPipe(descriptor: number, size: number): void {
  optionalLibc()?.fcntl(descriptor, F_SETPIPE_SZ, size);
}

export function preferLargePages(buffer: ArrayBuffer): void {
  const libc = optionalLibc();
  if (libc === undefined) return;
  const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer));
  const first = (start + LARGE_PAGE - 1n) / LARGE_PAGE;
  const end = (start + BigInt(buffer.byteLength)) / LARGE_PAGE;
  if (end > first) libc.madvise(first * LARGE_PAGE, (end - first) * LARGE_PAGE, MADV_HUGEPAGE);
}
