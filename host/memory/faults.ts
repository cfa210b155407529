import type { FileSystem } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";

export type Operation = keyof FileSystem | "read" | "write" | "close" | "commit" | "backup";

/** A failure to inject. Once it has struck, it strikes every time. */
export interface Fault {
  readonly operation: Operation;
  /** The POSIX name of the error. */
  readonly code: string;
  /** The path as the caller spells it, or `<stdin>`, `<stdout>`, `<stderr>`. Default: any. */
  readonly path?: string;
  /** How many matching calls succeed first. */
  readonly after?: number;
}

export class Faults {
  readonly #sparedCalls = new Map<Fault, number>();

  add(fault: Fault): void {
    this.#sparedCalls.set(fault, fault.after ?? 0);
  }

  check(operation: Operation, path: string): void {
    for (const [fault, spared] of this.#sparedCalls) {
      if (fault.operation !== operation || (fault.path ?? path) !== path) continue;
      if (spared === 0) throw hostError(fault.code);
      this.#sparedCalls.set(fault, spared - 1);
    }
  }
}
