import type { HandlerContext } from './contexts.js';
import { admits } from './match.js';
import { corePattern, type Matcher } from './pattern.js';
import type { Fields } from './values.js';

export interface Rule extends Matcher {
  handler: (bindings: Fields, ctx: HandlerContext) => unknown;
  when: ((bindings: Fields, ctx: HandlerContext) => unknown) | undefined;
}

/** The rules for the keys on the way to this entry. */
interface KeyTrie {
  rules?: readonly Rule[];
  next: Map<string | undefined, KeyTrie>;
}

const BRAND = Symbol.for('sprig-peg.transform');

/** A transform as the engine and the tools see it. */
export class RuleSet {
  readonly rules: readonly Rule[];
  readonly strict: boolean;
  readonly #trie: KeyTrie = { next: new Map() };
  #knownKeys: Set<string> | undefined;
  #otherRules: readonly Rule[] | undefined;

  constructor(rules: readonly Rule[], strict: boolean) {
    this.rules = Object.freeze(rules);
    this.strict = strict;
  }

  get [BRAND](): true {
    return true;
  }

  /** In order, the rules that may match a record with these keys or, without keys, a node that is not a record. */
  rulesFor(keys: readonly string[] | undefined): readonly Rule[] {
    if (!keys) {
      this.#otherRules ??= this.rules.filter(
        ({ pattern }) => corePattern(pattern).kind !== 'record' || pattern.kind === 'optional',
      );
      return this.#otherRules;
    }
    this.#knownKeys ??= new Set(
      this.rules.flatMap(({ pattern }) => (corePattern(pattern) as { keys?: string[] }).keys ?? []),
    );
    // Keys that no rule names share one last edge, so that records keyed by their data cannot grow the cache.
    let entry = this.#trie;
    let others = false;
    for (const key of keys) {
      if (this.#knownKeys.has(key)) entry = step(entry, key);
      else others = true;
    }
    if (others) entry = step(entry, undefined);
    entry.rules ??= this.rules.filter((rule) => {
      const pattern = corePattern(rule.pattern);
      return pattern.kind === 'record' ? admits(pattern, keys) : ['subtree', 'schema'].includes(pattern.kind);
    });
    return entry.rules;
  }
}

function step({ next }: KeyTrie, key: string | undefined): KeyTrie {
  let entry = next.get(key);
  if (!entry) {
    entry = { next: new Map() };
    next.set(key, entry);
  }
  return entry;
}

/** Whether `value` is a transform, from this or another loaded copy of the package. */
export function isTransform(value: unknown): value is RuleSet {
  return (value as RuleSet | null | undefined)?.[BRAND] === true;
}
