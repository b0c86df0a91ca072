// A best-first search for a suffix. Each step asks the grammar what it wants at the end of the text so far, and tries
// each piece both alone and followed by all that is still open. Only a real parse decides that a text is valid.
import type { Ways } from './continuation-finder.js';

/** What a character that is still to be written counts for, against one that has been. Above 1, it hurries the search. */
const HEURISTIC_WEIGHT = 3;

/** A suffix to try. The lower its `cost`, the sooner it is tried. */
type Candidate = { suffix: string; cost: number };

/**
 * A valid suffix, if one is among the first `mostTries`.
 * @param limit what its length must stay under. With one, each piece is tried only by itself
 */
export function findSuffix(
  isValid: (suffix: string) => boolean,
  waysOn: (suffix: string) => Ways | undefined,
  mostTries: number,
  limit = Infinity,
): string | undefined {
  const queue: Candidate[] = [{ suffix: '', cost: 0 }];
  const seen = new Set(['']);
  const add = (suffix: string, missing: number): void => {
    if (!seen.has(suffix) && suffix.length < limit)
      queue.push({ suffix, cost: suffix.length + HEURISTIC_WEIGHT * missing });
    seen.add(suffix);
  };
  for (let tries = mostTries; tries > 0 && queue.length > 0; tries--) {
    const next = queue.reduce((best, { cost }, index) => (cost < queue[best].cost ? index : best), 0);
    const [{ suffix }] = queue.splice(next, 1);
    if (isValid(suffix)) return suffix;
    for (const [piece, way] of waysOn(suffix) ?? []) {
      const { tight, spaced } = way.rest;
      // A word may need a space before it, and a line comment a line break.
      for (const gap of ['', ' ', '\n']) {
        for (const rest of limit === Infinity ? [tight, spaced] : []) add(suffix + gap + piece + rest, 0);
        add(suffix + gap + piece, tight.length);
      }
    }
  }
  return undefined;
}

/** A valid suffix that is no longer than `suffix`, which is left as it is if it is longer than `longest`. */
export function shortened(
  suffix: string,
  isValid: (suffix: string) => boolean,
  waysOn: (suffix: string) => Ways | undefined,
  longest: number,
): string {
  const { length } = suffix;
  if (length > longest) return suffix;
  // What is still open is judged by the first option that got there, and a later one may need less. That shows only
  // when the grammar is asked again after each piece.
  const characters = [...((length > 1 && findSuffix(isValid, waysOn, 2 * length, length)) || suffix)];
  for (let index = characters.length - 1; index >= 0; index--)
    if (isValid(characters.toSpliced(index, 1).join(''))) characters.splice(index, 1);
  return characters.join('');
}
