// Picks integers from a range of any size, for `integer({ min, max })`.
import type { Bound } from '../../atoms/node.js';
import type { Dice } from './dice.js';

function below(limit: bigint, dice: Dice): bigint {
  let value = 0n;
  for (let rest = limit; rest > 0n; rest >>= 16n) value = (value << 16n) + BigInt(dice.below(0x10000));
  return value % limit;
}

const whole = (bound: Bound, round: (value: number) => number): bigint | undefined =>
  typeof bound === 'bigint' ? bound : Number.isFinite(bound) ? BigInt(round(bound)) : undefined;

/** An integer from `min` to `max`, often one of the two; `undefined` if there is none. */
export function integerBetween(min: Bound, max: Bound, signed: boolean, dice: Dice): bigint | undefined {
  const reach = 10n ** BigInt(1 + dice.below(4));
  const most = whole(max, Math.floor);
  let least = whole(min, Math.ceil) ?? (most !== undefined && most < 0n ? most : 0n) - reach;
  if (!signed && least < 0n) least = 0n;
  const size = (most ?? least + 2n * reach) - least + 1n;
  if (size <= 0n) return undefined;
  if (dice.chance(0.2)) return dice.chance(0.5) ? least : least + size - 1n;
  return least + below(size, dice);
}
