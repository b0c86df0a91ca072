// Matches a pattern against a type, as lib/transform does against a value. Rules run from the leaves up, so a record
// in a field stands for whatever it has become.
import type { Schema, SchemaOutput } from '../../../schema/schema.js';
import type { Shape } from '../../types/shape.js';
import type { Get, IfAny, IsEmpty, IsOneValue } from '../../types/unions.js';
import type { Binder, Captures, Literal, Optional, TheNode } from '../patterns.js';
import type { Awaits, Claim, FieldsLeft, OpenIds, Outcome, Raw, Reads, ResultsFor } from './coverage.js';
import type { FieldsOf, IdsOf, OthersAmong, RecordsAmong } from './record-ids.js';
import type { ShownRecord } from './shown-records.js';

/** How a pattern fits a type. A union of fits is the fit of the union of their types. */
export interface Fit<out Hit, out Miss, out Bound, out Notes> {
  /** `true` if some value may match, and `never` if none can. */
  readonly hit: Hit;
  /** The values that may fail to match. `never` guarantees that all match, once awaited records have their rules. */
  readonly miss: Miss;
  /** A `[name, type]` for each binding. */
  readonly bound: Bound;
  /** Notes for `Coverage`, and each `Used` and `Misfit`. */
  readonly notes: Notes;
}

/** The `optional` at `Path` may find a value. */
export interface Used<out Path> {
  readonly used: Path;
}

/** The keys fitted, but the pattern at `Path` can match nothing that is there. */
export interface Misfit<out Path> {
  readonly misfit: Path;
}

/** A binding of `V` as it is after all the rules so far. That includes the rule being checked, so it is put off. */
export interface Whole<out V> {
  readonly '~whole': V;
}

/** A binding of `each`, whose items have the bindings `Pairs`. */
export interface EachOf<out Pairs> {
  readonly '~each': Pairs;
}

/** A binding of an `optional`, which adds its `Fallback` to the bindings `Pairs` of the same name. */
export interface Defaulted<out Fallback> {
  readonly '~fallback': Fallback;
}

/** Evaluates the arguments of `Fit` now, so that it keeps no hold on the coverage. */
export type NewFit<Hit, Miss, Bound, Notes> = Hit | Miss extends unknown ? Fit<Hit, Miss, Bound, Notes> : never;

/** `[Name, Value]`, which keeps no hold on the types that they were worked out from. */
type Pair<Name, Value> = [Name, Value];

type Never<V, Notes = never> = NewFit<never, V, never, Notes>;
type Always<Bound = never, Notes = never> = NewFit<true, never, Bound, Notes>;
type Sometimes<V, Bound = never, Notes = never> = NewFit<true, V, Bound, Notes>;

export type Under<Path, Key> = Path extends '' ? Key : `${Path & string}.${Key & string}`;

/** How `P`, which stands under `Key` at `Path`, fits the values `V` given the coverage `C`. */
export type FieldFit<V, P, Key, Path, C> = [P] extends [Literal]
  ? Tested<V, [P], Key, Path, C>
  : P extends Schema
    ? Anything<V, [Key, SchemaOutput<P>]>
    : P extends Binder<infer Kind, infer Name, infer Value>
      ? BinderFit<V, P, Kind, Name extends string ? Name : Key, Value, Path, C>
      : P extends Optional<infer Inner, infer Fallback>
        ? OptionalFit<V, Inner, Fallback, Key, Path, C>
        : Tested<V, [P], Key, Path, C>;

type Anything<V, Bound, Notes = never> = [Exclude<V, undefined>] extends [never]
  ? Never<V>
  : NewFit<true, Extract<V, undefined>, Bound, Notes>;

type BinderFit<V, P, Kind, Name, Value, Path, C> = Kind extends 'node'
  ? NodeFit<V, never, Name, Value, Path, C>
  : Kind extends 'simple'
    ? NodeFit<V, Literal, Name, TheNode, Path, C>
    : Kind extends 'subtree'
      ? Anything<V, [Name, Whole<Exclude<V, undefined>>], Whole<V>>
      : Kind extends 'schema'
        ? Anything<V, [Name, Value]>
        : Tested<V, [P], Name, Path, C>;

type ValuesOf<V> = V extends Shape.Finished<infer Value> ? Value : never;

type IsClaim<Value> = unknown extends Value ? true : [Value] extends [TheNode] ? false : true;

/**
 * Just `Node`, under a name that hovers and errors print, so that a handler which cannot use it shows which rules are
 * missing. It is not exported, so a declaration file spells it out.
 */
type NoRuleYetFor<Records, Node> = Node | (Records extends unknown ? never : never);

type NodeAt<Ids, C> =
  IsEmpty<Ids & OpenIds<C>> extends true
    ? ResultsFor<Ids, C>
    : NoRuleYetFor<ShownRecord<FieldsLeft<Ids, C>>, Get<C, 'node'>>;

/** `node()`, or `simple()` if `Plain` has the primitives that it also takes. */
type NodeFit<
  V,
  Plain,
  Name,
  Value,
  Path,
  C,
  Ids = IdsOf<Exclude<RecordsAmong<V>, Raw<unknown>>>,
  Taken = Extract<OthersAmong<V>, Plain | Shape.Finished<unknown>>,
> = [Ids | Taken] extends [never]
  ? Never<V>
  : NewFit<
      true,
      Exclude<OthersAmong<V>, Taken> | Extract<RecordsAmong<V>, Raw<unknown>>,
      Pair<Name, IsClaim<Value> extends true ? Value : NodeAt<Ids, C> | ValuesOf<Taken> | Extract<Taken, Plain>>,
      Awaits<Ids> | (IsClaim<Value> extends true ? Claim<Path, Value, Ids, ValuesOf<Taken>> : never)
    >;

/** A finished `null` counts as absent too, except to the binders that take finished values. */
type Absence<Inner> =
  Inner extends Binder<'node' | 'simple' | 'subtree'>
    ? null | undefined
    : null | undefined | Shape.Finished<null | undefined>;

type OptionalFit<
  V,
  Inner,
  Fallback,
  Key,
  Path,
  C,
  F = FieldFit<Exclude<V, Absence<Inner>>, Inner, Key, Path, C>,
> = NewFit<
  Get<F, 'hit'> | IfAny<Extract<V, Absence<Inner>>, true>,
  Get<F, 'miss'>,
  | Get<F, 'bound'>
  | IfAny<
      Extract<V, Absence<Inner>> | RecordsAmong<V> | ValuesOf<V>,
      Fallbacks<Captures<Inner, unknown, Key>, Fallback>
    >,
  Get<F, 'notes'> | IfAny<Get<F, 'hit'>, Used<Path>>
>;

type Fallbacks<Pairs, Fallback> = Pairs extends [infer Name, unknown] ? [Name, Defaulted<Fallback>] : never;

type Finish<Value> = Value extends unknown ? Shape.Finished<Value> : never;

/** A pattern that looks at the value itself. It is boxed in `P`, so that a union of literals stays whole. */
type Tested<V, P, Key, Path, C> =
  Never<never> | ValueFit<OthersAmong<V>, P, Key, Path, C> | InnerRecordFit<RecordsAmong<V>, P, Key, Path, C>;

type IsRecordPattern<P> = P extends [Literal | RegExp | readonly unknown[] | Binder] ? false : true;

type InnerRecordFit<R, P, Key, Path, C> = [R] extends [never]
  ? never
  : IsRecordPattern<P> extends true
    ? NestedFit<R, P, Key, Path, C>
    : [Get<ValueFit<Finish<Outcome<IdsOf<R>, C>>, P, Key, Path, C>, 'hit'>] extends [never]
      ? Never<R>
      : RewrittenFit<R, P, Key, Path, C>;

/** Each record of `R` as what its rules return. While one is still to come, that is not certain to match. */
type RewrittenFit<R, P, Key, Path, C> =
  R extends Raw<unknown>
    ? Never<R>
    : ValueFit<Finish<Outcome<IdsOf<R>, C>>, P, Key, Path, C> extends infer F
      ? NewFit<Get<F, 'hit'>, IfAny<Get<F, 'miss'> | (IdsOf<R> & OpenIds<C>), R>, Get<F, 'bound'>, Get<F, 'notes'>>
      : never;

/**
 * A nested record pattern is for the records that have no rule, if any of those fits. Otherwise it looks into what
 * rules return, unless that is `unknown`, which any misspelt key would fit.
 */
type NestedFit<R, P, Key, Path, C, F = RawFit<R, P, Key, Path, C>> = [Get<F, 'hit'>] extends [never]
  ? unknown extends Outcome<IdsOf<Exclude<R, Raw<unknown>>>, C>
    ? F
    : RewrittenFit<R, P, Key, Path, C> | Never<never, Get<F, 'notes'>>
  : F;

type RawFit<R, P, Key, Path, C> =
  R extends Raw<infer Fields>
    ? StillRaw<RecordFit<Fields, Get<P, 0>, Path, C>>
    : [
          StillRaw<RecordFit<FieldsLeft<IdsOf<R>, C>, Get<P, 0>, Path, C>>,
          ValueFit<Finish<ResultsFor<IdsOf<R>, C>>, P, Key, Path, C>,
        ] extends [infer AsRaw, infer AsResult]
      ? [Get<AsRaw, 'hit'>] extends [never]
        ? NewFit<Get<AsResult, 'hit'>, R, Get<AsResult, 'bound'>, Get<AsRaw | AsResult, 'notes'>>
        : AsRaw | AsResult | Never<never, Reads<IdsOf<R>>>
      : never;

type Raws<Fields> = Fields extends unknown ? Raw<Fields> : never;

type StillRaw<F> = NewFit<Get<F, 'hit'>, Raws<Get<F, 'miss'>>, Get<F, 'bound'>, Get<F, 'notes'>>;

type ValueFit<V, P, Key, Path, C> = V extends unknown
  ? OneValueFit<V, V extends Shape.Finished<infer Value> ? Value : V, Get<P, 0>, Key, Path, C>
  : never;

/** `V` is one sort of value, and `T` is its type without the mark of a finished one. */
type OneValueFit<V, T, P, Key, Path, C> = [P] extends [Literal]
  ? [T & P] extends [never]
    ? Never<V>
    : [T, IsOneValue<P>] extends [P, true]
      ? Always
      : Sometimes<V>
  : P extends RegExp | Binder<'text'>
    ? TextFit<V, T, P, Key>
    : P extends Binder | readonly unknown[]
      ? unknown extends T
        ? Unsure<V, ListFit<V, Shape.Finished<unknown>, P, Key, Path, C>>
        : T extends readonly (infer Each)[]
          ? ListFit<V, V extends Shape.Finished<unknown> ? Finish<Each> : Each, P, Key, Path, C>
          : Never<V>
      : unknown extends T
        ? Unsure<V, RecordFit<{ [K in keyof P]: Shape.Finished<unknown> }, P, Path, C>>
        : T extends Literal | undefined | readonly unknown[]
          ? Never<V>
          : Unsure<V, RecordFit<FinishedFields<T extends unknown ? FieldsOf<T> : never>, P, Path, C>>;

type FinishedFields<Fields> = {
  [Key in keyof Fields]: Finish<Exclude<Fields[Key], undefined>> | Extract<Fields[Key], undefined>;
};

/** A finished value may have more keys than its type says, so no pattern is certain of what is inside it. */
type Unsure<V, F> = NewFit<Get<F, 'hit'>, V, Get<F, 'bound'>, Get<F, 'notes'>>;

type TextFit<V, T, P, Key, Text = string extends T ? string : Extract<T, string>> = [Text] extends [never]
  ? Never<V>
  : P extends RegExp
    ? Sometimes<V>
    : NewFit<true, T extends string ? never : V, [Key, Text], never>;

/** An empty list matches whatever its items would be, but a pattern that can match nothing else is a mistake. */
type ListFit<V, Items, P, Key, Path, C> =
  P extends Binder<infer Kind, unknown, infer Value>
    ? Kind extends 'each'
      ? FieldFit<Items, Value, '', Path, C> extends infer F
        ? WholeList<V, F, [Key, EachOf<Get<F, 'bound'>>]>
        : never
      : BinderFit<Items, P, Kind extends 'nodes' ? 'node' : 'simple', Key, Value, Path, C> extends infer F
        ? WholeList<V, F, Pair<Key, Get<Get<F, 'bound'>, 1>[]>>
        : never
    : { [I in keyof P]: FieldFit<Items, P[I], never, Path, C> } extends infer Fits extends readonly unknown[]
      ? [Get<{ [I in keyof Fits]: IfAny<Get<Fits[I], 'hit'>, never, 0> }, number>] extends [never]
        ? Sometimes<V, Get<Fits[number], 'bound'>, Get<Fits[number], 'notes'>>
        : Never<V>
      : never;

type WholeList<V, F, Bound> = NewFit<
  Get<F, 'hit'>,
  [Get<F, 'hit'>] extends [never] ? V : IfAny<Get<F, 'miss'>, V>,
  IfAny<Get<F, 'hit'>, Bound>,
  Get<F, 'notes'>
>;

/** The keys that a record must have to match `P`. */
export type RequiredKeys<P> = {
  [Key in keyof P]: Key extends '...' ? never : P[Key] extends Optional ? never : Key;
}[keyof P];

/** How the record pattern `P` fits each of `Fields`. What it misses is split by the field that may fail. */
export type RecordFit<Fields, P, Path, C> = Fields extends unknown
  ? [RequiredKeys<P>] extends [keyof Fields]
    ? Combined<Fields, P, Path, FieldFits<Fields, P, Path, C>>
    : Never<Fields>
  : never;

type FieldFits<Fields, P, Path, C> = {
  [Key in Exclude<keyof Fields | keyof P, '...'>]: Key extends keyof P
    ? FieldFit<Key extends keyof Fields ? Fields[Key] : undefined, P[Key], Key, Under<Path, Key>, C>
    : '...' extends keyof P
      ? Always
      : undefined extends Get<Fields, Key>
        ? Sometimes<Exclude<Get<Fields, Key>, undefined>>
        : Never<never>;
};

type Failing<Fits> = { [Key in keyof Fits]: IsEmpty<Get<Fits[Key], 'hit'>> extends true ? Key : never }[keyof Fits];

type Combined<Fields, P, Path, Fits, Failed = Failing<Fits>> = [Failed] extends [never]
  ? NewFit<
      true,
      Missed<Fields, Fits, keyof Fits>,
      Get<Fits[keyof Fits], 'bound'> | RestBound<Fields, P>,
      Get<Fits[keyof Fits], 'notes'> | Get<RestBound<Fields, P>, 1>
    >
  : Never<
      Fields,
      [Failed] extends [keyof P]
        ? Misfit<Under<Path, Failed>> | Extract<Get<Get<Fits, Failed>, 'notes'>, Misfit<unknown>>
        : never
    >;

type Missed<Fields, Fits, Key> = Key extends unknown
  ? IsEmpty<Get<Get<Fits, Key>, 'miss'>> extends true
    ? never
    : With<Fields, Key, Get<Get<Fits, Key>, 'miss'>>
  : never;

type With<Fields, Changed, V> = { [Key in keyof Fields]: Key extends Changed ? V : Fields[Key] };

type RestBound<Fields, P> = P extends { readonly '...': Binder<'rest', infer Name extends string> }
  ? [Name, Whole<Raw<Omit<Fields, keyof P>>>]
  : never;
