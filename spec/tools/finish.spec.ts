import { readFileSync } from 'node:fs';
import { alt, backref, fail, GrammarError, grammar, integer, lexer, match, seq, str, until } from 'sprig-peg';
import { finish } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { jsonGrammar } from '../../examples/json.js';
import { languageGrammar } from '../../examples/language/grammar.js';
import { tomlGrammar } from '../../examples/toml/grammar.js';

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'], keywords: ['begin', 'end'] });
const block = lex.fully(seq(lex.keyword('begin'), alt(lex.identifier, lex.string), lex.keyword('end')));

test.each([
  [jsonGrammar, '[1]', ''],
  [jsonGrammar, '{"a": [1, tr', 'ue]}'],
  [jsonGrammar, '{"a', '":0}'],
  [jsonGrammar, '[1 2', undefined],
  [seq(lex.keyword('begin'), lex.identifier, lex.keyword('end')), 'begin', ' a end'],
  [block, 'begin "ab', '"end'],
  [block, 'begin x # note', '\nend'],
  [block, 'begin x /* note', '*/end'],
  [match(/\d{4}-\d\d/), '20', '00-00'],
  [match(/"(?:[^"\\]|\\.)*"/), '"ab', '"'],
  [seq(match(/\w+/).capture('tag'), ':', until(backref('tag')), backref('tag')), 'EOF: text', 'EOF'],
  [integer({ min: 1000, max: 2000 }), '1', '000'],
  [match(/\d+/).where((digits) => digits.endsWith('7'), 'unlucky'), '1', '7'],
  [languageGrammar, 'def f(x):\n  if x', ':\n   a'],
  [seq('a', fail('never')), '', undefined],
  [seq(match('[a]').repeat(), 'a'), 'a', undefined],
])('finishes case %#', (parser, text, suffix) => {
  expect(finish(parser, text)).toBe(suffix);
});

test.each([
  ['json', jsonGrammar],
  ['toml', tomlGrammar],
  ['lang', languageGrammar],
])('finishes the %s sample wherever it is cut', (extension, parser) => {
  const sample = readFileSync(new URL(`../../examples/samples/sample.${extension}`, import.meta.url), 'utf8');
  for (let cut = 0; cut < sample.length; cut += 11) {
    const suffix = finish(parser, sample.slice(0, cut));
    expect(parser.test(sample.slice(0, cut) + suffix), `cut at ${cut}`).toBe(true);
    expect(suffix.length).toBeLessThan(16);
  }
});

test('does not finish an option that a later one makes needless', () => {
  const assignments = grammar({
    expression: (r) => alt(seq(r.operand, '=', r.expression), r.operand),
    operand: (r) => alt('x', seq('(', r.expression, ')')),
  });
  expect(finish(assignments, '((((((((')).toBe('x))))))))');
});

test('closes any depth of brackets', () => {
  expect(finish(jsonGrammar, `${'['.repeat(600)}1`)).toBe(']'.repeat(600));
});

test('passes on the context, and survives a function that throws on made-up text', () => {
  const known = match(/[a-z]/).where((name, { context }) => name === context || JSON.parse(name), 'unknown');
  expect(finish(seq('$', known), '$', { context: 'c' })).toBe('c');
});

test('refuses wrong arguments', () => {
  expect(() => finish(jsonGrammar, 1)).toThrow(GrammarError);
  expect(() => finish(jsonGrammar, '', { contxt: 1 })).toThrow('did you mean "context"');
});

test('ends although a repeat is kept from empty rounds only by a lookahead', () => {
  const never = str('b')
    .repeat()
    .repeatUntil(alt('', 'x', match('[ab]')));
  expect(finish(seq(never, 'end'), '')).toBe('end');
});
