// zod copies each record and list that it checks. This logs which copy is of which original, so that the copies have
// identity evidence even after a later stage has moved them.
import { Replacement, type Replacements } from '../places/replacements.js';
import { type Fields, isRecord } from '../text/objects.js';
import { type Route, routeOf } from './issue-paths.js';

interface Frame {
  readonly original: Fields;
  readonly copy: Fields;
  readonly key: string | number;
  readonly route: Route;
  /** Absent for a list. */
  readonly keys: readonly string[] | undefined;
  next: number;
  changes: Replacement | undefined;
}

function isCopy(original: unknown, copy: unknown): boolean {
  if (!Array.isArray(original)) return isRecord(original) && isRecord(copy);
  return Array.isArray(copy) && copy.length === original.length;
}

/** Logs what a zod schema made of `input`, and gives the entry of the whole. */
export function logCopies(schema: object, input: unknown, output: unknown, log: Replacements): Replacement {
  const frames: Frame[] = [];
  const open = new Set<unknown>();
  let latest: Replacement | undefined;
  const close = (original: unknown, result: unknown, key: string | number, frame?: Frame): void => {
    const holder = frames.at(-1);
    latest = log.add(new Replacement(original, holder?.original, key, frame?.changes), result, !frame);
    if (!holder) return;
    latest.next = holder.changes;
    holder.changes = latest;
  };
  const visit = (original: unknown, copy: unknown, key: string | number, route: () => Route): void => {
    const own = isCopy(original, copy) && !open.has(copy) ? route() : undefined;
    if (!own?.keepsOutput) {
      close(original, copy, key);
      return;
    }
    // Only a deep walk can be going round a cycle.
    if (frames.length > 64) open.add(copy);
    const keys = Array.isArray(original) ? undefined : Object.keys(original as Fields);
    frames.push({
      original: original as Fields,
      copy: copy as Fields,
      key,
      route: own,
      keys,
      next: 0,
      changes: undefined,
    });
  };
  visit(input, output, '', () => routeOf(schema));
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const { original, copy, keys, route } = frame;
    if (frame.next < (keys ?? (original as unknown as unknown[])).length) {
      const key = keys ? keys[frame.next++] : frame.next++;
      if (copy[key] !== original[key] && Object.hasOwn(copy, key))
        visit(original[key], copy[key], key, () => route.part(key));
    } else {
      frames.pop();
      open.delete(copy);
      close(original, copy, frame.key, frame);
    }
  }
  return latest as Replacement;
}
