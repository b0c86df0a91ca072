// Writing an input is a search, because a text that follows the grammar's structure need not parse: a repeat may read
// on, an earlier option may win, or a lookahead may fail. So tasks leave guards, which are conditions on how a node
// matches. The engine tests them as the text grows, and a guard that fails takes the search back to an earlier choice.
import type { Facts } from '../../atoms/analysis/facts.js';
import { viable } from '../../atoms/analysis/first.js';
import { type Mask, maskOf } from '../../atoms/mask.js';
import type { ParseView } from '../../atoms/node.js';
import type { Term } from '../../atoms/regexp-syntax.js';
import { capturesOf } from '../../engine/match/captures.js';
import type { Dice } from './dice.js';
import { type Cursor, FATAL, type NodeRunner } from './node-runner.js';

/** Does a little of the writing, in one step, and gives the tasks to put ahead of all that is still to do. */
export type Task = () => Tasks;
export type Tasks = readonly Task[];

export const DONE: Tasks = [];

interface Todo {
  readonly task: Task;
  readonly next: Todo | undefined;
}

/** Where a node started, and how many choices had been made by then. */
export interface NodeStart extends Cursor {
  readonly choices: number;
}

/** The match of `facts` from `start` must end at `end`; if `mayFail`, it may fail instead. */
interface Guard {
  readonly facts: Facts;
  readonly start: NodeStart;
  readonly end: number;
  readonly mayFail: boolean;
}

/** The state of the search, which backtracking restores. No field's value is ever changed in place. */
export interface WriterState {
  /** May reach beyond `at`, where a lookahead has already decided what comes. */
  text: string;
  at: number;
  /** Where the text ends, less any space that a token skipped. */
  tokenEnd: number;
  /** How many more choices may lead deeper into recursion. */
  fuel: number;
  captures: Cursor['captures'];
  indents: string;
  /** What the groups of RegExps hold. */
  groups: ReadonlyMap<Term, string>;
  /** Where the text of the marked aim starts and ends, once it is written. */
  marked: readonly [start: number, end: number] | undefined;
  guards: readonly Guard[];
  todo: Todo | undefined;
}

/** A draft that was given up. With this probability, everything since `start` is written again. */
interface Rejection {
  readonly start: NodeStart | undefined;
  readonly probability: number;
}

/** Testing a guard takes about as long as this many steps. */
const GUARD_STEPS = 2;

/** One attempt to write an input. */
export class Writer {
  draft: WriterState;
  stepsLeft = 0;
  /** The draft before each task that made a choice. */
  readonly #choices: WriterState[] = [];
  #rejected: Rejection | undefined;

  /** @param guarded whether guards are tested. A guard runs its node alone, so it may refuse a good input */
  constructor(
    readonly runner: NodeRunner,
    readonly dice: Dice,
    fuel: number,
    private readonly guarded: boolean,
  ) {
    this.draft = {
      text: '',
      at: 0,
      tokenEnd: 0,
      fuel,
      captures: undefined,
      indents: '',
      groups: new Map(),
      marked: undefined,
      guards: [],
      todo: undefined,
    };
  }

  /** The finished draft that `first` leads to, unless that takes more than `limit` steps or no choice is left to change. */
  run(first: Task, limit: number): WriterState | undefined {
    this.#plan([first, () => this.finish()]);
    for (this.stepsLeft = limit; this.draft.todo; this.stepsLeft--) {
      if (this.stepsLeft < 0) return undefined;
      const before = this.draft;
      const { task, next } = this.draft.todo;
      const { rolls } = this.dice;
      this.draft = { ...before, todo: next };
      this.#plan(task());
      if (this.dice.rolls !== rolls) this.#choices.push(before);
      if (this.#rejected && !this.#backtrack(this.#rejected)) return undefined;
    }
    return this.draft;
  }

  /** Backtracks by one choice as a rule, but now and then by many, since the cause may lie anywhere before. */
  #backtrack({ start, probability }: Rejection): boolean {
    const choices = this.#choices;
    this.#rejected = undefined;
    if (choices.length === 0) return false;
    const distance = Math.floor(1 / Math.max(this.dice.fraction(), this.dice.fraction() / 2, 0.001));
    const anew = start && start.choices < choices.length && this.dice.chance(probability);
    const index = anew ? start.choices : Math.max(choices.length - distance, 0);
    // Without fuel only the cheapest option is open, and that may be the one that failed.
    this.draft = { ...choices[index], fuel: Math.max(choices[index].fuel, this.dice.chance(0.2) ? 1 : 0) };
    choices.length = index;
    return true;
  }

  #plan(tasks: Tasks): void {
    for (const task of tasks.toReversed()) this.draft.todo = { task, next: this.draft.todo };
  }

  /** Gives up this draft. */
  reject(start?: NodeStart, probability = 0): Tasks {
    this.#rejected ??= { start, probability };
    return DONE;
  }

  start(): NodeStart {
    const { at, captures, indents, tokenEnd } = this.draft;
    return { at, captures, indents, tokenEnd, choices: this.#choices.length };
  }

  /** What a `where` function is shown here. */
  get parseView(): ParseView {
    return { captures: capturesOf(this.draft.captures), context: this.runner.context };
  }

  /** The next character, if it is already decided. */
  get ahead(): Mask | undefined {
    const { text, at } = this.draft;
    return at < text.length ? maskOf(text.charCodeAt(at)) : undefined;
  }

  /** What has been written since `start`, without the space after its last token. */
  since({ at }: NodeStart): string {
    return this.draft.text.slice(at, this.draft.tokenEnd);
  }

  write(piece: string): Tasks {
    const { draft } = this;
    const decided = draft.at < draft.text.length ? draft.text.slice(draft.at, draft.at + piece.length) : '';
    if (!piece.startsWith(decided)) return this.reject();
    if (piece === '') return DONE;
    draft.text += piece.slice(decided.length);
    draft.at += piece.length;
    draft.tokenEnd = draft.at;
    return this.#test(true);
  }

  /** Requires that the node, matched from `start`, ends here. */
  expect(facts: Facts, start: NodeStart): Tasks {
    return this.#guard({ facts, start, end: this.draft.at, mayFail: false });
  }

  /** Requires that the node reads nothing here. */
  forbid(facts: Facts): Tasks {
    return this.#guard({ facts, start: this.start(), end: this.draft.at, mayFail: true });
  }

  /** Requires that the node fails here. */
  exclude(facts: Facts): Tasks {
    return this.#guard({ facts, start: this.start(), end: -1, mayFail: true });
  }

  #guard(guard: Guard): Tasks {
    if (this.guarded) this.draft.guards = [...this.draft.guards, guard];
    return DONE;
  }

  /** A task that sets these fields of the draft. */
  restoring(fields: Partial<WriterState>): Task {
    return () => {
      Object.assign(this.draft, fields);
      return DONE;
    };
  }

  /** Tests the open guards as if the input ended here. */
  finish(): Tasks {
    return this.ahead ? this.reject() : this.#test(false);
  }

  #test(mayGoOn: boolean): Tasks {
    const { text, guards } = this.draft;
    const open: Guard[] = [];
    for (const guard of guards) {
      const { facts, start, mayFail } = guard;
      if (mayFail && start.at < text.length && !(viable(facts) & maskOf(text.charCodeAt(start.at)))) continue;
      this.stepsLeft -= GUARD_STEPS;
      const end = this.runner.endOfMatch(facts, text, start, mayGoOn);
      if (end === undefined) open.push(guard);
      else if (end === FATAL || (end !== guard.end && !(mayFail && end < 0)))
        return this.reject(start, mayFail && guard.end >= 0 ? 0 : 0.25);
    }
    this.draft.guards = open;
    return DONE;
  }
}
