/**
 * Matches a pattern in each line of a block of bytes, all in one call of a kernel.
 * `steps.ts` says which patterns it takes, and `program.ts` makes what the kernel runs.
 */

import { stringToBytes } from "../../text/bytes.ts";
import {
  type BlockEdit,
  integersAt,
  kernelsOn,
  outputOf,
  suitsKernels,
} from "../../text/kernels/kernels.ts";
import * as Layout from "../../text/kernels/layout.ts";
import { keptLines, type Matches, matchSizeFor, runSearch } from "../../text/kernels/matches.ts";
import { agreementOn } from "../native/equivalence.ts";
import type { Node } from "../syntax/tree.ts";
import { programOf } from "./program.ts";
import { type Step, stepsOf } from "./steps.ts";

/** Byte strings, and the numbers of groups. 0 is the whole match. */
export type ByteTemplate = readonly (string | number)[];

export interface LineRules {
  /** Whether the pattern sees each line without its newline. */
  readonly chomps: boolean;
  /** As under `/g`. Without it, a line has one match at most. */
  readonly isGlobal: boolean;
}

export class BlockMatcher {
  /** The numbers that `matches` gives for each. */
  readonly matchSize: number;
  private program: Uint8Array | undefined = undefined;

  private constructor(
    private readonly tree: Node,
    private readonly steps: readonly Step[],
    private readonly groupCount: number,
  ) {
    this.matchSize = matchSizeFor(groupCount);
  }

  static for(tree: Node, groupCount: number): BlockMatcher | undefined {
    // Where a RegExp would differ, the cause is a quirk of perl's that the steps lack too.
    const isRegular = groupCount <= Layout.MAX_GROUPS && agreementOn(tree) === "full";
    const steps = isRegular ? stepsOf(tree) : undefined;
    return steps && new BlockMatcher(tree, steps, groupCount);
  }

  /**
   * For each match, the index of its line, and then the start and end of every group from 0 up; -1
   * for a group that took no part. Undefined, and as short-lived, as the result of a `BlockEdit`.
   */
  matches(block: Uint8Array, rules: LineRules): Int32Array | undefined {
    const found = this.search(block, rules);
    return found && integersAt(found.kernels, Layout.SPANS, found.matchCount * this.matchSize);
  }

  /** Keeps the lines that match; or with `inverse`, the others. */
  filter(chomps: boolean, inverse: boolean): BlockEdit {
    return (block) => {
      const found = this.search(block, { chomps, isGlobal: false });
      return found && keptLines(found, inverse);
    };
  }

  substitution(template: ByteTemplate, rules: LineRules): BlockEdit {
    const parts = stringToBytes(template.map((part) => this.encoded(part)).join(""));
    return (block) => {
      const found = parts.length <= Layout.MAX_TEMPLATE ? this.search(block, rules) : undefined;
      if (found === undefined) return undefined;
      const { kernels, matchCount, lineCount } = found;
      kernels.bytes.set(parts, Layout.TEMPLATE);
      const length = kernels.fillTemplate(matchCount, lineCount, parts.length);
      return length === Layout.NO_ROOM ? undefined : outputOf(kernels, length);
    };
  }

  private encoded(part: string | number): string {
    if (typeof part === "number") return part > this.groupCount ? "" : littleEndian(part);
    return part === "" ? "" : littleEndian(-part.length) + part;
  }

  search(block: Uint8Array, { chomps, isGlobal }: LineRules): Matches | undefined {
    if (!suitsKernels(block.length)) return undefined;
    this.program ??= programOf(this.tree, this.steps, this.groupCount);
    kernelsOn(block).bytes.set(this.program, Layout.PROGRAM);
    return runSearch(block, this.matchSize, chomps, isGlobal);
  }
}

function littleEndian(integer: number): string {
  return String.fromCharCode(...[0, 8, 16, 24].map((shift) => integer >> shift & 255));
}
