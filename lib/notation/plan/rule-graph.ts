// Facts about rules that depend on the same facts about the rules that they use.
import { solve } from '../../atoms/fixed-point.js';
import { type Definition, descendants } from '../syntax.js';

/** A yes or no, or a set of bits, for each rule. */
type Fact = boolean | bigint;

export class RuleGraph {
  readonly #users = new Map<string, Set<Definition>>();
  /** Each rule after those that it uses, as far as recursion allows. */
  readonly usedFirst: Definition[] = [];

  constructor(rules: ReadonlyMap<string, Definition>) {
    for (const name of rules.keys()) this.#users.set(name, new Set());
    const seen = new Set<Definition>();
    const path: { rule: Definition; uses: string[] }[] = [];
    const enter = (rule: Definition): void => {
      if (seen.has(rule)) return;
      seen.add(rule);
      const uses = descendants(rule.body).flatMap((part) => (part.kind === 'reference' ? part.name : []));
      for (const name of uses) this.#users.get(name)?.add(rule);
      path.push({ rule, uses });
    };
    for (const rule of rules.values()) {
      for (enter(rule); path.length > 0; ) {
        const { rule: user, uses } = path[path.length - 1];
        const next = uses.pop();
        if (next !== undefined) enter(rules.get(next) as Definition);
        else {
          this.usedFirst.push(user);
          path.pop();
        }
      }
    }
  }

  isUsed(name: string): boolean {
    return Boolean(this.#users.get(name)?.size);
  }

  /**
   * Fills `facts` with the least fixed point of `compute`, which reads `facts`, takes a rule that is not yet in it to
   * have the least value, and must be monotone.
   */
  solve<F extends Fact>(facts: Map<string, F>, compute: (rule: Definition) => F): void {
    solve(this.usedFirst, (rule, revisit) => {
      const fact = compute(rule);
      const changed = fact ? fact !== facts.get(rule.name) : false;
      facts.set(rule.name, fact);
      if (changed) this.#users.get(rule.name)?.forEach(revisit);
    });
  }
}
