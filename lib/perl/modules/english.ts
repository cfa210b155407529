/**
 * English: long names for the punctuation variables. The parser puts the short name in their place,
 * so the analysis sees the real variable.
 */

import type { NativeModule } from "../runtime/native_module.ts";

// deno-fmt-ignore
const SCALARS: Readonly<Record<string, string>> = {
  ARG: "_", MATCH: "&", PREMATCH: "`", POSTMATCH: "'", LAST_PAREN_MATCH: "+",
  LAST_SUBMATCH_RESULT: "^N", LAST_REGEXP_CODE_RESULT: "^R",
  INPUT_LINE_NUMBER: ".", NR: ".", INPUT_RECORD_SEPARATOR: "/", RS: "/", OUTPUT_AUTOFLUSH: "|",
  OUTPUT_FIELD_SEPARATOR: ",", OFS: ",", OUTPUT_RECORD_SEPARATOR: "\\", ORS: "\\",
  LIST_SEPARATOR: '"', SUBSCRIPT_SEPARATOR: ";", SUBSEP: ";",
  FORMAT_PAGE_NUMBER: "%", FORMAT_LINES_PER_PAGE: "=", FORMAT_LINES_LEFT: "-", FORMAT_NAME: "~",
  FORMAT_TOP_NAME: "^", FORMAT_LINE_BREAK_CHARACTERS: ":", FORMAT_FORMFEED: "^L", ACCUMULATOR: "^A",
  CHILD_ERROR: "?", OS_ERROR: "!", ERRNO: "!", EXTENDED_OS_ERROR: "^E", EVAL_ERROR: "@",
  EXCEPTIONS_BEING_CAUGHT: "^S",
  PROCESS_ID: "$", PID: "$", REAL_USER_ID: "<", UID: "<", EFFECTIVE_USER_ID: ">", EUID: ">",
  REAL_GROUP_ID: "(", GID: "(", EFFECTIVE_GROUP_ID: ")", EGID: ")", PROGRAM_NAME: "0",
  PERL_VERSION: "^V", OLD_PERL_VERSION: "]", BASETIME: "^T", WARNING: "^W", EXECUTABLE_NAME: "^X",
  OSNAME: "^O", INPLACE_EDIT: "^I", COMPILING: "^C", DEBUGGING: "^D", SYSTEM_FD_MAX: "^F",
  PERLDB: "^P",
};
const ARRAYS = { ARG: "_", LAST_MATCH_START: "-", LAST_MATCH_END: "+" };
const HASHES = { LAST_PAREN_MATCH: "+", OS_ERROR: "!", ERRNO: "!" };

function withSigil(sigil: string, names: Readonly<Record<string, string>>): [string, string][] {
  return Object.entries(names).map(([long, short]) => [sigil + long, short]);
}

const english: NativeModule = {
  version: "1.11",
  install(target): void {
    const variableSynonyms = new Map([
      ...withSigil("$", SCALARS),
      ...withSigil("@", ARRAYS),
      ...withSigil("%", HASHES),
    ]);
    target.sub("import", () => void target.changePragmas({ variableSynonyms }));
  },
};

export default english;
