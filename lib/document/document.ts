// A document: a text with its syntax tree, its value and all its errors.
import type { InputError } from '../pipeline/options.js';
import type { Comment } from '../syntax/comments-around.js';
import type { SyntaxNode } from '../syntax/tree.js';
import type { ParseError } from '../text/errors.js';
import type { Warning } from '../transform/contexts.js';
import type { Declaration } from '../transform/declaration.js';
import type { CompleteOptions, Completion } from './complete/complete.js';
import type { At } from './edit/types.js';

/** The comments that belong to one node, each list in the order of the text. */
export interface OwnComments {
  /** Those that lead up to it with no blank line between. */
  before: Comment[];
  /** Those that follow it on its last line. */
  after: Comment[];
  /** Those within it that belong to no smaller node. */
  inside: Comment[];
}

/** A text that people are working on, with all that a parser can tell of it. It never changes. */
export interface ParsedDocument<Value = unknown, IsAsync extends boolean = false> {
  /** The input, decoded if it was bytes. */
  readonly text: string;
  /** The syntax tree, whose tokens join up to `text`. */
  readonly syntax: SyntaxNode;
  /**
   * What the pipeline gives for the text or, if that has syntax errors, for the repaired text. It is `undefined` if the
   * pipeline gives nothing. `spanOf` answers for its parts.
   */
  readonly value: Value | undefined;
  /** Every syntax error, report and issue, in the order of the text. Each is about one place. */
  readonly errors: readonly (InputError & Pick<ParseError, 'fix'>)[];
  /** What the stages gave to `ctx.warn`, in the order of the text. */
  readonly warnings: readonly Warning[];
  /** The names that the stages declared, with their uses, in the order of the text. */
  readonly declarations: readonly Declaration[];
  /** The comments that belong to a record, list or other object of `value`. Each comment belongs to exactly one. */
  commentsOf(node: unknown): OwnComments;
  /** What may be typed at `offset`, by default the end, as the tool `complete` gives it, but also behind mistakes. */
  complete(offset?: number, options?: Omit<CompleteOptions, 'offset'>): Completion[];
  /**
   * Gives a document with the changes that `change` asks for through `at`, and no other. An edit that cannot be proved
   * to do just what it says is an `EditError`. A document from `parseDocumentAsync` gives a promise.
   *
   * @example
   * doc.edit((at, { server }) => at(server, 'port').set(9090)).text;
   */
  edit(
    change: (at: At, value: Value) => void,
  ): IsAsync extends true ? Promise<ParsedDocument<Value, true>> : ParsedDocument<Value>;
}
