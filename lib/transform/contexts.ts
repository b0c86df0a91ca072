// The public types of `ctx`.
import type { Comments } from '../syntax/comments-around.js';
import type { Span } from '../text/source.js';
import type { Declaration, DeclareOptions } from './declaration.js';

/** Where each key of an object, or each item of a list, came from. */
type KeySpans = { readonly [key: string]: Span | undefined } | readonly (Span | undefined)[];

/** What `ctx.warn` gives to the option `onWarning`. */
export interface Warning {
  /** The message as it was given, with no place and no frame. */
  readonly message: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts UTF-16 units from 1. */
  readonly column: number;
  /** The text that it is about. */
  readonly span: Span;
}

/**
 * What every `ctx` has. It stays right after its handler has returned. `span`, `text` and `input` are `undefined` only
 * under `apply`, for a tree that was parsed without `spans`.
 */
export interface CommonContext<Context = unknown> {
  /** The `context` option of `parse`, or the second argument of `apply`. */
  readonly context: Context;
  /** The text that this node, or this stage's input, came from. */
  readonly span: Span | undefined;
  /** The source text of `span`. */
  readonly text: string | undefined;
  /** The whole text; in a stream, the record's. */
  readonly input: string | undefined;
  /** The lexer's comments before and after `span`. */
  readonly comments: Comments;
  /** Ends the run with a `TransformError` at `span`, or else at this node. */
  readonly fail: (message: string, span?: Span) => never;
  /** Notes an error at `span`, or else at this node, and goes on. The stage ends with all that it has reported. */
  readonly report: (message: string, span?: Span) => void;
  /** Gives a warning at `span`, or else at this node, to the option `onWarning`. */
  readonly warn: (message: string, span?: Span) => void;
  /**
   * Declares where an object and its keys came from, for later stages, and returns it. Calls for one object add up,
   * and an `undefined` span changes nothing.
   */
  readonly locate: <T extends object>(object: T, span: Span | undefined, keySpans?: KeySpans) => T;
  /** Notes that this node declares `name`, for a document's `declarations`. Elsewhere nothing is kept. */
  readonly declare: (name: string, options?: DeclareOptions) => Declaration;
  /** Notes a use of a declared name at `span`, or else at this node. */
  readonly refer: (declaration: Declaration, span?: Span) => void;
}

/** The second argument of a transform's handler and of its `when`. */
export interface HandlerContext<Context = unknown, Name = string> extends CommonContext<Context> {
  /** The text of the capture bound to `name`; `undefined` too where an `optional` bound its fallback. */
  readonly spanOf: (name: Name) => Span | undefined;
}

/** The second argument of a function stage. */
export interface StageContext<Context = unknown> extends CommonContext<Context> {
  /** The text that an object in the stage's input came from or, given a key or index, that one of its values did. */
  readonly spanOf: (node: unknown, key?: string | number) => Span | undefined;
}

/** What the handlers of a `rewrite` share. */
export interface PassContext<Context = unknown, Scope = unknown, Parent = unknown, Key = string, ParentKey = string>
  extends CommonContext<Context> {
  /** What the nearest `enter` above this node (in `leave`, its own too) returned, or else the outermost scope. */
  readonly scope: Scope;
  /** The nearest record above this node, as it was before the pass; `undefined` at the top. */
  readonly parent: Parent | undefined;
  /** The key of `parent` under which this node, or its list, stands; `undefined` at the top. */
  readonly key: ParentKey | undefined;
  /**
   * The text that the value under a key of this node came from. Given an object, it is the text of that object or of
   * the value under its `key`, as in a function stage.
   */
  readonly spanOf: (keyOrObject: Key | object, key?: string | number) => Span | undefined;
}

/** What `ctx.remove()` gives. A handler that returns it shows the compiler that the node does not stay. */
export interface Removed {
  /** For the type checker only. */
  readonly '~removed': true;
}

/** What `ctx.replaceWith(...nodes)` gives. A handler that returns it shows the compiler what takes the node's place. */
export interface Replaced<out Node> {
  /** For the type checker only. */
  readonly '~replaced': Node;
}

/** The second argument of a handler that `rewrite`'s `rule` or `leave` was given. */
export interface RewriteContext<
  Context = unknown,
  Scope = unknown,
  Parent = unknown,
  Key = string,
  ParentKey = string,
  To = unknown,
> extends PassContext<Context, Scope, Parent, Key, ParentKey> {
  /** Takes this node out of its list, whatever the handler returns. */
  readonly remove: () => Removed;
  /** Puts `nodes` in this node's place in its list, whatever the handler returns. No rule runs on them. */
  replaceWith<Nodes extends To[]>(this: void, ...nodes: Nodes): Replaced<Nodes[number]>;
}

/** The second argument of a handler that `rewrite`'s `enter` was given. */
export interface EnterContext<Context = unknown, Scope = unknown, Parent = unknown, Key = string, ParentKey = string>
  extends PassContext<Context, Scope, Parent, Key, ParentKey> {
  /** Leaves all that is under this node alone. The node's own rule still runs. */
  readonly skip: () => void;
}

/** A stage written as a function. */
export type StageFunction<In = unknown, Out = unknown, Context = unknown> = (
  value: In,
  ctx: StageContext<Context>,
) => Out;
