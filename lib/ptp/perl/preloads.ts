/** The modules that code finds loaded. Each is fetched only for source that has one of its words. */

interface Preload {
  readonly module: string;
  /** What it exports here, variables with their sigil. */
  readonly names: string;
  /** Perl that runs after it loads. */
  readonly setUp?: string;
}

const PRELOADS: readonly Preload[] = [{
  module: "Data::Dumper",
  names: "Dumper",
  setUp: "$Data::Dumper::Terse = $Data::Dumper::Useqq = $Data::Dumper::Sortkeys = 1;",
}, {
  module: "File::Basename",
  names: "basename dirname fileparse",
}, {
  module: "File::Copy",
  names: "copy move cp mv",
}, {
  module: "File::Path",
  names: "make_path remove_tree mkpath rmtree",
}, {
  module: "File::Spec::Functions",
  names: `canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path
    devnull tmpdir splitpath splitdir catpath abs2rel rel2abs case_tolerant`,
}, {
  module: "List::Util",
  names: `reduce reductions any all none notall first max maxstr min minstr product sum sum0 pairs
    unpairs pairkeys pairvalues pairfirst pairgrep pairmap shuffle sample uniq uniqint uniqnum
    uniqstr head tail zip mesh`,
}, {
  module: "Math::Trig",
  names: `pi tan sec csc cosec cot cotan asin acos atan asec acsc acosec acot acotan sinh cosh tanh
    sech csch cosech coth cotanh asinh acosh atanh asech acsch acosech acoth acotanh rad2rad deg2deg
    grad2grad rad2deg deg2rad grad2deg deg2grad rad2grad grad2rad`,
}, {
  module: "Text::Tabs",
  names: "expand unexpand $tabstop",
}, {
  module: "Text::Wrap",
  names: "wrap fill $columns",
}];

/** Source that can run code which cannot be seen in it. */
const RUNS_UNSEEN_CODE =
  /\beval\b(?!\s*\{)|\bdo\b(?!\s*\{)|\brequire\s*["'$]|\bs\W[^]*\W[gimsxr]*ee[gimsxr]*\b/;

/** Hands out each module and each name once. */
export class Preloader {
  readonly loadedModules: string[] = [];
  private readonly imported = new Set<string>();

  /** Perl that loads what `source` may need. `isTaken` says whether a sub has that name already. */
  preludeFor(source: string, isTaken: (name: string) => boolean): string {
    const needsAll = RUNS_UNSEEN_CODE.test(source);
    // `$sum` and `%first` are no calls, but in a string `${\ …}` or `@{[ … ]}` may hold some.
    const calls = new Set(source.match(/(?<![\w$@])\w+/g));
    const words = new Set(source.match(/\w+/g));
    const isNamed = (name: string): boolean =>
      name.startsWith("$") ? words.has(name.slice(1)) : calls.has(name) && !isTaken(name);
    return PRELOADS.map(({ module, names, setUp = "" }) => {
      const wanted = names.split(/\s+/).filter((name) =>
        !this.imported.has(name) && (isNamed(name) || (needsAll && !isTaken(name)))
      );
      const isNew = !this.loadedModules.includes(module);
      const isMentioned = source.includes(module.replace("::Functions", ""));
      if (wanted.length === 0 && !(isNew && isMentioned)) return "";
      for (const name of wanted) this.imported.add(name);
      if (isNew) this.loadedModules.push(module);
      const list = wanted.length > 0 ? `qw(${wanted.join(" ")})` : "()";
      return `use ${module} ${list}; ${isNew ? setUp : ""}`;
    }).join("");
  }
}
