import { INPUT, OUTPUT, PROGRAM } from "../lib/text/kernels/layout.ts";

/** Fills `OUTPUT` with what each byte becomes, by the 256 bytes at `PROGRAM`. */
export function translate(length: i32): void {
  memory.copy(OUTPUT, INPUT, length);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  // A vector looks up 16 entries at once, and most such rows of a table change nothing.
  for (let row = 0; row < 256; row += 16) {
    const first = i8x16.splat(row as u8);
    const changes = v128.xor(v128.load(row, PROGRAM), i8x16.add(first, lanes));
    if (!v128.any_true(changes)) continue;
    for (let offset = 0; offset < length; offset += 16) {
      const change = i8x16.swizzle(changes, i8x16.sub(v128.load(offset, INPUT), first));
      v128.store(offset, v128.xor(v128.load(offset, OUTPUT), change), OUTPUT);
    }
  }
}
