// Checks the options that the three notations share.
import { toNode } from '../dsl/to-node.js';
import { asFlag, asOptions, asString, asWords, isPlainObject, refuse } from '../text/arguments.js';
import { GrammarError } from '../text/errors.js';
import { listOf, quote } from '../text/quote.js';

export const DIALECTS = ['w3c', 'iso', 'wirth', 'bnf'] as const;

export type Dialect = (typeof DIALECTS)[number];

export interface NotationSettings {
  readonly root: string | undefined;
  readonly keep: readonly string[];
  readonly nodes: readonly string[] | true | undefined;
  /** An atom, or a shorthand for one. */
  readonly skip: unknown;
  readonly tokens: readonly string[] | RegExp | undefined;
  readonly ignoreCase: boolean;
  readonly utf8: boolean;
  readonly dialect: Dialect | undefined;
  /** What the user supplies, by the name of a rule or the words of a prose value. */
  readonly rules: readonly (readonly [name: string, atom: unknown])[];
  readonly ignoresPredicates: boolean;
  readonly source: string | undefined;
}

const OPTIONS = ['root', 'keep', 'nodes', 'skip', 'tokens', 'ignoreCase', 'rules', 'predicates', 'source'];
const OWN_OPTIONS: Readonly<Record<string, string>> = { fromEbnf: 'dialect', fromAbnf: 'utf8' };

function asNames(value: unknown, what: string, otherwise: string): readonly string[] {
  return Array.isArray(value) ? asWords(value, what) : refuse(what, `an array of rules' names, or ${otherwise}`, value);
}

export function toSettings(options: unknown, owner: string): NotationSettings {
  const given = asOptions(options, owner, OPTIONS.concat(OWN_OPTIONS[owner] ?? []));
  const { root, keep = [], nodes = false, skip, tokens, dialect, rules = {}, predicates = 'refuse', source } = given;
  if (!isPlainObject(rules)) refuse(`${owner}'s rules`, 'an object such as { name: atom }', rules);
  if (predicates !== 'refuse' && predicates !== 'ignore') {
    refuse(`${owner}'s predicates`, '"refuse" or "ignore"', predicates);
  }
  if (dialect !== undefined && !DIALECTS.includes(dialect as Dialect)) {
    refuse(`${owner}'s dialect`, listOf(DIALECTS.map(quote), 'or'), dialect);
  }
  if (skip !== undefined) toNode(skip, `${owner}'s skip`);
  const kept = asWords(keep, `${owner}'s keep`);
  if (nodes && kept.length > 0) throw new GrammarError('keep and nodes each decide the whole tree; give only one');
  return {
    root: root === undefined ? undefined : asString(root, `${owner}'s root`),
    keep: kept,
    nodes: typeof nodes === 'boolean' ? nodes || undefined : asNames(nodes, `${owner}'s nodes`, 'true'),
    skip,
    tokens:
      tokens === undefined || tokens instanceof RegExp ? tokens : asNames(tokens, `${owner}'s tokens`, 'a RegExp'),
    ignoreCase: asFlag(given.ignoreCase, `${owner}'s ignoreCase`),
    utf8: asFlag(given.utf8, `${owner}'s utf8`),
    dialect: dialect as Dialect | undefined,
    rules: Object.entries(rules),
    ignoresPredicates: predicates === 'ignore',
    source: source === undefined ? undefined : asString(source, `${owner}'s source`),
  };
}
