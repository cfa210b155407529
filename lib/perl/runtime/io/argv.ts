import { toText } from "../convert.ts";
import type { Glob } from "../glob.ts";
import type { Runtime } from "../runtime.ts";
import { toPath } from "./host_text.ts";
import { InPlaceEdit } from "./in_place.ts";
import { open, openFile } from "./open.ts";

/** The names that two-argument `open` takes for something other than the file of that name. */
const MAGIC_NAME = /^[\s<>|+]|[\s|]$/;

/** `<>`: the files of `@ARGV`, one after another, edited in place if `$^I` is defined. */
export class ArgumentFiles {
  readonly glob: Glob;
  /** Set during `<<>>`, for which every argument is the name of a file. */
  namesOnly = false;
  /** Called when `<>` is done with an argument, whether or not it could be read. */
  afterArgument: (() => void) | undefined = undefined;
  /** More than one where `local *ARGV` starts an edit within another. */
  private readonly edits: InPlaceEdit[] = [];
  private skippedEdit = false;

  constructor(private readonly runtime: Runtime) {
    this.glob = runtime.symbols.glob("main::ARGV");
  }

  /** Opens the next file that can be opened. False when none is left. */
  openNext(): boolean {
    const { runtime, glob } = this;
    const handle = runtime.io.handleOf(glob);
    const isStart = !handle.walksArguments && handle.channel === undefined;
    if (isStart) handle.lineNumber = 0;
    handle.walksArguments = true;
    if (isStart && glob.array.length === 0) {
      glob.scalar.set("-");
      return open(runtime, glob, "-", []) !== undefined;
    }
    if (this.edits.at(-1)?.input === handle) this.edits.pop()?.finish();
    if (!isStart) this.afterArgument?.();
    while (glob.array.length > 0) {
      const name = toText(glob.array.shift());
      glob.scalar.set(name);
      if (this.openArgument(name)) return true;
      this.afterArgument?.();
    }
    runtime.io.close(handle);
    handle.walksArguments = false;
    return false;
  }

  private openArgument(name: string): boolean {
    const { runtime, glob } = this;
    const backup = runtime.symbols.glob("main::^I").scalar.get();
    const opened = backup === undefined && this.isMagic(name)
      ? open(runtime, glob, name, []) !== undefined
      : openFile(runtime, glob, name, { read: true });
    if (!opened) return this.skip(`Can't open ${name}: ${runtime.io.errorText}`);
    if (backup === undefined) return true;

    if (!glob.io?.channel?.isPlainFile) {
      return this.skip(`Can't do inplace edit: ${name} is not a regular file`);
    }
    const edit = InPlaceEdit.start(runtime, glob.io, name, toText(backup));
    if (edit === undefined) {
      this.skippedEdit = true;
      return this.skip(`Can't do inplace edit on ${name}: ${runtime.io.errorText}`);
    }
    this.edits.push(edit);
    return true;
  }

  /** A file that exists is read as a file whatever its name, so that `*` is safe. */
  private isMagic(name: string): boolean {
    if (this.namesOnly) return false;
    if (name === "-") return true;
    const { io, host } = this.runtime;
    return MAGIC_NAME.test(name) &&
      io.quietly(() => host.files.lstat(toPath(this.runtime, name))) === undefined;
  }

  private skip(message: string): false {
    if (this.runtime.warns("inplace", true)) this.runtime.warn(message);
    return false;
  }

  /** `eof()`: whether the last file is at its end. */
  atEndOfAll(): boolean {
    this.runtime.io.lastRead = this.glob;
    while (this.glob.io?.reader?.atEnd() ?? true) {
      if (!this.openNext()) return true;
    }
    return false;
  }

  /** At exit: keeps or drops the edits that are under way. False if some edit was not made. */
  endEditing(keep: boolean): boolean {
    const outcomes = this.edits.splice(0).reverse().map((edit) => edit.finishAtExit(keep));
    return !this.skippedEdit && !outcomes.includes(false);
  }
}
