// What a rewrite gives, and whether its rules leave only nodes of the type that it aims at.
import type { Removed, Replaced } from '../../../transform/contexts.js';
import type { Exceeds, Get, IfAny, Listed } from '../../types/unions.js';
import type { HasMethods } from '../rewritten.js';
import type { Declared, SameKind, Tags, WithNewChildren } from './kinds.js';
import type { Narrowed, Unmatched } from './open-patterns.js';

/** What a handler with no `return` gives. */
export type Nothing = ReturnType<() => void>;

/** Whether a handler that returns a `Value` may return nothing. */
type MayKeep<Value> = undefined extends Value ? true : false;

/**
 * The nodes among `Left` that may come as they are through those of `Rules` that have the `Mark`. Each rule is
 * `[pattern, result, whether it has a guard, ...mark]`. The first that matches wins, so one that may keep a node keeps it
 * from all later ones.
 */
type Through<Left, Rules, Mark extends unknown[], Kept = never> = Rules extends [infer First, ...infer Others]
  ? First extends [infer P, infer Value, infer IsGuarded, ...Mark]
    ? Through<
        IsGuarded extends true ? Left : Unmatched<Left, P>,
        Others,
        Mark,
        Kept | (MayKeep<Value> extends true ? Narrowed<Left, P> : never)
      >
    : Through<Left, Others, Mark, Kept>
  : Left | Kept;

/** What `leave` keeps goes on to the rules. */
type Surviving<Left, Rules> = Through<Through<Left, Rules, ['leave']>, Rules, []>;

/** The nodes that may be left in the result and are no `To`. */
export type Leftovers<From, To, Rules> = [From] extends [To]
  ? never
  : Exclude<Surviving<WithNewChildren<From, From, To>, Rules>, To>;

type Spelt<Key extends string, V> = [V] extends [string]
  ? string extends V
    ? never
    : Exceeds<V, 6> extends true
      ? never
      : `${Key}: ${Listed<`'${V}'`, ' | '>}`
  : never;

type Literals<Node> = { [Key in keyof Node & string]: Spelt<Key, Node[Key]> }[keyof Node & string];

/** Each of `Nodes` in words, by its literal fields or else by its keys. */
export type ShownNodes<Nodes> = Nodes extends unknown
  ? `{ ${Listed<IfAny<Tags<Nodes>, Literals<Nodes>, keyof Nodes & string>>} }`
  : never;

type Spread<Value> = Value extends Replaced<infer Node> ? Node : Value;

/** An annotation such as `Rewrite<Expr>` hides the rules, and then any `To` may replace a node. */
type Replacements<Nodes, Rule, To> = Rule extends [infer P, infer Value, ...unknown[]]
  ? IfAny<Narrowed<Nodes, P>, Spread<Exclude<Value, Removed | Nothing>>>
  : To;

type NodesAfter<Nodes, From, To, Rules, Seen = WithNewChildren<Declared<Nodes, From>, From, To>> = [Nodes] extends [
  never,
]
  ? never
  : [Leftovers<From, To, Rules>] extends [never]
    ? Declared<([From] extends [To] ? Seen : Surviving<Seen, Rules>) | Replacements<Seen, Get<Rules, number>, To>, To>
    : From | To;

/**
 * What a rewrite makes of an `In`: the same outline, with each node as the kinds that it may become. It is inferred, and
 * exported so that declaration files can name it.
 */
export type RewriteOutput<In, From, To, Rules> = unknown extends In
  ? unknown
  : NodesAfter<Extract<In, From>, From, To, Rules> | Outline<Exclude<In, From>, From, To, Rules>;

/** A record that is no `From`, but has the tag of one, may still match a rule and so become any node. */
type Outline<In, From, To, Rules> = In extends readonly (infer Item)[]
  ? RewriteOutput<Item, From, To, Rules>[]
  : In extends object
    ? HasMethods<In> extends true
      ? In
      :
          | { [Key in keyof In]: RewriteOutput<In[Key], From, To, Rules> }
          | IfAny<SameKind<In, From, Tags<From>>, From | To>
    : In;
