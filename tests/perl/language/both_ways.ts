import { testOutputs } from "../run.ts";

/** What every row reads: a blank line, a repeated one, empty fields, and no final newline. */
const stdin = "alpha 10 x,1\nbeta 7.5 y,2\n\ngamma -3 x,,\nalpha 10 x,1\n  delta  0 z,4";

/** Each row prints what perl 5.36 prints, with the optimisations and without. */
export function testBothWays(area: string, rows: Parameters<typeof testOutputs>[1]) {
  testOutputs(area, rows, { stdin });
  testOutputs(`${area}, unoptimised`, rows, { stdin, optimize: false });
}
