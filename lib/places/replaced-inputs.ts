// What a stage saw at a node that it replaced: the original, with the stage's own results in place of its parts.
import { copyOf, type Fields, setField } from '../text/objects.js';
import type { Key } from './members.js';
import type { Origin } from './origin.js';
import type { Inputs } from './product.js';
import type { Replacement } from './replacement.js';

/** @param before the origin of the original */
export function replacedInputs(
  { original, changes, remade, index }: Replacement,
  before: Origin,
  trail: { originFrom(index: number, inputs: Inputs): Origin },
): Inputs {
  const changed = new Map<string, Replacement>();
  for (let change = changes; change; change = change.next) changed.set(String(change.key), change);
  const value = changes ? copyOf(original as Fields) : original;
  for (const { key, result } of changed.values()) setField(value as Fields, key, result);
  const origins = new Map<Replacement, Origin>();
  const part = (key: Key): Origin | undefined => {
    const earlier = before.part(key);
    const change = changed.get(String(key));
    if (!earlier || !change) return earlier;
    if (!origins.has(change))
      origins.set(change, trail.originFrom(change.index, replacedInputs(change, earlier, trail)));
    return origins.get(change);
  };
  return {
    value,
    place: before.place,
    isTree: index >= 0 && !remade && before.derivation.isTree === true,
    part,
    placeOf: (key) => before.part(key)?.place,
    keyPlace: (key) => before.keyPlace(key),
  };
}
