// Lets a search pass over a run of characters at once. Without it, a grammar such as  [a-z]+ '@'  would be tried at
// each letter of a long word, which takes quadratic time.
import { classOf } from '../atoms/analysis/classes.js';
import { CAPTURES } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import type { CharSet } from '../atoms/char-set.js';
import { kindIn } from '../atoms/node.js';
import { patternOf, type RegExpFacts } from '../atoms/regexp-analysis.js';
import type { Term } from '../atoms/regexp-syntax.js';

/** From `min` to `max` characters of one class, read greedily. */
export interface ClassRun {
  readonly set: CharSet;
  readonly min: number;
  readonly max: number;
}

const stretch = (set: CharSet | undefined, min: number, max: number): ClassRun | undefined => set && { set, min, max };

const isWrapperKind = kindIn('rule', 'as', 'item', 'yield', 'note', 'piped');

/** Whether the node matches exactly what its one child does. */
export const onlyWraps = ({ node, cycle }: Facts): boolean => !cycle && isWrapperKind(node);

// These two give what is read, in order, with `undefined` for anything that is not a stretch.

function* stretchesOfTerm(pattern: RegExpFacts, term: Term): Generator<ClassRun | undefined> {
  if (term.type === 'group') yield* stretchesOfTerm(pattern, term.term);
  else if (term.type === 'seq') for (const part of term.terms) yield* stretchesOfTerm(pattern, part);
  else {
    const [part, min, max] = term.type === 'repeat' && !term.lazy ? [term.term, term.min, term.max] : [term, 1, 1];
    yield part.type === 'char' ? stretch(pattern.setOf(part.source), min, max) : undefined;
  }
}

function* stretchesOf(facts: Facts): Generator<ClassRun | undefined> {
  const { node, children } = facts;
  const set = classOf(facts);
  if (set) yield stretch(set, 1, 1);
  else if (node.kind === 'repeat') yield stretch(classOf(children[0]), node.min, node.max);
  else if (node.kind === 'maybe') yield stretch(classOf(children[0]), 0, 1);
  else if (onlyWraps(facts) || (node.kind === 'seq' && !facts.cycle)) {
    for (const child of children) yield* stretchesOf(child);
  } else {
    const isPlainRegExp = node.kind === 'match' && !/\\[1-9k]/.test(node.source);
    if (isPlainRegExp) yield* stretchesOfTerm(patternOf(node), patternOf(node).term);
    yield undefined;
  }
}

/**
 * The unbounded stretch that every match starts with, perhaps after one other character, if what follows cannot depend
 * on where it began. A failure at one start then means a failure at every later start in that run. Empty if there is none.
 */
export function leadingRun(facts: Facts): ClassRun[] {
  const [first, second] = facts.effects & CAPTURES ? [] : stretchesOf(facts);
  if (first?.max === Infinity) return [first];
  return first?.max === 1 && second?.max === Infinity ? [first, second] : [];
}

/** Where the run that starts at `from` ends, or `from` if it does not match there. */
export function endOfRun(run: readonly ClassRun[], text: string, from: number): number {
  let at = from;
  for (const { set, min, max } of run) {
    const start = at;
    while (at < text.length && (max !== 1 || at === start)) {
      const end = set.step(text, at);
      if (end < 0) break;
      at = end;
    }
    if (min > 0 && at === start) return from;
  }
  return at;
}
