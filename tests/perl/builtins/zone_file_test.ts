import assert from "node:assert/strict";
import { parseZoneFile } from "../../../lib/perl/runtime/builtins/time/zone_file.ts";
import { stringToBytes } from "../../../lib/text/bytes.ts";

const word = (value: number) =>
  String.fromCharCode(...[24, 16, 8, 0].map((by) => value >> by & 255));
const header = (...counts: number[]) => "TZif2".padEnd(32, "\0") + counts.map(word).join("");

/** AAA at +1 until second 1000, then the summer time BBB until 2000, and CCC by rule after that. */
const FILE = stringToBytes([
  header(0, 0, 0),
  header(2, 2, 8),
  word(0) + word(1000) + word(0) + word(2000) + "\x01\x00",
  word(3600) + "\x00\x00" + word(7200) + "\x01\x04",
  "AAA\0BBB\0",
  "\nCCC5\n",
].join(""));

Deno.test("a zone file gives the state before, between and after its changes", () => {
  assert.deepEqual([999, 1000, 5000].map(parseZoneFile(FILE)!), [
    { offset: 3600, isDst: false, abbreviation: "AAA" },
    { offset: 7200, isDst: true, abbreviation: "BBB" },
    { offset: -18000, isDst: false, abbreviation: "CCC" },
  ]);
});

Deno.test("a cut or foreign file is no zone", () => {
  assert.equal(parseZoneFile(FILE.subarray(0, 100)), undefined);
  assert.equal(parseZoneFile(stringToBytes("x".repeat(200))), undefined);
});
