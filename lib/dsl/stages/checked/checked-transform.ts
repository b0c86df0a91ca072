// The type of `transform().for(parser)`. Its type arguments hold only the parser and the list of rules, which a
// declaration file can name; all else is worked out from those, and the compiler remembers each step.
import type { Span } from '../../../text/source.js';
import type { Tree } from '../../../text/tree.js';
import type { HandlerContext } from '../../../transform/contexts.js';
import type { Shape } from '../../types/shape.js';
import type { DetailedTree } from '../../types/tree-of.js';
import type { Get, IsEmpty } from '../../types/unions.js';
import type { Literal, Pattern } from '../patterns.js';
import type { Guarded, HasMethods } from '../rewritten.js';
import type { Applicable, HasGuard, Transform } from '../stages.js';
import type { BindingsAfter, WithRule } from './add-rule.js';
import type { Gaps, KeysIn, Mistake, Uncovered } from './compile-errors.js';
import type { After, NewCoverage } from './coverage.js';
import type { AllRecords, EntriesFor, IdsOf, IsPartOf, RecordsIn, UnknownId } from './record-ids.js';

/** A pipeline's result as a transform sees it: an instance of a class is a finished value. */
type AsTree<T> = unknown extends T
  ? Tree
  : T extends readonly (infer Item)[]
    ? AsTree<Item>[]
    : T extends object
      ? HasMethods<T> extends true
        ? Shape.Finished<T>
        : { [Key in keyof T]: AsTree<T[Key]> }
      : T;

type ResultOf<Source> = Source extends { parse(...args: never): infer Out } ? Out : never;

type TreeFrom<Source> = Source extends { readonly '~shape': infer S }
  ? DetailedTree<S>
  : AsTree<Awaited<ResultOf<Source>>>;

type AllEntries<Source> = EntriesFor<AllRecords<TreeFrom<Source>>>;

type Start<Node, Source> = NewCoverage<Node, AllEntries<Source>, never, never>;

type GapsOf<Node, Source, Rules extends unknown[]> = Gaps<
  IdsOf<RecordsIn<TreeFrom<Source>>>,
  CoverageOf<Node, Source, Rules>
>;

/** Each of `Rules` is `[pattern, result, whether it has a guard]`. */
type Replay<C, Rules extends unknown[], Keys, Done extends 0[] = []> = `${Done['length']}` extends Keys
  ? Replay<Apply<C, Rules[Done['length']]>, Rules, Keys, [...Done, 0]>
  : C;

type Apply<C, Rule> = Rule extends [infer P, infer Value, infer IsGuarded] ? WithRule<C, P, Value, IsGuarded> : never;

type CoverageOf<Node, Source, Rules extends unknown[]> = Replay<Start<Node, Source>, Rules, keyof Rules>;

/** `Source`, or why no transform can be checked against it. `Rules` are those that the transform already has. */
export type Checkable<Source, Rules> = [Rules] extends [never]
  ? UnknownId extends Get<AllEntries<Source>, 'id'>
    ? 'the type of this tree is not known in full: look for an atom annotated as Atom, or a key that is any string'
    : Source
  : 'call .for before the first rule';

/** Any pattern, with the keys for an editor to offer. With `Pattern` in it, that would offer a RegExp's keys too. */
type PatternOver<Keys extends string> = Literal | object | { readonly [Key in Keys]?: PatternOver<Keys> };

/** `P`, or why it is refused. While `P` is still being inferred, it is its own constraint. */
type Accepted<P, C, All> = Pattern extends P ? P : IsEmpty<Mistake<P, C, All>> extends true ? P : Mistake<P, C, All>;

/**
 * The second argument of a handler after `.for`, where every node has a place. Under `apply`, to ask for one in a tree
 * that was parsed without `spans` is a `GrammarError`.
 */
export interface CheckedContext<Context = unknown, Name = string> extends HandlerContext<Context, Name> {
  /** The text that this node came from. */
  readonly span: Span;
  /** The source text of `span`. */
  readonly text: string;
  /** The whole text; in a stream, the record's. */
  readonly input: string;
  /** The text of the capture bound to `name`, or of the whole node where an `optional` bound its fallback. */
  readonly spanOf: (name: Name) => Span;
}

type Handle<Bound, Context, Result> = (bindings: Bound, ctx: CheckedContext<Context, keyof Bound>) => Result;

type Bound<P, C, IsGuarded> = Pattern extends P ? never : BindingsAfter<P, C, IsGuarded>;

type PatternsOf<Rule> = Rule extends [infer P, unknown, infer IsGuarded]
  ? IsGuarded extends true
    ? Guarded<P>
    : P
  : never;

/** Marks a transform that was checked against the parser `Source`. It is inferred. */
export interface Checked<in out Node, in out Context, in out Source, in out Rules> {
  /** For type inference only; absent at run time. */
  readonly '~checked': [Node, Source, Rules];
  /** For type inference only; absent at run time. */
  readonly '~context': (context: Context) => void;
}

/**
 * The method `rule`. It reads the parser and the rules from `this`, so that one signature serves a whole chain of calls:
 * the compiler walks every type argument of a method's owner each time that it instantiates the method.
 */
type AddRule<Node, Context, Keys extends string, Strict> = <
  const P extends PatternOver<Keys>,
  Value extends Node | PromiseLike<Node>,
  Source,
  Rules extends unknown[],
  Option extends 'when' = never,
>(
  this: { readonly '~checked': [unknown, Source, Rules] },
  pattern: Accepted<P, CoverageOf<Node, Source, Rules>, AllEntries<Source>>,
  handler: Handle<Bound<P, CoverageOf<Node, Source, Rules>, HasGuard<Option>>, Context, Value>,
  options?: Record<Option, unknown> & {
    when?: Handle<Bound<P, CoverageOf<Node, Source, Rules>, true>, Context, boolean> | undefined;
  },
) => CheckedTransform<Node, Context, Source, [...Rules, [P, Awaited<Value>, HasGuard<Option>]], Strict>;

/** A transform whose rules the compiler checks against the tree of the parser `Source`. `Rules` is inferred. */
export interface CheckedTransform<
  in out Node,
  in out Context,
  in out Source,
  in out Rules extends unknown[],
  in out Strict,
> extends Checked<Node, Context, Source, Rules>,
    Applicable<Node, Context> {
  /** For type inference only; absent at run time. */
  readonly '~transform': { node: Node; rules: (pattern: PatternsOf<Rules[number]>) => void; strict: Strict };
  /**
   * A transform with one more rule, whose pattern must fit a record of the tree. The first rule that matches wins, and
   * one with `when` fires only if that holds.
   */
  readonly rule: AddRule<Node, Context, KeysIn<AllEntries<Source>>, Strict>;
  /**
   * Ends the list of rules, and makes the transform strict. It can be called only if every record has a rule and every
   * claim such as `node<Expr>()` is true; otherwise its type says what is wrong.
   */
  readonly exhaustive: [GapsOf<Node, Source, Rules>] extends [never]
    ? () => Transform<Node, Context, PatternsOf<Rules[number]>, true> & Checked<Node, Context, Source, Rules>
    : GapsOf<Node, Source, Rules>;
}

/**
 * In a box, what the checked transform `S` makes of the detailed tree `In`. It is `never` if a rule waits for a record
 * that has none, or if `In` has a record that the transform was not checked against.
 */
export type ExactOutput<In, S> = S extends {
  readonly '~checked': [infer Node, infer Source, infer Rules extends unknown[]];
}
  ? [Uncovered<never, CoverageOf<Node, Source, Rules>>] extends [never]
    ? IsPartOf<In, TreeFrom<Source>> extends true
      ? [After<In, CoverageOf<Node, Source, Rules>>]
      : never
    : never
  : never;

/** `ExactOutput` for a plain type, which is known only if it is that of the parser's whole result. */
export type WholeOutput<In, S> = S extends { readonly '~checked': [unknown, infer Source, unknown] }
  ? [In] extends [Awaited<ResultOf<Source>>]
    ? ExactOutput<TreeFrom<Source>, S>
    : never
  : never;
