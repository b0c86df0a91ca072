import {
  alt,
  any,
  backref,
  block,
  chars,
  eof,
  grammar,
  integer,
  lexer,
  match,
  maybe,
  oneOf,
  precedence,
  rule,
  seq,
  str,
  transform,
  until,
} from 'sprig-peg';
import { check } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { silentOn, sole } from './support.js';

const word = match(/[a-z]+/);
const lex = lexer({ lineComment: '#' });
const line = lexer({ space: ' ' });
const [a, b] = [integer().as('a'), integer().as('b')];
const remarkPart = alt(seq('@', word.as('tag')), seq(str('*)').absent(), any));
const row = seq(integer().sepBy(','), '\n');
const declaration = (keyword) => seq(keyword, lex.identifier.as('name'));

// Each grammar comes with the fix that its message must name, and with that fix applied.
test.each([
  [
    'text in a repeat that captures',
    seq('(*', remarkPart.repeat().as('remark'), '*)'),
    '.many()',
    seq('(*', remarkPart.many().as('remark'), '*)'),
  ],
  ['an operator', seq(a, alt('+', '-'), b), '.as()', seq(a, alt('+', '-').as('op'), b)],
  ['an operator that is meant to go', seq(a, oneOf('x*'), b), '.ignore()', seq(a, oneOf('x*').ignore(), b)],
  ['tokens in a repeat', lex.integer.repeat(), '.many()', lex.integer.many()],
  ['tokens in a seq', seq(lex.identifier, lex.integer), '.text()', seq(lex.identifier, lex.integer).text()],
  ['lists in a repeat', row.repeat(), '.many()', row.many()],
  [
    'lists in a seq',
    seq(word.sepBy(','), ';', word.sepBy(',')),
    '.as()',
    seq(word.sepBy(',').as('in'), ';', word.sepBy(',').as('out')),
  ],
  [
    'text beside an absent capture',
    seq(str('-').as('sign').maybe(), /[a-z]/).as('v'),
    '.text()',
    seq(str('-').as('sign').maybe(), /[a-z]/).text().as('v'),
  ],
  ['a sign', seq(maybe('-'), a), '.as()', seq(maybe('-').as('sign'), a)],
  ['a count', seq(str('#').repeat(1), a), '.as()', seq(str('#').repeat(1).as('level'), a)],
  ['empty brackets', seq(word.as('name'), maybe('()')), '.as()', seq(word.as('name'), maybe('()').as('call'))],
  ['part of an operator', seq(a, '<', maybe('='), b), '.as()', seq(a, seq('<', maybe('=')).as('op'), b)],
  [
    'options with the same keys',
    lex.fully(alt(declaration(lex.keyword('let')), declaration(lex.keyword('const'))).many()),
    '.as()',
    lex.fully(alt(declaration(lex.keyword('let').as('kind')), declaration(lex.keyword('const').as('kind'))).many()),
  ],
  [
    'keywords with optional space after them',
    alt(seq(/break\b/, /\s*/, word.as('label')), seq(/continue\b/, /\s*/, word.as('label'))),
    '.as()',
    seq(match(/(?:break|continue)\b/).as('jump'), /\s*/, word.as('label')),
  ],
  [
    'a prefix in a recursive rule',
    grammar({ e: (r) => alt(seq('-', r.e), a) }),
    '.as()',
    grammar({ e: (r) => alt(seq('-', r.e.as('negated')), a) }),
  ],
  [
    'a left-recursive operation',
    grammar({ e: (r) => alt(seq(r.e.as('left'), '+', b), seq(r.e.as('left'), '-', b), a) }),
    '.as()',
    grammar({ e: (r) => alt(seq(r.e.as('left'), oneOf('+-').as('op'), b), a) }),
  ],
  ['the kind of bracket', seq(oneOf('[('), a, ',', b, ']'), '.as()', seq(oneOf('[(').as('open'), a, ',', b, ']')],
  [
    'an optional part with no captures of its own',
    seq(a, seq('!', b.maybe()).maybe()),
    '.as()',
    seq(a, seq('!', b.maybe()).as('bang').maybe()),
  ],
  [
    'an operand',
    precedence(seq(a, maybe('%')), [{ left: '+' }]),
    '.as()',
    precedence(seq(a, maybe('%').as('unit')), [{ left: '+' }]),
  ],
  [
    'a line of an inner block',
    block(seq(line.identifier.as('key'), line.symbol(':'), block(seq(maybe('*'), a)).as('lines'))),
    '.as()',
    block(seq(line.identifier.as('key'), line.symbol(':'), block(seq(maybe('*').as('star'), a)).as('lines'))),
  ],
  [
    'text that a condition picks',
    seq(a, ' ', integer({ min: 1990, max: 1999 })),
    '.as()',
    seq(a, ' ', integer({ min: 1990, max: 1999 }).as('year')),
  ],
])('reports %s, with two inputs that give one tree', (_, parser, fix, fixed) => {
  const { severity, message, example, otherExample } = sole(parser, 'lost-text');
  expect(severity).toBe('warning');
  expect(example).not.toBe(otherExample);
  expect(parser.parse(example)).toEqual(parser.parse(otherExample));
  for (const part of [JSON.stringify(example), JSON.stringify(otherExample), fix]) expect(message).toContain(part);
  expect(check(fixed)).toEqual([]);
});

test('names the rule and the part, and shows a short pair', () => {
  const parser = grammar({ top: (r) => r.sum.sepBy(';').between('{', '}'), sum: () => seq(a, alt('+', '-'), b) });
  expect(sole(parser, 'lost-text')).toMatchObject({
    rule: 'sum',
    message: expect.stringContaining('"+" / "-"'),
    example: '{1+1}',
    otherExample: '{1-1}',
  });
});

test('gives one finding for each cause', () => {
  const sign = rule('sign', () => alt('+', '-'));
  const parser = seq(seq(sign, a).as('x'), ' ', seq(sign, b, maybe('!')).as('y')).many();
  expect(check(parser).map(({ message }) => message.match(/text of (\S+)/)[1])).toEqual(['sign', '"!"?']);
});

test('looks at the grammar of a pipeline', () => {
  const dropped = seq(a, alt('+', '-')).pipe(transform()).pipe(String);
  expect(sole(dropped, 'lost-text').example).toBe('1+');
});

const quoted = (quote) => seq(quote, until(quote).as('text'), quote);
const escaped = alt(seq('\\', any.as('char')), match(/[^\\]/).as('char'));

silentOn({
  'fixed text': seq('(', a, ' to ', b, ')'),
  'a tree that is all text': seq(integer(), alt('+', '-'), integer()),
  'a source text that covers the loss': seq(a, alt('+', '-'), b).text(),
  'a loss inside what is ignored': seq(seq(a, alt('+', '-')).ignore(), b),
  'a loss inside a lookahead': seq(seq(a, alt('+', '-')).present(), /.+/),
  'replaced text': seq(a, alt('+', 'plus').replaceWith('+').as('op')),
  space: seq(a, /\s*/, '+', chars.space.repeat(), b, alt(chars.newline, eof)),
  "a lexer's space and comments": lex.fully(seq(lex.integer.as('a'), lex.symbol('+'), lex.integer.as('b'))),
  'a comment written as a RegExp': seq(a, /\s*(?:#.*)?/),
  'a comment written as a seq': alt(a, seq('/*', until('*/'), '*/'), ' ').repeat(),
  'a comment that is called one': seq(a, seq(' REM ', word).label('comment').maybe()),
  "a string's quotes": alt(quoted('"'), quoted("'"), word.as('text')),
  "a lexer's string": lex.string.as('text'),
  escapes: escaped.repeat(),
  'two escapes for one code': alt(seq('\\x', chars.hexDigit.as('code')), seq('\\u', chars.hexDigit.as('code'))),
  'a letter or its escape': seq(a, alt('p', '\\70', '\\00p'), 'x'),
  case: seq(str('to', { ignoreCase: true }), a, /[eE]/, b),
  'an optional separator': seq(a, maybe(','), ' ', b, maybe(';')),
  'an optional dash between values': seq(chars.digit.as('a'), maybe('-'), b),
  'a trailing separator': a.sepBy('|', { trailing: 'optional' }),
  'either separator of a key': seq(word.as('key'), alt('=', ':'), a),
  'blank lines': alt(a, '\n').repeat(),
  'brackets that only group': grammar({ e: (r) => alt(a, seq('(', r.e, ')'), seq('[', r.e, ']')) }),
  'begin and end': grammar({ e: (r) => alt(a, seq('begin ', r.e, ' end')) }),
  'the tag of a here-document': seq('<<', word.capture('tag'), '\n', a, '\n', backref('tag')),
  'a first item and the rest': seq(a, seq(',', a).repeat()),
  'tokens of one character': lex.token(/\d/).repeat(),
  'digits with ignored underscores': seq(integer(), seq(str('_').ignore(), integer()).repeat()),
  'lists with an ignored end': seq(integer().sepBy(','), str('\n').ignore()).repeat(),
  'a difference that a lookahead rules out': seq(a, str('-').absent(), oneOf('+-'), b),
});

test('does not take text that is really read as ignored for a loss', () => {
  const parser = seq(match(/[a-z]*/).ignore(), maybe('x'), a);
  expect(parser.parse('x1')).toEqual(parser.parse('1'));
  expect(check(parser).filter(({ code }) => code === 'lost-text')).toEqual([]);
});
