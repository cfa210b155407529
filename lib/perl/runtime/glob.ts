import { PerlArray } from "./array.ts";
import { Box } from "./box.ts";
import { PerlHash } from "./hash.ts";
import type { Handle } from "./io/handle.ts";
import type { PerlSub } from "./sub.ts";
import { type Numeric, PerlObject, Referent } from "./value.ts";

/** Everything that goes by one name in a package. As a `Value` it is the reference `\*name`. */
export class Glob extends Referent {
  scalar: Box = new Box();
  array: PerlArray = new PerlArray();
  hash: PerlHash = new PerlHash();
  /** Set it through `SymbolTable.install`, which keeps method caches right. */
  code: PerlSub | undefined = undefined;
  io: Handle | undefined = undefined;
  format: PerlSub | undefined = undefined;
  /** The sigils under which it was imported from another package. */
  imported = "";
  /** The glob whose slots it took over, by whose name it then prints. */
  original: Glob | undefined = undefined;

  constructor(readonly packageName: string, readonly name: string) {
    super();
  }

  get type(): string {
    return "GLOB";
  }

  get fullName(): string {
    return `${this.packageName}::${this.name}`;
  }
}

/** A bare `*name` held in a scalar. */
export class GlobValue extends PerlObject {
  constructor(readonly glob: Glob) {
    super();
  }

  toText(): string {
    return `*${(this.glob.original ?? this.glob).fullName}`;
  }

  toNumeric(): Numeric {
    return 0;
  }

  toBoolean(): boolean {
    return true;
  }
}
