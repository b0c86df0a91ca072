// From a linked grammar to the terms that define it.
import type { Linked } from '../link.js';
import { mistake } from '../mistake.js';
import { LIMITS, tooMany } from '../size-limits.js';
import { type Definition, descendants } from '../syntax.js';
import { refuseNestedExclusions } from './difference.js';
import { refuseHugeEmptyMatches } from './empty-matches.js';
import { KeptTrees } from './kept-trees.js';
import { KeyTable } from './keys.js';
import { LabelledTrees } from './labelled-trees.js';
import { RuleGraph } from './rule-graph.js';
import { call, method, object, type Term } from './terms.js';

export interface GrammarPlan {
  readonly rules: ReadonlyMap<string, Term>;
  /** What it takes to parse with a rule by itself, so that it means what the notation says. */
  readonly start: (rule: string) => Term;
}

function keyTableOf({ rules, kept, source }: Linked): KeyTable {
  const table = new KeyTable();
  const add = (key: string, offset: number): void => {
    table.bitOf(key);
    if (table.size > LIMITS.keys)
      throw mistake(source, offset, tooMany('different labels and kept rules', LIMITS.keys));
  };
  for (const [rule, key] of kept) add(key, (rules.get(rule) as Definition).from);
  for (const { body } of rules.values()) {
    for (const part of descendants(body)) if (part.kind === 'label') add(part.name, part.from);
  }
  return table;
}

export function planOf(linked: Linked): GrammarPlan {
  const { choice } = linked.reader;
  const table = keyTableOf(linked);
  const graph = new RuleGraph(linked.rules);
  refuseHugeEmptyMatches(linked.source, graph);
  if (choice === 'any') refuseNestedExclusions(linked, graph);
  const trees =
    linked.kept.size > 0 || choice === 'any' ? new KeptTrees(linked, table) : new LabelledTrees(linked, table, graph);
  const named = ({ name, display }: Definition): Term =>
    display ? method(trees.body(name), 'label', [display, object({ opaque: true })]) : trees.body(name);
  return {
    rules: new Map(Array.from(linked.rules.values(), (rule) => [rule.name, named(rule)])),
    start(rule) {
      const term = linked.rules.has(rule) ? trees.start(rule) : ({ type: 'rule', name: rule } as const);
      if (choice === 'any') return call('backtracking', [term, object({ longest: true })]);
      // Only a choice that ends the grammar goes on when input is left over, and here the empty text ends it.
      return choice === 'first' ? call('seq', [term, '']) : term;
    },
  };
}
