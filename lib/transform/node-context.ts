// `ctx` at run time. Each call gets its own, which holds only where its node is and works out the rest when asked. So
// it stays right after the call, and costs next to nothing where a handler ignores it.

import { follow } from '../places/origin.js';
import { commentsAt, outerSpanAt, type Place, spanAt } from '../places/place.js';
import type { Inputs } from '../places/product.js';
import type { Comments } from '../syntax/comments-around.js';
import { GrammarError } from '../text/errors.js';
import { isObject } from '../text/objects.js';
import type { Span } from '../text/source.js';
import type { CommonContext, HandlerContext, StageContext } from './contexts.js';
import type { Declaration, DeclareOptions } from './declaration.js';
import type { Rule } from './rules.js';
import type { Session } from './session.js';

/** A stage at work. `At` is whatever it tells its nodes apart by. */
export interface Site<At = unknown> {
  readonly session: Session;
  readonly nodes: {
    placeAt(at: At): Place | undefined;
    inputsAt(at: At): Inputs | undefined;
  };
}

function known<T>(value: T | undefined): T {
  if (value !== undefined) return value;
  throw new GrammarError('this rule asks where its node is, so give apply a tree that was parsed with spans: true');
}

/** Its places are worked out when they are asked for, which outside a document is seldom. */
class LazyDeclaration implements Declaration {
  readonly kind: string | undefined;
  readonly detail: string | undefined;
  readonly uses = [];
  readonly #options: DeclareOptions;
  readonly #node: CommonContext;

  constructor(
    readonly name: string,
    options: DeclareOptions,
    node: CommonContext,
  ) {
    this.kind = options.kind;
    this.detail = options.detail;
    this.#options = options;
    this.#node = node;
  }

  get span(): Span {
    return this.#options.span ?? this.extent;
  }

  get extent(): Span {
    return known(this.#options.extent ?? this.#node.span ?? this.#options.span);
  }
}

/** Its functions come from getters, bound, so that they can be destructured. */
export class NodeContext<At = unknown> implements CommonContext {
  declare protected readonly site: Site<At>;
  declare protected readonly at: At;

  constructor(site: Site<At>, at: At) {
    this.site = site;
    this.at = at;
  }

  get context(): unknown {
    return this.site.session.context;
  }

  get span(): Span | undefined {
    return spanAt(this.place());
  }

  get text(): string | undefined {
    const place = this.place();
    return place?.match.source.text.slice(place.from, place.to);
  }

  get input(): string | undefined {
    return this.site.session.trail?.match.input();
  }

  get comments(): Comments {
    return commentsAt(this.place());
  }

  get fail(): CommonContext['fail'] {
    return (message, span) => this.site.session.fail(message, span, () => this.place());
  }

  get report(): CommonContext['report'] {
    return (message, span) => this.site.session.report(message, span, () => this.place());
  }

  get warn(): CommonContext['warn'] {
    return (message, span) => this.site.session.warn(message, span, () => this.place());
  }

  get locate(): CommonContext['locate'] {
    const { trail } = this.site.session;
    return (object, span, keySpans = {}) => {
      if (span) trail?.declare(object, undefined, span);
      for (const [key, keySpan] of Object.entries(keySpans)) if (keySpan) trail?.declare(object, key, keySpan);
      return object;
    };
  }

  get declare(): CommonContext['declare'] {
    return (name, options = {}) => {
      // The usual checks of arguments would add to each bundle that only transforms.
      if (typeof name !== 'string' || Object.keys(options).some((key) => !/^(span|kind|detail|extent)$/.test(key)))
        throw new GrammarError('declare takes a name, and no other options than { span, kind, detail, extent }');
      const declaration = new LazyDeclaration(name, options, this);
      return this.site.session.recovery?.declarations?.add(declaration) ?? declaration;
    };
  }

  get refer(): CommonContext['refer'] {
    return (declaration, span) => {
      if (!declaration?.uses) throw new GrammarError('the first argument of refer must be what declare gave');
      this.site.session.recovery?.declarations?.addUse(declaration, known(span ?? this.span));
    };
  }

  protected place(): Place | undefined {
    return this.site.nodes.placeAt(this.at);
  }
}

/** `ctx.spanOf` for any object that the run has seen. */
export const spanOfObject =
  ({ trail }: Session): StageContext['spanOf'] =>
  (node, key) => {
    const declared = trail?.declaredSpan(node, key);
    if (declared) return declared;
    if (key !== undefined) return outerSpanAt(trail?.lookUp(node)?.part(key)?.place);
    return isObject(node) ? spanAt(trail?.placeOf(node)) : undefined;
  };

/** The place of what a pattern binds at `path`, which for a capture takes in its brackets. */
export function placeOfBinding(inputs: Inputs | undefined, path: readonly (string | number)[]): Place | undefined {
  if (path.length > 1) return follow(inputs, path)?.place;
  return path.length === 0 ? inputs?.place : inputs?.placeOf(path[0]);
}

export class RuleContext<At = unknown> extends NodeContext<At> implements HandlerContext {
  declare private readonly rule: Rule;
  declare private readonly fallbacks: number;

  /** @param fallbacks the sum of 2 to the power of the index of each capture that bound a fallback */
  constructor(site: Site<At>, at: At, rule: Rule, fallbacks: number) {
    super(site, at);
    this.rule = rule;
    this.fallbacks = fallbacks;
  }

  override get span(): Span | undefined {
    return this.promised(super.span);
  }

  override get text(): string | undefined {
    return this.promised(super.text);
  }

  override get input(): string | undefined {
    return this.promised(super.input);
  }

  /** After `for`, the types say that a place is always known, so a tree without places is the caller's mistake. */
  private promised<T>(value: T | undefined): T | undefined {
    return this.rule.knowsGrammar ? known(value) : value;
  }

  get spanOf(): HandlerContext['spanOf'] {
    return (name) => {
      const { captures, knowsGrammar } = this.rule;
      const index = captures.findIndex((capture) => capture.name === name);
      if (index < 0) throw new GrammarError(`spanOf: this rule's pattern binds nothing named ${name}`);
      const { keys } = captures[index];
      if (keys.length === 0) return this.span;
      const isFallback = Math.floor(this.fallbacks / 2 ** index) % 2 === 1;
      const span = isFallback ? undefined : outerSpanAt(placeOfBinding(this.site.nodes.inputsAt(this.at), keys));
      return span ?? (knowsGrammar ? this.span : undefined);
    };
  }
}
