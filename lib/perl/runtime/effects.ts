/** What code may do besides compute a value. */
export type Effect =
  /** Reads a handle. */
  | "input"
  /** Prints or warns. */
  | "output"
  /** Touches files, processes or the environment. */
  | "system"
  /** Depends on or keeps hidden state: the clock, `rand`, a flip-flop, a `state` variable. */
  | "state"
  /** May die on some values, as a division does. */
  | "fault"
  /** Calls `die` or `exit`. */
  | "abort"
  /** Defines named subs or runs code while it compiles. */
  | "definition"
  /** Follows a reference, so it may reach data that `reads` and `writes` do not name. */
  | "indirect"
  /** Runs code that cannot be seen from here: anything may happen. */
  | "unknown";

/** The one summary that decides streaming, fusing, lazy fields and threads. */
export interface Effects {
  /** Package variables with sigil and full name: `$main::_`, `@main::F`. */
  readonly reads: ReadonlySet<string>;
  /** The same. Whatever may be aliased counts as written. */
  readonly writes: ReadonlySet<string>;
  readonly actions: ReadonlySet<Effect>;
}
