// Finds the text that the issues of a Standard Schema are about. Its definition cannot be read, so an index in a path
// is held against what the issue itself tells: valibot gives the list that each step was in, and ArkType the value that
// it refused. A path that comes with neither is followed into a list only if nothing can have rearranged that.
import { agrees, plainForm } from '../places/conversion.js';
import { partOf, valuesOf } from '../places/members.js';
import type { Origin } from '../places/origin.js';
import { outerSpanAt } from '../places/place.js';
import type { Tracer } from '../places/trail.js';
import type { ValidationIssue } from '../text/errors.js';
import { equal, isObject } from '../text/objects.js';
import { keepsIndexes } from './bare-paths.js';
import { leftoverNote, reach } from './refusal.js';

type Segment = PropertyKey | { readonly key: PropertyKey; readonly input?: unknown; readonly origin?: string };

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly Segment[] | undefined;
  readonly input?: unknown;
  readonly data?: unknown;
}

export const keysOf = ({ path = [] }: Pick<StandardIssue, 'path'>): PropertyKey[] =>
  Array.from(path, (segment) => (isObject(segment) ? (segment.key as PropertyKey) : segment));

const valueAt = (root: unknown, keys: readonly PropertyKey[]): unknown => keys.reduce(partOf, root);

/** Tells whether the items of a list that are alike at some path were all refused, so that no index of theirs is wrong. */
class Lookalikes {
  readonly #refused: Set<string>;
  readonly #spared = new Map<string, Set<unknown>>();

  constructor(
    private readonly root: unknown,
    issues: readonly StandardIssue[],
  ) {
    this.#refused = new Set(issues.map((issue) => keysOf(issue).map(String).join('\0')));
  }

  anySpared(keys: readonly PropertyKey[], step: number): boolean {
    const nameWith = (index: unknown): string => keys.map((key, at) => String(at === step ? index : key)).join('\0');
    const column = nameWith('*');
    if (!this.#spared.has(column)) {
      const items = valuesOf(valueAt(this.root, keys.slice(0, step)));
      const spared = items.filter((_, index) => !this.#refused.has(nameWith(index)));
      this.#spared.set(column, new Set(spared.map((item) => plainForm(valueAt(item, keys.slice(step + 1))))));
    }
    const value = valueAt(this.root, keys);
    return typeof value !== 'symbol' && !!this.#spared.get(column)?.has(plainForm(value));
  }
}

/** Tells whether the index at a `step` of an issue's path is one of the input, given whether the issue `tells` its value. */
export function indexEvidence(schema: object, value: unknown, issues: readonly StandardIssue[]) {
  const lookalikes = new Lookalikes(value, issues);
  let isOrderKept: boolean | undefined;
  return (path: readonly PropertyKey[], step: number, tells: boolean): boolean => {
    if (tells) return !lookalikes.anySpared(path, step);
    isOrderKept ??= keepsIndexes(schema);
    return isOrderKept;
  };
}

export function placeStandardIssues(
  issues: readonly StandardIssue[],
  schema: object,
  value: unknown,
  root: Origin | undefined,
  trail: Tracer | undefined,
  transformed: boolean,
): ValidationIssue[] {
  const trustsIndex = (trail?.match.indexEvidence as typeof indexEvidence | undefined)?.(schema, value, issues);
  return issues.map((issue): ValidationIssue => {
    const path = keysOf(issue);
    const tells = 'input' in issue || 'data' in issue;
    // ArkType 2 has an `input` too, which describes the check.
    const refused = 'data' in issue ? issue.data : issue.input;
    // An issue about a missing key may give the record that lacks it.
    const isThere = (keys: PropertyKey[]): boolean =>
      agrees(refused, valueAt(value, keys)) || equal(refused, valueAt(value, keys));
    const trusts = (step: number): boolean => {
      const segment = issue.path?.[step];
      if (isObject(segment) && segment.input === valueAt(value, path.slice(0, step))) return true;
      if (tells && !isThere(path) && !isThere(path.slice(0, -1))) return false;
      return typeof path[step] !== 'number' || !!trustsIndex?.(path, step, tells);
    };
    const { origin, holder } = reach(root, path, tells ? refused : Symbol(), trusts, trail);
    const last = issue.path?.at(-1);
    const keyPlace = isObject(last) && last.origin === 'key' ? holder?.keyPlace(last.key) : undefined;
    const message = String(issue.message) + (transformed ? leftoverNote(origin) : '');
    return { code: 'custom', path, message, span: outerSpanAt(keyPlace ?? origin?.place) };
  });
}
