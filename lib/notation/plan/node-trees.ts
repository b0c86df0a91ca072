// The trees of a grammar under `nodes`. Each option of a listed rule is one node, and everything else only passes on
// the nodes that it holds: Sprig's tree rules join lists in the order of the input, and drop the text between them.
import { mistake } from '../mistake.js';
import { type Definition, type Expression, subexpressions } from '../syntax.js';
import { Matching, madeFrom } from './matching.js';
import type { RuleGraph } from './rule-graph.js';
import { asList, call, type Term, type ToTerm } from './terms.js';
import type { Tokenised } from './token-rules.js';

export class NodeTrees {
  readonly #matching: Matching;
  /** For each rule, whether a match of it may hold a node or be one. */
  readonly #holding = new Map<string, boolean>();

  /** @param nodes what the nodes of each listed rule give as their `rule` */
  constructor(
    private readonly linked: Tokenised,
    private readonly nodes: ReadonlyMap<string, string>,
    graph: RuleGraph,
  ) {
    this.#matching = new Matching(linked, true);
    graph.solve(this.#holding, ({ name, body }) => nodes.has(name) || this.#holds(body));
  }

  body(rule: string): Term {
    const { body } = this.linked.rules.get(rule) as Definition;
    const name = this.nodes.get(rule);
    if (name === undefined) return this.#listed(body);
    const node = (option: Expression, index: number): Term => call('asNode', [this.#listed(option), name, index]);
    if (body.kind !== 'choice') return node(body, 0);
    return madeFrom(body, call(body.longest ? 'longest' : 'alt', body.options.map(node)));
  }

  start(name: string): Term {
    const rule: Term = { type: 'rule', name };
    return this.nodes.has(name) ? rule : asList(rule);
  }

  #holds(expression: Expression): boolean {
    if (expression.kind === 'reference') return this.#holding.get(expression.name) === true;
    return expression.kind !== 'lookahead' && subexpressions(expression).some((part) => this.#holds(part));
  }

  readonly #listed: ToTerm = (expression) => {
    if (!this.#holds(expression)) return this.#matching.bare(expression);
    const { kind } = expression;
    if (kind === 'precedence' || kind === 'anyOrder') {
      const problem = `nodes cannot list the rules inside ${kind}(), whose tree is not in the order of the input`;
      throw mistake(this.linked.source, expression.from, problem);
    }
    if (kind === 'text') return madeFrom(expression, this.#listed(expression.body));
    if (kind !== 'repeat' || !expression.separator)
      return madeFrom(expression, this.#matching.around(expression, this.#listed));
    const { body, separator, min, max } = expression;
    return madeFrom(expression, call('separated', [this.#listed(body), this.#listed(separator), min, max]));
  };
}
