// What a supervisor and its evaluator say to each other. All of it is JSON.
import type { Flags } from '../flags.js';
import type { LoadEvent } from '../grammar/load-grammar.js';
import type { Problem } from './problems.js';

/** Where the parser is. */
export interface ParserLocation {
  /** The path of the grammar's file. With none, each question brings a draft. */
  module?: string | undefined;
  flags: Flags;
}

/** Why the grammar gave no answer. `mistake` is set if a draft is at fault, and its range is in the draft. */
export interface NoAnswer {
  failure: string;
  mistake?: Problem | undefined;
}

export type Reply<Answer = unknown> = { answer: Answer; failure?: undefined } | NoAnswer;

/** What the evaluator sends. `loading` comes once Node has started, and `loaded` once the grammar's module has run. */
export type Report = LoadEvent | { type: 'loading' } | { type: 'loaded' } | { type: 'reply'; reply: Reply };
