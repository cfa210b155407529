/** The pragmas that change how the rest of their scope is compiled. */

import { encodeUtf8 } from "../../../text/bytes.ts";
import { toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { PerlRegex, toRegex } from "../../runtime/regex_value.ts";
import { LIST, type Value } from "../../runtime/value.ts";
import { ALL_FEATURES, featureBundle } from "../../syntax/features.ts";
import type { Pragmas } from "../../syntax/pragmas.ts";

type Change = (enable: boolean, args: string[], current: Pragmas) => Partial<Pragmas>;

function pragma(change: Change, extend?: (target: PackageBuilder) => void): NativeModule {
  return {
    install(target, runtime) {
      for (const [name, enable] of [["import", true], ["unimport", false]] as const) {
        target.sub(name, ([, ...args]) => {
          target.changePragmas(change(enable, args.map(toText), runtime.compilingPragmas));
          return undefined;
        });
      }
      extend?.(target);
    },
  };
}

const STRICTURES = new Map([["vars", "strictVars"], ["refs", "strictRefs"], [
  "subs",
  "strictSubs",
]]);

export const strict: NativeModule = pragma((enable, args) => {
  const tags = args.length > 0 ? args : [...STRICTURES.keys()];
  const field = (tag: string): string =>
    STRICTURES.get(tag) ?? die(`Unknown 'strict' tag(s) '${tag}'`);
  return Object.fromEntries(tags.map((tag) => [field(tag), enable]));
});

export const warnings: NativeModule = pragma((enable, args, current) => {
  const categories = args.filter((name) => name !== "FATAL" && name !== "NONFATAL");
  const isAll = categories.length === 0 || categories.includes("all");
  const settings = new Map(isAll ? [["all", enable]] : current.warnings);
  // Once a scope names any category, `$^W` no longer has a say in it.
  if (!settings.has("all")) settings.set("all", false);
  for (const category of categories) settings.set(category, enable);
  if (args.includes("FATAL")) {
    for (const category of isAll ? ["all"] : categories) settings.set(`FATAL ${category}`, enable);
  }
  return { warnings: settings };
}, (target) => {
  const { runtime } = target;
  const callerWarns = (): boolean => runtime.warns("all", false, runtime.frame?.site);
  target.sub("enabled", callerWarns);
  target.sub("warn", (args) => void runtime.warn(args.at(-1)), { effects: ["output"] });
  target.sub("warnif", (args) => callerWarns() ? void runtime.warn(args.at(-1)) : undefined, {
    effects: ["output"],
  });
});

function namedFeatures(name: string): Iterable<string> {
  if (name === ":all") return ALL_FEATURES;
  if (name.startsWith(":")) return featureBundle(name.slice(1));
  return ALL_FEATURES.includes(name)
    ? [name]
    : die(`Feature "${name}" is not supported by Perl 5.36.0`);
}

function withFeatures(
  current: Pragmas,
  names: Iterable<string>,
  enable: boolean,
): Partial<Pragmas> {
  const features = new Set(current.features);
  for (const name of names) {
    if (enable) features.add(name);
    else features.delete(name);
  }
  return { features };
}

export const feature: NativeModule = pragma((enable, args, current) =>
  withFeatures(current, args.flatMap((name) => [...namedFeatures(name)]), enable)
);

export const experimental: NativeModule = pragma((enable, args, current) =>
  withFeatures(current, args.filter((name) => ALL_FEATURES.includes(name)), enable)
);

export const integer: NativeModule = pragma((enable) => ({ integer: enable }));

export const bytes: NativeModule = pragma((enable) => ({ bytes: enable }), (target) => {
  const bytesOf = (value: Value): string => {
    const text = toText(value);
    return target.runtime.isText(text) ? encodeUtf8(text) : text;
  };
  target.sub("length", ([value]) => bytesOf(value).length, { prototype: "_" });
  target.sub("ord", ([value]) => bytesOf(value).charCodeAt(0) || 0, { prototype: "_" });
  target.sub(
    "substr",
    ([value, offset, length]) =>
      bytesOf(value).slice(toInteger(offset)).slice(
        0,
        length === undefined ? undefined : toInteger(length),
      ),
  );
});

export const utf8: NativeModule = pragma(
  (enable) => ({ utf8: enable }),
  (target) => target.runtime.startDecoding(),
);

export const re: NativeModule = pragma((enable, args, current) => {
  let changes: Partial<Pragmas> = {};
  for (const arg of args) {
    if (arg === "eval") changes = { ...changes, ...withFeatures(current, ["re_eval"], enable) };
    else if (/^(?:debug|debugcolor|Debug|taint)$/.test(arg)) unsupported(`use re "${arg}"`);
    else if (arg.startsWith("/")) {
      const kept = [...current.regexFlags].filter((letter) => !arg.includes(letter)).join("");
      changes = { ...changes, regexFlags: enable ? kept + arg.slice(1) : kept };
    }
  }
  return changes;
}, (target) => {
  target.sub("is_regexp", ([value]) => value instanceof PerlRegex, { prototype: "$" });
  target.sub("regexp_pattern", ([value], want) => {
    const regex = toRegex(target.runtime, value);
    return want === LIST ? [regex.pattern.source, regex.pattern.flags] : regex.plainText();
  }, { prototype: "$" });
});

/** In the C locale, which is the only one, the pragma changes nothing. */
export const locale: NativeModule = {
  install(_, runtime) {
    const names = ["LC_ALL", "LC_COLLATE", "LANG"].map((name) =>
      runtime.host.environment.get(name)
    );
    const name = names.find(Boolean) ?? "C";
    if (!/^(?:C|POSIX)\b/.test(name)) unsupported(`"use locale" in the locale ${name}`);
  },
};

/** For the pragmas that ask for what is already so, or for wordier messages. */
export const inert: NativeModule = { install: () => undefined };
