/** One line on its way through every stage. */

import { NO_ORIGIN } from "../../lib/ptp/batch.ts";
import { placeOf } from "../preview/origins.ts";
import type { FileTrack, Snapshot } from "../preview/protocol.ts";
import { grouped } from "../text/quantities.ts";
import { marked, type Span } from "../text/spans.ts";
import { isWhole } from "./alignment.ts";
import { changedParts } from "./character_diff.ts";
import { type Document, documentOf, type Row } from "./document.ts";

/** A line can become many, as under `--anti-pivot`. */
const MAX_OFFSPRING = 50;

/** How the stage list names a step. */
export interface StepName {
  readonly number: number;
  readonly words: string;
}

/** `names` has one for each step after the input. */
export function followDocument(
  files: readonly FileTrack[],
  origin: number,
  names: readonly StepName[],
): Document {
  const { file, lineNumber } = placeOf(origin);
  const track = files.at(file);
  let earlier = track?.steps[0]?.lines[lineNumber - 1];
  if (track === undefined || earlier === undefined) {
    return documentOf([], "That line lies beyond the input lines that the preview keeps.");
  }
  const rows = [
    heading(" ", `${track.label} line ${grouped(lineNumber)}`),
    line([{ text: earlier }]),
  ];
  for (const [index, { number, words }] of names.entries()) {
    const snapshot = track.steps.at(index + 1);
    if (snapshot === undefined) break;
    const places = placesOf(origin, snapshot);
    if (places.length === 0) {
      rows.push(heading(`${number}`, words, fate(snapshot, number)));
      break;
    }
    const isSame = places.length === 1 && snapshot.lines[places[0]] === earlier;
    const marker = snapshot.markers.has(places[0]) ? ", marked" : "";
    const text = `${isSame ? "unchanged, " : ""}now line ${grouped(places[0] + 1)}${marker}`;
    rows.push(heading(`${number}`, words, { text, style: "faint" }));
    for (const text of isSame ? [] : places.map((place) => snapshot.lines[place])) {
      rows.push(line(marked([{ text }], changedParts(earlier, text, "match").added)));
    }
    earlier = snapshot.lines[places[0]];
  }
  return documentOf(rows);
}

function placesOf(origin: number, { origins }: Snapshot): number[] {
  const places: number[] = [];
  for (let at = origins.indexOf(origin); at >= 0; at = origins.indexOf(origin, at + 1)) {
    if (places.push(at) === MAX_OFFSPRING) break;
  }
  return places;
}

function fate(snapshot: Snapshot, stage: number): Span {
  const { origins } = snapshot;
  if (!isWhole(snapshot)) return { text: "not among the lines that were kept", style: "warning" };
  if (origins.length > 0 && origins.every((origin) => origin === NO_ORIGIN)) {
    return { text: `stage ${stage} made new lines in place of all`, style: "warning" };
  }
  return { text: `dropped by stage ${stage}`, style: "error" };
}

function heading(number: string, words: string, remark: Span = { text: "" }): Row {
  return {
    gutter: [{ text: `${number.padStart(2)} `, style: "faint" }],
    body: [{ text: `${words}  `, style: "accent" }, remark],
  };
}

function line(body: readonly Span[]): Row {
  return { gutter: [{ text: "     " }], body };
}
