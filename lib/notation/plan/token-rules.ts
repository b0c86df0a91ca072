// Applies `skip`, `tokens` and `ignoreCase`, which all tell a grammar's tokens from the rules that are made of them.
//
//   list ::= 'of' ITEM+   ->   list ::= token('of') token(ITEM)+
//
// What a token's rule uses is inside a token too. A rule that is used both there and outside gets a second copy.
import type { Linked } from '../link.js';
import { mistake } from '../mistake.js';
import { LIMITS, tooMany } from '../size-limits.js';
import { type Definition, descendants, type Expression, extentOf, mapChildren, PASS, sequence } from '../syntax.js';
import { FirstCharacters, textOf } from './first-characters.js';
import { rivalsIn } from './rivals.js';
import { RuleGraph } from './rule-graph.js';

type Rules = ReadonlyMap<string, Definition>;

/** A literal that ends in a word of two or more characters, which must not be the start of a longer one. */
const ENDS_IN_WORD = /[\p{L}_]\p{ID_Continue}+$|\P{ID_Continue}\p{L}$/u;

/** Several words, as SPARQL's `'INSERT DATA'`. */
const WORDS = /^\p{L}+(?: \p{L}+)+$/u;

/** `starts`, and the rules that they reach without entering one of `barred`. */
function reached(starts: Iterable<string>, rules: Rules, barred?: ReadonlySet<string>): Set<string> {
  const found = new Set(starts);
  for (const name of found) {
    for (const part of descendants((rules.get(name) as Definition).body))
      if (part.kind === 'reference' && !barred?.has(part.name)) found.add(part.name);
  }
  return found;
}

/** The rules that are made of tokens: all that no token uses, with the root and whatever they use. */
export function phraseRules({ rules, tokens, root }: Linked): Set<string> {
  const inTokens = reached(tokens, rules);
  const starts = [...rules.keys()].filter((name) => (name === root ? !tokens.has(name) : !inTokens.has(name)));
  return reached(starts, rules, tokens);
}

const inToken = (name: string): string => `${name} (in a token)`;

/** The expression as it is inside a token, where it uses the copies of the `shared` rules. */
function insideToken(expression: Expression, shared: ReadonlySet<string>): Expression {
  if (expression.kind !== 'reference') return mapChildren(expression, (child) => insideToken(child, shared));
  return shared.has(expression.name) ? { ...expression, name: inToken(expression.name) } : expression;
}

function inAnyCase(expression: Expression): Expression {
  if (expression.kind !== 'literal') return mapChildren(expression, inAnyCase);
  return { ...expression, ignoreCase: expression.text.toLowerCase() !== expression.text.toUpperCase() };
}

/** Whether the expression is one token. One that reads nothing is none. */
function isToken(expression: Expression, tokens: ReadonlySet<string>): boolean {
  const { kind } = expression;
  if (kind === 'reference') return tokens.has(expression.name);
  if (kind === 'difference')
    return descendants(expression).every((part) => /^(?:difference|pattern|literal)$/.test(part.kind));
  if (kind === 'builtIn') return !/^(?:eof|fail|start|end)/.test(expression.name);
  return kind === 'pattern' || kind === 'prose' || (kind === 'literal' && expression.text !== '');
}

function inTokens(expression: Expression, tokens: ReadonlySet<string>): Expression {
  if (expression.kind === 'literal' && WORDS.test(expression.text)) {
    const words = expression.text.split(' ').map((text) => inTokens({ ...expression, text }, tokens));
    return sequence(words, expression);
  }
  if (!isToken(expression, tokens)) return mapChildren(expression, (child) => inTokens(child, tokens));
  const isWord = ENDS_IN_WORD.test(textOf(expression) ?? '');
  return { kind: 'token', body: expression, isWord, rivals: [], ...extentOf(expression) };
}

/** Gives each token of the `phrases` its rivals. A PEG needs none: its order says which token wins. */
function addRivals(rules: Map<string, Definition>, phrases: ReadonlySet<string>, { source }: Linked): void {
  const own = [...rules.values()].filter(({ name }) => phrases.has(name));
  const rivals = rivalsIn(own, new FirstCharacters(new RuleGraph(rules)));
  let count = 0;
  const rivalled = (expression: Expression): Expression => {
    if (expression.kind !== 'token') return mapChildren(expression, rivalled);
    const others = rivals.get(expression) ?? [];
    count += others.length;
    if (count <= LIMITS.expressions) return { ...expression, rivals: others };
    throw mistake(source, expression.from, tooMany('pairs of tokens that start alike', LIMITS.expressions));
  };
  for (const rule of own) rules.set(rule.name, { ...rule, body: rivalled(rule.body) });
}

/** A grammar whose rules say what those options do. */
export interface Tokenised extends Linked {
  /** The rules inside which nothing is skipped. */
  readonly unspaced: ReadonlySet<string>;
  /** The rules that are used as tokens, and take their longest match. */
  readonly whole: ReadonlySet<string>;
}

export function tokenised(linked: Linked): Tokenised {
  const { tokens, settings, skips, reader } = linked;
  if (!skips && !settings.ignoreCase) return { ...linked, unspaced: new Set(), whole: new Set() };
  const phrases = phraseRules(linked);
  const shared = new Set([...reached(tokens, linked.rules)].filter((name) => phrases.has(name)));
  const rules = new Map<string, Definition>();
  const [kept, nodes] = [new Map(linked.kept), linked.nodes && new Map(linked.nodes)];
  for (const [name, rule] of linked.rules) {
    const inside = (): Expression => insideToken(rule.body, shared);
    const outside = settings.ignoreCase ? inAnyCase(rule.body) : rule.body;
    rules.set(name, { ...rule, body: !phrases.has(name) ? inside() : skips ? inTokens(outside, tokens) : outside });
    if (!shared.has(name)) continue;
    rules.set(inToken(name), { ...rule, name: inToken(name), body: inside() });
    for (const names of [kept, nodes]) if (names?.has(name)) names.set(inToken(name), names.get(name) as string);
  }
  const isSearched = skips && reader.choice === 'any';
  if (isSearched) addRivals(rules, phrases, linked);
  const used = [...phrases].flatMap((name) => descendants((rules.get(name) as Definition).body));
  const whole = [linked.root, PASS, ...used.flatMap((part) => (part.kind === 'reference' ? part.name : []))];
  return {
    ...linked,
    rules,
    kept,
    nodes,
    unspaced: new Set([...rules.keys()].filter((name) => !phrases.has(name))),
    whole: new Set(isSearched ? whole.filter((name) => tokens.has(name)) : []),
  };
}
