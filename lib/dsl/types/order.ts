// A depth-first walk of the rules, with its stack as data so that a long chain costs no depth.
import type { AnyOf, Get } from './unions.js';

/** A reference from one rule to another. */
export type Edge<From, To> = `${From & string}\n${To & string}`;

/**
 * - `Order`: the finished rules, each after those that it needs, except through a `Back` edge
 * - `Back`: the edges that close a cycle
 */
interface Walk<Unseen, Path, Order, Back> {
  readonly unseen: Unseen;
  readonly path: Path;
  readonly order: Order;
  readonly back: Back;
}

/** The rule being walked, the path before it, and the names of all on that path and itself. */
interface Visit<Name, Before, Open> {
  readonly name: Name;
  readonly before: Before;
  readonly open: Open;
}

type NewWalk<Unseen, Path, Order, Back> = [Back] extends [unknown] ? Walk<Unseen, Path, Order, Back> : never;

type NewVisit<Name, Before, Open> = [Open] extends [unknown] ? Visit<Name, Before, Open> : never;

type Enter<Name, Unseen, Path, Open, Order, Back> = NewWalk<
  Exclude<Unseen, Name>,
  NewVisit<Name, Path, Open | Name>,
  Order,
  Back
>;

type Move<State, Needs> =
  State extends Walk<infer Unseen, infer Path, infer Order extends unknown[], infer Back>
    ? Path extends Visit<infer Name, infer Before, infer Open>
      ? [Get<Needs, Name> & Unseen] extends [never]
        ? NewWalk<Unseen, Before, [...Order, Name], Back | Edge<Name, Get<Needs, Name> & Open>>
        : Enter<AnyOf<Get<Needs, Name> & Unseen>, Unseen, Path, Open, Order, Back>
      : [Unseen] extends [never]
        ? State
        : Enter<AnyOf<Unseen>, Unseen, null, never, Order, Back>
    : never;

/** Several moves count as one against the compiler's limit of a thousand turns of a loop. */
type SixMoves<State, Needs> = Move<Move<Move<Move<Move<Move<State, Needs>, Needs>, Needs>, Needs>, Needs>, Needs>;

type WalkToEnd<State, Needs> = [Get<State, 'unseen' | 'path'>] extends [null]
  ? State
  : WalkToEnd<SixMoves<State, Needs>, Needs>;

/** Rules that need no other can be evaluated at any time, so the walk leaves them out. */
type Needy<Needs> = { [Name in keyof Needs]: [Needs[Name]] extends [never] ? never : Name }[keyof Needs];

/** The finished walk of a grammar. `Needs` has, for each rule, the names of those that its yield depends on. */
export type Walked<Needs> = WalkToEnd<NewWalk<Needy<Needs>, null, [], never>, Needs>;
