// A `rewrite` as data: its rules and handlers in order, and which of them can match a node.
import type { Product } from '../places/product.js';
import { isBranded } from '../text/brands.js';
import type { Fields } from '../text/objects.js';
import type { PassContext } from './contexts.js';
import type { CompiledPattern, PatternData } from './pattern.js';
import type { Session, Steps } from './session.js';

export interface PassRule extends CompiledPattern {
  handler: (node: unknown, ctx: PassContext) => unknown;
  when: ((node: unknown, ctx: PassContext) => unknown) | undefined;
}

export const REWRITE: unique symbol = Symbol.for('sprig-peg.rewrite');

/** It brings its own walk, so that a program without `rewrite` does not bundle one. */
export interface RewriteStage {
  readonly [REWRITE]: true;
  /** Its rules, and its `enter` and `leave` handlers. */
  readonly allRules: readonly PassRule[];
  run(input: Product, session: Session): Steps<Product>;
}

/** Whether `value` is a `rewrite`, from this or another loaded copy of the package. */
export const isRewrite = (value: unknown): value is RewriteStage => isBranded(value, REWRITE);

const literalAt = (pattern: PatternData, key: string): PatternData | undefined => {
  const field = pattern.kind === 'record' ? pattern.fields[pattern.keys.indexOf(key)] : undefined;
  return field?.kind === 'equal' ? field : undefined;
};

/** Rules by the value of their tag, the key under which most of them have a literal. */
export class TaggedRules {
  readonly #tag: string;
  readonly #byTag = new Map<unknown, PassRule[]>();
  readonly #untagged: PassRule[] = [];

  constructor(readonly all: readonly PassRule[]) {
    const count = (key: string): number => all.filter(({ pattern }) => literalAt(pattern, key)).length;
    const keys = new Set(all.flatMap(({ pattern }) => (pattern.kind === 'record' ? pattern.keys : [])));
    [this.#tag = 'type'] = [...keys].sort((a, b) => count(b) - count(a));
    for (const rule of all) {
      const literal = literalAt(rule.pattern, this.#tag);
      if (literal?.kind !== 'equal') {
        for (const rules of [this.#untagged, ...this.#byTag.values()]) rules.push(rule);
      } else this.#byTag.set(literal.value, [...(this.#byTag.get(literal.value) ?? this.#untagged), rule]);
    }
  }

  /** In order, the rules that may match `node`. */
  for(node: Fields): readonly PassRule[] {
    return this.#byTag.size === 0 ? this.#untagged : (this.#byTag.get(node[this.#tag]) ?? this.#untagged);
  }
}
