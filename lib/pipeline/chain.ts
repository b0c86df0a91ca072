// `transform` at run time, and the chains that its `pipe` makes. lib/dsl/stages has their types.
import type { Product } from '../places/product.js';
import { GrammarError } from '../text/errors.js';
import { isRecord } from '../text/objects.js';
import { hides } from '../transform/covers.js';
import { type CompiledPattern, compilePattern, showPattern } from '../transform/pattern.js';
import { isTransform, type Rule, RuleSet } from '../transform/rules.js';
import type { Session, Steps } from '../transform/session.js';
import { TransformWalk } from '../transform/transform-walk.js';
import { isRunner } from './parts.js';
import { applyStages, checkStage, flattenStages, type SingleStage, STAGES } from './stages.js';

/** The value of the one option that `owner` has. */
function soleOption(options: unknown, owner: string, key: string): unknown {
  if (options === undefined) return undefined;
  if (isRecord(options) && Object.keys(options).every((each) => each === key)) return options[key];
  throw new GrammarError(`${owner} takes no other options than { ${key} }`);
}

/** A rule's functions, checked, with its pattern. It is refused if one of the `earlier` always matches first. */
export function checkRule<R extends CompiledPattern & { when: unknown }>(
  matcher: CompiledPattern,
  handler: unknown,
  options: unknown,
  earlier: readonly R[],
): R {
  const when = soleOption(options, 'rule', 'when');
  if (typeof handler !== 'function' || (when !== undefined && typeof when !== 'function')) {
    throw new GrammarError("a rule's handler, and its `when`, must be functions");
  }
  const hiding = earlier.find((other) => !other.when && hides(other, matcher));
  if (!hiding) return { ...matcher, handler, when } as unknown as R;
  const rule = showPattern(matcher.pattern);
  const cause = `the earlier rule ${showPattern(hiding.pattern)} always matches first`;
  const advice = 'put the narrower rule first, or give the earlier one a `when`';
  throw new GrammarError(`the rule ${rule} can never fire, because ${cause}; ${advice}`, { rule });
}

export class StageChain {
  readonly [STAGES]: readonly SingleStage[];

  constructor(stages: readonly SingleStage[]) {
    this[STAGES] = stages;
  }

  apply(tree: unknown, context?: unknown): unknown {
    return applyStages(this[STAGES], tree, context);
  }

  pipe(stage: unknown): StageChain {
    return new StageChain(flattenStages([this, checkStage(stage)]));
  }
}

class RuleTransform extends RuleSet {
  constructor(
    rules: readonly Rule[],
    strict: boolean,
    private readonly knowsGrammar: boolean,
  ) {
    super(rules, strict);
  }

  walk(input: Product, session: Session, given?: number, copies?: boolean): Steps<Product> {
    return new TransformWalk(this, input, session, given, copies).run();
  }

  /** With no argument the grammar is only a type. */
  for(...given: unknown[]): RuleTransform {
    if (given.length > 0 && !isRunner(given[0]))
      throw new GrammarError('for takes the atom or the grammar whose tree the rules rewrite');
    return new RuleTransform(this.rules, this.strict, true);
  }

  rule(pattern: unknown, handler: unknown, options?: unknown): RuleTransform {
    const { rules, strict, knowsGrammar } = this;
    const rule = { ...checkRule(compilePattern(pattern), handler, options, rules), knowsGrammar };
    return new RuleTransform([...rules, rule], strict, knowsGrammar);
  }

  exhaustive(): RuleTransform {
    return new RuleTransform(this.rules, true, this.knowsGrammar);
  }

  extend(other: unknown): RuleTransform {
    if (!isTransform(other)) throw new GrammarError('extend takes a transform');
    return new RuleTransform([...other.rules, ...this.rules], this.strict || other.strict, this.knowsGrammar);
  }

  apply(tree: unknown, context?: unknown): unknown {
    return applyStages([this], tree, context);
  }

  pipe(stage: unknown): StageChain {
    return new StageChain([this]).pipe(stage);
  }
}

export const emptyTransform = (options: unknown): unknown =>
  new RuleTransform([], !!soleOption(options, 'transform', 'strict'), false);
