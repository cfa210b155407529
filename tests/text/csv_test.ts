import assert from "node:assert/strict";
import fc from "fast-check";
import { parseCsvRecord, quoteCsvField, scanCsvLine } from "../../lib/text/csv.ts";

Deno.test("csv: fields", () => {
  const records = {
    "": [""],
    ",": ["", ""],
    " a , b ": [" a", "b "],
    ' , "a" ,""': ["", "a", ""],
    '"a""b",c"d': ['a"b', 'c"d'],
    '"a"b,"c': ['"a"b', '"c'],
  };
  for (const [record, fields] of Object.entries(records)) {
    assert.deepEqual(parseCsvRecord(record, ","), fields, record);
  }
});

Deno.test("csv: quoted fields read back, and their record ends on its last line", () => {
  const field = fc.string({ unit: fc.constantFrom("a", '"', ",", "\n", " ") });
  const property = fc.property(fc.array(field, { minLength: 1 }), (fields) => {
    const record = fields.map(quoteCsvField).join(",");
    assert.deepEqual(parseCsvRecord(record, ","), fields);
    const states = record.split("\n").map((line, index) => scanCsvLine(line, ",", index > 0));
    assert.deepEqual(states, [...Array(states.length - 1).fill("open"), "complete"]);
  });
  fc.assert(property, { seed: 7 });
});
