// zod copies each record and list that it checks. This logs which copy is of which original, so that the copies have
// identity evidence even after a later stage has moved them.
import { Replacement } from '../places/replacement.js';
import type { Replacements } from '../places/replacements.js';
import { type Fields, isRecord } from '../text/objects.js';
import { type Route, routeOf } from './issue-paths.js';

/** Only a walk that is deeper than this can be going round a cycle. */
const SHALLOW = 64;

function isCopy(original: unknown, copy: unknown): boolean {
  if (!Array.isArray(original)) return isRecord(original) && isRecord(copy);
  return Array.isArray(copy) && copy.length === original.length;
}

/**
 * Logs what a zod schema made of `input`, and gives the entry of the whole. It recurses only where zod did, which takes
 * more of the stack for each level.
 */
export function logCopies(schema: object, input: unknown, output: unknown, log: Replacements): Replacement {
  const open = new Set<unknown>();

  function visit(
    original: Fields,
    copy: Fields,
    holder: Fields | undefined,
    key: string | number,
    route: Route,
    depth: number,
  ): Replacement {
    const isDeep = depth > SHALLOW;
    if (!route.keepsOutput || !isCopy(original, copy) || (isDeep && open.has(copy))) {
      return log.add(new Replacement(original, holder, key, undefined), copy, true);
    }
    if (isDeep) open.add(copy);
    let changes: Replacement | undefined;
    if (Array.isArray(original)) {
      for (let index = 0; index < original.length; index++) {
        if (original[index] !== copy[index]) changes = withChange(changes, original, copy, index, route, depth);
      }
    } else {
      // V8 reads a field far more quickly inside `for...in` than by a key from `Object.keys`.
      for (const own in original) {
        if (original[own] !== copy[own]) changes = withChange(changes, original, copy, own, route, depth);
      }
    }
    if (isDeep) open.delete(copy);
    return log.add(new Replacement(original, holder, key, changes), copy, false);
  }

  function withChange(
    changes: Replacement | undefined,
    original: Fields,
    copy: Fields,
    key: string | number,
    route: Route,
    depth: number,
  ): Replacement | undefined {
    if (!Object.hasOwn(copy, key) || !Object.hasOwn(original, key)) return changes;
    const change = visit(original[key] as Fields, copy[key] as Fields, original, key, route.part(key), depth + 1);
    change.next = changes;
    return change;
  }

  return visit(input as Fields, output as Fields, undefined, '', routeOf(schema), 0);
}
