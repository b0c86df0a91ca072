// Random grammars over a tiny alphabet, so that inputs really match. They are written as source, which is what a
// failing case then prints.

import * as sprig from 'sprig-peg';
import * as notation from 'sprig-peg/notation';

export { inputsFor } from './random-inputs.js';

const LITERALS = ['a', 'b', 'ab', 'a', 'b', ',', 'ba', 'é', '😀', '1', '', 'ababababababab'];
export const KEYS = ['k', 'l', 'm', 'n', 'o', 'p', '__proto__', 'q"\u2028'];

const TERMINALS = [
  'any',
  "match('[ab]')",
  "match('[^a]')",
  "match('[é😀]')",
  "noneOf(',b')",
  "range('a', 'b')",
  "oneOf('a-1')",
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
  'integer({ base: 12, sign: true, min: -1 })',
  'decimal()',
  'decimal({ sign: true })',
  "lex.symbol('a')",
  "lex.keyword('b')",
  'lex.identifier',
  'lex.string',
  'lex.integer',
  "free.symbol(',')",
  "free.keyword('ab')",
  'free.identifier',
  'free.string',
  'free.decimal',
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
const CLASSES = ['digit', 'hexDigit', 'alphanumeric', 'space', 'identifierStart', 'identifierPart'];
const PUBLISHED = [
  `fromAbnf('s = 1*t [","]\\nt = "a" / "ab" / %x31\\n', { nodes: true })`,
  `fromEbnf('s ::= "b"? (T ",")* T\\nT ::= [ab]+ | "1"', { nodes: true, skip: ' ', ignoreCase: true })`,
  `fromPeg('s = k:t l:("," @t)*\\nt = $[ab]+')`,
];
const METHODS = [
  'ignore()',
  'text()',
  "replaceWith('x')",
  "label('it')",
  "label('all', { opaque: true })",
  'hide()',
  "explain('why')",
  "recover(',')",
  "recover(present(alt('b', eof)))",
  "capture('c')",
  "suggest(['ab', 'b1'])",
  "suggest((typed) => [typed + 'a'], { max: 1, level: 1 })",
  "role('comment')",
  "role('space')",
];
const ROLES = ['keyword', 'name', 'string', 'number', 'symbol'];
const STAGES = [
  '(tree) => JSON.stringify([tree])',
  '(tree) => JSON.stringify([tree])',
  'transform().rule({ k: subtree() }, ({ k }) => ({ made: [k] }))',
  'rewrite().rule({ l: text() }, ({ l }) => ({ made: l }))',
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
    const rareTerminal = () =>
      pick(below(8) ? RARE_TERMINALS : pick([PUBLISHED, CLASSES.map((name) => `chars.${name}`)]));
    const leaf = pick([
      literal,
      literal,
      literal,
      () => pick(TERMINALS),
      () => pick(TERMINALS),
      () => (below(3) ? rareTerminal() : `match(/${regExp(dice, 2)}/${pick(['u', 'iu', 'su'])})`),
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
    () => `${part()}.${pick(METHODS)}`,
    () => `${part()}.${below(3) ? pick(METHODS) : `role('${pick(ROLES)}')`}`,
    () => `seq(${part()}.${pick(['present', 'absent'])}(), ${part()})`,
    () =>
      `${part()}.sepBy(${part()}, { min: ${below(2)}, ${pick(['', '', 'max: 2, '])}trailing: '${pick(['never', 'optional', 'required'])}' })`,
    () => `${pick(['commit', 'scope', 'lex.token', 'lex.token', 'lex.fully', 'block', 'until'])}(${part()})`,
    () =>
      pick([
        () => `free.${pick(['token', 'token', 'fully'])}(${part()})`,
        () => `block(seq(${part()}, ${pick(['nextLine', 'block'])}(${part()}).maybe()))`,
        () => `rule('named', () => ${part()})`,
        () =>
          `grammar({ s: (g) => g.t.repeat(1, 2), t: () => ${part()} }).extend({ t: (_, base) => alt(base, ${part()}) })${pick(['', '.rules.t'])}`,
      ])(),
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
    () => `seq(${part()}.pipe(${pick(STAGES)}))${pick(['', '', `.as(${key()})`, '.maybe()'])}`,
    () => `${part()}.where((text, { captures, context }) => text !== (captures.c ?? context), 'seen')`,
    () => (below(2) ? `${part()}.except(${part()})` : `${part()}.repeatUntil(${part()}, { min: ${below(2)} })`),
    () => `${part()}.between(${below(2) ? "',', 'ab'" : `${part()}, ${part()}`})`,
    () => `${part()}.where((text) => text.length !== 2, ${pick(["'not two'", "(text) => 'not ' + text"])})`,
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

const library = { ...sprig, ...notation };

/** `lex` stops at the end of a line. `free` does not, and has each option that `lex` lacks. */
export function evaluate(source) {
  const lex = sprig.lexer({ space: ' ', lineComment: '#', keywords: ['b'] });
  const free =
    source.includes('free.') &&
    sprig.lexer({
      blockComment: ['<', '>'],
      nestedComments: true,
      identifier: /[abé][ab1]*/i,
      keywords: ['ab'],
      ignoreCase: true,
      octalEscapes: true,
    });
  return new Function(...Object.keys(library), 'lex', 'free', `return ${source}`)(...Object.values(library), lex, free);
}
