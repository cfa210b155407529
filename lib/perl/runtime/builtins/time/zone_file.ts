/** Time zones from the system's compiled files, in the TZif format of RFC 8536. */

import type { Zone, ZoneState } from "./calendar.ts";
import { parseZoneRule } from "./zone_rule.ts";

const HEADER_SIZE = 44;
const STATE_SIZE = 6;

/** Where the parts of one data block lie. A file has one with 4-byte times, then one with 8. */
interface Layout {
  readonly changeCount: number;
  readonly times: number;
  readonly stateIndexes: number;
  readonly states: number;
  readonly names: number;
  readonly end: number;
}

function layoutAt(view: DataView, start: number, timeSize: number): Layout {
  const [utFlags, standardFlags, leapCount, changeCount, stateCount, namesSize] = Array.from(
    { length: 6 },
    (_, index) => view.getUint32(start + 20 + 4 * index),
  );
  const times = start + HEADER_SIZE;
  const stateIndexes = times + changeCount * timeSize;
  const states = stateIndexes + changeCount;
  const names = states + stateCount * STATE_SIZE;
  const end = names + namesSize + leapCount * (timeSize + 4) + standardFlags + utFlags;
  return { changeCount, times, stateIndexes, states, names, end };
}

/** Undefined for anything but a whole file of version 2 or later. */
export function parseZoneFile(bytes: Uint8Array): Zone | undefined {
  const textAt = (from: number, to: number): string =>
    String.fromCharCode(...bytes.subarray(from, to));
  if (bytes.length < HEADER_SIZE || !/^TZif[2-9]/.test(textAt(0, 5))) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const secondHeader = layoutAt(view, 0, 4).end;
  if (secondHeader + HEADER_SIZE > bytes.length) return undefined;
  const layout = layoutAt(view, secondHeader, 8);
  if (layout.end > bytes.length) return undefined;

  function state(index: number): ZoneState {
    const at = layout.states + index * STATE_SIZE;
    const name = layout.names + bytes[at + 5];
    const abbreviation = textAt(name, bytes.indexOf(0, name));
    return { offset: view.getInt32(at), isDst: bytes[at + 4] !== 0, abbreviation };
  }
  const changes = Array.from({ length: layout.changeCount }, (_, index) => ({
    from: Number(view.getBigInt64(layout.times + 8 * index)),
    state: state(bytes[layout.stateIndexes + index]),
  }));
  const future = parseZoneRule(textAt(layout.end, bytes.length).trim());
  return (epoch) => {
    const change = changes.findLast(({ from }) => from <= epoch);
    if (future !== undefined && change === changes.at(-1)) return future(epoch);
    return change?.state ?? state(0);
  };
}
