// Finds for each step the next two characters on which the search can get anywhere from it. An option that fails that
// test is not kept as a choice, so `<a`, `<!` and `</` leave nothing to come back to. The sets may be too large.
import { solveInRounds } from '../../atoms/fixed-point.js';
import { ALL, type Mask, NONE, tableOf } from '../../atoms/mask.js';
import type { SearchStep } from './steps.js';

/** How the matches of a `part` step begin. */
export interface Beginning {
  /** The characters on which it may read something, and those on which it may read nothing. */
  readonly consumes: Mask;
  readonly passes: Mask;
  /** The characters that may come second. Left out if it always reads just one. */
  readonly second?: Mask | undefined;
}

/**
 * Fills in `viable` and `viableSecond`.
 *
 * @param parts by step
 * @param callers for each `return`, the steps that call its routine
 */
export function findViable(
  steps: readonly SearchStep[],
  parts: ReadonlyMap<number, Beginning>,
  callers: ReadonlyMap<number, readonly SearchStep[]>,
): void {
  /** The least fixed point, given the mask of a part from that of the step after it. */
  function masksFor(ofPart: (part: Beginning, next: number, masks: Mask[]) => Mask): Mask[] {
    const masks = steps.map(() => NONE);
    const ofCaller = (mask: Mask, call: SearchStep): Mask => mask | (call.type === 'call' ? masks[call.next] : ALL);
    const maskOfStep = (step: SearchStep, index: number): Mask => {
      const { next, targets } = step;
      switch (step.type) {
        case 'part':
          return ofPart(parts.get(index) as Beginning, next, masks);
        case 'fork':
        case 'round':
        case 'call':
          return targets.reduce((mask, target) => mask | masks[target], NONE);
        case 'return':
          return callers.get(index)?.reduce(ofCaller, NONE) ?? ALL;
        case 'commit':
          return ALL;
        default:
          step.type satisfies 'present' | 'absent' | 'act' | 'captures' | 'indents' | 'open' | 'close';
          return masks[next];
      }
    };
    // Routines come after their callers, and a routine's own steps after those that follow them: so sweep both ways.
    const order = [...steps.keys()].reverse();
    const turned = (): number[] => order.reverse();
    solveInRounds(turned, (index) => {
      const before = masks[index];
      masks[index] = maskOfStep(steps[index], index);
      return masks[index] !== before;
    });
    return masks;
  }

  const firsts = masksFor(({ consumes, passes }, next, masks) => consumes | (passes & masks[next]));
  const seconds = masksFor(({ second }, next) => second ?? firsts[next]);
  const tables = new Map<Mask, Uint8Array>();
  const tableFor = (mask: Mask): Uint8Array | undefined => {
    if (mask !== ALL && !tables.has(mask)) tables.set(mask, tableOf(mask));
    return tables.get(mask);
  };
  for (const [index, step] of steps.entries()) {
    step.viable = tableFor(firsts[index]);
    if (step.type === 'fork' || step.type === 'round')
      for (const target of step.targets) steps[target].viableSecond = tableFor(seconds[target]);
  }
}
