import assert from "node:assert/strict";
import fc from "fast-check";
import {
  bytesToString,
  decodeUtf8,
  encodeUtf8,
  stringToBytes,
  writeBytes,
} from "../../lib/text/bytes.ts";

const SETTINGS = { seed: 1, numRuns: 300 };
const telling = fc.constantFrom(
  0x41,
  0x80,
  0x90,
  0xa0,
  0xbb,
  0xbd,
  0xbf,
  0xc0,
  0xc3,
  0xe0,
  0xed,
  0xef,
  0xf0,
  0xf4,
);
const byteLists = fc.oneof(
  ...[telling, fc.nat(127), fc.nat(255)].map((byte) =>
    fc.array(byte, { maxLength: 80, size: "max" })
  ),
);

Deno.test("any bytes survive a byte string, and then text", () => {
  fc.assert(
    fc.property(byteLists, (list) => {
      const byteString = bytesToString(new Uint8Array(list));
      assert.equal(byteString, String.fromCharCode(...list));
      assert.deepEqual([...stringToBytes(byteString)], list);
      assert.equal(encodeUtf8(decodeUtf8(byteString)), byteString);
    }),
    SETTINGS,
  );
});

Deno.test("valid text is encoded as the runtime encodes it", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      assert.equal(encodeUtf8(text), String.fromCharCode(...new TextEncoder().encode(text)));
      assert.equal(decodeUtf8(encodeUtf8(text)), text);
    }),
    SETTINGS,
  );
});

Deno.test("only invalid bytes are escaped, and a byte-order mark stays", () => {
  assert.equal(decodeUtf8("\xef\xbb\xbf\xef\xbf\xbd\xc3\xc3\xa9"), "\ufeff\ufffd\udcc3é");
  assert.equal(encodeUtf8("\u{10080}\udc80"), "\xf0\x90\x82\x80\x80");
});

Deno.test("writeBytes keeps to its range", () => {
  for (const text of ["a".repeat(40), "\xe9".repeat(40)]) {
    const into = new Uint8Array(90).fill(0x2e);
    assert.equal(writeBytes(text, into, 1), 41);
    assert.equal(bytesToString(into), `.${text}${".".repeat(49)}`);
  }
});

Deno.test("megabytes that are not ASCII convert exactly", () => {
  const text = "a\x80\x9f\xff".repeat(400_000);
  assert.ok(bytesToString(stringToBytes(text)) === text);
});
