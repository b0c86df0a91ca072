// `rewrite` at run time. lib/dsl/stages has its types.
import type { Product } from '../places/product.js';
import { GrammarError } from '../text/errors.js';
import { type CompiledPattern, compilePattern } from '../transform/pattern.js';
import { type PassRule, REWRITE, type RewriteStage, TaggedRules } from '../transform/rewrite-rules.js';
import { type Pass, RewriteWalk } from '../transform/rewrite-walk.js';
import type { Session, Steps } from '../transform/session.js';
import { checkRule, StageChain } from './chain.js';
import { applyStages } from './stages.js';

const hasSchema = ({ captures }: CompiledPattern): boolean =>
  captures.some(({ pattern }) => pattern.kind === 'schema' || (pattern.kind === 'each' && hasSchema(pattern.item)));

function withRule(rules: TaggedRules, pattern: unknown, handler: unknown, options: unknown): TaggedRules {
  const matcher = compilePattern(pattern, undefined, true);
  if (matcher.pattern.kind !== 'record')
    throw new GrammarError("a rewrite's pattern is a record, as in { type: 'call' }");
  if (hasSchema(matcher)) {
    throw new GrammarError("a rewrite's pattern binds nothing, so it cannot hold a schema; test the node in `when`");
  }
  return new TaggedRules([...rules.all, checkRule(matcher, handler, options, rules.all)]);
}

class Rewrite implements RewriteStage {
  readonly #pass: Pass;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  get [REWRITE](): true {
    return true;
  }

  get allRules(): readonly PassRule[] {
    return [...this.#pass.rules.all, ...this.#pass.enters.all, ...this.#pass.leaves.all];
  }

  rule(pattern: unknown, handler: unknown, options?: unknown): Rewrite {
    return new Rewrite({ ...this.#pass, rules: withRule(this.#pass.rules, pattern, handler, options) });
  }

  enter(pattern: unknown, handler: unknown, options?: unknown): Rewrite {
    return new Rewrite({ ...this.#pass, enters: withRule(this.#pass.enters, pattern, handler, options) });
  }

  leave(pattern: unknown, handler: unknown, options?: unknown): Rewrite {
    return new Rewrite({ ...this.#pass, leaves: withRule(this.#pass.leaves, pattern, handler, options) });
  }

  scope(first: Pass['scope']): Rewrite {
    if (typeof first !== 'function') throw new GrammarError('scope takes a function, as in scope(() => new Set())');
    return new Rewrite({ ...this.#pass, scope: first });
  }

  /** Only the compiler has anything to check. */
  exhaustive(): Rewrite {
    return this;
  }

  apply(tree: unknown, context?: unknown): unknown {
    return applyStages([this], tree, context);
  }

  pipe(stage: unknown): StageChain {
    return new StageChain([this]).pipe(stage);
  }

  run(input: Product, session: Session): Steps<Product> {
    return new RewriteWalk(this.#pass, input, session).run();
  }
}

export function emptyRewrite(): unknown {
  const none = new TaggedRules([]);
  return new Rewrite({ rules: none, enters: none, leaves: none, scope: undefined });
}
