// The coarse sets of characters that analyses and guards use. char-set.ts has the exact ones.
/**
 * A coarse set of next characters: a bit for each ASCII character, one for all the others, and one for the end of
 * the input.
 */
export type Mask = bigint;

// These are literals, since a bundler keeps even an unused calculation with bigints.
export const NONE: Mask = 0n;
export const ASCII: Mask = 0xffffffffffffffffffffffffffffffffn;
export const WIDE: Mask = 0x100000000000000000000000000000000n;
export const END: Mask = 0x200000000000000000000000000000000n;
export const ALL: Mask = 0x3ffffffffffffffffffffffffffffffffn;

export const WIDE_SLOT = 128;
export const END_SLOT = 129;

/** Where a code unit's bit is; -1 stands for the end. */
export const slotOf = (unit: number): number => (unit < 0 ? END_SLOT : Math.min(unit, WIDE_SLOT));

export const maskOf = (unit: number): Mask => 1n << BigInt(slotOf(unit));

/** The mask as 130 bytes, to be indexed by `slotOf`. */
export function tableOf(mask: Mask): Uint8Array {
  const table = new Uint8Array(130);
  const bits = mask.toString(2);
  for (let slot = 0; slot < bits.length; slot++) table[slot] = bits.charCodeAt(bits.length - 1 - slot) & 1;
  return table;
}
