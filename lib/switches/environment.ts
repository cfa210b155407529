import type { Environment } from "../host.ts";
import { parseSwitches, UsageError } from "./parse.ts";
import type { Settings } from "./settings.ts";
import { PERL_SWITCHES } from "./switch_table.ts";
import { parseUnicodeFlags } from "./unicode_flags.ts";

/** Adds what PERL5OPT, PERL5LIB and PERL_UNICODE ask for, after the command line. */
export function applyEnvironment(settings: Settings, environment: Environment): void {
  for (const word of environment.get("PERL5OPT")?.match(/\S+/g) ?? []) {
    const bundle = word.replace(/^-/, "");
    if (bundle === "") continue;
    if (!/^[CDIMTUWdmtw]/.test(bundle)) {
      throw new UsageError(`Illegal switch in PERL5OPT: -${bundle[0]}.`);
    }
    parseSwitches([`-${bundle}`], PERL_SWITCHES, settings);
  }
  const libraries = environment.get("PERL5LIB") ?? environment.get("PERLLIB") ?? "";
  settings.libraries.push(...libraries.split(":").filter((directory) => directory !== ""));
  const unicode = environment.get("PERL_UNICODE");
  if (unicode !== undefined) settings.unicode ??= parseUnicodeFlags(unicode);
}
