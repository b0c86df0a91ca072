// The trees of a grammar under `keep`, and of every ABNF and EBNF grammar. Each use of a kept rule is labelled with
// the rule's name, and a label reaches up through the rules that use it, to the nearest label or to the root. A rule
// that holds no label yields its text.
//
// A recursive rule that gathered its lists would copy them at each level. It yields its entries instead, which join up
// on the tape and are gathered once, by whatever uses the rule.
import { cached } from '../../text/cached.js';
import { type Definition, type Expression, type ExpressionOf, extentOf, mapChildren } from '../syntax.js';
import { KeyedRecords, type KeySource } from './keyed-records.js';
import { type Keys, type KeyTable, keysOf } from './keys.js';
import { Matching, madeFrom, valueParts } from './matching.js';
import { RuleGraph } from './rule-graph.js';
import { call, entry, list, method, type Term, type ToTerm } from './terms.js';
import type { Tokenised } from './token-rules.js';

/** The expression with a label on each use of a kept rule, with no `@`, and with `a:x*` as `(a:x)*`. */
function labelled(expression: Expression, kept: ReadonlyMap<string, string>): Expression {
  const inner = mapChildren(expression, (child) => labelled(child, kept));
  if (inner.kind === 'pluck') return inner.body;
  if (inner.kind === 'label' && inner.body.kind === 'repeat') {
    const item: Expression = { kind: 'label', name: inner.name, body: inner.body.body, ...extentOf(inner.body.body) };
    const leftOut = [inner.body.leftOut, inner.leftOut].filter(Boolean).join('\n');
    return { ...inner.body, body: item, ...(leftOut && { leftOut }) };
  }
  const key = inner.kind === 'reference' ? kept.get(inner.name) : undefined;
  return key === undefined ? inner : { kind: 'label', name: key, body: inner, ...extentOf(inner) };
}

/** The rules whose keys go into the expression's own record. */
function mergedRules(expression: Expression): string[] {
  if (expression.kind === 'reference') return [expression.name];
  return expression.kind === 'label' ? [] : valueParts(expression).flatMap(mergedRules);
}

function recursiveAmong(uses: ReadonlyMap<string, readonly string[]>): Set<string> {
  const isRecursive = (rule: string): boolean => {
    const reached = new Set(uses.get(rule));
    for (const name of reached) for (const used of uses.get(name) ?? []) reached.add(used);
    return reached.has(rule);
  };
  return new Set([...uses.keys()].filter(isRecursive));
}

export class KeptTrees implements KeySource {
  readonly holdsLists = false;
  readonly #matching: Matching;
  readonly #records: KeyedRecords;
  readonly #rules: ReadonlyMap<string, Definition>;
  readonly #keys = new Map<Expression, Keys>();
  // Facts about each rule: its keys, those that are lists, whether it may yield no record, whether it ends in a stage.
  readonly #all = new Map<string, bigint>();
  readonly #lists = new Map<string, bigint>();
  readonly #loose = new Map<string, boolean>();
  readonly #staged = new Map<string, boolean>();
  /** The rules that yield their entries. */
  readonly ungathered: ReadonlySet<string>;

  constructor(
    private readonly linked: Tokenised,
    readonly table: KeyTable,
    gathersAlways: boolean,
  ) {
    this.#rules = new Map(
      Array.from(linked.rules, ([name, rule]) => [name, { ...rule, body: labelled(rule.body, linked.kept) }]),
    );
    this.#matching = new Matching({ ...linked, rules: this.#rules }, true);
    this.#records = new KeyedRecords(this.#matching, this);
    const graph = new RuleGraph(this.#rules);
    graph.solve(this.#all, ({ body }) => keysOf(body, table, this.#keysOfRule).all);
    graph.solve(this.#lists, ({ body }) => keysOf(body, table, this.#keysOfRule).lists);
    graph.solve(this.#loose, ({ body }) => this.#isLoose(body));
    graph.solve(this.#staged, ({ body }) => this.#records.needsStage(body));
    const staged = [...this.#staged].flatMap(([name, isStaged]) => (isStaged && !gathersAlways ? name : []));
    this.ungathered = recursiveAmong(
      new Map(staged.map((name) => [name, mergedRules((this.#rules.get(name) as Definition).body)])),
    );
  }

  body(rule: string): Term {
    const { body } = this.#rules.get(rule) as Definition;
    if (this.ungathered.has(rule)) return this.#records.entries(body);
    // Only under its own key can a supplied atom's tree stand without upsetting the records around it.
    return body.kind === 'prose' && this.linked.kept.has(rule)
      ? madeFrom(body, { type: 'supplied', prose: body })
      : this.#value(body);
  }

  /** Whatever has keys yields a record, and so does the root if any rule is kept: the result's type says so. */
  start(name: string): Term {
    const { kept, root } = this.linked;
    const rule = this.#gathered({ type: 'rule', name }, name);
    const key = kept.get(name);
    if (key !== undefined) return method(rule, 'as', [key]);
    const { all, lists } = this.#keysOfRule(name);
    const [someKey] = all === 0n && name === root ? kept.values() : this.table.namesOf(all);
    if (someKey === undefined || !this.#loose.get(name)) return rule;
    if (lists === 0n) return call('record', [rule, someKey]);
    return method(entry(rule), 'pipe', [call('gather', [list(this.table.namesOf(lists))])]);
  }

  keysOf(expression: Expression): Keys {
    return cached(this.#keys, expression, () => keysOf(expression, this.table, this.#keysOfRule));
  }

  contentOf({ body }: ExpressionOf<'label'>): Term {
    return body.kind === 'reference' ? this.#gathered(this.keyless(body), body.name) : this.#value(body);
  }

  readonly keyless: ToTerm = (expression) => this.#matching.text(expression);

  merges(rule: string): boolean {
    return !this.#loose.get(rule) && !this.#staged.get(rule);
  }

  readonly #keysOfRule = (name: string): Keys => ({
    all: this.#all.get(name) ?? 0n,
    lists: this.#lists.get(name) ?? 0n,
  });

  /** A use of a rule, as its finished tree. An option that has no keys yields its text. */
  #gathered(use: Term, rule: string): Term {
    if (!this.ungathered.has(rule)) return use;
    return method(use, 'pipe', [call('gather', [list(this.table.namesOf(this.#keysOfRule(rule).lists)), true])]);
  }

  #value(expression: Expression): Term {
    return this.keysOf(expression).all === 0n ? this.keyless(expression) : this.#records.record(expression);
  }

  /** Whether it may yield text or nothing in place of a record. A "no" is certain. */
  #isLoose(expression: Expression): boolean {
    if (this.keysOf(expression).all === 0n) return true;
    const isLoose = (part: Expression): boolean => this.#isLoose(part);
    switch (expression.kind) {
      case 'label':
      case 'repeat':
        return false;
      case 'optional':
        // A key that holds a list is there even when the list is empty.
        return this.keysOf(expression).lists === 0n;
      case 'reference':
        return this.#loose.get(expression.name) === true;
      case 'choice':
        return expression.options.some(isLoose);
      case 'sequence':
        // In a `seq`, an absent record counts as an empty one.
        return expression.parts.every((part) => isLoose(part.kind === 'optional' ? part.body : part));
      default:
        return valueParts(expression).every(isLoose);
    }
  }
}
