// The `parse` of a brief module. Only after the matcher has failed does it read the input again, with the steps of
// steps.ts, to find what `Explainer` would.
import type { Matcher } from '../../../engine/match/memo.js';
import type { Run } from '../../../engine/match/run.js';
import type { ModuleInput } from '../../../places/module-place.js';
import type { LeanRun } from './lean-run.js';
import { furthest } from './notes.js';
import type { Outcome, Rereading, Step } from './steps.js';

interface Options {
  source?: string | undefined;
  spans?: boolean | undefined;
  maxDepth?: number | undefined;
  maxSearchMemory?: number | undefined;
}

/** @param rules gives the steps that others name by their number. The first is the whole grammar. */
export const briefParser =
  (
    Kind: typeof LeanRun,
    matcher: Matcher,
    treeOf: (run: LeanRun, spans?: ModuleInput) => unknown,
    rules: () => Step[],
  ) =>
  (input: string, { source, spans, maxDepth = 5000, maxSearchMemory = 300 }: Options = {}): unknown => {
    if (typeof input !== 'string') throw new TypeError('the input must be a string');
    const newRun = (): LeanRun => Object.assign(new Kind(input, maxDepth, source), { maxSearchMemory });
    const run = newRun();
    const start = run.origin;
    try {
      if (matcher(run as Run & LeanRun, start, 0) >= 0) return treeOf(run, spans ? [input, source] : undefined);
    } catch (error) {
      if (!/^(Maximum call stack|too much recursion)/.test((error as Error).message)) throw error;
      throw run.error('LimitError', "the input nests too deeply for the host's stack", run.far || start, {
        option: '--stack-size',
      });
    }

    // A failure at or above the floor is the furthest. `far` is only a guess, so lower floors may be needed.
    let faults: Rereading['faults'] = [];
    for (const floor of [run.far, run.far - 1000, 0])
      if (faults.length === 0) faults = reread(newRun(), rules(), floor);

    const [all, , place] = furthest(faults, start);
    const here = all.filter((fault) => fault.expected && fault.place === place);
    const hasBetter = here.some((fault) => !fault.fallback);
    const listed = (among: typeof all, key: 'expected' | 'reason'): string[] => [
      ...new Set(among.flatMap((fault) => (!(fault.fallback && hasBetter) && fault[key]) || [])),
    ];
    const expected = listed(here, 'expected').sort();
    const reasons = listed(all, 'reason');
    const [found = null] = input.slice(place, place + 2);
    const words = [...reasons, ...(expected.length > 0 ? [`expected ${expected.join(' or ')}`] : [])].join('; ');
    throw run.error('ParseError', words || 'unexpected input', place, { expected, found, reasons });
  };

/** Runs the steps on a stack of its own, so that it gets as deep as the matcher did. */
function reread(fresh: LeanRun, rules: Step[], floor: number): Rereading['faults'] {
  const run = Object.assign(fresh, {
    floor,
    faults: [],
    enter(step, at) {
      if (typeof step === 'number') return run.enter(rules[step], at);
      if (typeof step !== 'string') return step(run, at);
      return run.input.startsWith(step, at) ? at + step.length : run.fail(JSON.stringify(step), at, at);
    },
    fail(complain, from, to) {
      const fault =
        typeof complain === 'string' ? { rank: from, place: from, expected: complain } : complain?.(run, from, to);
      if (fault && fault.rank >= floor) run.faults.push(fault);
      return -1;
    },
  } satisfies Partial<Rereading>) as unknown as Rereading;
  const stack: Exclude<Outcome, number>[] = [];
  for (let outcome = run.enter(0, run.origin); ; ) {
    if (typeof outcome !== 'number') stack.push(outcome);
    const next = stack.at(-1)?.next(outcome as number);
    if (!next) return run.faults;
    if (next.done) stack.pop();
    outcome = next.value;
  }
}
