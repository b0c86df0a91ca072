// Finds the matches of a grammar anywhere in a text, for `scan`.
import { INDENTS } from '../atoms/analysis/effects.js';
import type { Facts } from '../atoms/analysis/facts.js';
import { NONE, slotOf, tableOf } from '../atoms/mask.js';
import type { Node } from '../atoms/node.js';
import type { Attempt } from './attempt.js';
import { type ClassRun, endOfRun, leadingRun, onlyWraps } from './leading-run.js';
import { type Program, programOf } from './program.js';

/** A grammar to search for, with its leading run and the position before which it is known not to match. */
interface Sought {
  readonly attempt: Attempt;
  readonly leading: ClassRun[];
  resume: number;
}

/** What follows the space that a grammar allows before its first token, since no match should start with that. */
function afterSpace(root: Facts): Facts {
  const [first, rest, more] = root.children;
  if (root.node.kind === 'backtracking' || (root.node.kind === 'seq' && rest?.consumes === NONE && !more)) {
    const inner = afterSpace(first);
    return inner === first ? root : inner;
  }
  return root.node.kind === 'seq' && first?.node.kind === 'skip' && rest && !more && !(root.effects & INDENTS)
    ? rest
    : root;
}

/** Finds, from left to right, the matches that read something. */
export class MatchFinder {
  /** Where the latest match ended. */
  end = 0;
  readonly #starts: Uint8Array;
  readonly #whole: Sought;
  /** If the grammar is a choice with runs in it: its options, so that each can pass over its own run. */
  readonly #options: Sought[] = [];

  /** @param recognise makes an attempt on the same text that builds nothing */
  constructor(attempt: Attempt, recognise: (program: Program) => Attempt) {
    let { root } = attempt.program.analysis;
    this.#starts = tableOf(afterSpace(root).consumes);
    this.#whole = { attempt, leading: leadingRun(root), resume: 0 };
    while (onlyWraps(root)) [root] = root.children;
    if (root.node.kind !== 'alt' || root.cycle) return;
    const add = (node: Node, leading: ClassRun[]): number =>
      this.#options.push({ attempt: recognise(programOf(node)), leading, resume: 0 });
    const others: Node[] = [];
    for (const option of root.children) {
      const leading = leadingRun(option);
      if (leading.length > 0) add(option.node, leading);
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
      const mayMatch = options.length === 0 || this.#anyOption(text, at);
      if (mayMatch && this.#matches(whole, text, at)) return at;
      at = Math.max(at + Number((text.codePointAt(at) as number) > 0xffff), whole.resume - 1);
    }
    return -1;
  }

  #anyOption(text: string, at: number): boolean {
    return this.#options.some((option) => at >= option.resume && this.#matches(option, text, at));
  }

  #matches(target: Sought, text: string, at: number): boolean {
    this.end = target.attempt.match(at);
    if (this.end <= at) target.resume = endOfRun(target.leading, text, at);
    return this.end > at;
  }
}
