import { Glob, GlobValue } from "../glob.ts";
import { Referent, type Value } from "../value.ts";
import type { Channel } from "./channel.ts";
import type { Reader } from "./reader.ts";
import type { Writer } from "./writer.ts";

/** What `opendir` found, and how far `readdir` has come. */
export interface Directory {
  readonly path: string;
  names: string[];
  position: number;
}

/** Where `write` stands on a handle: `$~`, `$^`, `$=`, `$-` and `$%`. */
export interface Page {
  format?: string;
  topFormat?: string;
  length: number;
  linesLeft: number;
  number: number;
}

/** The IO slot of a glob. It outlives the files that are opened on it. */
export class Handle extends Referent {
  tiedTo: Value = undefined;
  /** Undefined while it is closed. */
  channel: Channel | undefined = undefined;
  /** The channel's own, kept here because every line goes through them. */
  reader: Reader | undefined = undefined;
  writer: Writer | undefined = undefined;
  lineNumber = 0;
  autoflush = false;
  wasOpened = false;
  /** For ARGV: `<>` has started on the list of files, and not reached its end. */
  walksArguments = false;
  directory: Directory | undefined = undefined;
  readonly page: Page = { length: 60, linesLeft: 0, number: 0 };

  get type(): string {
    return "IO";
  }

  attach(channel: Channel | undefined): void {
    this.channel = channel;
    this.reader = channel?.reader;
    this.writer = channel?.writer;
    this.wasOpened ||= channel !== undefined;
    if (this.autoflush) this.writer?.setAutoflush(true);
  }

  setAutoflush(autoflush: boolean): void {
    this.autoflush = autoflush;
    this.writer?.setAutoflush(autoflush);
  }
}

/** For an operand that may be a handle or the name of a file. */
export function isHandle(value: Value): boolean {
  return value instanceof Glob || value instanceof GlobValue || value instanceof Handle;
}
