/** `use autodie`. The built-ins call `_fail` through `runtime/io/autodie_hook.ts`. */

import { toText } from "../../runtime/convert.ts";
import { die, PerlError, unsupported } from "../../runtime/errors.ts";
import { Glob } from "../../runtime/glob.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { AUTODIE_FUNCTIONS } from "../../runtime/io/autodie_hook.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { toHash } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/value.ts";

const PURPOSES: Readonly<Record<string, string>> = {
  "<": "reading",
  ">": "writing",
  ">>": "appending",
};

const FILE_SYSTEM = /link|dir|^ch|rename|utime/;

function namedFunctions(requests: Value[]): readonly string[] {
  if (requests.length === 0) return AUTODIE_FUNCTIONS;
  return requests.map(toText).flatMap((request) => {
    if (/^:(?:default|io|v?[\d.]+)$/.test(request)) return AUTODIE_FUNCTIONS;
    if (request === ":filesys") return AUTODIE_FUNCTIONS.filter((name) => FILE_SYSTEM.test(name));
    if (request === ":file") return AUTODIE_FUNCTIONS.filter((name) => !FILE_SYSTEM.test(name));
    if (AUTODIE_FUNCTIONS.includes(request)) return [request];
    return /^:?\w+$/.test(request)
      ? unsupported(`autodie for ${request}`)
      : die(`Bad name ${request}`);
  });
}

function showArgument(value: Value): string {
  if (value instanceof Glob) return value.name.startsWith("$") ? "$fh" : value.name;
  return `'${toText(value)}'`;
}

function describeFailure(name: string, args: Value[], reason: string): string {
  if (name === "open") {
    const written = args.slice(1).map(toText).join(" ");
    const [, symbol = "<", file] = /^\s*(<|>>?)?\s*(?![\s&:<>+|-])([^|]*?)\s*$/s.exec(written) ??
      [];
    if (file !== undefined) return `Can't open '${file}' for ${PURPOSES[symbol]}: '${reason}'`;
    if (args.length === 3) {
      return `Can't open '${toText(args[2])}' with mode '${toText(args[1])}': '${reason}'`;
    }
  }
  if (name === "close") return `Can't close(${showArgument(args[0])}) filehandle: '${reason}'`;
  return `Can't ${name}(${args.map(showArgument).join(", ")}): ${reason}`;
}

function defineException(target: PackageBuilder, runtime: Runtime): void {
  for (const field of ["function", "file", "line", "package", "errno"]) {
    target.sub(field, ([self]) => toHash(runtime, self).get(field));
  }
  target.sub("matches", ([self, request]) => {
    const name = toText(toHash(runtime, self).get("function")).replace("CORE::", "");
    const wanted = toText(request).replace("CORE::", "");
    return wanted.startsWith(":") ? namedFunctions([wanted]).includes(name) : wanted === name;
  });
  target.overload('""', ([self]) => toHash(runtime, self).get("message"));
  target.overloadFallback();
}

export default {
  version: "2.34",
  install(target, runtime): void {
    const exceptions = target.sibling("autodie::exception");
    defineException(exceptions, runtime);
    target.sub("import", ([, ...requests]) => {
      const autodie = new Set([...runtime.compilingPragmas.autodie, ...namedFunctions(requests)]);
      return void target.changePragmas({ autodie });
    });
    target.sub("unimport", ([, ...requests]) => {
      const autodie = new Set(runtime.compilingPragmas.autodie);
      for (const name of namedFunctions(requests)) autodie.delete(name);
      return void target.changePragmas({ autodie });
    });
    target.sub("_fail", ([name, ...args]) => {
      const { site: { file, line, packageName }, io, symbols } = runtime;
      const fields = {
        function: `CORE::${toText(name)}`,
        file,
        line,
        package: packageName,
        errno: symbols.glob("main::!").scalar.get(),
        message: `${describeFailure(toText(name), args, io.errorText)} at ${file} line ${line}\n`,
      };
      throw new PerlError(
        exceptions.bless(PerlHash.fromPairs(Object.entries(fields).flat())),
        false,
      );
    });
  },
} satisfies NativeModule;
