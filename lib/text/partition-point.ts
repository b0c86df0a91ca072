// Binary search.

/**
 * The first index below `length` for which `isBefore` is false, or else `length`: how many items are before.
 * `isBefore` must hold for some leading indices, and for none after them.
 */
export function partitionPoint(length: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
