// `rewrite`, the stage for passes over an AST, and its type.
import { emptyRewrite } from '../../pipeline/rewrite-stage.js';
import type { EnterContext, PassContext, Removed, Replaced, RewriteContext } from '../../transform/contexts.js';
import type { IfAny } from '../types/unions.js';
import type { HolderKeys, WithNewChildren } from './ast/kinds.js';
import type { Narrowed, OpenPattern } from './ast/open-patterns.js';
import type { Leftovers, Nothing, ShownNodes } from './ast/outcome.js';
import type { NoRuleFor } from './checked/compile-errors.js';
import type { Literal } from './patterns.js';
import type { ContextArgument, HasGuard, Pipeable, StageOutput } from './stages.js';

/** The `Nodes` that may match `P`. While `P` is still being inferred, it is its own constraint. */
type Matched<Nodes, P> = OpenPattern<Nodes> extends P ? Nodes : Narrowed<Nodes, P>;

/** `P`, or why it is refused. */
type Accepted<Nodes, P> = [Matched<Nodes, P>] extends [never]
  ? 'no node has all the keys and values of this pattern'
  : P;

/** Anything. Its nodes are spelt out so that `type: 'int'` in an argument keeps its literal type. */
type Holds<Node> =
  Node | Literal | undefined | readonly Holds<Node>[] | { readonly [key: string]: Holds<Node> } | object;

type MaybeAsync<T> = T | PromiseLike<T>;

type KeyOf<Node> = Node extends unknown ? keyof Node : never;

type OnRule<Node, From, To, Context, Scope, Result> = (
  node: Node,
  ctx: RewriteContext<Context, Scope, From, KeyOf<Node>, HolderKeys<From>, To>,
) => Result;

/** Children that are skipped stay as they were, so a rewrite that must change their type cannot skip them. */
type OnEnter<Node, From, To, Context, Scope> = (
  node: Node,
  ctx: Omit<EnterContext<Context, Scope, From, KeyOf<Node>, HolderKeys<From>>, [From] extends [To] ? never : 'skip'>,
) => MaybeAsync<Scope | Nothing>;

type When<Node, From, Context, Scope> = (
  node: Node,
  ctx: PassContext<Context, Scope, From, KeyOf<Node>, HolderKeys<From>>,
) => boolean;

// These two methods read the nodes and the rules from `this`. Given the nodes themselves, the compiler would narrow each
// of them by a pattern that is still unknown, at every call.

/** `Mark` tells the entries of `leave` in `Rules` from those of `rule`. */
type AddPassRule<From, To, Context, Scope, Mark extends unknown[] = []> = <
  const P extends OpenPattern<WithNewChildren<From, From, To>>,
  Value extends MaybeAsync<To | Removed | Replaced<To> | Nothing>,
  Nodes,
  Rules extends unknown[],
  Option extends 'when' = never,
>(
  this: { readonly '~nodes': Nodes; readonly '~rewrite': [unknown, unknown, Rules] },
  pattern: Accepted<Nodes, P>,
  handler: OnRule<Matched<Nodes, P>, From, To, Context, Scope, Value>,
  options?: Record<Option, unknown> & { when?: When<Matched<Nodes, P>, From, Context, Scope> | undefined },
) => Rewrite<From, To, Context, Scope, [...Rules, [P, Awaited<Value>, HasGuard<Option>, ...Mark]]>;

type AddEnter<From, To, Context, Scope> = <const P extends OpenPattern<From>, Nodes, Rules extends unknown[]>(
  this: { readonly '~rewrite': [Nodes, unknown, Rules] },
  pattern: Accepted<Nodes, P>,
  handler: OnEnter<Matched<Nodes, P>, From, To, Context, Scope>,
  options?: { when?: When<Matched<Nodes, P>, From, Context, Scope> | undefined },
) => Rewrite<From, To, Context, Scope, Rules>;

/** A pass from an AST whose nodes are `From` to one whose nodes are `To`. It is immutable. `Rules` is inferred. */
export interface Rewrite<
  in out From,
  in out To = From,
  in out Context = unknown,
  in out Scope = undefined,
  out Rules extends unknown[] = unknown[],
> extends Pipeable<To, Context> {
  /** For type inference only; absent at run time. */
  readonly '~rewrite': [From, To, Rules];
  /** For type inference only; absent at run time. */
  readonly '~nodes': WithNewChildren<From, From, To>;
  /** For type inference only; absent at run time. */
  readonly '~context': (context: Context) => void;
  /**
   * A rewrite with one more rule, which runs on the way up. The first rule that matches wins, and one with `when` fires
   * only if that holds. The handler returns the node's replacement, or nothing to keep the node.
   */
  readonly rule: AddPassRule<From, To, Context, Scope>;
  /** A rewrite with one more handler for the way down. What that returns is `ctx.scope` for all under the node. */
  readonly enter: AddEnter<From, To, Context, Scope>;
  /**
   * A rewrite with one more handler that runs after all under a node, with the scope that the node's `enter` made. It may
   * replace the node as a rule does; if it does not, the rules are tried next.
   */
  readonly leave: AddPassRule<From, To, Context, Scope, ['leave']>;
  /** A rewrite whose `ctx.scope` starts, in each run, as what `initial` returns. Call it before any handler. */
  scope<NewScope>(initial: (context: Context) => NewScope): Rewrite<From, To, Context, NewScope, Rules>;
  /**
   * Gives the same rewrite. It can be called only if every node that is no `To` is certain to be replaced or removed;
   * otherwise its type names those that are not.
   */
  readonly exhaustive: IfAny<
    Leftovers<From, To, Rules>,
    NoRuleFor<ShownNodes<Leftovers<From, To, Rules>>>,
    () => Rewrite<From, To, Context, Scope, Rules>
  >;
  /** Rewrites a node, or a list or record that holds nodes. Errors have places if it was parsed with `spans: true`. */
  apply<In extends Holds<From>, Self>(
    this: Self,
    tree: In,
    ...context: ContextArgument<Context>
  ): [StageOutput<In, Self>][In extends unknown ? 0 : never]; // So that `In` is not inferred from where the call stands.
}

/**
 * A pass over an AST, with no rules yet. `From` is the union of its node types, `To` is that of the result's, and
 * `Context` is what handlers get as `ctx.context`.
 *
 * @example
 * const fold = rewrite<Expr>().rule(
 *   { type: 'add', left: { type: 'int' }, right: { type: 'int' } },
 *   ({ left, right }) => ({ type: 'int', value: left.value + right.value }),
 * );
 */
export function rewrite<From, To = From, Context = unknown>(): Rewrite<From, To, Context, undefined, []> {
  return emptyRewrite() as never;
}
