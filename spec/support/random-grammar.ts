// Random grammars over a tiny alphabet, so that inputs really match. They are written as source, which is what a
// failing case then prints.

import * as sprig from 'sprig-peg';
import { asNode } from 'sprig-peg/notation';
import { patternOf } from '../../lib/atoms/regexp-analysis.js';

const ALPHABET = ['a', 'a', 'b', 'b', 'A', '1', ',', ' ', '\n', 'é', 'É', '😀'];
const LITERALS = ['a', 'b', 'ab', 'a', 'b', ',', 'ba', 'é', '😀', '1', '', 'ababababababab'];
export const KEYS = ['k', 'l', 'm', 'n', 'o', 'p', '__proto__', 'q"\u2028'];

const TERMINALS = [
  'any',
  "match('[ab]')",
  "match('[^a]')",
  "match('[é😀]')",
  "noneOf(',b')",
  "range('a', 'b')",
  'chars.letter',
  'chars.newline',
  "str('a', { ignoreCase: true })",
  "str('éa', { ignoreCase: true })",
  'take(2)',
];
const RARE_TERMINALS = [
  'eof',
  'startOfLine',
  'startOfInput',
  'endOfLine',
  'remainder',
  "fail('no')",
  "word('ab')",
  'integer({ max: 20 })',
  'decimal()',
  "lex.symbol('a')",
  "lex.keyword('b')",
  'lex.identifier',
  'lex.string',
  "backref('c')",
  "backref('c', { default: 'a' })",
  'lex.afterLineBreak',
  "dynamic((c) => noneOf(c.c || 'b').repeat(1, 2))",
  "dynamic((c) => c.c || 'b')",
  "dynamic((_, { context }) => context ?? 'a')",
  'dynamic(() => any.pipe((text) => text + text))',
  "dynamic((c) => (c.c ? any.as('d') : any))",
  "alt(...'a b é , 1'.split(' ').flatMap((x) => ['ab', 'a', '', 'b', 'A', 'aa'].map((y) => x + y)))",
  "alt(...'a b é , 1'.split(' ').flatMap((x) => ['a', 'b', '', ',', 'é'].map((y) => str(x + y, { ignoreCase: true }).as('w'))))",
  "alt(...Array.from({ length: 45 }, (_, n) => seq(any.repeat(n % 4, n % 4), 'ab,1é'[n % 5])))",
];

function regExp(dice, depth) {
  const part = () => regExp(dice, depth - 1);
  if (depth <= 0) return dice.pick(['a', 'b', '[ab]', '[^a]', '.', '\\d', ',', 'é', '\\w', '\\s']);
  return dice.pick([
    () => part() + part(),
    () => part() + part(),
    () => `(?:${part()}|${part()})`,
    () => `(${part()})${dice.pick(['*', '+', '?', '{1,2}', '{2}', '+?'])}`,
    () => regExp(dice, 0) + dice.pick(['*', '+', '?']),
    () => `(?${dice.pick(['=', '!'])}${part()})${part()}`,
    part,
  ])();
}

function atom(dice, depth, rules) {
  const { below, pick, times } = dice;
  const part = () => atom(dice, depth - 1 - below(2), rules);
  const parts = () => times(2 + below(2), part).join(', ');
  const key = () => JSON.stringify(pick(KEYS));
  if (depth <= 0) {
    const literal = () => `str(${JSON.stringify(pick(LITERALS))})`;
    const leaf = pick([
      literal,
      literal,
      literal,
      () => pick(TERMINALS),
      () => pick(TERMINALS),
      () => (below(2) ? pick(RARE_TERMINALS) : `match(/${regExp(dice, 2)}/${pick(['u', 'iu', 'su'])})`),
      () => (rules > 0 ? `r.r${below(rules)}` : literal()),
    ])();
    return below(3) ? leaf : `${leaf}.as(${key()})`;
  }
  const common = [
    () => `seq(${parts()})`,
    () => `seq(${parts()})`,
    () => `seq(${parts()})`,
    () => `alt(${parts()})`,
    () => `alt(${parts()})`,
    () => `${part()}.as(${key()})`,
    () => `${part()}.maybe()`,
    () => `${part()}.repeat(${pick(['', '1', '0, 2', '2, 3'])})`,
  ];
  const rare = [
    () =>
      `${part()}.${pick(['ignore()', 'text()', "replaceWith('x')", "label('it')", "label('all', { opaque: true })", 'hide()', "explain('why')", "recover(',')", "capture('c')", "role('comment')", "role('name')", "role('space')"])}`,
    () => `seq(${part()}.${pick(['present', 'absent'])}(), ${part()})`,
    () => `${part()}.sepBy(${part()}, { min: ${below(2)}, trailing: '${pick(['never', 'optional', 'required'])}' })`,
    () => `${pick(['commit', 'scope', 'lex.token', 'lex.token', 'lex.fully', 'block', 'until'])}(${part()})`,
    () =>
      pick([
        () => `seq(${part()}, block(${part()}, { inline: true }))`,
        () => `block(${part()}).maybe()`,
        () => `lex.multiline(seq(lex.token(${part()}), ${pick(['', 'lex.afterLineBreak, '])}${part()}))`,
        () => `lex.multiline(${part()}.between(lex.symbol('('), lex.symbol(')')))`,
      ])(),
    () => `longest(${parts()})`,
    () =>
      below(3)
        ? `${part()}.many(${pick(['', '{ min: 1 }', '{ max: 2 }'])})`
        : `asNode(${part()}, ${key()}, ${below(2)})`,
    () => `anyOrder(${parts()}${pick(['', '.maybe()'])})`,
    () => `backtracking(seq(${parts()}))`,
    () => `backtracking(${pick(['seq', 'alt'])}(${parts()}), { longest: true })`,
    () =>
      `backtracking(((x) => seq(x.${pick(['repeat()', 'many()', 'maybe()'])}.as(${key()}), x, ${part()}))(${part()}))`,
    () => `seq(${part()}.pipe((tree) => JSON.stringify([tree])))${pick(['', '', `.as(${key()})`, '.maybe()'])}`,
    () => `${part()}.where((text, { captures, context }) => text !== (captures.c ?? context), 'seen')`,
    () => `${part()}.${pick(['except', 'repeatUntil'])}(${part()})`,
    () => `${part()}.between(${below(2) ? "',', 'ab'" : `${part()}, ${part()}`})`,
    () => `${part()}.where((text) => text.length !== 2, 'not two')`,
    () => `${pick(['take(2)', "until(',')", 'lex.token(any)'])}.nested(${part()})`,
    () => `seq(${part()}.capture('c'), ${part()}, backref('c'))`,
    () => {
      const levels = times(
        1 + below(3),
        () => `{ ${pick(['left', 'right', 'none', 'prefix', 'postfix'])}: ${atom(dice, 0, 0)} }`,
      );
      return `precedence(${part()}, [${levels.join(', ')}])`;
    },
    () => `((x) => alt(seq(x, ${part()}), seq(x, ${part()}), x))(${part()})`,
    () => (rules > 0 ? `alt(seq(r.r${below(rules)}${pick(['', `.as(${key()})`])}, ${part()}), ${part()})` : part()),
  ];
  return pick(below(3) ? common : rare)();
}

/** Rules that mostly start with each other, which `atom` seldom makes. */
function leftRecursiveSource(dice) {
  const { below, pick, times } = dice;
  const rules = 1 + below(3);
  const reference = () => `r.r${below(rules)}`;
  const leaf = () => (below(4) ? pick(["str('a')", "str('b')", "str(',')", "match('[ab]')"]) : atom(dice, 0, 0));
  const wrapped = (source) =>
    below(4)
      ? source
      : pick([`${source}.recover(',')`, `lex.token(${source})`, `seq(${source}, / */)`, `${source}.as('k')`]);
  const option = () =>
    pick([
      reference,
      () => `seq(${wrapped(reference())}, ${leaf()})`,
      () => `seq(${reference()}.as('l'), ${leaf()}, ${wrapped(reference())}.as('m'))`,
      () => `seq(${leaf()}, ${reference()})`,
      () => `alt(${leaf()}, seq(${reference()}, ${leaf()}))`,
    ])();
  const choice = () => {
    const options = times(1 + below(2), () => wrapped(option()));
    return wrapped(`alt(${options.toSpliced(below(options.length + 1), 0, leaf()).join(', ')})`);
  };
  const top = pick(['r.r0', 'r.r0', "r.r0.sepBy(',')", "seq(r.r0, 'b')", 'r.r0.repeat(0, 3).text()']);
  return `grammar({ ${[`top: (r) => ${top}`, ...times(rules, (_, index) => `r${index}: (r) => ${choice()}`)].join(',\n  ')} })`;
}

/** A recursion through a `backtracking` and through an atom at which its search stops. */
function searchedRecursionSource(dice) {
  const { pick } = dice;
  const leaf = () => atom(dice, 0, 0);
  const oneWay = pick([
    () => `precedence(r.r1, [{ ${pick(['left', 'right', 'prefix'])}: 'b' }])`,
    () => `longest(r.r1, ${leaf()})`,
    () => `anyOrder(r.r1, ${leaf()}.maybe())`,
    () => 'lex.token(r.r1)',
    () => 'take(3).nested(r.r1)',
  ])();
  const inner = `backtracking(seq(',', r.top, ${leaf()})${pick(['', ', { longest: true }'])})`;
  return `grammar({ top: (r) => alt(${oneWay}, seq(',', ${leaf()})),\n  r1: (r) => alt('a', ${inner}) })`;
}

export function grammarSource(dice) {
  const source = rulesSource(dice);
  return dice.below(8) === 0 ? `backtracking(${source})` : source;
}

function rulesSource(dice) {
  const shape = dice.below(30);
  if (shape < 4) return (shape < 3 ? leftRecursiveSource : searchedRecursionSource)(dice);
  const rules = dice.below(3);
  const lines = dice.times(rules, (_, index) => `r${index}: (r) => ${atom(dice, 1 + dice.below(3), rules)}`);
  return `grammar({ ${[`top: (r) => ${atom(dice, 2 + dice.below(3), rules)}`, ...lines].join(',\n  ')} })`;
}

export function evaluate(source) {
  const lex = sprig.lexer({ space: ' ', lineComment: '#', keywords: ['b'] });
  return new Function(...Object.keys(sprig), 'lex', 'asNode', `return ${source}`)(...Object.values(sprig), lex, asNode);
}

function sampleOfTerm(dice, pattern, term) {
  if (term.type === 'char') {
    const set = pattern.setOf(term.source);
    return dice.pick([...ALPHABET, '"'].filter((letter) => set.has(letter.codePointAt(0)))) ?? '';
  }
  if (term.type === 'seq') return term.terms.map((part) => sampleOfTerm(dice, pattern, part)).join('');
  if (term.type === 'alt') return sampleOfTerm(dice, pattern, dice.pick(term.terms));
  const count = term.type === 'repeat' ? Math.min(term.min + dice.below(2), term.max) : Number(term.type === 'group');
  return dice.times(count, () => sampleOfTerm(dice, pattern, term.term)).join('');
}

function sample(dice, node, depth) {
  const of = (part) => sample(dice, part, depth + 1);
  if (depth > 14) return '';
  switch (node.kind) {
    case 'str':
      return node.text;
    case 'match':
      return sampleOfTerm(dice, patternOf(node), patternOf(node).term);
    case 'seq':
      return node.parts.map(of).join('');
    case 'anyOrder':
      return (dice.below(2) ? node.parts : node.parts.toReversed()).map(of).join('');
    case 'alt':
      return node.options.length > 0 ? of(dice.pick(node.options)) : '';
    case 'repeat':
      return dice.times(Math.min(node.min + dice.below(3), node.max), () => of(node.body)).join('');
    case 'maybe':
      return dice.below(2) ? of(node.body) : '';
    case 'rule':
      return of(node.resolve());
    case 'nested':
      return of(node.inner);
    case 'skip':
      return dice.pick(['', ' ', ' ', '\n']);
    case 'backref':
    case 'dynamic':
      return dice.pick(ALPHABET);
    default:
      return node.body && node.kind !== 'look' ? of(node.body) : '';
  }
}

/** Inputs that follow the grammar, some with one character changed. */
export function inputsFor(dice, parser, count) {
  return dice.times(count, () => {
    const letters = [...sample(dice, parser.node, 0)].slice(0, 24);
    if (dice.below(3) === 0)
      letters.splice(dice.below(letters.length + 1), dice.below(2), dice.pick(['', ...ALPHABET]));
    return letters.join('');
  });
}
