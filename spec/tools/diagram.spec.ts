import { type Atom, alt, anyOrder, backtracking, block, grammar, lexer, precedence, rule, seq, str } from 'sprig-peg';
import { diagram } from 'sprig-peg/tools';
import { expect, test } from 'vitest';

const all = (page: string, pattern: RegExp): string[] => Array.from(page.matchAll(pattern), ([, found]) => found);
const texts = (page: string): string[] =>
  all(page, /<text[^>]*>([^<]*)</g).map((text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));

const lex = lexer({ lineComment: '#' });

test('has a linked section for each rule that is reached, and needs no other file', () => {
  const page = diagram(
    grammar({ list: (r) => seq('[', r.item.repeat(), ']'), item: (r) => alt('x', r.list), spare: () => 'y' }),
  );
  expect(all(page, /<section id="(.*?)"/g)).toEqual(['rule-list', 'rule-item']);
  expect(all(page, /<a class="rule" href="#(.*?)"/g)).toEqual(['rule-item', 'rule-list']);
  expect(page).toContain('prefers-color-scheme: dark');
  expect(page).not.toMatch(/<script|<link|src=|url\(|http/);
});

test('two rules of one name get two anchors', () => {
  const page = diagram(
    seq(
      rule('a', () => 'x'),
      rule('a', () => 'y'),
    ),
  );
  expect(all(page, /<section id="(.*?)"/g)).toEqual(['rule-grammar', 'rule-a', 'rule-a-2']);
});

test("leaves out space and the inside of a lexer's tokens, and draws a list's item once", () => {
  const call = seq(lex.keyword('call'), alt(lex.identifier, lex.string).sepBy(lex.symbol(',')).as('args'));
  expect(texts(diagram(call))).toEqual(['call', 'args:', 'identifier', 'string', ',']);
});

test('draws a precedence by its levels, and an operator of several parts from left to right', () => {
  expect(texts(diagram(precedence('n', [{ prefix: '-' }, { left: '+' }])))).toEqual([
    'level 1, prefix',
    '-',
    'n',
    'level 2, left',
    '+',
  ]);
  expect(texts(diagram(precedence('n', [{ right: seq('?', 'm', ':') }]))).join(' ')).toBe(
    'n level 1, right ? m : from the start again',
  );
});

test('draws a block as one loop', () => {
  expect(texts(diagram(block(str('x').recover(';'))))).toEqual(['indent', 'x', 'same indent']);
});

test('draws many, anyOrder, backtracking and a pipeline that is used as an atom', () => {
  expect(texts(diagram(str('a').many({ min: 2 })))).toEqual(['a', '2 or more']);
  expect(texts(diagram(anyOrder('a', str('b').maybe())))).toEqual(['each once, in any order', 'a', 'b']);
  expect(texts(diagram(backtracking(seq('a', 'b'))))).toEqual(['backtracking', 'a', 'b']);
  expect(texts(diagram(str('1').pipe(Number).as('n')))).toEqual(['n:', '1']);
});

test('draws an opaque label as one box, unless it is a whole rule', () => {
  const unit = alt('px', 'em').label('unit', { opaque: true });
  expect(texts(diagram(seq('1', unit)))).toEqual(['1', 'unit']);
  expect(texts(diagram(rule('unit', () => unit)))).toEqual(['px', 'em']);
});

test('cuts a wide choice, but keeps the rules beyond the cut', () => {
  const page = diagram(
    alt(
      ...Array.from({ length: 5000 }, (_, n) => `w${n};`),
      rule('last', () => 'z'),
    ),
  );
  expect(texts(page).slice(-3)).toEqual(['w19;', '… 4981 more', 'z']);
});

test('wraps a long sequence, and bounds a grammar that doubles at each level', () => {
  const widths = all(diagram(seq(...Array(60).fill('word'))), /<svg[^>]* width="(\d+)"/g).map(Number);
  expect(widths.length).toBeGreaterThan(3);
  expect(Math.max(...widths)).toBeLessThan(1100);
  let doubling: Atom = str('a');
  for (let level = 0; level < 40; level++) doubling = seq(doubling, doubling.maybe());
  expect(diagram(doubling).length).toBeLessThan(2e6);
});

test("a grammar's text stays text", () => {
  const hostile = '"><img src=x></title>&lt;\u001b';
  const inner = rule(hostile, () => seq(str(hostile).as(hostile), lex.token(/a/).label(hostile)));
  const page = diagram(rule(`${hostile}!`, () => inner));
  expect(page).not.toContain('<img');
  expect(page).not.toContain('\u001b');
  expect(page.split('</title>')).toHaveLength(2);
  expect(texts(page)).toContain('"><img src=x></title>&lt;\\u001b');
});
