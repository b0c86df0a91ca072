// Relates the nodes of two AST types. A node's kind is the value of its tag, such as `type: 'call'`.
import type { Get, IfAny } from '../../types/unions.js';
import type { HasMethods } from '../rewritten.js';

type Words<T> = T extends string ? (string extends T ? never : T) : never;

/** The keys under which every node of `Ast` has a literal text. */
export type Tags<Ast> = {
  [Key in keyof Ast & string]: [Get<Ast, Key>] extends [Words<Get<Ast, Key>>] ? Key : never;
}[keyof Ast & string];

type Clashes<A, B, Tag> = Tag extends unknown ? IfAny<Get<A, Tag> & Get<B, Tag>, never, Tag> : never;

/** The members of `To` that are of a kind among `Nodes`. Where nodes have no tag, their keys tell their kind. */
export type SameKind<Nodes, To, Tag> = To extends object
  ? Nodes extends unknown
    ? [Tag] extends [never]
      ? [keyof Nodes, keyof To] extends [keyof To, keyof Nodes]
        ? To
        : never
      : IfAny<Clashes<Nodes, To, Tag>, never, To>
    : never
  : never;

/** The nodes of `Ast` in a field of type `V`, or in its list. */
type NodesIn<V, Ast> = V extends Ast ? V : V extends readonly (infer Item)[] ? Extract<Item, Ast> : never;

/** For each field that a kind has in both ASTs, the nodes that it holds before and after. */
type FieldPairs<From, To, Node = From> = Node extends unknown
  ? PairsOf<Node, SameKind<Node, To, Tags<From>>, From, To>
  : never;

type PairsOf<Before, After, From, To> = After extends unknown
  ? { [Key in keyof Before & keyof After]-?: [NodesIn<Before[Key], From>, NodesIn<After[Key], To>] }[keyof Before &
      keyof After]
  : never;

type Paired<Pairs, Nodes> = Pairs extends [infer Before, infer After]
  ? [Before, Nodes] extends [Nodes, Before]
    ? After
    : never
  : never;

type NewKinds<From, To> = Exclude<To, SameKind<From, To, Tags<From>>>;

type Or<First, Second> = [First] extends [never] ? Second : First;

/**
 * What stands in `To` where `Nodes` stood in `From`. If some field holds `Expr` before and `CoreExpr` after, so does
 * every field of `Expr`. With no such field, it is the same kinds and any that only `To` has.
 */
type Counterpart<Nodes, From, To> = [Nodes] extends [never]
  ? never
  : Or<Paired<FieldPairs<From, To>, Nodes>, Or<SameKind<Nodes, To, Tags<From>> | NewKinds<From, To>, To>>;

/** The condition keeps this alias's name out of hovers. */
type Converted<V, From, To> = [V] extends [unknown]
  ? Counterpart<Extract<V, From & object>, From, To> | Holder<Exclude<V, From & object>, From, To>
  : never;

type Holder<V, From, To> = V extends readonly unknown[]
  ? { [I in keyof V]: Converted<V[I], From, To> }
  : V extends object
    ? HasMethods<V> extends true
      ? V
      : { [Key in keyof V]: Converted<V[Key], From, To> }
    : V;

/** Each of `Nodes` as its rule gets it: the children have been rewritten already. */
export type WithNewChildren<Nodes, From, To> = [From, To] extends [To, From] ? Nodes : Holder<Nodes, From, To>;

type Holding<Value, Ast> = Ast extends unknown ? ([Value] extends [Ast] ? Ast : never) : never;

/** Each of `Values` as the member of `Ast` that it is one of. The first condition keeps this alias's name off it. */
export type Declared<Values, Ast> = [Values] extends [unknown]
  ? Values extends unknown
    ? Or<Holding<Values, Ast>, Values>
    : never
  : never;

/** The keys that hold objects in the nodes of `Ast`, and in the records between those nodes. */
export type HolderKeys<Ast> = unknown extends Ast ? string : ObjectKeys<Ast, Ast, []>;

type ObjectKeys<V, Ast, Depth extends 0[]> = Depth['length'] extends 5
  ? never
  : V extends readonly (infer Item)[]
    ? ObjectKeys<Exclude<Item, Ast>, Ast, [...Depth, 0]>
    : V extends object
      ? { [Key in keyof V & string]: KeysAt<Key, V[Key], Ast, Depth> }[keyof V & string]
      : never;

type KeysAt<Key, V, Ast, Depth extends 0[]> = unknown extends V
  ? Key
  : V extends (...args: never) => unknown
    ? never
    : V extends object
      ? Key | ObjectKeys<Exclude<V, Ast>, Ast, [...Depth, 0]>
      : never;
