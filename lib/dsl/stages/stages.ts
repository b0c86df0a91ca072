import type { Schema, SchemaOutput } from '../../schema/schema.js';
import type { HandlerContext, StageContext, StageFunction } from '../../transform/contexts.js';
import type { AnyParser } from '../parser.js';
import type { DetailedTree, TreeOf } from '../types/tree-of.js';
import type { Get } from '../types/unions.js';
import type { RewriteOutput } from './ast/outcome.js';
import type { Checkable, CheckedTransform, ExactOutput, WholeOutput } from './checked/checked-transform.js';
import type { Bindings, Pattern } from './patterns.js';
import type { Guarded, Rewritten } from './rewritten.js';

/** The options of `transform`. */
export interface TransformOptions {
  /** Makes it a `TransformError` when a record that no rule matched is left in the result. */
  strict?: boolean | undefined;
}

/**
 * A rule's handler, or its `when`: a function of the bindings of the pattern `P`. It types one that is written apart
 * from its rule.
 *
 * @example
 * const pattern = { int: text() };
 * const toNumber: Handler<typeof pattern, number> = ({ int }) => Number(int);
 */
export type Handler<P, Node, Context = unknown, Result = Node> = (
  bindings: Bindings<P, Node>,
  ctx: HandlerContext<Context, keyof Bindings<P, Node>>,
) => Result;

/** What a handler may return. Without `NoInfer`, each rule would have the compiler pair off all the members of `Node`. */
type Returned<Node> = NoInfer<Node | PromiseLike<Node>>;

/** `apply` needs a context only if the handlers do. */
export type ContextArgument<Context> = undefined extends Context ? [context?: Context] : [context: Context];

/** Whether the options of a rule, whose keys are `Option`, give it a guard. */
export type HasGuard<Option> = [Option] extends [never] ? false : true;

/** What transforms and chains share. */
export interface Applicable<Last, Context> extends Pipeable<Last, Context> {
  /** Rewrites a copy of `tree` from the leaves up. Errors have places if it was parsed with `spans: true`. */
  apply<In, Self>(this: Self, tree: In, ...context: ContextArgument<Context>): StageOutput<In, Self>;
}

/** Stages that others can follow without a grammar. `Last` is what the last stage is meant to give. */
export interface Pipeable<Last, Context> {
  /** Adds a schema: zod's, or any Standard Schema. */
  pipe<Self, S extends Schema>(this: Self, stage: S): Chain<Self, S, Context>;
  /** Adds a function stage. No input is known here, so annotate its parameter if it gets other than one node. */
  pipe<Self, Out, In = Last & Settled<Last>>(
    this: Self,
    stage: StageFunction<In, Out, Context>,
  ): Chain<Self, () => Out, Context>;
  /** Adds a transform, a rewrite or a chain. */
  pipe<Self, S extends RuleStage | Schema>(this: Self, stage: S): Chain<Self, S, Context>;
}

/**
 * Pattern rules that rewrite a tree into values of type `Node`. It is immutable. `Rules` and `Strict` are inferred,
 * and tell when the result is certain to be a `Node`.
 */
export interface Transform<Node = unknown, Context = unknown, Rules = never, Strict extends boolean = boolean>
  extends Applicable<Node, Context> {
  /** For type inference only; absent at run time. */
  readonly '~transform': { node: Node; rules: (pattern: Rules) => void; strict: Strict };
  /**
   * The same transform, whose rules the compiler checks against the tree of `parser`. Call it before the first rule.
   *
   * @example
   * transform<number>().for(integer().as('int')).rule({ int: text() }, ({ int }) => Number(int)).exhaustive();
   */
  for<Self, Source extends AnyParser>(this: Self, parser: Checkable<Source, RulesOf<Self>>): CheckedFor<Self, Source>;
  /**
   * As `for(parser)`, given only the parser's type, so that the grammar stays out of a bundle. The type of a module that
   * `sprig compile` has written does too.
   *
   * @example
   * transform<number>().for<typeof sums>().rule({ int: text() }, ({ int }) => Number(int)); // after `import type { sums }`
   */
  for<Source extends Parsing>(this: OrRefusal<Checkable<Source, RulesOf<this>>>): CheckedFor<this, Source>;
  /** A transform with one more rule. The first rule that matches a node wins; one that never can is a `GrammarError`. */
  rule<const P extends Pattern>(
    pattern: P,
    handler: Handler<P, Node, Context, Returned<Node>>,
    options?: { when?: undefined },
  ): Transform<Node, Context, Rules | P, Strict>;
  /** A transform with one more rule, which fires only if `when` holds for the converted bindings. */
  rule<const P extends Pattern>(
    pattern: P,
    handler: Handler<P, Node, Context, Returned<Node>>,
    options: { when?: Handler<P, Node, Context, boolean> | undefined },
  ): Transform<Node, Context, Rules | Guarded<P>, Strict>;
  /** A transform that tries the rules of `other` first, even if they hide these. It is strict if either is. */
  extend<OtherNode, OtherContext, OtherRules, OtherStrict extends boolean>(
    other: Transform<OtherNode, OtherContext, OtherRules, OtherStrict>,
  ): Transform<
    Node | OtherNode,
    Context & OtherContext,
    Rules | OtherRules,
    [OtherStrict] extends [true] ? true : Strict
  >;
}

/** Stages in a row, as `transform.pipe` makes. It is itself a stage. */
export interface Chain<First = unknown, Second = unknown, Context = unknown>
  extends Applicable<Meant<Second>, Context> {
  /** For type inference only; absent at run time. */
  readonly '~chain': [First, Second];
}

/** An atom, a pipeline or a module. */
type Parsing = { parse(...args: never): unknown };

/** As the type of `this`, it lets a call through unless `Checked` is a message. */
type OrRefusal<Checked> = Checked extends string ? Checked : unknown;

type RulesOf<T> = T extends { '~transform': { rules: (pattern: infer Rules) => void } } ? Rules : never;

/** `for` reads the type arguments from its `this`, so that it leaves the variance of `Transform` as it is. */
type CheckedFor<T, Source> =
  T extends Transform<infer Node, infer Context, infer _, infer Strict>
    ? CheckedTransform<Node, Context, Source, [], Strict>
    : never;

/** A transform, a rewrite or a chain. */
export type RuleStage =
  { readonly '~transform': unknown } | { readonly '~rewrite': unknown } | { readonly '~chain': unknown };

type Meant<S> = S extends { '~transform': { node: infer Node } }
  ? Node
  : S extends { '~rewrite': [unknown, infer To, unknown] }
    ? To
    : S extends { '~chain': [unknown, infer Second] }
      ? Meant<Second>
      : StageOutput<unknown, S>;

/**
 * What a function stage gets besides an `Out` that is a promise: its value, under `parseAsync`. Under `parse` it gets the
 * promise itself, so the stage's parameter has both types. A value that may be nullish has no such intersection.
 */
export type Settled<Out> = [Out] extends [PromiseLike<NonNullable<unknown>>] ? Awaited<Out> : unknown;

/** The context that stage `S` makes `parse` require: only a checked transform and a rewrite do. */
export type ContextOf<S> = S extends { readonly '~context': (context: infer Context) => void }
  ? Context
  : S extends { readonly '~chain': [infer First, infer Second] }
    ? ContextOf<First> & ContextOf<Second>
    : unknown;

/** `S`, if it is a stage that cannot run without a context. */
export type IfNeedsContext<S> = undefined extends ContextOf<S> ? never : S;

/** What `pipe` accepts after a stage that gives `In`. */
export type StageFor<In> = RuleStage | Schema | StageFunction<In>;

/** What stage `S` gives for an input of type `In`. It is inferred; use `Infer` for a pipeline's result. */
export type StageOutput<In, S> = S extends Schema
  ? SchemaOutput<S>
  : S extends { '~transform': unknown }
    ? TransformOutput<Awaited<In>, S, never>
    : S extends { '~rewrite': [infer From, infer To, infer Rules] }
      ? RewriteOutput<Awaited<In>, From, To, Rules>
      : S extends { '~chain': [infer First, infer Second] }
        ? StageOutput<StageOutput<In, First>, Second>
        : S extends (value: never, ctx: StageContext<never>) => infer Out
          ? Out
          : unknown;

type TransformOutput<In, S, Own> = S extends { '~checked': unknown }
  ? CheckedOutput<In, S, Own>
  : ExactOr<never, In, S>;

/**
 * What the checked transform `S` gives for an `In`, which is the tree of an `Atom<Own>` unless that is `never`. It is
 * inferred, and exported so that declaration files can name it while `In` is a type parameter.
 */
export type CheckedOutput<In, S, Own> = [In] extends [unknown]
  ? ExactOr<[Own] extends [never] ? WholeOutput<In, S> : ExactOutput<DetailedTree<Own>, S>, In, S>
  : never;

/** The output in the box `Exact`, or else what can be said of any transform `S`. */
type ExactOr<Exact, In, S> = [Exact] extends [never]
  ? S extends { '~transform': { node: infer Node; rules: (pattern: infer Rules) => void; strict: infer Strict } }
    ? Rewritten<In, Node, Rules, [Strict] extends [true] ? true : false>
    : never
  : Get<Exact, 0>;

/** `StageOutput` for the tree of an `Atom<Own>`, whose shape tells which of its values are finished. */
export type AtomOutput<Own, S> = S extends { '~transform': unknown }
  ? TransformOutput<TreeOf<Own, never, true>, S, Own>
  : S extends { '~chain': [infer First, infer Second] }
    ? StageOutput<AtomOutput<Own, First>, Second>
    : StageOutput<TreeOf<Own>, S>;

/** What stage `S` gives after the atom or pipeline `Self`, whose result is an `Out`. */
export type PipedOutput<Self, Out, S> = Self extends { readonly '~shape': infer Own }
  ? AtomOutput<Own, S>
  : StageOutput<Out, S>;
