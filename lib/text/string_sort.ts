/**
 * Sorts strings by code unit, stably. `Array.sort` compares whole strings again and again; this
 * reads a few characters of each into a number, has the runtime sort the numbers, and goes on
 * only within the runs that tie.
 */

/** Up to this many are quicker to sort by comparing them. */
const SHORT_RUN = 12;
/** The bits of a float that hold an exact integer. */
const KEY_BITS = 53;
const WIDE = /[^\0-\xff]/;

/** The positions of `texts`, in sorted order. */
export function sortedOrder(texts: readonly string[]): Uint32Array {
  const order = new Uint32Array(texts.length).map((_, index) => index);
  // One more value than a character has, for the end of the string.
  const radix = texts.length > SHORT_RUN && texts.some((text) => WIDE.test(text)) ? 0x10001 : 0x101;
  const keys = new Float64Array(texts.length);
  const runs: [from: number, to: number, depth: number][] = [[0, texts.length, 0]];
  for (let run = runs.pop(); run !== undefined; run = runs.pop()) {
    const [from, to, depth] = run;
    const count = to - from;
    const part = order.subarray(from, to);
    if (count <= SHORT_RUN) {
      insertionSort(texts, part);
      continue;
    }
    const width = Math.floor((KEY_BITS - Math.log2(count)) / Math.log2(radix));
    for (let index = 0; index < count; index++) {
      keys[index] = prefixKey(texts[part[index]], depth, width, radix) * count + index;
    }
    keys.subarray(0, count).sort();

    const unsorted = part.slice();
    let tieStart = 0;
    for (let index = 0; index < count; index++) {
      const prefix = Math.floor(keys[index] / count);
      part[index] = unsorted[keys[index] - prefix * count];
      if (index + 1 < count && keys[index + 1] < (prefix + 1) * count) continue;
      const goesOn = prefix % radix !== 0;
      if (index > tieStart && goesOn) runs.push([from + tieStart, from + index + 1, depth + width]);
      tieStart = index + 1;
    }
  }
  return order;
}

function prefixKey(text: string, depth: number, width: number, radix: number): number {
  let key = 0;
  for (let offset = depth; offset < depth + width; offset++) {
    key = key * radix + (offset < text.length ? text.charCodeAt(offset) + 1 : 0);
  }
  return key;
}

function insertionSort(texts: readonly string[], order: Uint32Array): void {
  for (let next = 1; next < order.length; next++) {
    const moving = order[next];
    let place = next;
    for (; place > 0 && texts[order[place - 1]] > texts[moving]; place--) {
      order[place] = order[place - 1];
    }
    order[place] = moving;
  }
}
