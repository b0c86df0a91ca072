import type { Cell } from '../text/cell.js';
import { TransformError } from '../text/errors.js';
import { editDistance } from '../text/nearest.js';
import { listOf } from '../text/quote.js';
import { ascend, placed } from './cells.js';
import type { Env } from './contexts.js';
import { startOfCell } from './failures.js';
import { describeRecord } from './issues.js';
import { type PatternData, showPattern } from './pattern.js';
import type { RuleSet } from './rules.js';

/** Throws for the first innermost record under `root` that is not finished and lies in nothing finished. */
export function refuseLeftovers({ rules }: RuleSet, root: Cell, env: Env, settle?: () => unknown): void {
  ascend(root, (cell) => {
    const { keys } = cell;
    if (!keys) return;
    const [nearest] = rules
      .map((rule) => ({ rule, distance: distance(rule.pattern, keys) }))
      .sort((a, b) => a.distance - b.distance);
    const hint = nearest
      ? `; the nearest rule is ${showPattern(nearest.rule.pattern)}${nearest.rule.when ? ' with a `when`' : ''}`
      : '';
    // With the right keys, it is the values that no rule took.
    const holds =
      nearest?.distance === 0
        ? `, but here ${listOf(
            keys.map((key, i) => `${key} is ${sortOf(cell.kids?.[i])}`),
            'and',
          )}`
        : '';
    settle?.();
    throw new TransformError(
      `no rule matched ${describeRecord(cell)}${hint}${holds}`,
      startOfCell(env.source, placed(cell)),
    );
  });
}

function sortOf(cell: Cell | undefined): string {
  if (cell?.finished) return 'a node';
  if (cell?.kids) return 'a list';
  if (cell?.value === null) return 'null (which optional() allows)';
  return typeof cell?.value === 'string' ? 'text' : 'no node';
}

/** How many keys only one side has, where a misspelt key counts as a fraction. */
function distance(pattern: PatternData, keys: readonly string[]): number {
  if (pattern.kind !== 'record') return Number.MAX_VALUE;
  const missing = (from: readonly string[], among: readonly string[]): number =>
    from.reduce(
      (sum, key) => sum + Math.min(1, ...among.map((other) => editDistance(key, other) / (key.length + 1))),
      0,
    );
  const some = keys.slice(0, 32).map((key) => key.slice(0, 64));
  const needed = pattern.keys.filter((_, index) => pattern.fields[index].kind !== 'optional');
  return missing(needed, some) + (pattern.rest ? 0 : missing(some, pattern.keys));
}
