import type { Schema, SchemaOutput } from '../../schema/schema.js';

/** Stands for the transform's `Node` type until a rule's bindings are worked out. */
export interface TheNode {
  readonly '~node': true;
}

/** A part of a pattern that matches a kind of value and binds it, under `Name` or else under its key. */
export interface Binder<Kind extends string = string, Name = string | undefined, Value = unknown> {
  readonly '~binder': { kind: Kind; name: Name; value: Value };
}

/** What `optional` returns. */
export interface Optional<Inner = unknown, Fallback = unknown> {
  readonly '~optional': { inner: Inner; fallback: Fallback };
}

/** What `rest` returns, to be spread into a record pattern. */
export type Rest<Name = string | undefined> = { readonly '...': Binder<'rest', Name> };

/** A value that a pattern matches by equality. */
export type Literal = string | number | bigint | boolean | null;

/** What a rule matches: records, lists, literals and RegExps, with binders and zod schemas in them. */
export type Pattern =
  | Literal
  | RegExp
  | (Schema & { readonly parsePrefix?: undefined })
  | Binder
  | Optional
  | readonly Pattern[]
  | { readonly [key: string]: Pattern };

/** The object that a handler gets for pattern `P`, in a transform whose rules return `Node`. */
export type Bindings<P, Node = unknown> =
  Merge<Captures<P, Node, never>> extends infer All ? { [Name in keyof All]: All[Name] } : never;

/** A union of `[name, value]`, one for each binder in `P`, which stands under `Key`. */
export type Captures<P, Node, Key> = Pattern extends P ? [string, unknown] : KnownCaptures<P, Node, Key>;

type KnownCaptures<P, Node, Key> = P extends Schema
  ? [Key, SchemaOutput<P>]
  : P extends Binder<infer Kind, infer Name, infer Value>
    ? [Name extends string ? Name : Kind extends 'rest' ? never : Key, Bound<Kind, Value, Node>]
    : P extends Optional<infer Inner, infer Fallback>
      ? OrElse<Captures<Inner, Node, Key>, Fallback>
      : P extends Literal | RegExp
        ? never
        : P extends readonly unknown[]
          ? Captures<P[number], Node, never>
          : { [K in keyof P]: Captures<P[K], Node, K> }[keyof P];

type Bound<Kind, Value, Node> = Kind extends 'each'
  ? Item<Captures<Value, Node, ''>>[]
  : Kind extends 'sequence' | 'nodes'
    ? Resolve<Value, Node>[]
    : Kind extends 'simple' | 'node'
      ? Resolve<Value, Node>
      : Kind extends 'rest'
        ? Record<string, unknown>
        : Value;

type Resolve<Value, Node> = Value extends TheNode ? Node : Value;

export type Item<Pairs> = [Pairs] extends [never]
  ? Merge<never>
  : [Pairs] extends [['', infer Value]]
    ? Value
    : Merge<Pairs>;

type OrElse<Pairs, Fallback> = Pairs extends [infer Name, infer Value]
  ? [Name, Value | Besides<Value, Fallback>]
  : never;

/** What a fallback adds to the type of a binding. A list is copied, so it can stand for a list that may be changed. */
export type Besides<Value, Fallback> = Fallback extends readonly unknown[]
  ? [...Fallback] extends Value
    ? never
    : Fallback extends readonly []
      ? never[]
      : Fallback
  : Fallback extends Value
    ? never
    : Fallback;

export type Merge<Pairs> = {
  [Pair in Pairs as Pair extends [infer Name extends PropertyKey, unknown] ? Name : never]: Second<Pair>;
} & {};

type Second<Pair> = Pair extends [unknown, infer Value] ? Value : never;

type Names<P, Key> =
  Captures<P, unknown, Key> extends infer Pair ? (Pair extends [infer Name, unknown] ? Name : never) : never;

/** Whether two fields of `P` bind one name, and so match only equal values. */
export type Repeats<P> = {
  [K in keyof P]: [Names<P[K], K> & Names<Omit<P, K>, never>] extends [never] ? false : true;
}[keyof P];
