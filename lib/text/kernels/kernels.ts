/**
 * The way to the WebAssembly in `kernels/`. Its memory is scratch space: a caller copies a block in,
 * and copies out whatever it needs for longer than until the next call.
 */

import { BINARY } from "./binary.ts";
import { INPUT, MAX_INPUT, MEMORY_SIZE, OUTPUT, OVERRUN, PROGRAM } from "./layout.ts";

const PAGE_SIZE = 65536;
/** Loading the kernels takes some milliseconds, which a run on less input than this is spared. */
const LOADING_PAYS_AFTER = 4096;
const NEWLINE = 10;
const SPACE = 32;

export interface Kernels {
  readonly bytes: Uint8Array;
  readonly integers: Int32Array;
  findLines(length: number): number;
  findWords(end: number, hasLatin1Spaces: boolean): number;
  findFields(end: number, separator: number): number;
  findMatches(lineCount: number, chomps: boolean, isGlobal: boolean): number;
  nextText(from: number, last: number): number;
  inspectLines(length: number): number;
  keepLines(matchCount: number, lineCount: number, inverse: boolean): number;
  fillTemplate(matchCount: number, lineCount: number, size: number): number;
  cutFields(
    lineCount: number,
    indexCount: number,
    jointLength: number,
    trims: boolean,
    keepsEmptyEnd: boolean,
  ): number;
  readNumbers(lineCount: number, index: number): void;
  sieveLines(length: number): number;
  tallySpans(first: number, end: number, stride: number): number;
  clearTally(): number;
  translate(length: number): void;
}

/** Gives undefined for a block that it cannot take. Its result lasts until the next kernel runs. */
export type BlockEdit = (block: Uint8Array) => Uint8Array | undefined;

let bytesSeen = 0;
let compiled: WebAssembly.Module | undefined;
let shared: Kernels | undefined;
/** What the shared kernels hold, since several of them often run on one block. */
const loaded: { block?: Uint8Array; lineCount?: number } = {};

function compile(): WebAssembly.Module {
  const binary = atob(BINARY);
  const code = new Uint8Array(binary.length);
  for (let index = 0; index < code.length; index++) code[index] = binary.charCodeAt(index);
  return new WebAssembly.Module(code);
}

/**
 * Kernels with a memory of their own. Undefined where there is no WebAssembly with vectors, or where
 * a limit on address space leaves no room for one.
 */
export function newKernels(): Kernels | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(MEMORY_SIZE / PAGE_SIZE) });
    const { exports } = new WebAssembly.Instance(compiled ??= compile(), { env: { memory } });
    const views = { bytes: new Uint8Array(memory.buffer), integers: new Int32Array(memory.buffer) };
    return { ...exports, ...views } as Kernels;
  } catch {
    return undefined;
  }
}

/** Makes a block of at most `MAX_INPUT` bytes the input. */
export function loadInto({ bytes }: Kernels, block: Uint8Array): void {
  if (block.length > MAX_INPUT) throw new RangeError(`A kernel got ${block.length} bytes`);
  const end = INPUT + block.length;
  const hasOpenEnd = block.length > 0 && block[block.length - 1] !== NEWLINE;
  bytes.set(block, INPUT);
  bytes.fill(SPACE, end, end + OVERRUN);
  if (hasOpenEnd) bytes[end] = NEWLINE;
}

/** Whether a block of this length should go to the kernels. */
export function suitsKernels(length: number): boolean {
  if (bytesSeen < LOADING_PAYS_AFTER && (bytesSeen += length) >= LOADING_PAYS_AFTER) {
    shared = newKernels();
  }
  return shared !== undefined && length <= MAX_INPUT;
}

/**
 * The shared kernels, with a block that `suitsKernels` as their input.
 * The same view is taken to hold the same bytes.
 */
export function kernelsOn(block: Uint8Array): Kernels {
  if (shared === undefined) throw new Error("The kernels are not loaded");
  if (block !== loaded.block) {
    loadInto(shared, block);
    loaded.block = block;
    loaded.lineCount = undefined;
  }
  return shared;
}

/** Makes `block` the input, has `LINE_STARTS` filled, and returns the number of lines. */
export function findLinesOf(block: Uint8Array): number {
  const kernels = kernelsOn(block);
  return loaded.lineCount ??= kernels.findLines(block.length);
}

export function integersAt({ integers }: Kernels, address: number, count: number): Int32Array {
  return integers.subarray(address / 4, address / 4 + count);
}

export function outputOf({ bytes }: Kernels, length: number): Uint8Array {
  return bytes.subarray(OUTPUT, OUTPUT + length);
}

/** `numbers` in the first places of `room`, or of a larger array if it is too small. */
export function copied(numbers: ArrayLike<number>, room: Int32Array): Int32Array {
  const into = numbers.length <= room.length ? room : new Int32Array(2 * numbers.length);
  into.set(numbers);
  return into;
}

/** Each byte replaced by its entry in `table`. The result is as that of a `BlockEdit`. */
export function translated(block: Uint8Array, table: Uint8Array): Uint8Array | undefined {
  if (!suitsKernels(block.length)) return undefined;
  const kernels = kernelsOn(block);
  kernels.bytes.set(table, PROGRAM);
  kernels.translate(block.length);
  return outputOf(kernels, block.length);
}
