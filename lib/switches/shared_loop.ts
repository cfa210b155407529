/**
 * A `-n` loop on several threads. Each runs the whole program, and whenever `@ARGV` is used up it
 * gets the files of another chunk, through a Host that shows only the chunk's part of a large file.
 */

import { changed, changedHost } from "../changed_host.ts";
import { type Host, HostError, type OpenMode, type Stream } from "../host.ts";
import { type Chunk, PartReader } from "../parallel/chunks.ts";
import { type Helper, serveJobs } from "../parallel/helper.ts";
import type { SharedFile, Survey } from "../parallel/survey.ts";
import { Team } from "../parallel/team.ts";
import type { Interpreter, Snippet } from "../perl/interpreter.ts";
import type { Runtime } from "../perl/runtime/runtime.ts";
import { encodeUtf8 } from "../text/bytes.ts";
import type { Serve } from "../threads.ts";
import type { LoopCommand, LoopOptions, LoopRunner } from "./loop_runner.ts";

const CHANGED_MODE = -1;

/** For the main thread. A program whose lines depend on each other runs as it always does. */
export function leadingRunner({ name, args }: LoopCommand, survey: Survey, host: Host): LoopRunner {
  const input = new ChunkInput(survey.files, host);
  function run(program: Snippet, { runtime, phases }: Interpreter): void {
    if (!program.linesAreIndependent || phases.END.length > 0) return void program.run();
    const team = new Team({ name, args, details: undefined }, survey, host.clock);
    const { io } = runtime;
    let next = 0;
    function nextOwnChunk(): Chunk | undefined {
      while (next < team.chunks.length) {
        const outcome = team.take(next++);
        if (outcome === undefined || outcome.tag !== modeOf(runtime)) return team.chunks[next - 1];
        io.handleOf(io.argv.glob).lineNumber += outcome.lines;
        io.stdout.io?.writer?.flush();
        io.stdout.io?.channel?.writeBytes(outcome.output);
      }
      return undefined;
    }
    try {
      input.run(program, runtime, nextOwnChunk);
    } finally {
      team.dismiss();
    }
  }
  return { host: input.host, run };
}

/** A worker that runs the main thread's command line, with `main`, on the chunks that it takes. */
export function loopWorker(
  main: (args: readonly string[], host: Host, options: LoopOptions) => Promise<number>,
): Serve {
  return serveJobs((helper) =>
    main(helper.args, helper.host, { version: "", optimize: true, runner: helpingRunner(helper) })
  );
}

function helpingRunner(helper: Helper): LoopRunner {
  const input = new ChunkInput(helper.files, helper.host, helper);
  function run(program: Snippet, { runtime }: Interpreter): void {
    const { io } = runtime;
    const handle = io.handleOf(io.argv.glob);
    let mode = modeOf(runtime);
    function nextChunk(): Chunk | undefined {
      io.flushAll();
      helper.finish({
        lines: handle.lineNumber,
        tag: modeOf(runtime) === mode ? mode : CHANGED_MODE,
      });
      mode = modeOf(runtime);
      handle.lineNumber = 0;
      return helper.claim();
    }
    try {
      input.run(program, runtime, nextChunk);
    } finally {
      helper.finish();
    }
  }
  return { host: input.host, run };
}

/** The first decoded string changes how later ones are read, so threads must agree on that. */
function modeOf({ decodesText }: Runtime): number {
  return Number(decodesText);
}

/** A large file stays open from one of its parts to the next. */
interface LargeFile {
  readonly index: number;
  readonly stream: Stream;
  readonly part: PartReader;
}

class ChunkInput {
  readonly host: Host;
  private chunk: Chunk | undefined = undefined;
  private large: LargeFile | undefined = undefined;
  private unreadableFile = -1;

  constructor(
    private readonly files: readonly SharedFile[],
    private readonly system: Host,
    private readonly helper?: Helper,
  ) {
    this.host = changedHost(system, { open: (path, mode) => this.open(path, mode) });
  }

  /** `nextChunk` is called when the loop has printed all that it will for the chunk before. */
  run(program: Snippet, { io }: Runtime, nextChunk: () => Chunk | undefined): void {
    const { argv } = io;
    const names = argv.glob.array;
    const refill = (): void => {
      if (names.length > 0) return;
      do this.chunk = nextChunk(); while (this.chunk?.firstFile === this.unreadableFile);
      const { firstFile = 0, fileCount = 0 } = this.chunk ?? {};
      const files = this.files.slice(firstFile, firstFile + fileCount);
      names.assign(files.map(({ path }) => encodeUtf8(path)));
    };
    names.assign([]);
    // As between two files, so that the loop asks for the next rather than read standard input.
    io.handleOf(argv.glob).walksArguments = true;
    argv.afterArgument = refill;
    try {
      program.run();
    } finally {
      this.large?.stream.close();
    }
  }

  private open(path: string, mode: OpenMode): Stream {
    const { chunk } = this;
    if (!chunk?.isPart) return this.system.files.open(path, mode);
    const { stream, part } = this.largeFile(chunk.firstFile);
    part.select(chunk);
    return changed(stream, { read: (buffer) => part.read(buffer), close(): void {} });
  }

  private largeFile(index: number): LargeFile {
    if (this.large?.index === index) return this.large;
    this.large?.stream.close();
    this.large = undefined;
    const { path } = this.files[index];
    try {
      const stream = this.system.files.open(path, { read: true });
      this.helper?.checkIdentity(path, stream);
      return this.large = { index, stream, part: new PartReader(stream) };
    } catch (error) {
      // The loop warns of it, which it should do only once.
      if (error instanceof HostError) this.unreadableFile = index;
      throw error;
    }
  }
}
