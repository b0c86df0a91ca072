// What the playground's page, server and evaluator say to each other. All of it is JSON.
import type { Completion, Finding, TraceAttempt } from '../../tools.js';
import type { Reply as AnyReply, NoAnswer } from '../evaluator/messages.js';
import type { Offsets, Problem } from '../evaluator/problems.js';
import type { Draft } from '../grammar/draft.js';

export type { NoAnswer, Offsets, Problem };

/** A value, cut to a size that a page can show. */
export interface ValueView {
  key?: string | undefined;
  kind: 'record' | 'list' | 'string' | 'number' | 'constant' | 'span';
  /** A leaf's literal, or the name of a container's class. */
  text: string;
  /** The input that the value came from or, for a span, that it describes. */
  range?: Offsets | undefined;
  children?: ValueView[];
  /** How many members were left out. */
  more?: number;
}

/** The tree, or the result of one stage. */
export interface StageResult {
  title: string;
  /** Missing if the stage failed or was not reached. */
  value?: ValueView | undefined;
  /** Whether this stage gave an error that no earlier one did. */
  hasErrors: boolean;
  /** Whether the value is that of a repaired text. */
  isRepaired: boolean;
}

/** A range of an editor's text, with the kind of its token, or "uncaptured" if it reached no capture. */
export type StyledRange = [kind: string, ...Offsets];

/** An attempt, or a count of those that were left out. */
export type TraceRow =
  | (Pick<TraceAttempt, 'kind' | 'name' | 'text'> & { depth: number; place: string; range: Offsets })
  | { omitted: number };

/** The input, and the rule to start at if not the root. */
export interface Subject {
  text: string;
  rule?: string | undefined;
}

/** Each question that the page may ask about a parser, with its answer. */
export interface ParserQuestions {
  outline(question: object): { root: string | undefined; rules: string[] };
  check(question: Pick<Subject, 'rule'>): Promise<Finding[]>;
  /** `omitted` counts the problems that there was no room for. */
  run(question: Subject): Promise<{ results: StageResult[]; problems: Problem[]; omitted: number }>;
  marks(question: Subject): Promise<StyledRange[]>;
  complete(question: Subject & { offset: number }): Promise<Completion[]>;
  trace(question: Subject): Promise<TraceRow[]>;
  sample(question: { rule?: string | undefined; seed: number }): Promise<string>;
  diagram(question: Pick<Subject, 'rule'>): string;
}

/** The same, about a draft's text. */
export interface DraftQuestions {
  /** The notation that the text is in. */
  notation(question: object): Draft['notation'];
  /** The grammar as TypeScript. */
  convert(question: object): string;
}

type Questions = ParserQuestions & DraftQuestions;

export type Topic = keyof Questions;
/** Where the page edits the grammar, each question carries it as `draft`, so the evaluator has no state to lose. */
export type Question<T extends Topic> = Parameters<Questions[T]>[0] & { draft?: Draft | undefined };
export type Answer<T extends Topic> = Awaited<ReturnType<Questions[T]>>;

export type Reply<T extends Topic = Topic> = AnyReply<Answer<T>>;

/** All that can be changed in the page. */
export interface Typed extends Subject {
  draft?: Draft | undefined;
}

/** What the command was given, to tell whether that has changed since something was typed. */
interface Given {
  /** A digest of the input's file. */
  input?: string | undefined;
  /** The text of the notation file. */
  grammar?: string | undefined;
  /** The flags for a notation, as JSON. */
  options?: string | undefined;
  rule?: string | undefined;
}

/** What a file of saved-drafts.ts holds, beside its version. */
export interface Saved {
  typed: Typed;
  given: Given;
}

/** What the page starts with. `id` differs for each run of the command. */
export interface PageStart extends Typed {
  id: string;
  /** Differs for each run of the command, and after each save of the grammar. */
  revision: string;
  /** The path of the grammar's file, if it has one. */
  grammar?: string | undefined;
  given: Given;
  /** Where drafts are saved, and how the names of this grammar's begin. */
  folder: string;
  key: string;
}
