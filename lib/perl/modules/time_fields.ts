/** Time::localtime and Time::gmtime: the fields of a time, by name. */

import { PerlArray } from "../runtime/array.ts";
import {
  breakDown,
  type BrokenTime,
  clockText,
  timeFields,
  UTC,
  type Zone,
} from "../runtime/builtins/time/calendar.ts";
import { localZone } from "../runtime/builtins/time/zones.ts";
import { toFloat } from "../runtime/convert.ts";
import type { NativeModule } from "../runtime/native_module.ts";
import { toArray } from "../runtime/references.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { Value } from "../runtime/value.ts";

const FIELDS = ["sec", "min", "hour", "mday", "mon", "year", "wday", "yday", "isdst"];
const OPTIONS = { prototype: ";$", effects: ["state"] } as const;

function timeModule(
  objectFunction: string,
  textFunction: string,
  zoneOf: (runtime: Runtime) => Zone,
): NativeModule {
  return {
    version: "1.03",
    exports: [objectFunction, textFunction],
    install(target, runtime): void {
      const timeAt = (epoch: Value): BrokenTime =>
        breakDown(Math.floor(toFloat(epoch ?? runtime.host.clock.now())), zoneOf(runtime));
      const record = target.sibling("Time::tm");
      FIELDS.forEach((name, index) =>
        record.sub(name, ([self]) => toArray(runtime, self).get(index))
      );
      target.sub(
        objectFunction,
        ([epoch]) => record.bless(new PerlArray(timeFields(timeAt(epoch)))),
        OPTIONS,
      );
      target.sub(textFunction, ([epoch]) => clockText(timeAt(epoch)), OPTIONS);
    },
  };
}

export const localtime: NativeModule = timeModule(
  "localtime",
  "ctime",
  (runtime) => localZone(runtime.host),
);
export const gmtime: NativeModule = timeModule("gmtime", "gmctime", () => UTC);
