// What the readers of the notations have in common.
import type { Atom } from '../../dsl/atom.js';
import type { Span } from '../../text/source.js';
import { LIMITS, tooMany } from '../size-limits.js';
import type { Definition, Extent, GrammarComment } from '../syntax.js';

/** The `context` of a reader's transform, in which it notes what has no place in the syntax tree. */
export interface ReaderNotes {
  /** The strings, classes and code of the text. A comment's marker inside one starts no comment. */
  readonly quoted: Extent[];
  /** Notes on what was left out between the rules. */
  readonly notes: GrammarComment[];
  /** Whether values from 0x80 to 0xFF are octets of UTF-8. */
  readonly utf8?: boolean;
}

/** One notation: how its text is read, and what its grammars mean. */
export interface NotationReader {
  /** The notation's own grammar, without the transform. */
  readonly grammar: Atom;
  readonly parser: { parse(text: string, options: { context: ReaderNotes; maxDepth: number }): Definition[] };
  /** Whether a text starts as only this dialect's do. */
  readonly opens?: (text: string) => boolean;
  /** A global RegExp for a comment. Its text is the one group that took part. */
  readonly comment: RegExp;
  /**
   * How a choice is made.
   * - `first`: the first option that matches, as in Peggy.
   * - `sprig`: the same, but a choice that ends the grammar goes on while input is left over.
   * - `any`: whichever option lets the whole input match, and a repeat gives text back.
   */
  readonly choice: 'first' | 'sprig' | 'any';
  /** Whether names that differ only in case are the same name. */
  readonly ignoresCase?: boolean;
  /** The text of the rules that every grammar has without defining them. */
  readonly coreRules?: string;
}

/** The part of a handler's `ctx` that the readers' helpers use. */
export interface Handling {
  readonly span: Span;
  readonly context: ReaderNotes;
  fail(message: string): never;
}

export const extent = ({ span }: Handling): Extent => ({ from: span.start.offset, to: span.end.offset });

/** The extent of a string, a class or code, which it notes as quoted. */
export function quoted(ctx: Handling): Extent {
  const at = extent(ctx);
  ctx.context.quoted.push(at);
  return at;
}

/** The bounds of a repeat, from their digits. An empty bound is open. */
export function bounds(least: string, most: string, ctx: Handling): { min: number; max: number } {
  const [min, max] = [Number(least), most === '' ? Infinity : Number(most)];
  // Hundreds of digits round to Infinity, which must not pass for an open bound.
  if (most !== '' && max === Infinity) ctx.fail(tooMany('repetitions in a count', LIMITS.count));
  if (min > max) ctx.fail(`this repeats at least ${min} times but at most ${max}; swap the two counts`);
  return { min, max };
}
