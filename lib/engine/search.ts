import { classOf } from '../atoms/analysis/classes.js';
import { CAPTURES } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import type { CharSet } from '../atoms/char-set.js';
import { slotOf, tableOf } from '../atoms/mask.js';
import type { Node } from '../atoms/node.js';
import { type Pattern, patternOf } from '../atoms/pattern.js';
import type { Term } from '../atoms/regexp-syntax.js';
import type { Attempt } from './attempt.js';
import { type Program, programOf } from './program.js';

/** A greedy count of characters of one class. Without a `set`, it is anything else. */
type Step = [set?: CharSet | undefined, min?: number, max?: number];

const wraps = ({ node, cycle }: Facts): boolean => !cycle && /^(?:rule|as|item|yield|note)$/.test(node.kind);

function* stepsOfTerm(pattern: Pattern, term: Term): Generator<Step> {
  if (term.type === 'group') yield* stepsOfTerm(pattern, term.term);
  else if (term.type === 'seq') for (const part of term.terms) yield* stepsOfTerm(pattern, part);
  else {
    const [part, min, max] = term.type === 'repeat' && !term.lazy ? [term.term, term.min, term.max] : [term, 1, 1];
    yield part.type === 'char' ? [pattern.setOf(part.source), min, max] : [];
  }
}

function* steps(facts: Facts): Generator<Step> {
  const { node, children } = facts;
  const set = classOf(facts);
  if (set) yield [set, 1, 1];
  else if (node.kind === 'repeat') yield [classOf(children[0]), node.min, node.max];
  else if (node.kind === 'maybe') yield [classOf(children[0]), 0, 1];
  else if (wraps(facts) || (node.kind === 'seq' && !facts.cycle)) for (const child of children) yield* steps(child);
  else {
    if (node.kind === 'match' && !/\\[1-9k]/.test(node.source))
      yield* stepsOfTerm(patternOf(node), patternOf(node).term);
    yield [];
  }
}

/**
 * The steps of a run that every match starts with, perhaps after one other character, if what follows cannot depend
 * on where the run began. A failure at one start then means a failure at every later start in that run.
 */
function leadingRun(facts: Facts): Step[] {
  const [first = [], second = []] = facts.effects & CAPTURES ? [] : steps(facts);
  if (first[0] && first[2] === Infinity) return [first];
  return first[0] && first[2] === 1 && second[0] && second[2] === Infinity ? [first, second] : [];
}

function endOfRun(run: readonly Step[], text: string, from: number): number {
  let at = from;
  for (const [set, min, max] of run) {
    const start = at;
    for (let end = 0; at < text.length && (max !== 1 || at === start); at = end) {
      end = (set as CharSet).step(text, at);
      if (end < 0) break;
    }
    if (min && at === start) return from;
  }
  return at;
}

/** A grammar, and the position before which it is known not to match. */
interface Lead {
  readonly attempt: Attempt;
  readonly run: Step[];
  resume: number;
}

/** Finds, from left to right, the matches that read something. */
export class Search {
  /** Where the latest match ended. */
  end = 0;
  readonly #starts: Uint8Array;
  readonly #whole: Lead;
  /** If the grammar is a choice with runs in it: its options, so that each can pass over its own run. */
  readonly #options: Lead[] = [];

  /** @param recognise makes an attempt on the same text that builds nothing */
  constructor(attempt: Attempt, recognise: (program: Program) => Attempt) {
    let { root } = attempt.program.analysis;
    this.#starts = tableOf(root.consumes);
    this.#whole = { attempt, run: leadingRun(root), resume: 0 };
    while (wraps(root)) [root] = root.children;
    if (root.node.kind !== 'alt' || root.cycle) return;
    const add = (node: Node, run: Step[]): number =>
      this.#options.push({ attempt: recognise(programOf(node)), run, resume: 0 });
    const others: Node[] = [];
    for (const option of root.children) {
      const run = leadingRun(option);
      if (run.length > 0) add(option.node, run);
      else others.push(option.node);
    }
    if (this.#options.length > 0 && others.length > 0) add({ ...root.node, options: others }, []);
  }

  /** The start of the next match, which is then on the attempt's tape, or -1. */
  next(text: string, from: number): number {
    const starts = this.#starts;
    const options = this.#options;
    const whole = this.#whole;
    for (let at = from; at < text.length; at++) {
      if (starts[slotOf(text.charCodeAt(at))] === 0) continue;
      const hopeful = options.length === 0 || this.#anyOption(text, at);
      if (hopeful && this.#matches(whole, text, at)) return at;
      at = Math.max(at + Number((text.codePointAt(at) as number) > 0xffff), whole.resume - 1);
    }
    return -1;
  }

  #anyOption(text: string, at: number): boolean {
    return this.#options.some((option) => at >= option.resume && this.#matches(option, text, at));
  }

  #matches(lead: Lead, text: string, at: number): boolean {
    this.end = lead.attempt.match(at);
    if (this.end <= at) lead.resume = endOfRun(lead.run, text, at);
    return this.end > at;
  }
}
