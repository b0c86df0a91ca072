// The methods that atoms and pipelines share for building a larger grammar.
import type { Atom, Part } from './atom.js';
import type { Shape } from './types/shape.js';

/** Each method reads the shape from `Self`, so that an atom and a pipeline have one signature and stay assignable. */
export interface Combinable {
  /**
   * Captures what this parser yields in a record. The records of a `seq` merge.
   *
   * @example
   * seq(match(/\w+/).as('key'), '=', integer().as('value')).parse('a=1'); // { key: 'a', value: '1' }
   */
  as<Key extends string, Self = this>(this: Self, name: Key): Atom<Shape.As<Key, Shape.Of<Self>>>;

  /** Matches once if it can. When absent it yields nothing; in a `seq`, an absent list counts as `[]`. */
  maybe<Self>(this: Self): Atom<Shape.Maybe<Shape.Of<Self>>>;

  /** Yields a list with one entry for each match of this parser, kept whole: text, lists and records alike. */
  many<Self>(
    this: Self,
    options?: {
      /** The least number of items; 0 by default. */
      min?: number | undefined;
      /** The greatest number of items; no limit by default. */
      max?: number | undefined;
    },
  ): Atom<Shape.List<Shape.Of<Self>>>;

  /** Yields a list with one entry for each match of this parser, text too. The separators are left out. */
  sepBy<Self>(
    this: Self,
    separator: Part,
    options?: {
      /** The least number of items; 0 by default. */
      min?: number | undefined;
      /** The greatest number of items; no limit by default. */
      max?: number | undefined;
      /** Whether a separator follows the last item; `'never'` by default. */
      trailing?: 'never' | 'optional' | 'required' | undefined;
    },
  ): Atom<Shape.List<Shape.Of<Self>>>;

  /** Matches `open`, this parser and `close`, and leaves the two delimiters out of the tree. */
  between<Self>(this: Self, open: Part, close: Part): Atom<Shape.SeqOf<[Shape.Of<Self>]>>;

  /** Calls this parser `name` in errors, where it fails at its start. */
  label<Self>(
    this: Self,
    name: string,
    options?: {
      /** Whether a failure further in is also reported as `name`, at the start; `false` by default. */
      opaque?: boolean | undefined;
    },
  ): Atom<Shape.Of<Self>>;
}
