/** The built-ins for errors, objects, loading code and leaving. */

import { type Box, MagicBox } from "../box.ts";
import { builtin, type BuiltinTable } from "../builtin.ts";
import { characterCount, charactersToUnits, unitsToCharacters } from "../characters.ts";
import { joinValues, toInteger, toText } from "../convert.ts";
import { die, Exit, PerlError, unsupported } from "../errors.ts";
import { existingSub } from "../references.ts";
import type { Runtime } from "../runtime.ts";
import { LIST, Referent, refName, type Value, VOID } from "../value.ts";
import { requireVersion } from "../version.ts";

/** What `die` or `warn` reports. Without a message they pass `$@` on. */
function messageOf(runtime: Runtime, items: Value[], whenSilent: string, passedOn: string): Value {
  if (items.length === 1 && items[0] instanceof Referent) return items[0];
  const text = joinValues("", items);
  if (text !== "") return text;
  const earlier = runtime.evalError.scalar.get();
  if (earlier instanceof Referent) return earlier;
  return toText(earlier) === "" ? whenSilent : `${toText(earlier)}\t...${passedOn}`;
}

function positionOf(variable: Box): Value {
  const { position } = variable;
  return position && unitsToCharacters(toText(variable.get()), position.offset);
}

/** `pos` as a variable. */
export function positionBox(variable: Box): Box {
  return new MagicBox(() => positionOf(variable), (value) => {
    const text = toText(variable.get());
    const [wanted, length] = [toInteger(value), characterCount(text)];
    const clamped = Math.max(0, Math.min(wanted < 0 ? length + wanted : wanted, length));
    const offset = charactersToUnits(text, clamped);
    variable.position = value === undefined ? undefined : { offset, afterEmpty: false };
  });
}

export const PROGRAM_BUILTINS: BuiltinTable = {
  die: builtin({
    parameters: ["list"],
    returns: "scalar",
    effects: ["abort"],
    run(runtime, items) {
      const error = new PerlError(messageOf(runtime, items, "Died", "propagated"), false);
      runtime.completeError(error);
      throw error;
    },
  }),
  warn: builtin({
    parameters: ["list"],
    returns: "number",
    effects: ["output"],
    run(runtime, items) {
      runtime.warn(messageOf(runtime, items, "Warning: something's wrong", "caught"));
      return 1;
    },
  }),
  exit: builtin({
    parameters: ["integer?"],
    returns: "scalar",
    effects: ["abort"],
    run(_, status) {
      throw new Exit(status ?? 0);
    },
  }),
  ref: builtin({ parameters: ["scalar_"], returns: "string", run: (_, value) => refName(value) }),
  bless: builtin({
    parameters: ["scalar", "scalar?"],
    returns: "scalar",
    effects: ["indirect"],
    run(runtime, object, className) {
      if (!(object instanceof Referent)) die("Can't bless non-reference value");
      const name = className === undefined ? runtime.site.packageName : toText(className) || "main";
      object.blessedInto = runtime.symbols.stash(name);
      if (object.blessedInto.findMethod("DESTROY")) runtime.awaitingDestruction.add(object);
      return object;
    },
  }),
  caller: builtin({
    parameters: ["want", "integer?"],
    returns: "context",
    run(runtime, want, level) {
      let frame = runtime.frame;
      for (let skipped = 0; skipped < (level ?? 0) && frame; skipped++) frame = frame.outer;
      if (want !== LIST) return frame?.site.packageName;
      if (frame === undefined) return [];
      const place = [frame.site.packageName, frame.site.file, frame.site.line];
      const wantsList = frame.want === VOID ? undefined : frame.want === LIST;
      return level === undefined
        ? place
        : [...place, frame.name, Number(frame.name !== "(eval)"), wantsList];
    },
  }),
  prototype: builtin({
    parameters: ["scalar_"],
    returns: "scalar",
    run: (runtime, sub) => existingSub(runtime, sub)?.prototype,
  }),
  require: builtin({
    parameters: ["scalar_"],
    returns: "scalar",
    effects: ["unknown"],
    run(runtime, wanted) {
      const isVersion = typeof wanted === "number" || /^(?:v\d|[\0-\x1f])/.test(toText(wanted));
      return isVersion ? requireVersion(toText(wanted)) : runtime.loader.require(toText(wanted));
    },
  }),
  do: builtin({
    parameters: ["want", "string"],
    returns: "context",
    effects: ["unknown", "system"],
    run: (runtime, want, path) => runtime.loader.runFile(path, want),
  }),
  pos: builtin({
    parameters: ["variable_"],
    returns: "scalar",
    run: (_, variable) => positionOf(variable),
  }),
  // Without threads, and in any perl since 5.16, these two do nothing.
  lock: builtin({ parameters: ["scalar"], returns: "number", run: () => 1 }),
  study: builtin({ parameters: ["scalar_"], returns: "number", run: () => 1 }),
  reset: builtin({
    parameters: ["string?"],
    returns: "number",
    effects: ["state"],
    run(runtime, letters) {
      if (letters) unsupported("reset with a list of letters");
      runtime.usedOnceMatches.clear();
      return 1;
    },
  }),
};
