// The yields of a grammar's rules. Rules that reach themselves outside any capture, as in `'(' sum ')'`, are
// evaluated in rounds: each round assumes what the last one found, until that holds.
import type { Known, Mentions } from './children.js';
import type { Evaluated } from './evaluated.js';
import type { Indexed } from './indexed.js';
import type { Edge, Walked } from './order.js';
import type { Get } from './unions.js';
import type { NewYield, SortsOf, Without } from './yield.js';

/** What all rounds share. `Shapes` and `Needs` are tables by name, and `Order` and `Back` come from `Walked`. */
interface Equations<Rules, Shapes, Needs, Order, Back> {
  readonly rules: Rules;
  readonly shapes: Shapes;
  readonly needs: Needs;
  readonly order: Order;
  readonly back: Back;
}

type Round<Rules, Shapes, Needs, Back, Assumed> = {
  [Name in keyof Shapes]: Evaluated<
    Shapes[Name],
    Rules,
    SeenFrom<Name, Get<Needs, Name>, Back, Assumed, Round<Rules, Shapes, Needs, Back, Assumed>>
  >;
};

type SeenFrom<Name, Needed, Back, Assumed, Table> = {
  [Need in Needed & string]: Edge<Name, Need> extends Back ? Get<Assumed, Need> : Get<Table, Need>;
};

/** `Table`, once its rules have been evaluated in order, so that none had to wait for a long chain of others. */
type InOrder<Table, Order> = { [I in keyof Order]: Get<Table, Order[I]> extends unknown ? 0 : 0 } extends unknown
  ? Table
  : never;

type Played<P, Assumed> =
  P extends Equations<infer Rules, infer Shapes, infer Needs, infer Order, infer Back>
    ? InOrder<Round<Rules, Shapes, Needs, Back, Assumed>, Order>
    : never;

type Found<Heads, Table> = { [Name in Heads & string]: Without<Get<Table, Name>, 'pending'> };

/** An assumption of only the `Sorts`, and of which rules `Table` has found to capture. */
type Afresh<Heads, Table, Sorts> = {
  [Name in Heads & string]: NewYield<Sorts | (SortsOf<Get<Table, Name>> & 'captures')>;
};

/** The names whose `Findings` go beyond what was `Assumed`. */
type Broken<Findings, Assumed> = {
  [Name in keyof Findings]: Findings[Name] extends Get<Assumed, Name> ? never : Name;
}[keyof Findings];

/** Cycles that have not settled after this many rounds are given up as unknown. */
type MostRounds = 10;

/** `Heads` are the rules that need an assumption: those that a back edge leads to. */
type Settled<P, Heads, Assumed, Count extends 0[] = [], Table = Played<P, Assumed>> = [
  Broken<Found<Heads, Table>, Assumed>,
] extends [never]
  ? Table
  : Count['length'] extends MostRounds
    ? Played<P, Afresh<Heads, Table, 'unknown'>>
    : Settled<P, Heads, Found<Heads, Table>, [...Count, 0]>;

/** What a repeat or an absent `maybe` yields depends on whether its body captures, so that is settled first. */
type Started<P, Heads, Assumed, Count extends 0[] = [], Table = Played<P, Assumed>> = [
  Broken<Afresh<Heads, Table, 'pending'>, Assumed>,
] extends [never]
  ? Settled<P, Heads, Found<Heads, Table>>
  : Count['length'] extends MostRounds
    ? Played<P, Afresh<Heads, Table, 'unknown'>>
    : Started<P, Heads, Afresh<Heads, Table, 'pending'>, [...Count, 0]>;

type Finished<P, Heads> = [Heads] extends [never]
  ? Played<P, unknown>
  : Started<P, Heads, Afresh<Heads, unknown, 'pending'>>;

type Targets<Edges> = Edges extends `${string}\n${infer Name}` ? Name : never;

type NeedsOf<Shapes> = { [Name in keyof Shapes]: Mentions<Known<Shapes[Name]>> & keyof Shapes };

type Planned<Rules, Shapes, Needs = NeedsOf<Shapes>> =
  Walked<Needs> extends { order: infer Order; back: infer Back }
    ? Finished<Equations<Rules, Shapes, Needs, Order, Back>, Targets<Back>>
    : never;

/** The yield of each of `Rules`, by name. */
export type Solved<Rules> = [Rules] extends [never] ? unknown : Planned<Rules, Indexed<Rules, 'named', 'shape'>>;
