/** Getopt::Long. */

import type { PerlArray } from "../../runtime/array.ts";
import { toText } from "../../runtime/convert.ts";
import { unsupported } from "../../runtime/errors.ts";
import { exportSymbols } from "../../runtime/exporter.ts";
import { PerlHash } from "../../runtime/hash.ts";
import { toArray } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { Referent, type Value, VOID } from "../../runtime/value.ts";
import { moduleOf, plain } from "../function_table.ts";
import { LongOption } from "./long_option.ts";

const DEFAULTS = ["auto_abbrev", "ignore_case", "permute", "getopt_compat"];
const SETTINGS = [...DEFAULTS, "bundling", "pass_through", "gnu_compat"];

/** Words that stand for several settings. */
const SHORTHANDS: Readonly<Record<string, readonly string[]>> = {
  default: [...SETTINGS.map((name) => `no_${name}`), ...DEFAULTS],
  posix_default: [...SETTINGS.map((name) => `no_${name}`), "ignore_case"],
  gnu_getopt: ["gnu_compat", "bundling", "permute", "no_getopt_compat"],
  require_order: ["no_permute"],
  no_require_order: ["permute"],
};

const configurations = new WeakMap<Runtime, Set<string>>();

function configurationOf(runtime: Runtime): Set<string> {
  const settings = configurations.get(runtime) ?? new Set(DEFAULTS);
  configurations.set(runtime, settings);
  return settings;
}

function configure(runtime: Runtime, words: readonly Value[]): undefined {
  const settings = configurationOf(runtime);
  for (const word of words.map((value) => toText(value).toLowerCase())) {
    if (Object.hasOwn(SHORTHANDS, word)) {
      configure(runtime, SHORTHANDS[word]);
      continue;
    }
    const bare = word.replace(/^no_?/, "").replaceAll("_", "");
    const name = SETTINGS.find((setting) => setting.replaceAll("_", "") === bare) ??
      unsupported(`Getopt::Long's setting "${word}"`);
    if (word.startsWith("no")) settings.delete(name);
    else settings.add(name);
  }
}

interface Spelling {
  readonly option: LongOption;
  readonly isNegated: boolean;
}

/** One pass over a list of arguments. */
class Parse {
  private readonly settings: ReadonlySet<string>;
  private readonly spellings = new Map<string, Spelling>();
  private onOperand: Value = undefined;
  private readonly kept: Value[] = [];
  private isValid = true;

  constructor(private readonly runtime: Runtime, private readonly args: PerlArray, list: Value[]) {
    this.settings = configurationOf(runtime);
    const results = list[0] instanceof PerlHash ? list.shift() as PerlHash : undefined;
    while (list.length > 0) {
      const specification = toText(list.shift());
      const link = list[0] instanceof Referent ? list.shift() : undefined;
      if (specification === "<>") this.onOperand = link;
      else this.define(new LongOption(runtime, specification, link, results));
    }
  }

  private define(option: LongOption): void {
    for (const name of option.names) {
      this.spellings.set(this.folded(name), { option, isNegated: false });
      for (const prefix of option.isNegatable ? ["no", "no-"] : []) {
        this.spellings.set(this.folded(prefix + name), { option, isNegated: true });
      }
    }
  }

  private folded(name: string): string {
    const keepsCase = name.length === 1 && this.settings.has("bundling");
    return this.settings.has("ignore_case") && !keepsCase ? name.toLowerCase() : name;
  }

  run(): boolean {
    const { args, settings } = this;
    while (args.length > 0) {
      const argument = toText(args.shift());
      if (argument === "--") {
        if (settings.has("pass_through")) this.kept.push(argument);
        break;
      }
      const isOption = (settings.has("getopt_compat") ? /^[-+]./s : /^-./s).test(argument);
      if (isOption && settings.has("bundling") && /^-[^-]/.test(argument)) {
        this.takeBundle(argument);
      } else if (isOption) this.takeLong(argument);
      else if (this.onOperand instanceof PerlSub) this.onOperand.call([argument], VOID);
      else this.kept.push(argument);
      if (this.kept.length > 0 && !settings.has("permute")) break;
    }
    args.unshift(this.kept);
    return this.isValid;
  }

  private takeLong(argument: string): void {
    const [, written, value] = /^(?:--?|\+)(.[^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
    const name = this.folded(written);
    const names = this.spellings.has(name) || !this.settings.has("auto_abbrev")
      ? [name]
      : [...this.spellings.keys()].filter((spelling) => spelling.startsWith(name));
    const found = names.flatMap((spelling) => this.spellings.get(spelling) ?? []);
    if (found.length === 0) return this.reject(argument, `Unknown option: ${name}`);
    const [first] = found;
    if (
      found.some((other) => other.option !== first.option || other.isNegated !== first.isNegated)
    ) {
      return this.reject(argument, `Option ${name} is ambiguous (${names.sort().join(", ")})`);
    }
    this.apply(first, names[0], value, argument);
  }

  private takeBundle(argument: string): void {
    for (let rest = argument.slice(1); rest !== "";) {
      const letter = rest[0];
      const spelling = this.spellings.get(letter);
      const type = spelling?.option.type;
      const after = rest.slice(1);
      const value = type === "s" ? after : type && (/^[-+]?[\d.]+/.exec(after)?.[0] ?? after);
      if (spelling === undefined) this.reject(`-${letter}`, `Unknown option: ${letter}`);
      else this.apply(spelling, letter, value || undefined, `-${rest}`);
      rest = after.slice(value?.length);
    }
  }

  private apply(
    spelling: Spelling,
    name: string,
    attached: string | undefined,
    argument: string,
  ): void {
    const { option, isNegated } = spelling;
    if (option.type === undefined && attached !== undefined) {
      return this.reject(argument, `Option ${name} does not take an argument`);
    }
    const isEmpty = attached === "" && !this.settings.has("gnu_compat");
    const values = attached === undefined || isEmpty ? [] : [attached];
    while (option.type !== undefined && !isEmpty && this.offersValue(option, values.length)) {
      values.push(toText(this.args.shift()));
    }
    if (values.length < option.fewestValues) {
      const complaint = values.length === 0
        ? `Option ${name} requires an argument`
        : `Insufficient arguments for option ${name}`;
      return this.reject(argument, complaint);
    }
    if (values.length === 0) option.storeUse(isNegated);
    for (const value of values) {
      const expected = option.objectionTo(value);
      if (expected === undefined) option.storeText(value);
      else {
        this.reject(argument, `Value "${value}" invalid for option ${name} (${expected} expected)`);
        if (attached === undefined) this.args.unshift([value]);
      }
    }
  }

  private offersValue(option: LongOption, taken: number): boolean {
    if (this.args.length === 0 || taken >= option.mostValues) return false;
    if (taken < option.fewestValues) return true;
    const next = toText(this.args.get(0));
    return option.type === "s" ? !/^-./s.test(next) : option.objectionTo(next) === undefined;
  }

  private reject(argument: string, complaint: string): void {
    if (this.settings.has("pass_through")) return void this.kept.push(argument);
    this.runtime.warn(`${complaint}\n`);
    this.isValid = false;
  }
}

function importNames(runtime: Runtime, requests: string[]): undefined {
  const cut = requests.includes(":config") ? requests.indexOf(":config") : requests.length;
  configure(runtime, requests.slice(cut + 1));
  const names = ["GetOptions", ...requests.slice(0, cut)];
  exportSymbols(runtime, "Getopt::Long", runtime.site.packageName, names);
}

const options = { effects: ["unknown"] } as const;

export default moduleOf({
  GetOptions: plain(
    (runtime, list) => new Parse(runtime, runtime.io.argv.glob.array, list).run(),
    options,
  ),
  GetOptionsFromArray: plain(
    (runtime, [args, ...list]) => new Parse(runtime, toArray(runtime, args), list).run(),
    options,
  ),
  Configure: plain(configure, options),
}, {
  version: "2.52",
  exports: ["GetOptions"],
  install(target, runtime): void {
    target.sub("import", ([, ...requests]) => importNames(runtime, requests.map(toText)));
  },
});
