// The `ctx` of a rewrite's handlers at run time. It also holds what its handler decided, for the walk to read.
import { outerSpanAt } from '../places/place.js';
import type { Inputs } from '../places/product.js';
import type { Replacement } from '../places/replacement.js';
import { GrammarError } from '../text/errors.js';
import { isObject } from '../text/objects.js';
import type { PassContext } from './contexts.js';
import { NodeContext, type Site, spanOfObject } from './node-context.js';

export class VisitContext extends NodeContext<Replacement> implements PassContext {
  declare readonly at: Replacement;
  /** What the handler gets. If it is a copy with new children, it is in no trail yet. */
  declare private readonly node: unknown;
  declare readonly scope: unknown;
  declare readonly parent: unknown;
  declare readonly key: string | undefined;
  /** What the handler returned. */
  declare result: unknown;
  declare skips?: true;
  /** What is to stand in the node's place in its list. */
  declare items?: readonly unknown[];
  declare private inputs?: Inputs | undefined;

  constructor(
    site: Site<Replacement>,
    at: Replacement,
    node: unknown,
    scope: unknown,
    parent: unknown,
    key: string | undefined,
  ) {
    super(site, at);
    this.node = node;
    this.scope = scope;
    this.parent = parent;
    this.key = key;
    this.result = undefined;
  }

  get spanOf(): PassContext['spanOf'] {
    const { session, nodes } = this.site;
    return (first, key) => {
      if (isObject(first)) {
        const isCopy = first === this.node && first !== this.at.original;
        if (!isCopy) return spanOfObject(session)(first, key);
        if (key === undefined) return this.span;
      }
      this.inputs ??= nodes.inputsAt(this.at);
      return outerSpanAt(this.inputs?.placeOf(isObject(first) ? key : first));
    };
  }
}

export class EnteringContext extends VisitContext {
  get skip(): () => void {
    return () => {
      this.skips = true;
    };
  }
}

export class LeavingContext extends VisitContext {
  get remove(): () => void {
    return () => this.#splice([], 'remove takes a node out of its list');
  }

  get replaceWith(): (...nodes: unknown[]) => void {
    return (...nodes) => this.#splice(nodes, 'replaceWith puts nodes in the place of an item of a list');
  }

  #splice(items: readonly unknown[], purpose: string): void {
    if (!Array.isArray(this.at.holder)) {
      throw new GrammarError(`${purpose}, but this one is in none; return a replacement`);
    }
    this.items = items;
  }
}
