/** The special variables of input, output and the process. */

import type { Identity } from "../../../host.ts";
import { type Box, MagicBox } from "../box.ts";
import type { SpecialVariables } from "../builtin.ts";
import { isTrue, toInteger, toText } from "../convert.ts";
import { die, unsupported } from "../errors.ts";
import type { Glob } from "../glob.ts";
import { nativeSub } from "../native_module.ts";
import { toGlob } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import { Dual, type Value } from "../value.ts";
import { VirtualHash } from "../virtual.ts";
import { errorNames, errorNumber } from "./errno.ts";
import type { Handle } from "./handle.ts";
import { fromHost, toHost } from "./host_text.ts";
import { SIGNAL_ALIASES, SIGNAL_NAMES } from "./signals.ts";

type SetUp = SpecialVariables[string];

class EnvironmentHash extends VirtualHash {
  constructor(private readonly runtime: Runtime) {
    super();
  }

  get(key: string): Value {
    const value = this.runtime.host.environment.get(toHost(this.runtime, key));
    return value === undefined ? undefined : fromHost(this.runtime, value);
  }

  set(key: string, value: Value): Value {
    // The system's strings end at a NUL.
    const [text] = toText(value).split("\0");
    this.change(key, toHost(this.runtime, text));
    return value;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  delete(key: string): Value {
    const value = this.get(key);
    this.change(key, undefined);
    return value;
  }

  protected listKeys(): string[] {
    return Object.keys(this.runtime.host.environment.all()).map((key) =>
      fromHost(this.runtime, key)
    );
  }

  private change(key: string, value: string | undefined): void {
    const { io, host } = this.runtime;
    io.attempt(() => host.environment.set(toHost(this.runtime, key), value));
  }
}

/** `%!` */
class ErrnoHash extends VirtualHash {
  constructor(private readonly runtime: Runtime) {
    super();
  }

  get(key: string): Value {
    if (!this.has(key)) return "";
    return errorNumber(key) === this.runtime.io.errno ? this.runtime.io.errno : 0;
  }

  set(): never {
    return die("ERRNO hash is read only!");
  }

  has(key: string): boolean {
    return errorNumber(key) !== undefined;
  }

  delete(): never {
    return this.set();
  }

  protected listKeys(): string[] {
    return errorNames();
  }
}

/** `$.`. Its `local` keeps which handle was last read, not that handle's count. */
class LineNumberBox extends MagicBox {
  constructor(private readonly runtime: Runtime) {
    super(() => runtime.io.lastRead?.io?.lineNumber, (value) => {
      const handle = runtime.io.lastRead?.io;
      if (handle !== undefined && value !== undefined) handle.lineNumber = toInteger(value);
    });
  }

  override localized(): Box {
    const { io, locals } = this.runtime;
    const lastRead = io.lastRead;
    locals.onExit(() => io.lastRead = lastRead);
    return new LineNumberBox(this.runtime);
  }
}

/** An assignment to it has the value that it then reads as: `print $! = 2`. */
class ConvertingBox extends MagicBox {
  override set(value: Value): Value {
    super.set(value);
    return this.get();
  }
}

function magic(
  read: (runtime: Runtime) => Value,
  write?: (runtime: Runtime, value: Value) => void,
): SetUp {
  return (runtime, glob) => {
    glob.scalar = new ConvertingBox(
      () => read(runtime),
      write && ((value) => write(runtime, value)),
    );
  };
}

function initially(value: Value): SetUp {
  return (_, glob) => void glob.scalar.set(value);
}

/** A variable of which `print` keeps the text at hand. */
function outputSeparator(field: "recordEnd" | "fieldSeparator"): SetUp {
  return (runtime, glob) => {
    let held: Value = undefined;
    glob.scalar = new MagicBox(() => held, (value) => {
      held = value;
      runtime.io[field] = toText(value);
    });
  };
}

/** A variable that belongs to the selected handle. */
function ofSelected(
  read: (handle: Handle, glob: Glob) => Value,
  write: (handle: Handle, value: Value) => void,
): SetUp {
  return magic(
    ({ io }) => read(io.handleOf(io.selected), io.selected),
    ({ io }, value) => write(io.handleOf(io.selected), value),
  );
}

function pageCount(field: "length" | "linesLeft" | "number"): SetUp {
  return ofSelected(
    ({ page }) => page[field],
    ({ page }, value) => page[field] = Math.max(toInteger(value), 0),
  );
}

function identity(read: (identity: Identity) => Value): SetUp {
  const current = (runtime: Runtime): Value => read(runtime.host.processes.identity());
  return magic(current, (runtime, value) => {
    if (toInteger(value) !== toInteger(current(runtime))) unsupported("Changing the process's ids");
  });
}

/** `stdin` and its kin, in lower case. */
function standardHandle(name: "stdin" | "stdout" | "stderr"): SetUp {
  return ({ io }, glob) => void (glob.io = io[name].io);
}

function listLayers(runtime: Runtime, handle: Value): string[] {
  const channel = toGlob(runtime, handle).io?.channel;
  if (channel === undefined) return [];
  return [...channel.number < 0 ? ["scalar"] : ["unix", "perlio"], ...channel.layers.names()];
}

const user = identity(({ uid }) => uid);
const groups = identity(({ gid }) => new Dual(gid, `${gid} ${gid}`));
const errno = magic(
  ({ io }) => new Dual(io.errno, io.errorText),
  ({ io }, value) => io.errno = toInteger(value),
);

export const IO_VARIABLES: SpecialVariables = {
  "main::.": (runtime, glob) => void (glob.scalar = new LineNumberBox(runtime)),
  "main::/": magic(({ io }) => io.separator.value, ({ io }, value) => io.separator.set(value)),
  "main::\\": outputSeparator("recordEnd"),
  "main::,": outputSeparator("fieldSeparator"),
  "main::|": ofSelected(
    (handle) => Number(handle.autoflush),
    (handle, value) => handle.setAutoflush(isTrue(toInteger(value))),
  ),
  "main::!": (runtime, glob) => {
    errno(runtime, glob);
    glob.hash = new ErrnoHash(runtime);
  },
  "main::^E": errno,
  "main::?": initially(0),
  "main::^CHILD_ERROR_NATIVE": magic(({ symbols }) => symbols.glob("main::?").scalar.get()),
  "main::^LAST_FH": magic(({ io }) => io.lastRead),
  "main::^F": initially(2),
  "main::^UNICODE": initially(0),
  "main::$": identity(({ pid }) => pid),
  "main::<": user,
  "main::>": user,
  "main::(": groups,
  "main::)": groups,
  "main::stdin": standardHandle("stdin"),
  "main::stdout": standardHandle("stdout"),
  "main::stderr": standardHandle("stderr"),
  "PerlIO::get_layers": (runtime, glob) => {
    const options = { prototype: "*;@", effects: ["state"] } as const;
    glob.code = nativeSub(glob.fullName, ([handle]) => listLayers(runtime, handle), options);
  },
  "main::SIG": (_, glob) => {
    for (const name of [...SIGNAL_NAMES.slice(1), ...SIGNAL_ALIASES]) {
      glob.hash.set(name, undefined);
    }
  },
  "main::ENV": (runtime, glob) => void (glob.hash = new EnvironmentHash(runtime)),

  "main::~": ofSelected(
    ({ page }, glob) => page.format ?? glob.name,
    ({ page }, value) => page.format = toText(value),
  ),
  "main::^": ofSelected(
    ({ page }, glob) => page.topFormat ?? `${glob.name}_TOP`,
    ({ page }, value) => page.topFormat = toText(value),
  ),
  "main::=": pageCount("length"),
  "main::-": pageCount("linesLeft"),
  "main::%": pageCount("number"),
  "main::^A": initially(""),
  "main::^L": initially("\f"),
  "main:::": initially(" \n-"),
};
