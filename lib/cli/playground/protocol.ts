// What the playground's page, server and evaluator say to each other. All of it is JSON.
import type { Completion, Finding, TraceAttempt } from '../../tools.js';
import type { Reply as AnyReply, Failure } from '../evaluator/messages.js';
import type { Problem, Range } from '../evaluator/problems.js';
import type { Draft } from '../grammar/draft.js';

export type { Failure, Problem, Range };

/** A value, cut to a size that a page can show. */
export interface ValueView {
  key?: string | undefined;
  kind: 'record' | 'list' | 'string' | 'number' | 'constant' | 'span';
  /** A leaf's literal, or the name of a container's class. */
  text: string;
  /** The input that the value came from or, for a span, that it describes. */
  range?: Range | undefined;
  children?: ValueView[];
  /** How many members were left out. */
  more?: number;
}

/** The tree, or the result of one stage. */
export interface Result {
  title: string;
  /** Missing if the stage failed or was not reached. */
  value?: ValueView | undefined;
  /** Whether this stage gave an error that no earlier one did. */
  hasErrors: boolean;
}

/** A range of an editor's text, with the kind of its token, or "uncaptured" if it reached no capture. */
export type Mark = [kind: string, ...Range];

/** An attempt, or a count of those that were left out. */
export type TraceRow =
  (Pick<TraceAttempt, 'kind' | 'name' | 'text'> & { depth: number; place: string; range: Range }) | { omitted: number };

/** The input, and the rule to start at if not the root. */
export interface Subject {
  text: string;
  rule?: string | undefined;
}

/** Each question that the page may ask, with its answer. */
export interface Questions {
  outline(question: object): { root: string | undefined; rules: string[] };
  check(question: object): Promise<Finding[]>;
  /** `omitted` counts the problems that there was no room for. */
  run(question: Subject): Promise<{ results: Result[]; problems: Problem[]; omitted: number }>;
  marks(question: Subject): Promise<Mark[]>;
  complete(question: Subject & { offset: number }): Promise<Completion[]>;
  trace(question: Subject): Promise<TraceRow[]>;
  sample(question: { rule?: string | undefined; seed: number }): Promise<string>;
  diagram(question: object): string;
}

export type Topic = keyof Questions;
/** Where the page edits the grammar, each question carries it as `draft`, so the evaluator has no state to lose. */
export type Question<T extends Topic> = Parameters<Questions[T]>[0] & { draft?: Draft | undefined };
export type Answer<T extends Topic> = Awaited<ReturnType<Questions[T]>>;

export type Reply<T extends Topic = Topic> = AnyReply<Answer<T>>;

/** What the page starts with. `id` differs for each run of the command. */
export interface Start extends Subject {
  id: string;
  /** The path of the grammar's file, if it has one. */
  grammar?: string | undefined;
  draft?: Draft | undefined;
}
