/** Data::Dumper: its variables, functions and objects. `dump.ts` does the writing. */

import { PerlArray } from "../../runtime/array.ts";
import { isTrue, toInteger, toText } from "../../runtime/convert.ts";
import { die, unsupported } from "../../runtime/errors.ts";
import { PerlHash } from "../../runtime/hash.ts";
import type { NativeModule, PackageBuilder } from "../../runtime/native_module.ts";
import { toArray, toHash } from "../../runtime/references.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PerlSub } from "../../runtime/sub.ts";
import { LIST, Referent, type Result, type Value, type Want } from "../../runtime/value.ts";
import { Dump, type DumpSettings, referenceTo, variableFor } from "./dump.ts";
import { doubleQuote } from "./quoting.ts";

/** Each is a package variable and a method. */
const OPTIONS: Readonly<Record<string, Value>> = {
  Indent: 2,
  Terse: 0,
  Useqq: 0,
  Sortkeys: 0,
  Quotekeys: 1,
  Trailingcomma: 0,
  Purity: 0,
  Deepcopy: 0,
  Maxdepth: 0,
  Maxrecurse: 1000,
  Pad: "",
  Pair: " => ",
  Varname: "VAR",
  Bless: "bless",
  Freezer: "",
  Toaster: "",
  Deparse: 0,
  Useperl: 0,
  Sparseseen: 0,
};

class Dumper extends PerlHash {
  readonly seen = new Map<Referent, string>();
  readonly options = new Map<string, Value>();
  readonly lists = { Values: [] as Value[], Names: [] as Value[] };

  /** Takes the options that the package variables hold now. */
  constructor(target: PackageBuilder) {
    super();
    for (const name in OPTIONS) this.options.set(name, target.glob(name).scalar.get());
  }

  dump(runtime: Runtime, want: Want): Result {
    const dump = new Dump(runtime, this.settings(runtime), this.seen);
    const statements = dump.statements(this.lists.Values, this.lists.Names);
    if (isTrue(this.options.get("Deparse"))) refuseToDeparse(this.seen.keys());
    return want === LIST ? statements : statements.join("");
  }

  private settings(runtime: Runtime): DumpSettings {
    const flag = (name: string): boolean => isTrue(this.options.get(name));
    const count = (name: string): number => toInteger(this.options.get(name));
    const text = (name: string): string => toText(this.options.get(name));
    const sorter = this.options.get("Sortkeys");
    return {
      indent: count("Indent"),
      terse: flag("Terse"),
      useqq: flag("Useqq"),
      sortkeys: sorter instanceof PerlSub
        ? (hash) => toArray(runtime, sorter.callScalar(hash)).values().map(toText)
        : isTrue(sorter),
      quotekeys: flag("Quotekeys"),
      trailingcomma: flag("Trailingcomma"),
      purity: flag("Purity"),
      deepcopy: flag("Deepcopy"),
      maxdepth: count("Maxdepth"),
      maxrecurse: count("Maxrecurse"),
      pad: text("Pad"),
      pair: text("Pair"),
      varname: text("Varname"),
      bless: text("Bless"),
      freezer: text("Freezer"),
      toaster: text("Toaster"),
    };
  }
}

function refuseToDeparse(dumped: Iterable<Referent>): void {
  for (const referent of dumped) {
    if (referent instanceof PerlSub) unsupported("Dumping code with $Data::Dumper::Deparse");
  }
}

function asDumper(value: Value): Dumper {
  return value instanceof Dumper ? value : die("Not a Data::Dumper object");
}

function installAccessors(target: PackageBuilder, runtime: Runtime): void {
  const method = (name: string, body: (dumper: Dumper, args: Value[]) => Result): void => {
    target.sub(name, ([self, ...args]) => body(asDumper(self), args), { effects: ["indirect"] });
  };
  for (const name in OPTIONS) {
    method(name, (dumper, args) => {
      if (args.length === 0) return dumper.options.get(name);
      dumper.options.set(name, args[0]);
      return dumper;
    });
  }
  for (const name of ["Values", "Names"] as const) {
    method(name, (dumper, [list]) => {
      if (list === undefined) return [...dumper.lists[name]];
      if (!(list instanceof PerlArray)) die(`Argument to ${name}, if provided, must be array ref`);
      dumper.lists[name] = list.values();
      return dumper;
    });
  }
  method("Reset", (dumper) => {
    dumper.seen.clear();
    return dumper;
  });
  method("Seen", (dumper, [known]) => {
    if (known === undefined) return [...dumper.seen].flatMap(([value, path]) => [path, value]);
    const byName = toHash(runtime, known);
    for (const name of byName.keys()) {
      const value = byName.get(name);
      if (value instanceof Referent) dumper.seen.set(value, referenceTo(variableFor(name, value)));
    }
    return dumper;
  });
}

function install(target: PackageBuilder, runtime: Runtime): void {
  for (const [name, initial] of Object.entries(OPTIONS)) {
    const variable = target.glob(name).scalar;
    variable.set(variable.get() ?? initial);
  }
  const options = {
    effects: ["indirect", "fault"] as const,
    reads: Object.keys(OPTIONS).map((name) => `$Data::Dumper::${name}`),
  };

  function create([className, values, names]: Value[]): Dumper {
    if (!(values instanceof PerlArray)) die("Usage:  PACKAGE->new(ARRAYREF, [ARRAYREF])");
    const dumper = new Dumper(target);
    dumper.lists.Values = values.values();
    if (names instanceof PerlArray) dumper.lists.Names = names.values();
    dumper.blessedInto = runtime.symbols.stash(toText(className));
    return dumper;
  }

  target.sub("new", create, options);
  for (const name of ["Dump", "Dumpxs", "Dumpperl"]) {
    target.sub(name, (args, want) => {
      const dumper = args[0] instanceof Dumper ? args[0] : create(args);
      return dumper.dump(runtime, want);
    }, options);
  }
  for (const name of ["Dumper", "DumperX"]) {
    target.sub(
      name,
      (args, want) => create([target.name, new PerlArray(args)]).dump(runtime, want),
      options,
    );
  }
  target.sub("qquote", ([text]) => doubleQuote(toText(text), runtime.isText(toText(text))));
  installAccessors(target, runtime);
}

const DATA_DUMPER: NativeModule = {
  version: "2.184",
  exports: ["Dumper"],
  optionalExports: ["DumperX"],
  install,
};

export default DATA_DUMPER;
