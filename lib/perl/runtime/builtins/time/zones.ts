/**
 * Finds the local time zone. The system's zone files come first: they have the abbreviations that
 * perl prints, and reading one is far quicker than starting `Intl`, which is the last resort.
 */

import { type Host, HostError, HostRefusal } from "../../../../host.ts";
import { breakDown, fixedZone, HOUR, startOfDay, UTC, type Zone } from "./calendar.ts";
import { parseZoneFile } from "./zone_file.ts";
import { parseZoneRule } from "./zone_rule.ts";

const ZONE_DIRECTORY = "/usr/share/zoneinfo";
const MAX_ZONE_FILE_SIZE = 65536;
/** The latest time that `Date` can hold. */
const MAX_DATE_SECONDS = 8.64e12;

/** A confined Host hides its environment, but its clock still knows the zone. */
function settingOf(host: Host, name: string): string | undefined {
  try {
    return host.environment.get(name);
  } catch (error) {
    if (error instanceof HostRefusal) return undefined;
    throw error;
  }
}

function systemZone(host: Host, name: string): Zone | undefined {
  const directory = settingOf(host, "TZDIR") ?? ZONE_DIRECTORY;
  try {
    const file = host.files.open(name.startsWith("/") ? name : `${directory}/${name}`, {
      read: true,
    });
    try {
      const buffer = new Uint8Array(MAX_ZONE_FILE_SIZE);
      return parseZoneFile(buffer.subarray(0, file.read(buffer)));
    } finally {
      file.close();
    }
  } catch (error) {
    if (error instanceof HostError || error instanceof HostRefusal) return undefined;
    throw error;
  }
}

/** Throws a RangeError for a name that `Intl` does not know. */
function zoneNamer(timeZone: string, style: "short" | "longOffset"): (epoch: number) => string {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: style });
  return (epoch) => {
    const seconds = Math.min(Math.max(epoch, -MAX_DATE_SECONDS), MAX_DATE_SECONDS);
    return format.format(seconds * 1000).replace(/.*\s/, "");
  };
}

function intlZone(name: string): Zone {
  const [offsetName, shortName] = [zoneNamer(name, "longOffset"), zoneNamer(name, "short")];
  function offsetAt(epoch: number): number {
    const text = offsetName(epoch);
    const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d+/g) ?? []).map(Number);
    return (text.includes("-") ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
  }
  return (epoch) => {
    const { year } = breakDown(epoch, UTC);
    const winter = Math.min(offsetAt(startOfDay(year, 0, 1)), offsetAt(startOfDay(year, 6, 1)));
    const offset = offsetAt(epoch);
    return { offset, isDst: offset > winter, abbreviation: shortName(epoch) };
  };
}

function findZone(host: Host, name: string): Zone {
  if (/^(?:(?:Etc\/)?UTC)?$/.test(name)) return UTC;
  const zone = systemZone(host, name) ?? parseZoneRule(name);
  if (zone !== undefined) return zone;
  try {
    if (name.includes("/")) return intlZone(name);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  // The C library takes an unknown zone for UTC under another name.
  return fixedZone(0, /^[A-Za-z]{3,}/.exec(name)?.[0] ?? "");
}

const zonesByHost = new WeakMap<Host, Map<string | undefined, Zone>>();

/** The zone that `TZ` names at this moment, or else the system's. */
export function localZone(host: Host): Zone {
  let zones = zonesByHost.get(host);
  if (zones === undefined) zonesByHost.set(host, zones = new Map());
  const setting = settingOf(host, "TZ");
  let zone = zones.get(setting);
  if (zone === undefined) {
    zone = findZone(host, setting?.replace(/^:/, "") ?? host.clock.timeZone());
    zones.set(setting, zone);
  }
  return zone;
}
