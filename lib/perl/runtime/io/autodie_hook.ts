import type { Builtin, BuiltinTable } from "../builtin.ts";
import { isTrue } from "../convert.ts";
import type { Runtime } from "../runtime.ts";
import { PerlObject, type Value, VOID } from "../value.ts";

/** These take a list of files after this many other arguments, and count their successes. */
const LEADING_ARGUMENTS: Readonly<Record<string, number>> = {
  unlink: 0,
  chmod: 1,
  chown: 2,
  utime: 2,
};

/** These may succeed with 0, and fail with undef. */
const COUNTING = new Set(["read", "sysread", "syswrite", "fileno"]);

function hasFailed(name: string, result: Value, args: readonly Value[]): boolean {
  if (name in LEADING_ARGUMENTS) return result !== args.length - LEADING_ARGUMENTS[name];
  return COUNTING.has(name) ? result === undefined : !isTrue(result);
}

function checked(name: string, row: Builtin): Builtin {
  const run = row.run as (runtime: Runtime, ...args: unknown[]) => Value;
  const checkedRun = (runtime: Runtime, ...args: unknown[]): Value => {
    const result = run(runtime, ...args);
    if (!runtime.site.pragmas.autodie.has(name)) return result;
    const shown = args.flat()
      .filter((arg) => typeof arg === "object" ? arg instanceof PerlObject : arg !== undefined);
    if (hasFailed(name, result, shown as Value[])) {
      runtime.symbols.glob("autodie::_fail").code?.call([name, ...shown as Value[]], VOID);
    }
    return result;
  };
  return { ...row, run: checkedRun };
}

/** Makes the functions of `table` die of a failure wherever `use autodie` names them. */
export function obeyingAutodie(table: BuiltinTable): BuiltinTable {
  const rows = Object.entries(table).map(([name, row]): [string, Builtin] => [
    name,
    AUTODIE_FUNCTIONS.includes(name) ? checked(name, row) : row,
  ]);
  return Object.fromEntries(rows);
}

// deno-fmt-ignore
export const AUTODIE_FUNCTIONS: readonly string[] = [
  ...Object.keys(LEADING_ARGUMENTS), ...COUNTING, "open", "close", "binmode", "sysopen", "seek",
  "sysseek", "truncate", "flock", "rename", "link", "symlink", "mkdir", "rmdir", "chdir", "opendir",
  "closedir",
];
