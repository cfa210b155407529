/** The Perl modules that are built in: one file each, fetched only for source that names them. */

import type { NativeModule } from "../runtime/native_module.ts";

export interface ModuleEntry {
  load(): Promise<{ default: NativeModule }>;
  /** Source-like text that names the other modules and lazy built-ins that it uses. */
  readonly needs?: string;
  /** Too heavy to fetch for every string `eval`. */
  readonly onlyWhenNamed?: boolean;
}

const JSON_MODULE: ModuleEntry = { load: () => import("./json/module.ts"), needs: "Math::BigInt" };
const CSV_MODULE: ModuleEntry = { load: () => import("./text_csv/module.ts") };

function bigNumberModule(name: string): ModuleEntry {
  return {
    load: async () => ({ default: (await import("./math_big/packages.ts")).MODULES_BY_NAME[name] }),
  };
}

function timeFieldsModule(name: keyof typeof import("./time_fields.ts")): ModuleEntry {
  return { load: async () => ({ default: (await import("./time_fields.ts"))[name] }) };
}

function lexicalPragma(name: keyof typeof import("./pragmas/lexical.ts")): ModuleEntry {
  return { load: async () => ({ default: (await import("./pragmas/lexical.ts"))[name] }) };
}

function declaringPragma(name: keyof typeof import("./pragmas/declaring.ts")): ModuleEntry {
  return { load: async () => ({ default: (await import("./pragmas/declaring.ts"))[name] }) };
}

export const MODULES: Readonly<Record<string, ModuleEntry>> = {
  strict: lexicalPragma("strict"),
  warnings: lexicalPragma("warnings"),
  feature: lexicalPragma("feature"),
  experimental: lexicalPragma("experimental"),
  integer: lexicalPragma("integer"),
  bytes: lexicalPragma("bytes"),
  utf8: lexicalPragma("utf8"),
  re: lexicalPragma("re"),
  diagnostics: lexicalPragma("inert"),
  sort: lexicalPragma("inert"),
  less: lexicalPragma("inert"),
  "PerlIO::encoding": lexicalPragma("inert"),
  "PerlIO::scalar": lexicalPragma("inert"),
  locale: lexicalPragma("locale"),
  "warnings::register": lexicalPragma("inert"),
  constant: declaringPragma("constant"),
  vars: declaringPragma("vars"),
  subs: declaringPragma("subs"),
  lib: declaringPragma("lib"),
  parent: declaringPragma("parent"),
  base: declaringPragma("base"),
  overload: declaringPragma("overload"),
  if: declaringPragma("conditional"),
  Exporter: declaringPragma("exporter"),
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
  "charnames": { load: () => import("./charnames.ts"), onlyWhenNamed: true },
  "Memoize": { load: () => import("./memoize.ts") },
  "Hash::Util": { load: () => import("./hash_util.ts") },
  "Tie::Hash": { load: () => import("./tie/hash.ts") },
  "Tie::Array": { load: () => import("./tie/array.ts") },
  "Tie::Scalar": { load: () => import("./tie/scalar.ts") },
  "Tie::File": { load: () => import("./tie/file.ts") },
  "Tie::IxHash": { load: () => import("./tie/ordered_hash.ts"), needs: "Tie::Hash" },
  "Time::localtime": timeFieldsModule("localtime"),
  "Time::gmtime": timeFieldsModule("gmtime"),
  "Unicode::Collate": { load: () => import("./unicode_collate.ts") },
  "Unicode::UCD": { load: () => import("./unicode_ucd.ts"), onlyWhenNamed: true },
  "Sub::Util": { load: () => import("./sub_util.ts") },
  version: { load: () => import("./version.ts") },
  B: { load: () => import("./b_quoting.ts") },
  "Benchmark": { load: () => import("./benchmark.ts") },
  "Data::Dumper": { load: () => import("./data_dumper/module.ts") },
  "JSON::PP": JSON_MODULE,
  "JSON": JSON_MODULE,
  "JSON::XS": JSON_MODULE,
  "Digest": { load: () => import("./digest/by_name.ts"), needs: "Digest::MD5 Digest::SHA" },
  "Digest::MD5": { load: () => import("./digest/md5.ts") },
  "Digest::SHA": { load: () => import("./digest/sha.ts") },
  "Text::CSV": CSV_MODULE,
  "Text::CSV_PP": CSV_MODULE,
  "Text::CSV_XS": CSV_MODULE,
  "Time::Piece": { load: () => import("./time_piece/module.ts"), needs: "Time::Seconds" },
  "Time::Seconds": { load: () => import("./time_piece/seconds.ts") },
  "Math::BigInt": bigNumberModule("Math::BigInt"),
  "Math::BigFloat": bigNumberModule("Math::BigFloat"),
  "Math::BigRat": bigNumberModule("Math::BigRat"),
  "bigint": bigNumberModule("bigint"),
  "bignum": bigNumberModule("bignum"),
  "bigfloat": bigNumberModule("bigfloat"),
  "bigrat": bigNumberModule("bigrat"),
  "Math::Complex": { load: () => import("./math_complex/module.ts") },
  "Text::Balanced": { load: () => import("./text_balanced.ts") },
  "English": { load: () => import("./english.ts") },
  "File::Basename": { load: () => import("./file/basename.ts") },
  "File::Spec": { load: () => import("./file/spec.ts") },
  "File::Spec::Functions": { load: () => import("./file/spec_functions.ts") },
  "File::Copy": { load: () => import("./file/copy.ts") },
  "File::Path": { load: () => import("./file/path.ts") },
  "File::Find": { load: () => import("./file/find.ts") },
  "File::Temp": { load: () => import("./file/temp.ts"), needs: "IO::File" },
  "File::stat": { load: () => import("./file/stat.ts") },
  "File::Glob": { load: () => import("./file/glob.ts") },
  "File::Compare": { load: () => import("./file/compare.ts") },
  FindBin: { load: () => import("./file/find_bin.ts") },
  Cwd: { load: () => import("./file/cwd.ts") },
  Fcntl: { load: () => import("./file/fcntl.ts") },
  "IO::Handle": { load: () => import("./handles/io_handle.ts") },
  "IO::File": { load: () => import("./handles/io_file.ts"), needs: "IO::Handle" },
  FileHandle: { load: () => import("./handles/file_handle.ts"), needs: "IO::File" },
  Symbol: { load: () => import("./handles/symbol.ts") },
  open: { load: () => import("./handles/open_pragma.ts") },
  autodie: { load: () => import("./handles/autodie.ts") },
  Encode: { load: () => import("./encode/encode.ts"), needs: "encoding" },
  "Getopt::Long": { load: () => import("./getopt/long.ts") },
  "Getopt::Std": { load: () => import("./getopt/std.ts") },
  Errno: { load: () => import("./system/errno.ts") },
  Config: { load: () => import("./system/config.ts") },
  Env: { load: () => import("./system/env.ts") },
  "Sys::Hostname": { load: () => import("./system/hostname.ts") },
  Socket: { load: () => import("./system/socket.ts") },
};
