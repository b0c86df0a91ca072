// From a linked grammar to the terms that define it.
import type { Linked } from '../link.js';
import { mistake } from '../mistake.js';
import { LIMITS, tooMany } from '../size-limits.js';
import { type Definition, descendants, PASS } from '../syntax.js';
import { refuseNestedExclusions } from './difference.js';
import { refuseHugeEmptyMatches } from './empty-matches.js';
import { ErrorNames, spaceAdvice } from './error-names.js';
import { KeptTrees } from './kept-trees.js';
import { KeyTable } from './keys.js';
import { LabelledTrees } from './labelled-trees.js';
import { NodeTrees } from './node-trees.js';
import { RuleGraph } from './rule-graph.js';
import { call, LEX, method, named, object, type Term } from './terms.js';
import { type Tokenised, tokenised } from './token-rules.js';

export interface GrammarPlan {
  readonly rules: ReadonlyMap<string, Term>;
  /** The lexer that the terms use, if anything is skipped. */
  readonly lexer: Term | undefined;
  /** Whether rules that are written by hand can use these, as they are. */
  readonly isOpen: boolean;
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

function treesOf(grammar: Tokenised, graph: RuleGraph, isOpen: boolean): KeptTrees | LabelledTrees | NodeTrees {
  if (grammar.nodes) return new NodeTrees(grammar, grammar.nodes, graph);
  const table = keyTableOf(grammar);
  const keeps = grammar.kept.size > 0 || grammar.reader.choice === 'any';
  return keeps ? new KeptTrees(grammar, table, isOpen) : new LabelledTrees(grammar, table, graph);
}

const longestMatch = (term: Term): Term => call('backtracking', [term, object({ longest: true })]);

function lexerOf({ rules, settings: { skip, ignoreCase } }: Linked): Term {
  const kinds: Term[] = rules.has(PASS) ? [{ type: 'rule', name: PASS }] : [];
  if (skip !== undefined) kinds.push({ type: 'given', skip });
  // Either may match nothing where the other reads something.
  return call('lexer', [
    object({ space: kinds.length > 1 ? call('longest', kinds) : kinds[0], ...(ignoreCase && { ignoreCase }) }),
  ]);
}

/** @param isOpen whether rules that are written by hand may use its rules, so that each must yield its finished tree */
export function planOf(linked: Linked, isOpen = false): GrammarPlan {
  const { choice } = linked.reader;
  const grammar = tokenised(linked);
  const graph = new RuleGraph(grammar.rules);
  refuseHugeEmptyMatches(linked.source, graph);
  if (choice === 'any') refuseNestedExclusions(grammar, graph);
  const names = new ErrorNames(grammar, graph);
  const rules = new Map(Array.from(grammar.rules, ([name, rule]) => [name, names.withNamedChoices(rule)]));
  const trees = treesOf({ ...grammar, rules }, graph, isOpen);
  const advice = spaceAdvice(grammar);
  const defined = ({ name, display }: Definition): Term => {
    const body = grammar.whole.has(name) ? longestMatch(trees.body(name)) : trees.body(name);
    if (display) return method(body, 'label', [display, object({ opaque: true })]);
    return names.rules.has(name) ? named(body, name) : body;
  };
  /** A rule that is a token skips nothing by itself, unless it is the root. */
  const spaced = (rule: string, term: Term): Term => {
    const isToken = grammar.unspaced.has(rule);
    if (!linked.skips || (isToken && rule !== linked.root)) return term;
    return call('seq', [{ type: 'space' }, isToken ? method(LEX, 'token', [term]) : term]);
  };
  return {
    rules: new Map(Array.from(grammar.rules.values(), (rule) => [rule.name, defined(rule)])),
    isOpen: !(trees instanceof KeptTrees) || trees.ungathered.size === 0,
    lexer: linked.skips ? lexerOf(linked) : undefined,
    start(rule) {
      const term = spaced(rule, grammar.rules.has(rule) ? trees.start(rule) : { type: 'rule', name: rule });
      if (advice) return { type: 'noted', term: longestMatch(term), note: advice };
      if (choice === 'any') return longestMatch(term);
      // Only a choice that ends the grammar goes on when input is left over, and here the empty text ends it.
      return choice === 'first' ? call('seq', [term, '']) : term;
    },
  };
}
