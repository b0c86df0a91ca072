// The type of an atom, with the methods that only an atom has. fluent.ts implements them.
import type { Role } from '../atoms/node.js';
import type { AnyParser, Parser } from './parser.js';
import type { Shape } from './types/shape.js';
import type { TreeOf } from './types/tree-of.js';

/** An atom, or a shorthand for one: a string stands for `str`, and a RegExp for `match`. */
export type AtomLike = Atom | string | RegExp;

/** What may stand wherever an atom is expected: an `AtomLike`, or a pipeline, which yields its finished value. */
export type Part = AtomLike | AnyParser;

/** What `where` may consult besides the matched text. */
interface Matching<Context> {
  /** The texts that `capture` has remembered. */
  readonly captures: Readonly<Record<string, string>>;
  /** The `context` option of `parse`. It is not checked against the type declared here. */
  readonly context: Context;
}

/**
 * An immutable piece of a grammar, and a parser in its own right.
 *
 * `S` is inferred, and describes the atom so that the type of its tree can be worked out: see `Infer`. A plain `Atom`
 * is any atom, and parses to a `Tree`. A function keeps its argument's type by being generic:
 *
 * @example
 * const list = <S>(item: Atom<S>) => item.sepBy(',').between('[', ']');
 */
export interface Atom<out S = unknown> extends Parser<TreeOf<S>> {
  /** For the type checker only: there is no such property at run time. */
  readonly '~shape': S;

  /**
   * Matches from `min` (0) to `max` (no limit) times, as often as it can, and gives nothing back.
   * Yields a list if this atom can capture, and text if it cannot, however many matches there are.
   */
  repeat(min?: number, max?: number): Atom<Shape.RepeatOf<S>>;

  /** Succeeds if this atom matches here, but reads and yields nothing. */
  present(): Atom<'nothing'>;

  /** Succeeds if this atom does not match here. Reads and yields nothing. */
  absent(): Atom<'nothing'>;

  /** Matches as usual, but stays out of the tree. */
  ignore(): Atom<'nothing'>;

  /** Yields the source text of the match, dropping any captures inside. */
  text(): Atom<'text'>;

  /** Yields `text` in place of what was matched, as in `str('\\n').replaceWith('\n')`. */
  replaceWith<Text extends string>(text: Text): Atom<Shape.Text<Text>>;

  /** Matches this atom, unless `excluded` matches at the same place. */
  except(excluded: Part): Atom<Shape.SeqOf<[S]>>;

  /** Repeats this atom, at least `min` (0) times, until `end`, which is read and left out of the tree. */
  repeatUntil(end: Part, options?: { min?: number | undefined }): Atom<Shape.RepeatOf<S>>;

  /**
   * Matches only if `test` accepts the matched text, and otherwise fails with `message`.
   * `test` may run more than once for one place, so it should have no side effects.
   */
  where<Context = unknown>(
    test: (text: string, ctx: Matching<Context>) => boolean,
    message: string | ((text: string) => string),
  ): Atom<S>;

  /** Remembers the matched text for `backref` and `dynamic`. It adds nothing to the tree: `as` does that. */
  capture(name: string): Atom<S>;

  /** Parses the text that this atom matched with `inner`, and yields that tree. Positions stay those of the input. */
  nested<P extends Part>(inner: P): Atom<Shape.Of<P>>;

  /** Says that this atom is one token of that kind, to `tokens` and documents. It changes no match and no tree. */
  role(kind: Role): Atom<S>;

  /** Leaves this atom out of what errors say was expected. */
  hide(): Atom<S>;

  /** Adds `reason` to an error that this atom causes. */
  explain(reason: string): Atom<S>;

  /** Gives `complete` words to offer here: a list, or a function of what has been typed of this atom. */
  suggest(
    words: readonly string[] | ((typed: string) => Iterable<string>),
    options?: {
      /** The most words to offer; no limit by default. */
      max?: number | undefined;
      /** The least `level` of `complete` at which they are offered; 0 by default. */
      level?: number | undefined;
    },
  ): Atom<S>;

  /**
   * Under `parseWithRecovery`, a failure in this atom is recorded, the input is skipped through `sync`, and
   * `{ error: skippedText }` takes the atom's place in the tree. Other calls are not affected.
   */
  recover<Own>(
    this: { readonly '~shape': Own },
    sync: Part,
  ): Atom<Own & (unknown extends Own ? unknown : Shape.Recovers)>;
}
