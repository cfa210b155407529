import { HostError, type Replacement } from "../../../host.ts";
import { die } from "../errors.ts";
import type { Glob } from "../glob.ts";
import type { Runtime } from "../runtime.ts";
import type { Channel } from "./channel.ts";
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
  private failure: HostError | undefined = undefined;
  private written = 0;

  private constructor(
    private readonly runtime: Runtime,
    readonly input: Handle,
    private readonly name: string,
    private readonly replacement: Replacement,
    private readonly backup: string | undefined,
  ) {
    super();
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
    this.written += bytes.length;
  }

  override seek(offset: number, from: "start" | "current" | "end"): number {
    return offset === 0 && from !== "start" ? this.written : super.seek(offset, from);
  }

  override close(): void {
    if (!this.keep || this.failure !== undefined) this.replacement.discard();
    else this.notingFailure(() => this.replacement.commit(this.backup));
  }

  private notingFailure(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (error instanceof HostError) this.failure ??= error;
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
    if (this.failure === undefined) return undefined;
    if (this.channel !== undefined) io.failedOutputs.delete(this.channel);
    io.setErrno(this.failure.code);
    return `Can't do inplace edit on ${this.name}, which is left as it was: ${io.errorText}`;
  }
}
