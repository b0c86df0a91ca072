// Facts about rules that depend on the same facts about the rules that they use.
import { type Definition, descendants } from '../syntax.js';

/** A yes or no, or a set of bits, for each rule. */
type Fact = boolean | bigint;

export class RuleGraph {
  readonly #users = new Map<string, Set<Definition>>();

  constructor(readonly rules: ReadonlyMap<string, Definition>) {
    for (const name of rules.keys()) this.#users.set(name, new Set());
    for (const rule of rules.values()) {
      for (const part of descendants(rule.body)) if (part.kind === 'reference') this.#users.get(part.name)?.add(rule);
    }
  }

  /**
   * Fills `facts` with the least fixed point of `compute`, which reads `facts`, takes a rule that is not yet in it to
   * have the least value, and must be monotone.
   */
  solve<F extends Fact>(facts: Map<string, F>, compute: (rule: Definition) => F): void {
    // Grammars are written from the top down, so the last rule is the likeliest to depend on no other.
    const stale = new Set([...this.rules.values()].reverse());
    for (const rule of stale) {
      stale.delete(rule);
      const fact = compute(rule);
      const changed = fact ? fact !== facts.get(rule.name) : false;
      facts.set(rule.name, fact);
      if (changed) for (const user of this.#users.get(rule.name) ?? []) stale.add(user);
    }
  }
}
