// The names that a pass declares and refers to. Only a document keeps them (document/declarations.ts).
import type { Span } from '../text/source.js';

/** The options of `ctx.declare`. */
export interface DeclareOptions {
  /** Where the name is spelt; by default at this node. */
  span?: Span | undefined;
  /** A word for what it names, such as `'function'`. */
  kind?: string | undefined;
  /** A line for an editor to show beside it, such as a signature. */
  detail?: string | undefined;
  /** The span of the declaring node, if that is not this one, as when a block declares the names of its statements. */
  extent?: Span | undefined;
}

/** A name that a stage declared. Under `apply`, to ask for a span in a tree without places is a `GrammarError`. */
export interface Declaration {
  /** The name, as it was given. */
  readonly name: string;
  /** A word for what it names, such as `'function'`. */
  readonly kind: string | undefined;
  /** A line for an editor to show beside it. */
  readonly detail: string | undefined;
  /** Where the name is spelt. */
  readonly span: Span;
  /** The span of the declaring node. */
  readonly extent: Span;
  /** What `ctx.refer` noted, in the order of the text. Outside a document it stays empty. */
  readonly uses: readonly Span[];
}

/** What keeps the declarations of a run. */
export interface DeclarationLog {
  /** Gives the declaration that stands for this one from now on. */
  add(declaration: Declaration): Declaration;
  addUse(declaration: Declaration, span: Span): void;
}
