// A transform never changes its input, and a handler may change what it is given. So a record or list of the input is
// copied at the moment that a handler is about to get it, and those that no handler gets are never copied.
import { FINISHED } from '../engine/values/states.js';
import type { Product } from '../places/product.js';
import { Replacement } from '../places/replacement.js';
import { Replacements } from '../places/replacements.js';
import { copyOf, type Fields, isObject, setField } from '../text/objects.js';
import type { Slot } from './bindings.js';
import type { Session } from './session.js';

/** Gives what replaces a binding by a copy of all that is unfinished in it. */
export function isolator(session: Session, input: Product): (slot: Slot) => void {
  const log = new Replacements(session.trail, input);
  const copies = new Map<unknown, Fields>();
  return ({ holder, name, value, state }) => {
    if (holder[name] !== value) return;
    const pending: [holder: Fields, original: object, key: string | number, state: number][] = [
      [holder, holder, name, state],
    ];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [target, above, key, own] = next;
      const original = target[key];
      if (!isObject(original) || own & FINISHED) continue;
      let copy = copies.get(original);
      if (!copy) {
        copy = copyOf(original);
        copies.set(original, copy);
        log.add(new Replacement(original, above, key, undefined), copy, false);
        for (const part of Array.isArray(copy) ? copy.keys() : Object.keys(copy)) {
          if (isObject(copy[part])) pending.push([copy, original, part, session.states.at(own, part)]);
        }
      }
      setField(target, key, copy);
    }
  };
}
