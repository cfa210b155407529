/** The candidate that `typed` is most likely a slip for, if one is within `maxSlips` of it. */
export function nearest(
  typed: string,
  candidates: readonly string[],
  maxSlips: number = Math.floor(typed.length / 3),
): string | undefined {
  let best: string | undefined;
  let bestDistance = maxSlips + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Insertions, deletions, changes and swaps of neighbours each count one. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    const costs = rows[row] = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = rows[row - 1][column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 &&
        from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      costs[column] = Math.min(change, swap, rows[row - 1][column] + 1, costs[column - 1] + 1);
    }
  }
  return rows[from.length][to.length];
}
