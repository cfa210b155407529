/**
 * `--header`. The header is taken off each input and travels beside the lines, as `input.header`,
 * so no stage can filter, sort or count it. `adapt` gives each stage the `Columns` that the header
 * names and leaves the header for the next stage; the last one goes on top of the result.
 */

import { Batch, type Batches } from "../batch.ts";
import { InputFailure } from "../errors.ts";
import { FieldAccess } from "../field_access.ts";
import type { StageSpec } from "../options/parse.ts";
import { initialModes } from "../options/settings.ts";
import type { Session } from "../session.ts";
import { asRebuilt, type Input, type Stage, type StageContext } from "../stage.ts";
import { Columns } from "./columns.ts";
import { Lookahead } from "./lookahead.ts";
import { HeaderSearch } from "./search.ts";

/** The columns that some code names outright. */
export interface ColumnUse {
  readonly needs: readonly string[];
  /** Any of these that the header lacks become new columns. */
  readonly assigns: readonly string[];
}

/** The start of an input, taken apart. */
export interface Top {
  /** Blank rows and titles. */
  readonly above: Batch;
  readonly header: Batch | undefined;
  /** The lines after the header that had to be read to find it. */
  readonly below: Batch;
  /** The number of lines before those. */
  readonly lineCount: number;
}

export class Headers {
  /** Of the stage that is being built. */
  private uses: ColumnUse[] = [];

  private constructor(private readonly session: Session, private readonly fields: FieldAccess) {}

  static async for(session: Session): Promise<Headers> {
    const modes = session.settings.headerModes ?? initialModes(session.host.environment);
    return new Headers(session, await FieldAccess.under(modes));
  }

  takeFrom(batches: Batches, label: string): Top {
    const lines = new Lookahead(batches);
    const found = new HeaderSearch(lines, this.fields).find();
    const { seen } = lines;
    if (found === undefined) {
      return { above: seen, header: undefined, below: new Batch([]), lineCount: seen.length };
    }
    const { header: { start, end }, rival } = found;
    if (rival !== undefined) {
      this.session.warnOnce(
        `${label} line ${start + 1} is taken as the header, but may be a title, since line ` +
          `${
            rival.start + 1
          } has more fields; if so, drop it first with ptp --tail -${rival.start}`,
      );
    }
    const header = asOneRecord(seen.slice(start, end));
    const below = seen.slice(end).inBlockForm();
    return { above: seen.slice(0, start), header, below, lineCount: end };
  }

  noteUse(use: ColumnUse): void {
    this.uses.push(use);
  }

  async adapt(stage: Stage, spec: StageSpec): Promise<Stage> {
    const fields = await FieldAccess.under(spec.modes);
    const uses = this.uses.splice(0);
    const run = (lines: Batches, context: StageContext): Batches => {
      const { header, label } = context.input;
      if (header === undefined) return stage.run(lines, context);
      const columns = new Columns(header.lines()[0], fields, `${label}: ${spec.name}`);
      for (const name of uses.flatMap(({ assigns }) => assigns)) columns.add(name);
      // What runs once may define a sub for a later stage, which has other columns.
      const needed = stage.pace === "once" ? [] : uses.flatMap(({ needs }) => needs);
      for (const name of needed) columns.indexOf(name);
      context.input.header = header.withContent([columns.text]);
      return this.runUnder(stage, spec, lines, { ...context, columns });
    };
    return { ...stage, run };
  }

  /** Makes this input's header that of the merged input, which must have no other. */
  merge(input: Input, merged: Input): void {
    merged.header ??= input.header?.withColumns({ origins: undefined });
    if (input.header === undefined) return;
    const [own, first] = [input.header, merged.header!].map((header) =>
      this.fields.all(header.lines()[0]).map((name) => name.trim()).join(", ")
    );
    if (own === first) return;
    throw new InputFailure(
      `--merge: ${input.label} has the columns ${own}, but the inputs before it have ${first}; ` +
        "--cut the same columns from each before --merge",
    );
  }

  /** Reads on until some input has lines, by which time the merged input has its header. */
  started(inputs: Batches): Batches {
    const lines = new Lookahead(inputs);
    lines.lineAt(0);
    return lines.from(0);
  }

  private runUnder(stage: Stage, spec: StageSpec, lines: Batches, context: StageContext): Batches {
    const { input } = context;
    const [header, columns] = [input.header!, context.columns!];
    const treatment = spec.option.header;
    if (treatment === "included") {
      const result = new Lookahead(stage.run(onTop([header], lines), context));
      input.header = result.lineAt(0) === undefined ? undefined : result.seen.slice(0, 1);
      return result.from(1);
    }
    const result = stage.run(lines, context);
    const text = stage.headerFor?.(columns.text, context) ?? columns.text;
    const kept = treatment === "rebuilt" ? asRebuilt(header, this.session) : header;
    input.header = treatment === "dropped" ? undefined : kept.withContent([text]);
    return columns.hasGrown && treatment === undefined ? filledUp(result, columns) : result;
  }

  /** The result of the last stage, as it is written. A file that is edited keeps its titles. */
  complete(result: Batches, { header }: Input, above?: Batch): Batches {
    return onTop([this.session.settings.inPlace ? above : undefined, header], result);
  }
}

function* onTop(top: readonly (Batch | undefined)[], lines: Batches): Batches {
  for (const batch of top) if (batch !== undefined) yield batch;
  yield* lines;
}

function* filledUp(lines: Batches, columns: Columns): Batches {
  for (const batch of lines) {
    yield batch.withContent(batch.lines().map((line) => columns.fillUp(line)));
  }
}

/** A quoted name may span lines. */
function asOneRecord(batch: Batch): Batch {
  const last = batch.length - 1;
  const parts = batch.lines().map((line, index) =>
    index < last ? line + (batch.endingAt(index) ?? "\n") : line
  );
  return batch.select([last], [parts.join("")]);
}
