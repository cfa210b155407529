import type { Host } from "../host.ts";
import { type Encoding, findEncoding } from "../text/encoding.ts";
import { adviseThrough } from "../text/large_pages.ts";
import type { ByteSource } from "../text/text_reader.ts";
import { UTF8 } from "../text/unicode.ts";
import { UsageError } from "./errors.ts";
import type { Headers } from "./header/headers.ts";
import type { Gzip } from "./io/compression.ts";
import { Outputs } from "./io/outputs.ts";
import { type NewSplitter, splitterFor } from "./io/splitting.ts";
import type { Settings } from "./options/settings.ts";
import type { PerlEnvironment } from "./perl/environment.ts";

const MEMORY_BUDGET = 512 << 20;

/** What the stages of one run share. */
export class Session {
  readonly outputs: Outputs;
  /** Undefined until some stage needs Perl. */
  perl: PerlEnvironment | undefined = undefined;
  /** Present under `--header`. */
  headers: Headers | undefined = undefined;
  /** Loaded if some input may need it. */
  gzip: Gzip | undefined = undefined;
  /** Loaded under `--diff`. */
  printedEdits: typeof import("./diff/printed_edit.ts") | undefined = undefined;
  /** Standard input, with whatever was read ahead of it put back. */
  stdin: ByteSource;
  /** Files that stages read on the side. The output may not be one of them. */
  readonly sideInputs: string[] = [];
  /** Something went wrong, though the run goes on. */
  hasFailed = false;
  /** The bytes that a sort may take before it uses temporary files. */
  memoryBudget = MEMORY_BUDGET;
  private readonly warned = new Set<string>();

  private constructor(
    readonly host: Host,
    readonly settings: Settings,
    readonly optimize: boolean,
    readonly inputEncoding: Encoding | undefined,
    readonly outputEncoding: Encoding | undefined,
    public newSplitter: NewSplitter,
  ) {
    this.outputs = new Outputs(host, outputEncoding ?? UTF8);
    this.stdin = host.stdin;
  }

  static async start(host: Host, settings: Settings, optimize: boolean): Promise<Session> {
    adviseThrough(host);
    const input = await encodingNamed(settings.inputEncoding);
    const output = await encodingNamed(settings.outputEncoding);
    const splitter = await splitterFor(settings);
    const session = new Session(host, { ...settings }, optimize, input, output, splitter);
    if (settings.header) {
      session.headers = await (await import("./header/headers.ts")).Headers.for(session);
    }
    return session;
  }

  async loadPerl(): Promise<PerlEnvironment> {
    return this.perl ??= await (await import("./perl/environment.ts")).PerlEnvironment.start(this);
  }

  /** For code that names CR and that the parser could not see. */
  async showLineEnds(): Promise<void> {
    this.settings.namesCr = true;
    this.newSplitter = await splitterFor(this.settings);
  }

  /** Prints a message on standard error, after whatever output came before it. */
  report(message: string): void {
    this.outputs.stdout.flush();
    writeMessage(this.host, message);
  }

  warnOnce(message: string): void {
    if (!this.warned.has(message)) this.report(`warning: ${message}`);
    this.warned.add(message);
  }

  fail(message: string): void {
    this.hasFailed = true;
    this.report(message);
  }

  trace(message: string): void {
    if (this.settings.debug > 0) this.report(`debug: ${message}`);
  }
}

export function writeMessage(host: Host, message: string): void {
  host.stderr.write(UTF8.encode(`ptp: ${message.trimEnd()}\n`));
}

async function encodingNamed(name: string | undefined): Promise<Encoding | undefined> {
  if (name === undefined) return undefined;
  const encoding = await findEncoding(name);
  if (encoding !== undefined) return encoding;
  throw new UsageError(
    `unknown encoding '${name}'; names look like UTF-8, UTF-16LE, latin1, cp1252 or shift_jis`,
  );
}
