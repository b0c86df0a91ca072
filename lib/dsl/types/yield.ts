// What an atom may yield, as far as the tree rules need to know. It mirrors atoms/analysis/yields.ts.
//
// What lies under a capture stays an unevaluated shape. So a grammar has finitely many yields however it recurses.
import type { Shape } from './shape.js';
import type { Get } from './unions.js';

/**
 * - `text`, `nothing`, `empty`: a string, no value, `{}`
 * - `no-record`, `no-list`: an absent `maybe`, which the nearest `seq` counts as `{}` or `[]`
 */
export type Value = 'text' | 'nothing' | 'empty' | 'no-record' | 'no-list';

/**
 * Facts that pass from a part to the whole.
 *
 * - `captures`: the engine certainly finds a capture in it, so its repeat is a list
 * - `unsure`: the engine's analysis may find other sorts than are listed, and so treat an absent one otherwise
 * - `unknown`: it may yield any tree
 * - `pending`: it depends on a recursive rule that has not been evaluated yet
 * - `recovers`: under `parseWithRecovery` it may be, or list, an `{ error }` record
 */
export type Mark = 'captures' | 'unsure' | 'unknown' | 'pending' | 'recovers';

/**
 * Among a grammar's rules, asks for the detail that `transform().for` needs: literal texts, `recovers`, and which
 * optional keys go together. It is a rule so that it reaches every place that the rules do.
 */
export type Detailed = Shape.Named<'~detailed', 'failure'>;

/** Four unions: of `Value`s and `Mark`s, of `Fields`, of `Items`, and of string types and `Shape.Finished` values. */
export interface Yield<out Sorts, out Records, out Lists, out Leaves> {
  readonly sorts: Sorts;
  readonly records: Records;
  readonly lists: Lists;
  readonly leaves: Leaves;
}

/** A record that may have each `Field` in `All`, and does have the keys `Required`. */
export interface Fields<in out Required, in out All> {
  readonly required: Required;
  readonly fields: All;
  /** Against a union the compiler compares members, not the variance above, and would take fewer keys for a subtype. */
  readonly exactly: (required: Required, fields: All) => void;
}

export interface Field<in out Key, in out Content> {
  readonly key: Key;
  readonly content: Content;
}

/** A list whose entries are `Fields` or `Whole`. */
export interface Items<out Entry> {
  readonly entries: Entry;
}

/** The finished tree of the shape `S`, whose references are to `Rules`. */
export interface Whole<in out S, in out Rules> {
  readonly shape: S;
  readonly rules: Rules;
}

// Written with a computed argument, an interface is evaluated late and is no longer identical to its equals.
// These constructors take the arguments evaluated.
export type NewYield<Sorts, Records = never, Lists = never, Leaves = never> = [Sorts] extends [unknown]
  ? Yield<Sorts, Records, Lists, Leaves>
  : never;
export type NewFields<Required, All> = [All] extends [unknown] ? Fields<Required, All> : never;
export type NewItems<Entry> = [Entry] extends [unknown] ? Items<Entry> : never;

export type SortsOf<Y> = Get<Y, 'sorts'>;
export type RecordsOf<Y> = Get<Y, 'records'>;
export type ListsOf<Y> = Get<Y, 'lists'>;
export type LeavesOf<Y> = Get<Y, 'leaves'>;
export type FinishedOf<Y> = Exclude<LeavesOf<Y>, string>;
export type EntriesOf<Y> = Get<ListsOf<Y>, 'entries'>;

/** All that any of the yields `Y` has, and the sorts `More`, as one yield. */
export type Joined<Y, More = never> = NewYield<SortsOf<Y> | More, RecordsOf<Y>, ListsOf<Y>, LeavesOf<Y>>;

/** Like `Joined`, but without the sorts `Less`. */
export type Without<Y, Less, More = never> = NewYield<
  Exclude<SortsOf<Y>, Less> | More,
  RecordsOf<Y>,
  ListsOf<Y>,
  LeavesOf<Y>
>;

/** Empty if `Y` never yields more than text or nothing. */
export type StructureOf<Y> =
  RecordsOf<Y> | ListsOf<Y> | FinishedOf<Y> | (SortsOf<Y> & ('empty' | 'no-record' | 'no-list' | 'unknown'));
