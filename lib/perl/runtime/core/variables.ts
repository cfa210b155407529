/** The special variables that belong to neither matching nor I/O. */

import { MagicBox } from "../box.ts";
import type { SpecialVariables } from "../builtin.ts";
import { type Glob, GlobValue } from "../glob.ts";
import { capture, captureNumber } from "../match_variables.ts";
import { assignGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import type { Stash } from "../stash.ts";
import { Dual, type Value } from "../value.ts";
import { PERL_VERSION } from "../version.ts";
import { VirtualHash } from "../virtual.ts";
import { newVersion } from "./version_objects.ts";

function constant(value: Value): (runtime: Runtime, glob: Glob) => void {
  return (_, glob) => glob.scalar.set(value);
}

function isInEval(runtime: Runtime): number {
  let frame = runtime.frame;
  while (frame !== undefined && frame.name !== "(eval)") frame = frame.outer;
  return frame === undefined ? 0 : 1;
}

export const CORE_VARIABLES: SpecialVariables = {
  "main::@": constant(""),
  "main::;": constant("\x1c"),
  'main::"': constant(" "),
  "main::[": constant(0),
  "main::]": constant(new Dual(5.036, "5.036000")),
  "main::^W": constant(0),
  "main::^C": constant(0),
  "main::^D": constant(0),
  "main::^P": constant(0),
  "main::^TAINT": constant(0),
  "main::^GLOBAL_PHASE": (runtime, glob) => glob.scalar = new MagicBox(() => runtime.phase),
  "main::^X": constant("perl"),
  "main::^V": (runtime, glob) => glob.scalar.set(newVersion(runtime, `v${PERL_VERSION.join(".")}`)),
  "main::^O": (runtime, glob) => glob.scalar.set(runtime.host.processes.system),
  "main::^T": (runtime, glob) => glob.scalar.set(Math.floor(runtime.host.clock.now())),
  "main::^S": (runtime, glob) => glob.scalar = new MagicBox(() => isInEval(runtime)),
};

/** `%Package::` */
class StashHash extends VirtualHash {
  constructor(private readonly runtime: Runtime, private readonly stash: Stash) {
    super();
  }

  override get(name: string): Value {
    return this.has(name) ? new GlobValue(this.globFor(name)) : undefined;
  }

  override set(name: string, value: Value): Value {
    assignGlob(this.runtime, this.globFor(name), value);
    return value;
  }

  override has(name: string): boolean {
    return this.listKeys().includes(name);
  }

  override delete(name: string): Value {
    const value = this.get(name);
    if (value !== undefined) this.runtime.symbols.remove(this.globFor(name));
    return value;
  }

  protected override listKeys(): string[] {
    const prefix = this.stash.name === "main" ? "" : `${this.stash.name}::`;
    const nested = [...this.runtime.symbols.stashes.keys()]
      .filter((name) => name.startsWith(prefix))
      .map((name) => `${name.slice(prefix.length).split("::")[0]}::`);
    return [...new Set([...this.stash.globs.keys(), ...nested])];
  }

  private globFor(name: string): Glob {
    return this.runtime.symbols.glob(`${this.stash.name}::${name}`);
  }
}

/** Sets up the special variables that no table can list: `$1`, `$2`… and the stashes. */
export function setUpByShape(runtime: Runtime, glob: Glob): void {
  const index = captureNumber(glob.fullName);
  if (index !== undefined) glob.scalar = new MagicBox(() => capture(runtime, index));
  if (glob.name.endsWith("::")) {
    glob.hash = new StashHash(runtime, runtime.symbols.stash(glob.name.slice(0, -2) || "main"));
  }
}
