// A transform as data: its rules in order, and which of them can match a record with given keys.
import type { Product } from '../places/product.js';
import { isBranded } from '../text/brands.js';
import type { Fields } from '../text/objects.js';
import type { HandlerContext } from './contexts.js';
import { admits } from './match.js';
import { type CompiledPattern, corePattern } from './pattern.js';
import type { Session, Steps } from './session.js';

export interface Rule extends CompiledPattern {
  handler: (bindings: Fields, ctx: HandlerContext) => unknown;
  when: ((bindings: Fields, ctx: HandlerContext) => unknown) | undefined;
  /** Whether its transform was made by `for`, whose types promise that `ctx.spanOf` always gives a span. */
  knowsGrammar: boolean;
}

/** The rules for the keys on the way to this entry. */
class KeyTrie {
  rules: readonly Rule[] | undefined = undefined;
  readonly #edges = new Map<string | undefined, KeyTrie>();
  /** Most entries have one edge, and comparing with it is quicker than the Map. */
  #firstKey: string | undefined = undefined;
  #first: KeyTrie | undefined = undefined;

  known(key: string): KeyTrie | undefined {
    return key === this.#firstKey ? this.#first : this.#edges.get(key);
  }

  step(key: string | undefined): KeyTrie {
    let entry = this.#edges.get(key);
    if (!entry) {
      entry = new KeyTrie();
      this.#edges.set(key, entry);
      if (this.#firstKey === undefined) [this.#firstKey, this.#first] = [key, entry];
    }
    return entry;
  }
}

/** Optional fields can give any number of lists of keys. With this many entries, the trie is started afresh. */
const MOST_ENTRIES = 10_000;

const TRANSFORM = Symbol.for('sprig-peg.transform');

export abstract class RuleSet {
  readonly rules: readonly Rule[];
  readonly strict: boolean;
  #trie = new KeyTrie();
  #entries = 0;
  #knownKeys: Set<string> | undefined;
  #otherRules: readonly Rule[] | undefined;

  constructor(rules: readonly Rule[], strict: boolean) {
    this.rules = Object.freeze(rules);
    this.strict = strict;
  }

  get [TRANSFORM](): true {
    return true;
  }

  /** Runs a `TransformWalk`. The transform carries that code, so that a bundle with no transform leaves it out. */
  abstract walk(input: Product, session: Session, given?: number, copies?: boolean): Steps<Product>;

  /** In order, the rules that may match a record with these keys or, without keys, a value that is no record. */
  rulesFor(keys: readonly string[] | undefined): readonly Rule[] {
    if (!keys) {
      this.#otherRules ??= this.rules.filter(({ pattern }) => pattern.kind !== 'record');
      return this.#otherRules;
    }
    this.#knownKeys ??= new Set(
      this.rules.flatMap(({ pattern }) => (corePattern(pattern) as { keys?: string[] }).keys ?? []),
    );
    if (this.#entries > MOST_ENTRIES) [this.#trie, this.#entries] = [new KeyTrie(), 0];
    // Keys that no rule names share one last edge, so that records keyed by their data cannot grow the trie.
    let entry = this.#trie;
    let others = false;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const next = entry.known(key);
      if (next) entry = next;
      else if (this.#knownKeys.has(key)) {
        entry = entry.step(key);
        this.#entries++;
      } else others = true;
    }
    if (others) entry = entry.step(undefined);
    entry.rules ??= this.#admitting(keys);
    return entry.rules;
  }

  #admitting(keys: readonly string[]): Rule[] {
    return this.rules.filter((rule) => {
      const pattern = corePattern(rule.pattern);
      return pattern.kind === 'record'
        ? admits(pattern, keys)
        : pattern.kind === 'subtree' || pattern.kind === 'schema';
    });
  }
}

/** Whether `value` is a transform, from this or another loaded copy of the package. */
export const isTransform = (value: unknown): value is RuleSet => isBranded(value, TRANSFORM);
