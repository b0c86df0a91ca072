// The `parse` of a brief module. Only after the matcher has failed does it read the input again, with
// recognisers, to find what `Explainer` would.
import type { Matcher } from '../../../engine/match/memo.js';
import type { Run } from '../../../engine/match/run.js';
import type { ModuleInput } from '../../../places/module-place.js';
import type { BriefOptions, LeanRun } from './lean-run.js';
import { furthest } from './notes.js';
import type { EndOrRunning, Recogniser, Rereading } from './recognisers.js';
import type { StatefulRun } from './stateful-run.js';

/** @param rules gives the recognisers that others name by their number. The first is the whole grammar. */
export const briefParser =
  (
    Kind: typeof LeanRun,
    treeOf: (run: LeanRun, spans?: ModuleInput | false) => unknown,
    rules: () => Recogniser[],
    matcher: Matcher,
  ) =>
  (input: string, options: BriefOptions = {}): unknown => {
    if (typeof input !== 'string') throw new TypeError('the input must be a string');
    const run = new Kind(input, options);
    const { start } = run;
    try {
      if (matcher(run as Run & LeanRun, start, 0) >= 0) return treeOf(run, options.spans && [input, options.source]);
    } catch (error) {
      if (!/^(Range|Internal)Error/.test(error as string)) throw error;
      throw run.error('LimitError', "the input nests too deeply for the host's stack", run.far || start, {
        option: '--stack-size',
      });
    }

    // A failure at or above the floor is the furthest. `far` is only a guess, so lower floors may be needed.
    let faults: Rereading['faults'] = [];
    for (const floor of [run.far, run.far - 8192, 0])
      if (faults.length === 0) faults = reread(new Kind(input, options), rules(), floor);

    const [all, , place] = furthest(faults, start);
    const counted = (run as Partial<StatefulRun>).counted?.(all, place) ?? all;
    const expected = [...new Set(counted.flatMap((fault) => (fault.place === place && fault.expected) || []))].sort();
    const reasons = [...new Set(counted.flatMap((fault) => fault.reason || []))];
    const [found = null] = input.slice(place, place + 2);
    const words = reasons.concat(expected[0] ? `expected ${expected.join(' or ')}` : []).join('; ');
    throw run.error('ParseError', words || 'unexpected input', place, { expected, found, reasons });
  };

/** Runs the recognisers on a stack of its own, so that it gets as deep as the matcher did. */
function reread(fresh: LeanRun, rules: Recogniser[], floor: number): Rereading['faults'] {
  const run = Object.assign(fresh, {
    floor,
    faults: [],
    enter(part, at) {
      if (typeof part === 'number') return run.enter(rules[part], at);
      if (typeof part !== 'string') return part(run, at);
      return run.input.startsWith(part, at) ? at + part.length : run.fail(JSON.stringify(part), at, at);
    },
    fail(complain, from, to) {
      const fault =
        typeof complain === 'string' ? { rank: from, place: from, expected: complain } : complain?.(run, from, to);
      if (fault && fault.rank >= floor) run.faults.push(fault);
      return -1;
    },
  } satisfies Partial<Rereading>) as unknown as Rereading;
  const stack: Exclude<EndOrRunning, number>[] = [];
  for (let progress = run.enter(0, fresh.start); ; ) {
    if (typeof progress !== 'number') stack.push(progress);
    const next = stack.at(-1)?.next(progress as number);
    if (!next) return run.faults;
    if (next.done) stack.pop();
    progress = next.value;
  }
}
