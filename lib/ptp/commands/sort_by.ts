/** `--sort-by`: a stable sort by fields. */

import { looksLikeNumber, parseNumber } from "../../perl/runtime/number_parse.ts";
import type { Numeric } from "../../perl/runtime/value.ts";
import { UsageError } from "../errors.ts";
import { FieldAccess } from "../field_access.ts";
import { checkField, fieldIndex, fieldItems } from "../field_list.ts";
import { keyedOrder } from "../ordering/keyed_order.ts";
import type { CommandCall, Stage } from "../stage.ts";
import { sortingBy } from "./sorting.ts";

interface FieldKey {
  readonly field: string;
  readonly isNumeric: boolean;
  readonly isDescending: boolean;
}

export async function sortBy(call: CommandCall): Promise<Stage> {
  const { name, args: [list], modes, session } = call;
  const keys = fieldItems(list).map((item) => parseKey(item, call));
  const fields = await FieldAccess.under(modes);

  return sortingBy(call, (context) => {
    let hasWarned = false;
    function numberIn(text: string, { field }: FieldKey): Numeric {
      if (!hasWarned && !looksLikeNumber(text) && text.trim() !== "") {
        hasWarned = true;
        session.warnOnce(
          `${context.input.label}: ${name} ${field}:n met '${text}', which is not a number; ` +
            "such a field sorts by the number that starts it, or as 0",
        );
      }
      return parseNumber(text) || 0;
    }
    const findIndexes = (): number[] => keys.map(({ field }) => fieldIndex(field, context));
    // An empty input has no header, and needs none.
    let indexes = context.columns && findIndexes();
    return keyedOrder(keys, (line) =>
      (indexes ??= findIndexes()).map((index, at) => {
        const text = fields.read(line, index);
        return keys[at].isNumeric ? numberIn(text, keys[at]) : text;
      }));
  });
}

function parseKey(item: string, call: CommandCall): FieldKey {
  const [, field, flags] = /^(.*?)((?::[nr]+)*)\s*$/s.exec(item)!;
  if (/^\s*[-+]?\d+:/.test(field)) {
    throw new UsageError(`${call.name}: a field can be followed by :n and :r; not '${item}'`);
  }
  checkField(field, call);
  return { field, isNumeric: flags.includes("n"), isDescending: flags.includes("r") };
}
