/** `hosts`, which asks the system's resolver and answers in the form of a hosts file. */

import { compareText } from "../../perl/runtime/characters.ts";
import { toText } from "../../perl/runtime/convert.ts";
import { toHost } from "../../perl/runtime/io/host_text.ts";
import type { SubOptions } from "../../perl/runtime/native_module.ts";
import { subIn } from "../../perl/runtime/references.ts";
import type { Runtime } from "../../perl/runtime/runtime.ts";
import { readSystemFile } from "../../perl/runtime/system/databases.ts";
import { LIST, type Value } from "../../perl/runtime/value.ts";
import { bytesToString } from "../../text/bytes.ts";
import type { Session } from "../session.ts";

/** An address and its names. */
type Row = string[];

const OPTIONS: SubOptions = { effects: ["system", "output"], reads: ["$main::_"] };

/** Loopback, link-local and private addresses, in the order shown. Public ones come last. */
const SCOPES = [
  /^127\.|^::1$/,
  /^169\.254\.|^fe[89ab][\da-f]:/i,
  /^10\.|^172\.(?:1[6-9]|2\d|3[01])\.|^192\.168\.|^f(?:[cd][\da-f]|e[c-f])[\da-f]:/i,
  /^/,
];

export function install(session: Session): void {
  session.define("hosts", OPTIONS, (args, want) => {
    const lines = hostLines(session.runtime, args.length > 0 ? args : [session.topic]);
    return want === LIST ? lines : session.deliver(lines.join(""), "", want);
  });
}

function hostLines(runtime: Runtime, queries: readonly Value[]): string[] {
  const namesByAddress = new Map<string, string[]>();
  for (const query of queries.map((value) => toText(value).trim())) {
    const rows = lookUp(runtime, query);
    if (rows.length === 0) runtime.warn(`hosts: no address for '${query}'\n`);
    for (const [address, ...names] of rows) {
      namesByAddress.set(address, [...namesByAddress.get(address) ?? [], ...names]);
    }
  }
  return [...namesByAddress]
    .map(([address, names]) => ({ key: sortKey(runtime, address), row: [address, ...names] }))
    .sort((left, right) => compareText(left.key, right.key))
    .map(({ row }) => `${[...new Set(row)].join(" ")}\n`);
}

function lookUp(runtime: Runtime, query: string): Row[] {
  const namesOf = (address: string): string[] =>
    ask(runtime, "hosts", address).flatMap((row) => row.slice(1));
  if (packed(runtime, query) !== undefined) return [[query, ...namesOf(query)]];
  const rows = query === "" ? [] : ask(runtime, "ahosts", query);
  const canonical = rows.flatMap((row) => row.slice(1));
  const addresses = new Set(rows.map(([address]) => address));
  return [...addresses].map((address) => [address, ...canonical, query, ...namesOf(address)]);
}

/** A system without `getent` has only its hosts file to offer. */
function ask(runtime: Runtime, database: "hosts" | "ahosts", key: string): Row[] {
  const argv = ["getent", "--", database, toHost(runtime, key)];
  const reply = runtime.io.quietly(() =>
    runtime.host.processes.run(argv, { stdin: "null", stdout: "pipe", stderr: "null" })
  );
  if (reply !== undefined) return rowsIn(bytesToString(reply.output));
  return rowsIn(readSystemFile(runtime, "/etc/hosts")).filter((row) => row.includes(key));
}

function rowsIn(text: string): Row[] {
  const lines = text.replace(/#.*|\s(?:STREAM|DGRAM|RAW)\b/g, "").match(/\S.*/g) ?? [];
  return lines.map((line) => line.trim().split(/\s+/));
}

/** The bytes of an address; undefined for a name. */
function packed(runtime: Runtime, address: string): Value {
  runtime.loader.require("Socket.pm");
  const call = (name: string, ...args: Value[]): Value =>
    subIn(runtime, runtime.symbols.glob(`Socket::${name}`)).callScalar(...args);
  const family = call(address.includes(":") ? "AF_INET6" : "AF_INET");
  return call("inet_pton", family, address.replace(/%.*/, ""));
}

function sortKey(runtime: Runtime, address: string): string {
  const scope = SCOPES.findIndex((pattern) => pattern.test(address));
  return `${scope}${address.includes(":") ? 6 : 4}${toText(packed(runtime, address))}`;
}
