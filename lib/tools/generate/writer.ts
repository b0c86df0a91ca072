// Writing an input is a search. A text that follows the grammar's outline need not parse: a repeat reads on, an
// earlier option wins, a lookahead objects. So steps leave guards behind, the engine tests them as the text grows,
// and a broken one takes the search back to an earlier choice.

import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { type Mask, maskOf } from '../../atoms/mask.js';
import type { Term } from '../../atoms/regexp-syntax.js';
import type { Program } from '../../engine/program.js';
import type { Dice } from './dice.js';
import { endOfMatch, FATAL, type Place } from './matcher.js';

/** Does a little of the writing, and gives the steps to put ahead of all that is still to do. */
export type Step = () => Steps;
export type Steps = readonly Step[];

export const DONE: Steps = [];

interface Todo {
  readonly step: Step;
  readonly next: Todo | undefined;
}

/** Where a node started, and how many choices had been made by then. */
export interface Start extends Place {
  readonly choices: number;
}

/** The match of `facts` from `start` must end at `end`; if `idle`, it may fail instead. */
interface Guard {
  readonly facts: Facts;
  readonly start: Start;
  readonly end: number;
  readonly idle: boolean;
}

/** All that going back restores. No field's value is ever changed in place. */
export interface Draft {
  /** May reach beyond `at`, where a lookahead has already decided what comes. */
  text: string;
  at: number;
  /** Where the text ends, less any space that a token skipped. */
  solid: number;
  /** How many more choices may lead deeper into recursion. */
  fuel: number;
  captures: Place['captures'];
  indents: string;
  /** What the groups of RegExps hold. */
  groups: ReadonlyMap<Term, string>;
  /** Where the text of the marked aim starts and ends, once it is written. */
  marked: readonly [start: number, end: number] | undefined;
  guards: readonly Guard[];
  todo: Todo | undefined;
}

/** With this probability, all since `start` is written anew. */
interface Rejection {
  readonly start: Start | undefined;
  readonly probability: number;
}

/** Testing a guard takes about as long as this many steps. */
const GUARD_STEPS = 2;

/** One attempt to write an input. */
export class Writer {
  draft: Draft;
  stepsLeft = 0;
  /** The draft before each step that made a choice. */
  readonly #choices: Draft[] = [];
  #rejected: Rejection | undefined;

  /** @param guarded whether guards count. They know little of their context, so they may refuse a good input */
  constructor(
    readonly program: Program,
    readonly dice: Dice,
    fuel: number,
    private readonly guarded: boolean,
  ) {
    this.draft = {
      text: '',
      at: 0,
      solid: 0,
      fuel,
      captures: undefined,
      indents: '',
      groups: new Map(),
      marked: undefined,
      guards: [],
      todo: undefined,
    };
  }

  /** The finished draft that `first` leads to, unless that takes more than `limit` steps or has no way left. */
  run(first: Step, limit: number): Draft | undefined {
    this.#plan([first, () => this.finish()]);
    for (this.stepsLeft = limit; this.draft.todo; this.stepsLeft--) {
      if (this.stepsLeft < 0) return undefined;
      const before = this.draft;
      const { step, next } = this.draft.todo;
      const { rolls } = this.dice;
      this.draft = { ...before, todo: next };
      this.#plan(step());
      if (this.dice.rolls !== rolls) this.#choices.push(before);
      if (this.#rejected && !this.#goBack(this.#rejected)) return undefined;
    }
    return this.draft;
  }

  /** Mostly one choice back, but now and then many, since the cause may lie anywhere before. */
  #goBack({ start, probability }: Rejection): boolean {
    const choices = this.#choices;
    this.#rejected = undefined;
    if (choices.length === 0) return false;
    const distance = Math.floor(1 / Math.max(this.dice.fraction(), this.dice.fraction() / 2, 0.001));
    const anew = start && start.choices < choices.length && this.dice.chance(probability);
    const index = anew ? start.choices : Math.max(choices.length - distance, 0);
    // The cheapest way on may be the one that failed.
    this.draft = { ...choices[index], fuel: Math.max(choices[index].fuel, this.dice.chance(0.2) ? 1 : 0) };
    choices.length = index;
    return true;
  }

  #plan(steps: Steps): void {
    for (const step of steps.toReversed()) this.draft.todo = { step, next: this.draft.todo };
  }

  /** Gives up this draft. */
  reject(start?: Start, probability = 0): Steps {
    this.#rejected ??= { start, probability };
    return DONE;
  }

  start(): Start {
    const { at, captures, indents } = this.draft;
    return { at, captures, indents, choices: this.#choices.length };
  }

  /** The next character, if it is already decided. */
  get ahead(): Mask | undefined {
    const { text, at } = this.draft;
    return at < text.length ? maskOf(text.charCodeAt(at)) : undefined;
  }

  /** What has been written since `start`, without the space after its last token. */
  since({ at }: Start): string {
    return this.draft.text.slice(at, this.draft.solid);
  }

  write(piece: string): Steps {
    const { draft } = this;
    const decided = draft.at < draft.text.length ? draft.text.slice(draft.at, draft.at + piece.length) : '';
    if (!piece.startsWith(decided)) return this.reject();
    if (piece === '') return DONE;
    draft.text += piece.slice(decided.length);
    draft.at += piece.length;
    draft.solid = draft.at;
    return this.#test(true);
  }

  /** Requires that the node, matched from `start`, ends here. */
  expect(facts: Facts, start: Start): Steps {
    return this.#guard({ facts, start, end: this.draft.at, idle: false });
  }

  /** Requires that the node reads nothing here. */
  forbid(facts: Facts): Steps {
    return this.#guard({ facts, start: this.start(), end: this.draft.at, idle: true });
  }

  /** Requires that the node fails here. */
  exclude(facts: Facts): Steps {
    return this.#guard({ facts, start: this.start(), end: -1, idle: true });
  }

  #guard(guard: Guard): Steps {
    if (this.guarded) this.draft.guards = [...this.draft.guards, guard];
    return DONE;
  }

  /** A step that sets these fields of the draft. */
  restoring(fields: Partial<Draft>): Step {
    return () => {
      Object.assign(this.draft, fields);
      return DONE;
    };
  }

  /** Ends the text here, as far as the open guards can see. */
  finish(): Steps {
    return this.ahead ? this.reject() : this.#test(false);
  }

  #test(mayGoOn: boolean): Steps {
    const { text, guards } = this.draft;
    const open: Guard[] = [];
    for (const guard of guards) {
      const { facts, start, idle } = guard;
      if (idle && start.at < text.length && !(viable(facts) & maskOf(text.charCodeAt(start.at)))) continue;
      this.stepsLeft -= GUARD_STEPS;
      const end = endOfMatch(this.program, facts, text, start, mayGoOn);
      if (end === undefined) open.push(guard);
      else if (end === FATAL || (end !== guard.end && !(idle && end < 0)))
        return this.reject(start, idle && guard.end >= 0 ? 0 : 0.25);
    }
    this.draft.guards = open;
    return DONE;
  }
}
