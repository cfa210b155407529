/** Config: the facts that hold for this Perl. Those of a C build are absent. */

import { toText } from "../../runtime/convert.ts";
import { SIGNAL_NAMES } from "../../runtime/io/signals.ts";
import { toRegex } from "../../runtime/regex_value.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";

function facts({ host, symbols }: Runtime): Record<string, Value> {
  const { system } = host.processes;
  // deno-fmt-ignore
  return {
    osname: system, archname: `js-${system}`, perlpath: symbols.glob("main::^X").scalar.get(),
    package: "perl5", version: "5.36.0", revision: "5", patchlevel: "36", subversion: "0",
    PERL_REVISION: "5", PERL_VERSION: "36", PERL_SUBVERSION: "0",
    path_sep: ":", _exe: "", exe_ext: "", sh: "/bin/sh", byteorder: "12345678",
    charsize: "1", shortsize: "2", intsize: "4", longsize: "8", longlongsize: "8", ptrsize: "8",
    ivsize: "8", uvsize: "8", nvsize: "8", doublesize: "8",
    ivtype: "long", uvtype: "unsigned long", nvtype: "double",
    use64bitint: "define", use64bitall: "define", uselargefiles: "define", useperlio: "define",
    usethreads: undefined, useithreads: undefined, uselongdouble: undefined, d_fork: undefined,
    sig_name: SIGNAL_NAMES.join(" "), sig_num: SIGNAL_NAMES.map((_, number) => number).join(" "),
  };
}

function assignment(known: Record<string, Value>, name: string): string {
  return `${name}='${Object.hasOwn(known, name) ? toText(known[name] ?? "undef") : "UNKNOWN"}'`;
}

/** The assignments whose names match `pattern` as a whole. */
function matching(runtime: Runtime, pattern: string): string[] {
  const known = facts(runtime);
  const matcher = toRegex(runtime, `^(?:${pattern})$`);
  const names = Object.keys(known).filter((name) => matcher.matcherFor(runtime, name).test(name));
  return names.sort().map((name) => assignment(known, name));
}

function configVars(runtime: Runtime, requests: Value[]): undefined {
  for (const request of requests.map(toText)) {
    const [, hidesName, name, staysOnLine] = /^(:?)(.*?)(:?)$/s.exec(request) ?? [];
    const lines = /\W/.test(name) ? matching(runtime, name) : [assignment(facts(runtime), name)];
    for (const line of lines) {
      const shown = hidesName ? line.slice(line.indexOf("=") + 1) : line;
      runtime.io.writeText(shown + (staysOnLine ? " " : ";\n"));
    }
  }
}

const configSh = (runtime: Runtime): string => `${matching(runtime, ".*").join("\n")}\n`;

export default moduleOf({
  config_vars: plain(configVars, { effects: ["output"] }),
  config_re: plain((runtime, [pattern]) => matching(runtime, toText(pattern))),
  config_sh: plain(configSh),
  myconfig: plain((runtime) =>
    `Summary of my perl5 (revision 5 version 36 subversion 0) configuration:\n${configSh(runtime)}`
  ),
}, {
  version: "5.036000",
  exports: ["%Config"],
  install: (target, runtime) =>
    target.glob("Config").hash.assign(Object.entries(facts(runtime)).flat()),
});
