import { GrammarError } from '../text/errors.js';
import { hides } from '../transform/covers.js';
import { compilePattern, showPattern } from '../transform/pattern.js';
import { isTransform, type Rule, RuleSet } from '../transform/rules.js';
import { isRecord } from '../transform/values.js';
import { applyStages, checkStage, flattenStages, type SingleStage, STAGES } from './stages.js';

/** The value of the one option that `owner` has. */
function soleOption<Options extends object, Key extends keyof Options & string>(
  options: Options | undefined,
  owner: string,
  key: Key,
): Options[Key] | undefined {
  if (options === undefined || (isRecord(options) && Object.keys(options).every((each) => each === key)))
    return options?.[key];
  throw new GrammarError(`${owner} takes no other options than { ${key} }`);
}

class StageChain {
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
  rule(pattern: unknown, handler: Rule['handler'], options?: Partial<Pick<Rule, 'when'>>): RuleTransform {
    const when = soleOption(options, 'rule', 'when');
    if (typeof handler !== 'function' || (when !== undefined && typeof when !== 'function')) {
      throw new GrammarError("a rule's handler, and its `when`, must be functions");
    }
    const rule: Rule = { ...compilePattern(pattern), handler, when };
    const earlier = this.rules.find((other) => !other.when && hides(other, rule));
    if (earlier) {
      const shown = showPattern(rule.pattern);
      throw new GrammarError(
        `the rule ${shown} can never fire, because the earlier rule ${showPattern(earlier.pattern)} always matches first; put the narrower rule first, or give the earlier one a \`when\``,
        { rule: shown },
      );
    }
    return new RuleTransform([...this.rules, rule], this.strict);
  }

  extend(other: unknown): RuleTransform {
    if (!isTransform(other)) throw new GrammarError('extend takes a transform');
    return new RuleTransform([...other.rules, ...this.rules], this.strict || other.strict);
  }

  apply(tree: unknown, context?: unknown): unknown {
    return applyStages([this], tree, context);
  }

  pipe(stage: unknown): StageChain {
    return new StageChain([this]).pipe(stage);
  }
}

export const emptyTransform = (options: { strict?: boolean | undefined } | undefined): RuleTransform =>
  new RuleTransform([], !!soleOption(options, 'transform', 'strict'));
