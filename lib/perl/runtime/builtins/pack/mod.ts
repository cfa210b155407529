/**
 * `pack` and `unpack`. `template.ts` reads a template into items, `packer.ts` and `unpacker.ts` walk
 * them, and `encodings.ts` holds the layout of each kind of item, in both directions.
 */

import { builtin, type BuiltinTable } from "../../builtin.ts";
import { LIST, type Result } from "../../value.ts";
import { inScopeUnits } from "../code_points.ts";
import { pack } from "./packer.ts";
import { unpack } from "./unpacker.ts";

const PACK_BUILTINS: BuiltinTable = {
  pack: builtin({
    parameters: ["string", "list"],
    returns: "string",
    effects: ["fault"],
    run: pack,
  }),
  unpack: builtin({
    parameters: ["want", "string", "string_"],
    returns: "context",
    effects: ["fault"],
    run(runtime, want, template, data): Result {
      const values = unpack(template, inScopeUnits(runtime, data));
      return want === LIST ? values : values[0];
    },
  }),
};

export default PACK_BUILTINS;
