// The tree rules, from a shape to its yield. `Rules` are the definitions that references in the shape are to, and
// `Table` has the yield of each by name.
import type { Absent } from './absent.js';
import type { Either } from './either.js';
import type { Fold } from './fold.js';
import type { Repeated } from './repeated.js';
import type { Shape, SpellingsOf } from './shape.js';
import type { Solved } from './solve.js';
import type { Get, IfAny } from './unions.js';
import type {
  Detailed,
  Field,
  Fields,
  Items,
  Joined,
  LeavesOf,
  ListsOf,
  NewFields,
  NewYield,
  RecordsOf,
  SortsOf,
  StructureOf,
  Whole,
  Without,
} from './yield.js';

/** Recurses as deep as `S` nests outside captures; `Evaluated` is the same at any depth. */
export type YieldOf<S, Rules, Table> = unknown extends S ? NewYield<'unknown'> : Either<Each<S, Rules, Table>>;

type IsDetailed<Rules> = Detailed extends Rules ? true : false;

type Each<S, Rules, Table> = S extends unknown
  ? '~recovers' extends keyof S
    ? Joined<Bare<S, Rules, Table>, Detailed extends Rules ? 'recovers' : never>
    : Bare<S, Rules, Table>
  : never;

type Bare<S, Rules, Table> = S extends 'text'
  ? NewYield<
      'text',
      never,
      never,
      Detailed extends Rules ? SpellingsOf<S> : '~named' extends keyof S ? SpellingsOf<S> : string
    >
  : S extends 'nothing'
    ? NewYield<'nothing'>
    : S extends 'failure'
      ? NewYield<never>
      : S extends Shape.Ref<infer Name>
        ? Lookup<Table, Name>
        : S extends Shape.As<infer Key, infer Body>
          ? NewYield<'captures', Captured<Key, Body, Rules>>
          : S extends Shape.Seq<infer Parts>
            ? Spelled<
                Sequence<NewYield<'text', never, never, string>, NonNullable<Parts>, Rules, Table>,
                NonNullable<Parts>,
                Rules,
                Table
              >
            : S extends Shape.Alt<infer Options>
              ? Joined<Choices<NonNullable<Options>, Rules, Table>>
              : Wrapped<S, Rules, Table>;

type Wrapped<S, Rules, Table> =
  S extends Shape.Maybe<infer Body>
    ? Joined<YieldOf<Body, Rules, Table>, Absent<YieldOf<Body, Rules, Table>>>
    : S extends Shape.Repeat<infer Body>
      ? Repeated<YieldOf<Body, Rules, Table>>
      : S extends Shape.List<infer Item>
        ? NewYield<'captures', never, Items<Whole<Item, Rules>>>
        : S extends Shape.Rule<infer Own, infer Name>
          ? Lookup<Solved<Own | (Detailed extends Rules ? Detailed : never)>, Name>
          : S extends Shape.Dynamic<infer Body>
            ? Hidden<YieldOf<Body, Rules, Table>>
            : S extends Shape.Precedence<infer Operand, infer Infix, infer Prefix, infer Postfix>
              ? Joined<YieldOf<Operand, Rules, Table> | Operations<S, Infix, Prefix, Postfix, Rules>>
              : S extends Shape.Finished<infer T>
                ? NewYield<'captures', never, never, Shape.Finished<T>>
                : NewYield<'unknown'>;

/** `Y`, the yield of a `seq`, with the literal texts of its part if it has only one, as a token has. */
type Spelled<Y, Parts, Rules, Table> = Parts extends readonly [infer Only]
  ? 'nothing' extends SortsOf<YieldOf<Only, Rules, Table>>
    ? Y
    : NewYield<SortsOf<Y>, RecordsOf<Y>, ListsOf<Y>, LeavesOf<YieldOf<Only, Rules, Table>>>
  : Y;

type Lookup<Table, Name> = Name extends keyof Table ? Table[Name] : NewYield<'unknown'>;

type Captured<Key, Body, Rules> = Key extends unknown ? Fields<Key, Field<Key, Whole<Body, Rules>>> : never;

/** The engine's analysis cannot look into a `dynamic`. That changes nothing if it yields only text. */
type Hidden<Y> = Without<Y, 'captures', IfAny<StructureOf<Y>, 'unsure', IfAny<SortsOf<Y>, never, 'unsure'>>>;

/** A spread array in a `seq` is known only if it adds nothing but text. */
type Sequence<Y, Parts, Rules, Table> = Parts extends readonly [infer First, ...infer Rest]
  ? Sequence<Fold<Y, YieldOf<First, Rules, Table>, IsDetailed<Rules>>, Rest, Rules, Table>
  : Parts extends readonly []
    ? Y
    : Parts extends readonly [...infer Rest, infer Last]
      ? Fold<Sequence<Y, Rest, Rules, Table>, YieldOf<Last, Rules, Table>, IsDetailed<Rules>>
      : Joined<Y, IfAny<StructureOf<YieldOf<Get<Parts, number>, Rules, Table>>, 'unknown'>>;

/** The yields of the options. A spread array may be empty only if there are others. */
type Choices<Options, Rules, Table, Others = never> =
  number extends Get<Options, 'length'>
    ? Options extends readonly [infer First, ...infer Rest]
      ? Choices<Rest, Rules, Table, Others | YieldOf<First, Rules, Table>>
      : Options extends readonly [...infer Rest, infer Last]
        ? Choices<Rest, Rules, Table, Others | YieldOf<Last, Rules, Table>>
        : IfAny<
            Others,
            Others | Without<YieldOf<Get<Options, number>, Rules, Table>, 'captures', 'unsure'>,
            YieldOf<Get<Options, number>, Rules, Table>
          >
    : Get<{ [I in keyof Options]: YieldOf<Options[I], Rules, Table> }, number>;

/** The records of the precedence `S`, whose operands are trees of `S` again. */
type Operations<S, Infix, Prefix, Postfix, Rules> = NewYield<
  'captures' | IfAny<Infix | Prefix | Postfix, never, 'unsure'>,
  | Operation<S, Infix, 'left' | 'right', Rules>
  | Operation<S, Prefix, 'right', Rules>
  | Operation<S, Postfix, 'left', Rules>
>;

type Operation<S, Operator, Sides, Rules> = IfAny<
  Operator,
  NewFields<'op' | Sides, Get<Captured<'op', Operator, Rules> | Captured<Sides, S, Rules>, 'fields'>>
>;
