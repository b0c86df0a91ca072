// What is known of a transform after some of its rules: which records still lack one, and what the others become.
import type { Shape } from '../../types/shape.js';
import type { Get, IsEmpty } from '../../types/unions.js';
import type { ErrorId, IdsOf, RecordsIn } from './record-ids.js';

/** The state between two rules. */
export interface Coverage<out Node, out Left, out Results, out Notes> {
  /** What any rule may return. */
  readonly node: Node;
  /** An `Entry` for whatever no rule is certain to match. Its id is then said to be open. */
  readonly left: Left;
  /** A `Result` for each rule and each record that it may match. */
  readonly results: Results;
  /** Each `Awaits`, `Reads` and `Claim` of the rules. */
  readonly notes: Notes;
}

/**
 * Evaluates the arguments of `Coverage` now, so that no long chain of them is left to unwind later. The condition must
 * be one that waits while the rules are unknown, or a transform of a hundred rules does not finish checking.
 */
export type NewCoverage<Node, Left, Results, Notes> = Left | Results | Notes extends unknown
  ? Coverage<Node, Left, Results, Notes>
  : never;

/** The record `Id` may become a `Value`. */
export interface Result<out Id, out Value> {
  readonly id: Id;
  readonly value: Value;
}

/** The records `Ids` are bound by `node()` or its like, so each needs a rule. */
export interface Awaits<out Ids> {
  readonly awaits: Ids;
}

/** A handler gets the records `Ids` as they are in the tree, so no later rule may rewrite them. */
export interface Reads<out Ids> {
  readonly reads: Ids;
}

/** `node<Claimed>()` at `Path` holds what the records `Ids` become, and the finished `Values`. */
export interface Claim<out Path, out Claimed, out Ids, out Values> {
  readonly claim: [Path, Claimed, Ids, Values];
}

type Noted<Notes, Key> = Notes extends unknown ? Get<Notes, Key> : never;

export type AwaitedIds<C> = Noted<Get<C, 'notes'>, 'awaits'>;
export type ReadIds<C> = Noted<Get<C, 'notes'>, 'reads'>;
export type Claims<C> = Noted<Get<C, 'notes'>, 'claim'>;
export type OpenIds<C> = Get<Get<C, 'left'>, 'id'>;

/** The entries or results among `Rows` for the records `Ids`. */
export type For<Rows, Ids> = [Ids] extends [never] ? never : Extract<Rows, { readonly id: Ids }>;

/** What the rules so far return for the records `Ids`. */
export type ResultsFor<Ids, C> = Get<For<Get<C, 'results'>, Ids>, 'value'>;

/** What the records `Ids` may become: any `Node`, or `Pending`, if a rule for one of them may be still to come. */
export type Outcome<Ids, C, Pending = Get<C, 'node'>> =
  IsEmpty<Ids & OpenIds<C>> extends true ? ResultsFor<Ids, C> : Pending;

/** What stays of the records `Ids` if no more rules come. */
export type FieldsLeft<Ids, C> = Get<For<Get<C, 'left'>, Ids>, 'fields'>;

/** A record that no rule has rewritten, or will. */
export interface Raw<out Fields> {
  readonly '~raw': Fields;
}

/** The value that a tree of type `V` becomes, if only the records that are awaited get more rules. */
export type After<V, C> =
  V extends Shape.Finished<infer Value>
    ? Value
    : V extends string
      ? string extends V
        ? string
        : V
      : V extends readonly (infer Item)[]
        ? After<Item, C>[]
        : V extends Raw<infer Fields>
          ? Shown<Fields, C>
          : V extends object
            ? RecordAfter<IdsOf<V>, C>
            : V;

type RecordAfter<Id, C> = Id extends ErrorId
  ? ResultsFor<Id, C>
  : Id extends AwaitedIds<C>
    ? Outcome<Id, C>
    : ResultsFor<Id, C> | Shown<FieldsLeft<Id, C>, C>;

type PresentKeys<Fields> = { [Key in keyof Fields]: undefined extends Fields[Key] ? never : Key }[keyof Fields];

type Shown<Fields, C> = Fields extends unknown
  ? Filled<Record<PresentKeys<Fields>, 0> & Partial<Record<keyof Fields, 0>>, Fields, C>
  : never;

/** The condition keeps this alias's name out of hovers. */
type Filled<Template, Fields, C> = Template extends unknown
  ? { [Key in keyof Template]: After<Get<Fields, Key>, C> }
  : never;

type Values<Fields> = Fields extends unknown ? Fields[keyof Fields] : never;

type Unwrapped<V> = V extends Raw<infer Fields> ? Unwrapped<Values<Fields>> : V;

/** The ids of the records that `After<V, C>` shows unrewritten, at any depth. */
export type RawIds<
  V,
  C,
  Found = never,
  Next = Exclude<IdsOf<RecordsIn<Unwrapped<V>>> & OpenIds<C>, Found | Exclude<AwaitedIds<C>, ErrorId>>,
> = [Next] extends [never] ? Found : RawIds<Values<FieldsLeft<Next, C>>, C, Found | Next>;
