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
    const keys = Array.isArray(original) ? undefined : Object.keys(original);
    const size = (keys ?? (original as unknown as unknown[])).length;
    for (let index = 0; index < size; index++) {
      const own = keys ? keys[index] : index;
      const before = original[own] as Fields;
      const after = copy[own] as Fields;
      if (before === after || !Object.hasOwn(copy, own)) continue;
      const change = visit(before, after, original, own, route.part(own), depth + 1);
      change.next = changes;
      changes = change;
    }
    if (isDeep) open.delete(copy);
    return log.add(new Replacement(original, holder, key, changes), copy, false);
  }

  return visit(input as Fields, output as Fields, undefined, '', routeOf(schema), 0);
}
