/** The Perl modules that are built in: one file each, fetched only for source that names them. */

import type { NativeModule } from "../runtime/native_module.ts";

export interface ModuleEntry {
  load(): Promise<{ default: NativeModule }>;
  /** Source-like text that names the other modules and lazy built-ins that it uses. */
  readonly needs?: string;
}

export const MODULES: Readonly<Record<string, ModuleEntry>> = {
  "List::Util": { load: () => import("./list/list_util.ts") },
  "List::MoreUtils": { load: () => import("./list/more_utils.ts") },
  "Math::Trig": { load: () => import("./math_trig.ts") },
  "Text::Tabs": { load: () => import("./text_tabs.ts") },
  "Text::Wrap": { load: () => import("./text_wrap.ts") },
  "Scalar::Util": { load: () => import("./scalar_util.ts") },
  "builtin": { load: () => import("./builtin.ts") },
  "POSIX": { load: () => import("./posix/module.ts") },
  "Text::ParseWords": { load: () => import("./text_parse_words.ts") },
  "Text::Abbrev": { load: () => import("./text_abbrev.ts") },
  "Time::Local": { load: () => import("./time_local.ts") },
  "Time::HiRes": { load: () => import("./time_hires.ts") },
  "Term::ANSIColor": { load: () => import("./term_ansi_color.ts") },
  "Storable": { load: () => import("./storable.ts") },
  "Carp": { load: () => import("./carp.ts") },
  "MIME::Base64": { load: () => import("./mime_base64.ts") },
  "MIME::QuotedPrint": { load: () => import("./mime_quoted_print.ts") },
  "Unicode::Normalize": { load: () => import("./unicode_normalize.ts") },
  "URI::Escape": { load: () => import("./uri_escape.ts") },
  "HTML::Entities": { load: () => import("./html_entities.ts") },
  "charnames": { load: () => import("./charnames.ts") },
  "Memoize": { load: () => import("./memoize.ts") },
  "Hash::Util": { load: () => import("./hash_util.ts") },
  "Tie::Hash": { load: () => import("./tie/hash.ts") },
  "Tie::Array": { load: () => import("./tie/array.ts") },
  "Tie::Scalar": { load: () => import("./tie/scalar.ts") },
  "Benchmark": { load: () => import("./benchmark.ts") },
};
