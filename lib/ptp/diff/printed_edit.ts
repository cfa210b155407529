import type { Replacement } from "../../host.ts";
import { bytesToString, encodeUtf8, stringToBytes } from "../../text/bytes.ts";
import { BLOCK_SIZE, type ByteSource } from "../../text/text_reader.ts";
import type { InputFile } from "../io/input_files.ts";
import type { Session } from "../session.ts";
import { unifiedDiff } from "./unified.ts";

/** `--diff`: stands in for a file's replacement, and prints the difference in place of making it. */
export class PrintedEdit implements Replacement {
  private readonly after = new ByteLines();

  /** `original` gives the old content from its start. */
  constructor(
    private readonly file: InputFile,
    private readonly original: () => ByteSource,
    private readonly session: Session,
  ) {}

  write(bytes: Uint8Array): void {
    this.after.add(bytes);
  }

  commit(): void {
    const { host, outputs: { stdout } } = this.session;
    const isColored = host.stdout.isTerminal() && !host.environment.get("NO_COLOR");
    const path = encodeUtf8(this.patchPath());
    let pending = "";
    for (const line of unifiedDiff(path, this.linesBefore(), this.after.lines, isColored)) {
      pending += line;
      if (pending.length < BLOCK_SIZE) continue;
      stdout.writeBytes(stringToBytes(pending));
      pending = "";
    }
    stdout.writeBytes(stringToBytes(pending));
  }

  discard(): void {}

  private linesBefore(): string[] {
    const [source, buffer, before] = [this.original(), new Uint8Array(BLOCK_SIZE), new ByteLines()];
    for (let count; (count = source.read(buffer)) > 0;) before.add(buffer.subarray(0, count));
    return before.lines;
  }

  /** The tools refuse links and `..`, so this is the real path from here, or else from the root. */
  private patchPath(): string {
    const here = this.session.host.files.realPath(".").replaceAll("\\", "/").replace(/\/?$/, "/");
    const path = this.file.realPath!;
    const isBelow = path.replaceAll("\\", "/").startsWith(here);
    return isBelow ? path.slice(here.length) : path.replace(/^\//, "");
  }
}

/** Cuts bytes into lines after each LF, whatever their encoding, as the tools do. */
class ByteLines {
  readonly lines: string[] = [];
  private isMidLine = false;

  add(bytes: Uint8Array): void {
    const { lines } = this;
    const text = bytesToString(bytes);
    for (let start = 0, end; start < text.length; start = end) {
      end = text.indexOf("\n", start) + 1 || text.length;
      lines.push((this.isMidLine ? lines.pop() : "") + text.slice(start, end));
      this.isMidLine = text[end - 1] !== "\n";
    }
  }
}
