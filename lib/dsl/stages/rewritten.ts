import type { Schema } from '../../schema/schema.js';
import type { Shape } from '../types/shape.js';
import type { AnyOf } from '../types/unions.js';
import type { Binder, Literal, Optional, Repeats } from './patterns.js';

/** The pattern of a rule with `when`, which may match but is never certain to. */
export interface Guarded<P> {
  readonly '~guarded': P;
}

/**
 * What a transform with these `Rules` makes of `T`. A record becomes `Node` if the transform is strict or a rule is
 * certain to match it; otherwise it may also stay a record, with its fields rewritten.
 */
export type Rewritten<T, Node, Rules, Strict> = unknown extends T | Node
  ? unknown
  : T extends Shape.Finished<infer Value>
    ? Value
    : T extends readonly (infer Item)[]
      ? Rewritten<Item, Node, Rules, Strict>[] | OtherRules<Rules, Node>
      : T extends Leaf
        ? T | OtherRules<Rules, Node>
        : HasMethods<T> extends true
          ? T | Node
          : Strict extends true
            ? Node
            : Certain<T, Rules> extends true
              ? Node
              : IfAnyMatches<T, Rules, Node> | { [K in keyof T]: Rewritten<T[K], Node, Rules, Strict> };

type Leaf = Literal | undefined | symbol | Method;
type Method = (...args: never) => unknown;

/** Types cannot tell a class instance, which no rule rewrites, from a record; methods are the sign of one. */
export type HasMethods<T> = [{ [K in keyof T]-?: T[K] extends Method ? K : never }[keyof T]] extends [never]
  ? false
  : true;

type NotRecord = Literal | RegExp | Schema | Binder | Optional | readonly unknown[];
type Unguarded<Rules> = Rules extends Guarded<infer P> ? P : Rules;

/** `Then`, if some rule may match what is not a record, or if the rules are not known. */
type OtherRules<Rules, Then> = [Rules] extends [never]
  ? Then
  : [Extract<Unguarded<Rules>, NotRecord>] extends [never]
    ? never
    : Then;

/** `Then`, unless the keys of `T` alone rule out every rule. */
type IfAnyMatches<T, Rules, Then> = string extends keyof T
  ? Then
  : true extends MayMatch<T, Unguarded<Rules>> | OtherRules<Rules, true>
    ? Then
    : never;

/** Stands among the needs of a pattern that may fail to match. */
type Doubt = 'doubt';

/** Invariant in `T` and in its keys, so that only the same record type is assignable to it. */
type Exactly<T> = T extends unknown ? (record: T, keys: keyof T) => [T, keyof T] : never;

/**
 * `true` guarantees that every record of type `T` is rewritten; `false` may be imprecise. A rule matches provided
 * that certain records below were rewritten, so those are checked in turn, each type once: trees are finite.
 * The compiler takes two types for equal once they agree three levels deep, so a record that looks familiar is
 * still followed, for up to 32 `Quiet` rounds that find nothing new.
 */
type Certain<T, Rules, Seen = never, Rounds extends 0[] = [], Quiet extends 0[] = []> = [T] extends [never]
  ? true
  : Doubt extends Extract<T, string> | OtherRules<Rules, Doubt>
    ? false
    : Quiet['length'] extends 32
      ? true
      : Rounds['length'] extends 64
        ? false
        : Certain<
            RecordNeeds<Variants<T>, Rules>,
            Rules,
            Seen | Exactly<T>,
            [...Rounds, 0],
            [Unseen<T, Seen>] extends [never] ? [...Quiet, 0] : []
          >;

type Unseen<T, Seen> = T extends unknown ? (Exactly<T> extends Seen ? never : T) : never;

type OptionalKeys<T> = { [K in keyof T]-?: object extends Pick<T, K> ? K : never }[keyof T];

/** `T` once for each choice of its optional keys, since different rules may match them. Past six, it stays whole. */
type Variants<T, Split extends unknown[] = []> = T extends unknown
  ? string extends keyof T
    ? T
    : [OptionalKeys<T>] extends [never]
      ? T
      : Split['length'] extends 6
        ? T
        : AnyOf<OptionalKeys<T>> extends infer K extends keyof T
          ? Variants<
              Omit<T, K> | ([Required<T>[K]] extends [never] ? never : Omit<T, K> & Required<Pick<T, K>>),
              [...Split, 0]
            >
          : never
  : never;

/** The records that must be rewritten for some rule to match each of `T`, or `Doubt`. */
type RecordNeeds<T, Rules> = T extends unknown
  ? Viable<T, Rules, Rules> extends infer Options extends [unknown]
    ? [Options] extends [never]
      ? Doubt
      : Options[0]
    : never
  : never;

type Viable<T, P, Rules> =
  P extends Guarded<unknown>
    ? never
    : FieldNeeds<T, P, Rules> extends infer Needed
      ? Doubt extends Extract<Needed, string>
        ? never
        : true extends Repeats<P>
          ? never
          : [Needed]
      : never;

type KeysOf<P> = Exclude<keyof P, '...'>;

type FieldNeeds<T, P, Rules> = string extends keyof T
  ? Doubt
  : keyof T extends ('...' extends keyof P ? PropertyKey : keyof P)
    ? {
        [K in KeysOf<P>]: K extends keyof T ? Needs<T[K], P[K], Rules> : P[K] extends Optional ? never : Doubt;
      }[KeysOf<P>]
    : Doubt;

/** The records that must be rewritten for a value of type `T` to match `P` after its own rewriting, or `Doubt`. */
type Needs<T, P, Rules> =
  P extends Optional<infer Inner>
    ? Needs<Exclude<T, null | undefined>, Inner, Rules>
    : P extends Schema | Binder<'subtree' | 'schema'>
      ? never
      : P extends Binder<infer Kind, unknown, infer Item>
        ? BinderNeeds<T, Kind, Item, Rules>
        : P extends Literal
          ? [T] extends [P]
            ? string extends P
              ? Doubt
              : number extends P
                ? Doubt
                : never
            : Doubt
          : P extends RegExp | readonly unknown[]
            ? Doubt
            : NestedNeeds<Variants<T>, P, Rules>;

type BinderNeeds<T, Kind, Item, Rules> = T extends undefined
  ? Doubt
  : T extends Shape.Finished<infer Value>
    ? Kind extends 'node' | 'simple'
      ? never
      : [Kind, Value] extends ['text', string] | ['nodes' | 'sequence', readonly unknown[]]
        ? never
        : Doubt
    : Kind extends 'text'
      ? T extends string
        ? never
        : Doubt
      : Kind extends 'node' | 'simple'
        ? T extends Leaf
          ? Kind extends 'simple'
            ? never
            : Doubt
          : T extends readonly unknown[]
            ? Doubt
            : T extends object
              ? T
              : Doubt
        : T extends readonly (infer Each)[]
          ? Kind extends 'each'
            ? Needs<Each, Item, Rules>
            : BinderNeeds<Each, Kind extends 'nodes' ? 'node' : 'simple', never, Rules>
          : Doubt;

/** A nested record pattern is certain only of a record that no rule can have rewritten first. */
type NestedNeeds<T, P, Rules> = T extends Leaf | readonly unknown[] | Shape.Finished<unknown>
  ? Doubt
  : true extends MayMatch<T, Unguarded<Rules>> | Repeats<P>
    ? Doubt
    : FieldNeeds<T, P, Rules>;

type MayMatch<T, P> = P extends unknown
  ? Exclude<keyof T, OptionalKeys<T>> extends ('...' extends keyof P ? PropertyKey : keyof P)
    ? { [K in KeysOf<P>]: P[K] extends Optional ? never : K }[KeysOf<P>] extends keyof T
      ? true
      : false
    : false
  : never;
