// One step of the check: how a rule fits the records that are left, what its handler gets, and what is left after it.
import type { Get, IfAny, IsEmpty, IsOneValue } from '../../types/unions.js';
import type { Besides, Item, Merge, Repeats } from '../patterns.js';
import type { After, Awaits, Claim, NewCoverage, RawIds, Reads, Result } from './coverage.js';
import type { Defaulted, EachOf, NewFit, RecordFit, RequiredKeys, Whole } from './fit.js';
import type { Entries, Entry } from './record-ids.js';

/** The entries that have every key that `P` needs. */
export type Candidates<Left, P> = Extract<Left, Entry<unknown, RequiredKeys<P>, unknown>>;

type Literals<P> = {
  [Key in keyof P & string]: [P[Key]] extends [string]
    ? IsOneValue<P[Key]> extends true
      ? `${Key}=${P[Key] & string}`
      : never
    : never;
}[keyof P & string];

/** An entry that is not assignable to this cannot match `P`. */
type Wanted<P> = Entry<unknown, RequiredKeys<P> | Literals<P>, unknown>;

type EntryFit<E, P, C> = E extends unknown ? WithId<Get<E, 'id'>, RecordFit<Get<E, 'fields'>, P, '', C>> : never;

type WithId<Id, F> = NewFit<IfAny<Get<F, 'hit'>, Id>, Entries<Id, Get<F, 'miss'>>, Get<F, 'bound'>, Get<F, 'notes'>>;

/** How `P` fits the entries `Left`. Here `hit` has the ids that it may match, and `miss` has entries. */
export type RuleFit<P, C, Left = Extract<Get<C, 'left'>, Wanted<P>>> = EntryFit<Left, P, C>;

type Results<Ids, Value> = Ids extends unknown ? Result<Ids, Value> : never;

type Kept = Awaits<unknown> | Reads<unknown> | Claim<unknown, unknown, unknown, unknown>;

type Stepped<C, P, Value, IsGuarded, F = RuleFit<P, C>> = NewCoverage<
  Get<C, 'node'>,
  true extends IsGuarded | Repeats<P> ? Get<C, 'left'> : Exclude<Get<C, 'left'>, Wanted<P>> | Get<F, 'miss'>,
  Get<C, 'results'> | Results<Get<F, 'hit'>, Value>,
  Get<C, 'notes'> | Extract<Get<F, 'notes'>, Kept>
>;

type WholesIn<P, C> = Get<Extract<Get<RuleFit<P, C>, 'notes'>, Whole<unknown>>, '~whole'>;

/** The coverage `C` after one more rule, which returns `Value`. */
export type WithRule<C, P, Value, IsGuarded, Next = Stepped<C, P, Value, IsGuarded>> =
  IsEmpty<WholesIn<P, C>> extends true
    ? Next
    : NewCoverage<
        Get<Next, 'node'>,
        Get<Next, 'left'>,
        Get<Next, 'results'>,
        Get<Next, 'notes'> | Reads<RawIds<WholesIn<P, C>, Next>>
      >;

/** What the handler of `P` gets. Inside a `subtree()`, what this same rule matches may have become any `Node`. */
export type BindingsAfter<P, C, IsGuarded> = AsObject<Resolved<Get<RuleFit<P, C>, 'bound'>, [C, P, IsGuarded]>>;

type AsObject<Pairs> = Merge<Pairs> extends infer All ? { [Name in keyof All]: All[Name] } : never;

/** `Pairs` with each type that was put off worked out, and then each fallback added to its name's type. */
type Resolved<Pairs, Rule> = WithFallbacks<Pairs, Values<Pairs, Rule>>;

type Values<Pairs, Rule> = Pairs extends [infer Name, infer V]
  ? unknown extends V
    ? Pairs
    : [V] extends [never]
      ? Pairs
      : [V] extends [Whole<infer Tree>]
        ? Rule extends [infer C, infer P, infer IsGuarded]
          ? [Name, After<Tree, Stepped<C, P, Get<C, 'node'>, IsGuarded>>]
          : never
        : [V] extends [EachOf<infer Inner>]
          ? [Name, Item<Resolved<Inner, Rule>>[]]
          : [V] extends [Defaulted<unknown>]
            ? [Name, never]
            : Pairs
  : never;

type WithFallbacks<Pairs, Known> =
  | Known
  | (Pairs extends [infer Name, { readonly '~fallback': infer Fallback }]
      ? [Get<Pairs, 1>] extends [never]
        ? never
        : [Name, Besides<Get<Extract<Known, [Name, unknown]>, 1>, Fallback>]
      : never);
