// The few functions that terms need beyond the public API. write/helper-source.ts has each again, as source.
import { builtIn, item } from '../atoms/make.js';
import type { Atom, AtomLike } from '../dsl/atom.js';
import { absent, present, seq, str } from '../dsl/core.js';
import { toAtom } from '../dsl/fluent.js';
import { toNode } from '../dsl/to-node.js';
import { backref, backtracking, fail, longest, scope } from '../dsl/vocabulary.js';
import type { Tree } from '../text/tree.js';

/** A list whose one entry is what `atom` yields. Lists in a `seq` join up. */
export const entry = (atom: Atom): Atom => atom.many({ min: 1, max: 1 });

/** The same with no loop around `atom`, so that a choice in it can still end the grammar. No public atom says this. */
export const openEntry = (atom: Atom): Atom => toAtom(item(toNode(atom, 'an entry')));

/** A stage that makes one record of nested lists of records. Each of `lists` collects all the values of its key. */
export const gather =
  (lists: readonly string[], passesText = false) =>
  (tree: unknown): Tree => {
    if (passesText && !Array.isArray(tree)) return tree as Tree;
    const fields = new Map<string, Tree>(lists.map((key) => [key, []]));
    for (const pending = [tree]; pending.length > 0; ) {
      const part = pending.pop();
      if (Array.isArray(part)) for (let index = part.length - 1; index >= 0; index--) pending.push(part[index]);
      else if (typeof part === 'object' && part !== null) {
        for (const [key, value] of Object.entries(part)) {
          const values = fields.get(key);
          if (Array.isArray(values)) for (const each of [value].flat()) values.push(each);
          else fields.set(key, value);
        }
      }
    }
    return Object.fromEntries(fields);
  };

/** `atom`, yielding `{}` where it captures nothing. In a `seq`, a capture that is absent counts as an empty record. */
export const record = (atom: AtomLike, key: string): Atom =>
  seq(seq(absent('').hide(), fail('never')).as(key).maybe(), atom);

/** From `min` to `max` of `item`. Unlike `sepBy`, it joins up the lists of the items and of the separators. */
export function separated(item: AtomLike, separator: AtomLike, min: number, max: number): Atom {
  const items = seq(item, seq(separator, item).repeat(Math.max(min - 1, 0), max - 1));
  return min > 0 ? items : items.maybe();
}

/** Reads nothing, and fails where one of `rivals` matches a longer text than `token` does. */
export function unlessLonger(token: AtomLike, ...rivals: AtomLike[]): Atom {
  const winner = longest(token, seq(longest(...rivals), str('').capture('lost')));
  const isLost = scope(seq(present(token), winner, backref('lost')));
  // Diagrams and findings show only this name.
  return absent(toAtom(builtIn(toNode(isLost, 'a token'), 'longer token'))).hide();
}

/** `atom`, wherever `excluded` does not match all the text that it read. */
export function without(atom: Atom, excluded: AtomLike): Atom {
  // The space keeps a U+FEFF at the start of the text from being skipped as a byte-order mark.
  const refused = backtracking(seq(' ', excluded));
  return atom.where(
    (text) => !refused.test(` ${text}`),
    (text) => `${JSON.stringify(text)} is not allowed here`,
  );
}
