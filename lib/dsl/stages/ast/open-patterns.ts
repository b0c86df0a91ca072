// The patterns of `rewrite`, which allow other keys than they name: what they narrow a node to, and what they leave.
import type { Get, IfAny, IsOneValue } from '../../types/unions.js';
import type { Literal } from '../patterns.js';

/** A pattern for a value of type `T`: a literal, a RegExp for text, a list of patterns, or some of a record's keys. */
export type OpenPattern<T> = unknown extends T
  ? Literal | RegExp | readonly OpenPattern<T>[] | { readonly [key: string]: OpenPattern<T> }
  : T extends string
    ? T | RegExp
    : T extends readonly (infer Item)[]
      ? readonly OpenPattern<Item>[]
      : T extends object
        ? { readonly [Key in keyof T]?: OpenPattern<T[Key]> }
        : Extract<T, Literal>;

/** The values of type `T` that may match `P`. */
export type Narrowed<T, P> = unknown extends T
  ? P extends Literal
    ? P
    : P extends RegExp
      ? string
      : T
  : P extends Literal
    ? T & P
    : P extends RegExp
      ? Extract<T, string>
      : P extends readonly unknown[]
        ? NarrowedList<T, P>
        : NarrowedRecord<T, P>;

type EmptyKeys<Fields> = { [Key in keyof Fields]: IfAny<Fields[Key], never, Key> }[keyof Fields];

type NarrowedList<T, P> = T extends readonly unknown[]
  ? { -readonly [I in keyof P]: Narrowed<I extends keyof T ? T[I] : T[number], P[I]> } extends infer Items
    ? IfAny<Get<{ [I in keyof Items]: IfAny<Items[I], never, I> }, number>, never, Items>
    : never
  : never;

type NarrowedRecord<T, P> = T extends Literal | undefined | readonly unknown[]
  ? never
  : keyof P extends keyof T
    ? With<T, { -readonly [Key in keyof P]: Narrowed<Get<T, Key>, P[Key]> }>
    : never;

/** `T` with the `Fields` in place of its own. It is `T` itself, under its own name, if they say nothing new. */
type With<T, Fields> = [EmptyKeys<Fields>] extends [never]
  ? T extends Fields
    ? T
    : Flat<Omit<T, keyof Fields> & Fields>
  : never;

type Flat<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;

/** The values of type `T` that may fail to match `P`. `never` guarantees that all match. */
export type Unmatched<T, P> = [P] extends [Literal]
  ? IsOneValue<P> extends true
    ? Exclude<T, P>
    : T
  : [P] extends [RegExp | readonly unknown[]]
    ? T
    : T extends unknown
      ? [Narrowed<T, P>] extends [never]
        ? T
        : UnmatchedAt<T, P, keyof P>
      : never;

type UnmatchedAt<T, P, Key> = Key extends keyof P & keyof T
  ? [Unmatched<T[Key], P[Key]>] extends [never]
    ? never
    : { [K in keyof T]: K extends Key ? Unmatched<T[K], P[Key]> : T[K] }
  : T;
