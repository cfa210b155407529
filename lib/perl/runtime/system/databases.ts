/** Users, groups, hosts, protocols and services, from the files in /etc. */

import { bytesToString } from "../../../text/bytes.ts";
import { type Builtin, builtin, type BuiltinTable } from "../builtin.ts";
import { toInteger, toText } from "../convert.ts";
import { Glob } from "../glob.ts";
import { toHost } from "../io/host_text.ts";
import { openFile } from "../io/open.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, type Result, type Value, type Want } from "../value.ts";

/** What a look-up returns in list context. The name comes first, and the number third. */
type Entry = Value[];
type Database = (runtime: Runtime) => Entry[];

const NAME = 0;
const NUMBER = 2;
const HOME = 7;
const AF_INET = 2;
const effects = ["system"] as const;

/** The content of a file of the system's, or nothing if it cannot be read. */
export function readSystemFile(runtime: Runtime, path: string): string {
  const { io } = runtime;
  const glob = new Glob("main", path);
  return io.quietly(() => {
    if (!openFile(runtime, glob, path, { read: true }, "")) return undefined;
    const text = glob.io?.reader?.rest();
    io.close(io.handleOf(glob));
    return text;
  }) ?? "";
}

function colonRows(runtime: Runtime, path: string): string[][] {
  const lines = readSystemFile(runtime, path).match(/^[^#\n].*/gm) ?? [];
  return lines.map((line) => line.split(":"));
}

function wordRows(text: string): string[][] {
  const rows = text.replace(/#.*/g, "").split("\n").map((line) => line.match(/\S+/g) ?? []);
  return rows.filter((row) => row.length >= 2);
}

const users: Database = (runtime) =>
  colonRows(runtime, "/etc/passwd").map(([name, password, uid, gid, fullName, home, shell]) => {
    return [name, password, Number(uid), Number(gid), "", "", fullName, home, shell];
  });

const groups: Database = (runtime) =>
  colonRows(runtime, "/etc/group").map(([name, password, gid, members = ""]) => {
    return [name, password, Number(gid), members.replaceAll(",", " ")];
  });

const protocols: Database = (runtime) =>
  wordRows(readSystemFile(runtime, "/etc/protocols")).map(([name, number, ...aliases]) => {
    return [name, aliases.join(" "), Number(number)];
  });

const services: Database = (runtime) =>
  wordRows(readSystemFile(runtime, "/etc/services")).map(([name, port, ...aliases]) => {
    return [name, aliases.join(" "), parseInt(port), port.split("/")[1]];
  });

/** An empty name is the current user. */
export function homeDirectory(runtime: Runtime, name: string): string | undefined {
  const [field, key] = name === "" ? [NUMBER, runtime.host.processes.identity().uid] : [NAME, name];
  const entry = users(runtime).find((user) => user[field] === key);
  return entry && toText(entry[HOME]);
}

function answer(entry: Entry | undefined, want: Want, scalarField: number): Result {
  return want === LIST ? entry ?? [] : entry?.[scalarField];
}

function hasName(database: Database, entry: Entry, name: string): boolean {
  const hasAliases = database === protocols || database === services;
  return entry[NAME] === name || (hasAliases && toText(entry[1]).split(" ").includes(name));
}

function lookUp(database: Database, by: "name" | "number"): Builtin {
  const run = (runtime: Runtime, want: Want, key: string, protocol = ""): Result => {
    const entry = database(runtime).find((candidate) =>
      (by === "name" ? hasName(database, candidate, key) : candidate[NUMBER] === toInteger(key)) &&
      (protocol === "" || candidate[3] === protocol)
    );
    return answer(entry, want, by === "name" ? NUMBER : NAME);
  };
  return database === services
    ? builtin({ parameters: ["want", "string", "string"], returns: "context", effects, run })
    : builtin({ parameters: ["want", "string"], returns: "context", effects, run });
}

/** `getpwent`, `setpwent` and `endpwent`, for the `stem` "pw". */
function walkers(stem: string, database: Database): BuiltinTable {
  const unread = new WeakMap<Runtime, Entry[]>();
  const restart = (runtime: Runtime): boolean => unread.delete(runtime) || true;
  const takesFlag = database === protocols || database === services;
  return {
    [`get${stem}ent`]: builtin({
      parameters: ["want"],
      returns: "context",
      effects,
      run(runtime, want): Result {
        if (!unread.has(runtime)) unread.set(runtime, database(runtime));
        return answer(unread.get(runtime)?.shift(), want, NAME);
      },
    }),
    [`set${stem}ent`]: takesFlag
      ? builtin({ parameters: ["scalar"], returns: "boolean", effects, run: restart })
      : builtin({ parameters: [], returns: "boolean", effects, run: restart }),
    [`end${stem}ent`]: builtin({ parameters: [], returns: "boolean", effects, run: restart }),
  };
}

/** The four bytes of a dotted address. As in C, the last number fills the bytes that remain. */
export function packAddress(dotted: string): string | undefined {
  if (!/^\d+(?:\.\d+){0,3}$/.test(dotted)) return undefined;
  const numbers = dotted.split(".").map((part) => parseInt(part, part.startsWith("0") ? 8 : 10));
  const last = numbers.pop() ?? 0;
  if (numbers.some((byte) => byte > 0xff) || last >= 256 ** (4 - numbers.length)) return undefined;
  while (numbers.length < 4) numbers.push(last >>> 8 * (3 - numbers.length) & 0xff);
  return String.fromCharCode(...numbers);
}

export function showAddress(packed: string): string {
  return Array.from(packed, (byte) => byte.charCodeAt(0)).join(".");
}

/** Rows as in /etc/hosts, from the system's resolver. */
function askResolver(runtime: Runtime, key: string): string[][] {
  const database = packAddress(key) === undefined ? "ahostsv4" : "hosts";
  const argv = ["getent", "--", database, toHost(runtime, key)];
  const streams = { stdin: "null", stdout: "pipe", stderr: "null" } as const;
  const reply = runtime.io.quietly(() => runtime.host.processes.run(argv, streams).output);
  const rows = wordRows(reply === undefined ? "" : bytesToString(reply));
  return rows.map((row) => row.filter((word) => !/^(?:STREAM|DGRAM|RAW)$/.test(word)));
}

/** `key` is a name or a dotted address. */
function findHost(runtime: Runtime, key: string): Entry | undefined {
  const listed = wordRows(readSystemFile(runtime, "/etc/hosts")).filter((row) =>
    packAddress(row[0]) !== undefined &&
    row.some((word) => word.toLowerCase() === key.toLowerCase())
  );
  const rows = listed.length > 0 ? listed : askResolver(runtime, key);
  if (rows.length === 0) return undefined;
  const [, name, ...aliases] = rows[0];
  const addresses = new Set(rows.map(([address]) => packAddress(address)));
  return [name, aliases.join(" "), AF_INET, 4, ...addresses];
}

export function hostByName(runtime: Runtime, name: string): Entry | undefined {
  const address = packAddress(name);
  return address === undefined ? findHost(runtime, name) : [name, "", AF_INET, 4, address];
}

export default {
  getpwnam: lookUp(users, "name"),
  getpwuid: lookUp(users, "number"),
  getgrnam: lookUp(groups, "name"),
  getgrgid: lookUp(groups, "number"),
  getprotobyname: lookUp(protocols, "name"),
  getprotobynumber: lookUp(protocols, "number"),
  getservbyname: lookUp(services, "name"),
  getservbyport: lookUp(services, "number"),
  ...walkers("pw", users),
  ...walkers("gr", groups),
  ...walkers("proto", protocols),
  ...walkers("serv", services),
  getlogin: builtin({
    parameters: [],
    returns: "scalar",
    effects,
    run: ({ symbols }) => symbols.glob("main::ENV").hash.get("LOGNAME"),
  }),
  gethostbyname: builtin({
    parameters: ["want", "string"],
    returns: "context",
    effects,
    run: (runtime, want, name) => answer(hostByName(runtime, name), want, 4),
  }),
  gethostbyaddr: builtin({
    parameters: ["want", "string", "integer"],
    returns: "context",
    effects,
    run(runtime, want, address): Result {
      const entry = address.length === 4 ? findHost(runtime, showAddress(address)) : undefined;
      return answer(entry, want, NAME);
    },
  }),
} satisfies BuiltinTable;
