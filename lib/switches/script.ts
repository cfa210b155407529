/** Finds the program's text, and obeys its `#!` line. */

import { type Host, HostError } from "../host.ts";
import { errorNumber } from "../perl/runtime/io/errno.ts";
import { readWhole } from "../perl/runtime/io/read_whole.ts";
import { decodeUtf8, encodeUtf8 } from "../text/bytes.ts";
import { parseSwitches, type Switch, type SwitchTable, UsageError } from "./parse.ts";
import type { Settings } from "./settings.ts";
import { PERL_SWITCHES } from "./switch_table.ts";

export interface Script {
  /** `$0`, and the name in messages. Both are bytes. */
  readonly name: string;
  readonly text: string;
}

const UTF8_MARK = "\xef\xbb\xbf";

/** Takes the script's name from the front of `args`, unless `-e` gave the program. */
export function loadScript(host: Host, settings: Settings, args: string[]): Script {
  const { name, text } = settings.code.length > 0
    ? { name: "-e", text: encodeUtf8(settings.code.join("\n") + "\n") }
    : readScript(host, settings, args.shift() ?? "-");
  const program = settings.extractTo === undefined ? text : extract(host, text, settings.extractTo);
  applyShebang(program, settings);
  return { name, text: program };
}

function readScript(host: Host, settings: Settings, given: string): Script {
  const path = settings.searchesPath ? searchPath(host, given) : given;
  return explaining(`Can't open perl script "${path}"`, () => {
    const stream = path === "-" ? host.stdin : host.files.open(path, { read: true });
    const text = readWhole(stream);
    if (path !== "-") stream.close();
    const start = text.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
    return { name: encodeUtf8(path), text: text.slice(start) };
  });
}

function explaining<Outcome>(what: string, action: () => Outcome): Outcome {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new UsageError(`${what}: ${error.message}`, errorNumber(error.code));
  }
}

function searchPath(host: Host, name: string): string {
  if (name.includes("/")) return name;
  for (const directory of (host.environment.get("PATH") ?? "").split(":")) {
    const path = `${directory || "."}/${name}`;
    try {
      if (host.files.stat(path).kind === "file") return path;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
    }
  }
  throw new UsageError(`Can't find ${name} on PATH.`, errorNumber("ENOENT"));
}

/** `-x` */
function extract(host: Host, text: string, directory: string): string {
  const start = text.search(/^#!.*perl/m);
  if (start < 0) throw new UsageError("No Perl script found in input");
  if (directory !== "") {
    explaining(`Can't chdir to ${directory}`, () => host.files.changeDirectory(directory));
  }
  return text.slice(start);
}

function tooLate(letter: string): Switch<Settings> {
  return {
    apply(): never {
      throw new UsageError(`Can't emulate -${letter} on #! line.`);
    },
  };
}

const SHEBANG_SWITCHES: SwitchTable<Settings> = {
  ...PERL_SWITCHES,
  ...Object.fromEntries([..."eEMmSVx"].map((letter) => [letter, tooLate(letter)])),
  I: { apply: (settings, cursor) => settings.libraries.unshift(cursor.take(/^\s*\S*/).trim()) },
};

function applyShebang(text: string, settings: Settings): void {
  const line = /^#!.*/.exec(text)?.[0];
  if (line === undefined) return;
  if (!/perl|ptp/.test(line)) {
    throw new UsageError(`Handing a script to another program (${line}) is not supported by ptp.`);
  }
  // An editor's `-*- mode -*-` note is not a switch.
  const switches = /perl\S*\s+(-.*)/.exec(line.replace(/-\*-.*/, "").replace(/\s/g, " "))?.[1];
  if (switches !== undefined) parseSwitches([decodeUtf8(switches)], SHEBANG_SWITCHES, settings);
}
