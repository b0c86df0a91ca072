import type { Schema, SchemaOutput } from '../../schema/schema.js';
import type { HandlerContext, StageContext } from '../../transform/contexts.js';
import type { StageFunction } from '../../transform/function-stage.js';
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

/** `apply` needs a context only if the handlers do. */
type ContextArgument<Context> = undefined extends Context ? [context?: Context] : [context: Context];

/** What transforms and chains share. `Last` is what the last stage is meant to give. */
interface Applicable<Last, Context> {
  /** Rewrites a copy of `tree` from the leaves up. Errors have places if it was parsed with `spans: true`. */
  apply<In, Self>(this: Self, tree: In, ...context: ContextArgument<Context>): StageOutput<In, Self>;
  /** Adds a function stage. No input is known here, so annotate its parameter if it gets other than one node. */
  pipe<Self, Out, In = Last>(this: Self, stage: StageFunction<In, Out, Context>): Chain<Self, () => Out, Context>;
  /** Adds a transform, a chain or a zod schema. */
  pipe<Self, S extends AnyTransform | AnyChain | Schema>(this: Self, stage: S): Chain<Self, S, Context>;
}

/**
 * Pattern rules that rewrite a tree into values of type `Node`. It is immutable. `Rules` and `Strict` are inferred,
 * and tell when the result is certain to be a `Node`.
 */
export interface Transform<Node = unknown, Context = unknown, Rules = never, Strict extends boolean = boolean>
  extends Applicable<Node, Context> {
  /** For type inference only; absent at run time. */
  readonly '~transform': { node: Node; rules: (pattern: Rules) => void; strict: Strict };
  /** A transform with one more rule. The first rule that matches a node wins; one that never can is a `GrammarError`. */
  rule<const P extends Pattern>(
    pattern: P,
    handler: Handler<P, Node, Context>,
    options?: { when?: undefined },
  ): Transform<Node, Context, Rules | P, Strict>;
  /** A transform with one more rule, which fires only if `when` holds for the converted bindings. */
  rule<const P extends Pattern>(
    pattern: P,
    handler: Handler<P, Node, Context>,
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

type AnyTransform = { readonly '~transform': unknown };
type AnyChain = { readonly '~chain': unknown };

type Meant<S> = S extends { '~transform': { node: infer Node } }
  ? Node
  : S extends { '~chain': [unknown, infer Second] }
    ? Meant<Second>
    : StageOutput<unknown, S>;

/** What `pipe` accepts after a stage that gives `In`. */
export type StageFor<In> = AnyTransform | AnyChain | Schema | StageFunction<In>;

/** What stage `S` gives for an input of type `In`. It is inferred; use `Infer` for a pipeline's result. */
export type StageOutput<In, S> = S extends Schema
  ? SchemaOutput<S>
  : S extends { '~transform': { node: infer Node; rules: (pattern: infer Rules) => void; strict: infer Strict } }
    ? Rewritten<In, Node, Rules, [Strict] extends [true] ? true : false>
    : S extends { '~chain': [infer First, infer Second] }
      ? StageOutput<StageOutput<In, First>, Second>
      : S extends (value: never, ctx: StageContext<never>) => infer Out
        ? Out
        : unknown;
