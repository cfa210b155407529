import { die } from "./errors.ts";
import { Referent, type Value } from "./value.ts";

/** Where the last `//g` on a variable ended, in code units. */
export interface MatchPosition {
  readonly offset: number;
  /** That match was empty, so the next may not be empty at the same place. */
  readonly afterEmpty: boolean;
}

/** A scalar variable that something else may see. It is never a `Value`; its `ScalarRef` is. */
export class Box {
  position: MatchPosition | undefined = undefined;

  constructor(protected value: Value = undefined) {}

  get(): Value {
    return this.value;
  }

  /** Returns the value, so that an assignment is one expression. */
  set(value: Value): Value {
    this.position = undefined;
    return this.value = value;
  }

  /** The box that stands in for this one during `local`. */
  localized(): Box {
    return new Box();
  }
}

/** A value, or the box that holds it because something aliases it. */
export type Slot = Value | Box;

export function valueOf(slot: Slot): Value {
  return typeof slot === "object" && slot instanceof Box ? slot.get() : slot;
}

export function boxOf(slot: Slot): Box {
  return slot instanceof Box ? slot : new Box(slot);
}

/** A variable whose reads and writes run code. `local` keeps the box and restores its value. */
export class MagicBox extends Box {
  constructor(
    private readonly read: () => Value,
    private readonly write: (value: Value) => void = refuseChange,
  ) {
    super();
  }

  override get(): Value {
    return this.read();
  }

  override set(value: Value): Value {
    this.position = undefined;
    this.write(value);
    return value;
  }

  override localized(): Box {
    return this;
  }
}

export class ReadOnlyBox extends Box {
  override set(): never {
    return refuseChange();
  }
}

export function refuseChange(): never {
  return die("Modification of a read-only value attempted");
}

export class ScalarRef extends Referent {
  private static readonly byBox = new WeakMap<Box, ScalarRef>();

  private constructor(readonly box: Box, private readonly isPart: boolean) {
    super();
  }

  /** One reference to a box, so that two of them are equal and share a blessing. `isPart` is for `substr` and its kin. */
  static to(box: Box, isPart = false): ScalarRef {
    let reference = ScalarRef.byBox.get(box);
    if (reference === undefined) ScalarRef.byBox.set(box, reference = new ScalarRef(box, isPart));
    return reference;
  }

  get type(): string {
    if (this.isPart) return "LVALUE";
    return !(this.box instanceof MagicBox) && this.box.get() instanceof Referent ? "REF" : "SCALAR";
  }
}
