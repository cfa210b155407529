import { HostError, type Replacement } from "../../../host.ts";
import { die } from "../errors.ts";
import type { Glob } from "../glob.ts";
import type { Runtime } from "../runtime.ts";
import type { Channel } from "./channel.ts";
import { errorNumberOrGeneric } from "./errno.ts";
import type { Handle } from "./handle.ts";
import { toHost, toPath } from "./host_text.ts";
import { openStream } from "./open.ts";
import { PartialStream } from "./partial_stream.ts";

/** What ARGVOUT writes to under `-i`. Closing it puts the new file in place, if nothing failed. */
export class InPlaceEdit extends PartialStream {
  private readonly output: Glob;
  private readonly selectedBefore: Glob;
  private channel: Channel | undefined = undefined;
  private keep = true;
  /** The error number of the first thing that went wrong, or 0. */
  private failure = 0;
  private readonly source: Channel | undefined;

  private constructor(
    private readonly runtime: Runtime,
    readonly input: Handle,
    private readonly name: string,
    private readonly replacement: Replacement,
    private readonly backup: string | undefined,
  ) {
    super();
    this.source = input.channel;
    this.output = runtime.symbols.glob("main::ARGVOUT");
    this.selectedBefore = runtime.io.selected;
  }

  /** Opens and selects ARGVOUT. `pattern` is `$^I`. Undefined, with `$!` set, on failure. */
  static start(
    runtime: Runtime,
    input: Handle,
    name: string,
    pattern: string,
  ): InPlaceEdit | undefined {
    const { io, host } = runtime;
    const replacement = io.attempt(() => host.files.replace(io.anchored(toPath(runtime, name))));
    if (replacement === undefined) return undefined;
    const backupName = pattern.includes("*") ? pattern.split("*").join(name) : name + pattern;
    const backup = backupName === name ? undefined : io.anchored(toHost(runtime, backupName));
    const edit = new InPlaceEdit(runtime, input, name, replacement, backup);
    edit.keep = false;
    if (!openStream(runtime, edit.output, edit, { write: true })) return undefined;
    edit.keep = true;
    edit.channel = edit.output.io?.channel;
    io.selected = edit.output;
    return edit;
  }

  override write(bytes: Uint8Array): void {
    this.notingFailure(() => this.replacement.write(bytes));
  }

  override close(): void {
    // A failed read looks like the end of the file.
    this.failure ||= this.source?.failure ?? 0;
    if (!this.keep || this.failure !== 0) this.replacement.discard();
    else this.notingFailure(() => this.replacement.commit(this.backup));
  }

  private notingFailure(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (error instanceof HostError) this.failure ||= errorNumberOrGeneric(error.code);
      throw error;
    }
  }

  /** Dies if the file could not be replaced. */
  finish(): void {
    const complaint = this.end();
    if (complaint !== undefined) die(complaint);
  }

  finishAtExit(keep: boolean): boolean {
    this.keep = keep;
    const complaint = this.end();
    if (complaint !== undefined) this.runtime.io.writeError(`${complaint}.\n`);
    return complaint === undefined;
  }

  private end(): string | undefined {
    const { io } = this.runtime;
    const handle = io.handleOf(this.output);
    if (handle.channel === this.channel) io.close(handle);
    else if (this.channel?.users === 1) this.channel.close();
    io.selected = this.selectedBefore;
    if (this.failure === 0) return undefined;
    if (this.channel !== undefined) io.failedOutputs.delete(this.channel);
    io.errno = this.failure;
    return `Can't do inplace edit on ${this.name}, which is left as it was: ${io.errorText}`;
  }
}
