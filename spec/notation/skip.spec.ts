import { alt, GrammarError } from 'sprig-peg';
import { fromAbnf, fromEbnf, fromPeg } from 'sprig-peg/notation';
import { describe, expect, test } from 'vitest';
import { toTypeScript } from '../../lib/notation/convert.js';
import { caught } from '../support/errors.js';
import { evaluated, outline } from './support.js';

const QUERY = `
  query ::= 'SELECT' value+ ( 'ORDER BY' NAME )? end
  value ::= 'null' | INT | REAL | NAME | PATH | '(' value* ')' | '<' | '<<'
  end   ::= ';'?
  INT   ::= [0-9]+
  REAL  ::= [0-9]* '.' [0-9]+
  NAME  ::= [a-z] | [a-z] [a-z0-9]+
  PATH  ::= [a-z]* ':' [a-z]*`;

const skip = alt(/\s/, /#.*/);

test('space may stand before, between and after tokens, and in no token', () => {
  const query = fromEbnf(QUERY, { skip });
  expect(query.parse(' # all\nSELECT(a #)\n 1) ORDER \n BY b ; ')).toBe('SELECT(a #)\n 1) ORDER \n BY b ;');
  expect(query.test('SELECT 1 . 5')).toBe(false);
  expect(query.rules.value.parse(' ( a ) ')).toBe('( a )');
  expect(query.rules.NAME.test(' a')).toBe(false);
  expect(fromEbnf(QUERY, { skip, root: 'NAME' }).parse(' ab ')).toBe('ab');
});

test.each([
  ['SELECT ab', 'value/3 ab'],
  ['SELECT 12 1.5', 'value/1 12, value/2 1.5'],
  ['SELECT 1 .5', 'value/1 1, value/2 .5'],
  ['SELECT null nullable null:a', 'value/0 null, value/3 nullable, value/4 null:a'],
  ['SELECT <<<', 'value/7 <<, value/6 <'],
  ['SELECT ( a # b\n ) ', 'value/5 ( a # b\n ) (value/3 a)'],
])('the longest token is read in %j, also by the converted source', (input, expected) => {
  expect(outline(fromEbnf(QUERY, { skip, nodes: ['value'] }).parse(input))).toBe(expected);
  const converted = evaluated(toTypeScript(QUERY, 'ebnf', { skip: /\s|#.*/, nodes: ['value'] }));
  expect(outline(converted.parse(input))).toBe(expected);
});

test.each(['SELECTa', 'SELECT a ORDERBY b', 'SELECT a ORDER BYb'])('%j has a word too few', (input) => {
  expect(fromEbnf(QUERY, { skip }).test(input)).toBe(false);
});

test('a token gives nothing back, and yields only to one that could stand there', () => {
  expect(fromEbnf("s ::= N '0'  N ::= [0-9]+", { skip }).test('10')).toBe(false);
  const sum = fromEbnf("s ::= v ('-' v)*  v ::= '-' v | N  N ::= '-'? [0-9]+", { skip, nodes: ['N'] });
  expect(outline(sum.parse('1-2--3'))).toBe('N/0 1, N/0 2, N/0 -3');
});

test("no node's text starts or ends with space", () => {
  expect(outline(fromEbnf(QUERY, { skip, nodes: ['query', 'end'] }).parse(' SELECT a '))).toBe(
    'query/0 SELECT a (end/0 )',
  );
});

test('a kept rule and a label hold the space between their tokens', () => {
  const pair = "s ::= pair ';'  pair ::= W W | '!'  W ::= [a-z]+";
  expect(fromEbnf(pair, { skip, keep: ['pair'] }).parse(' a  b ;')).toStrictEqual({ pair: 'a  b' });
  expect(fromEbnf(pair, { skip, keep: ['W'] }).parse(' a  b ;')).toStrictEqual({ W: ['a', 'b'] });
  const peg = fromPeg('s = "let" a:(W "." W) "=" b:W*\nW = [a-z]+', { skip });
  expect(peg.parse('let a . b = c d ')).toStrictEqual({ a: 'a . b', b: ['c', 'd'] });
  expect(peg.test('leta.b=')).toBe(false);
});

describe('tokens', () => {
  const LIST = "List ::= word+ MARK\n%\nword ::= letter+\nletter ::= [a-z]\nMARK ::= '!' '?'";
  const words = (options, marker = '') =>
    fromEbnf(LIST.replace('%', marker), { skip, nodes: ['word'], ...options }).safeParse('ab c !?').data?.length;

  test('are those in capitals, those marked or those named', () => {
    expect(words({})).toBe(1);
    expect(words({}, '@terminals')).toBe(2);
    expect(words({}, '<?TOKENS?>')).toBe(2);
    expect(words({ tokens: ['word'] })).toBe(2);
    expect(words({ tokens: /^[a-z]/g })).toBe(2);
    expect(words({ tokens: ['MARK'] }, '@terminals')).toBe(1);
    expect(fromEbnf(LIST.replace('%', ''), { skip, tokens: ['word'] }).test('a ! ?')).toBe(true);
    expect(caught(GrammarError, () => words({ tokens: ['wrod'] })).message).toContain('did you mean "word"?');
  });

  test('a rule skips outside a token and not inside one', () => {
    const parser = fromEbnf("s ::= pair TAG  pair ::= 'a' '+'  TAG ::= '<' pair '>'", { skip, nodes: ['pair'] });
    expect(outline(parser.parse('a + <a+>'))).toBe('pair/0 a +, pair/0 a+');
    expect(parser.test('a + <a +>')).toBe(false);
  });

  test('@pass says in the text what is skipped', () => {
    const text = "s ::= 'a'+\n@terminals\n@pass '%' [^#xA]* | #xA";
    for (const make of [
      (options) => fromEbnf(text, options),
      (options) => evaluated(toTypeScript(text, 'ebnf', options)),
    ]) {
      expect([make({}).test('%\na%b\na'), make({}).test('a a')]).toEqual([true, false]);
      expect(make({ skip: / */ }).test('a % b\n a')).toBe(true);
    }
  });

  test("ABNF's words end too", () => {
    const parser = fromAbnf('s = "ask" %s"me" NAME\nNAME = 1*ALPHA', { skip });
    expect(['ASK me x', 'askme x', 'ask mex', 'ask ME x'].map((input) => parser.test(input))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});

test.each([{ skip }, {}])('ignoreCase is for the literals outside tokens', (options) => {
  const parser = fromEbnf("s ::= 'go' '-' 'x' T  T ::= '-t'", { ignoreCase: true, ...options });
  expect([parser.test('GO-X-t'), parser.test('go-x-T')]).toEqual([true, false]);
});

test('scan finds a match without the space around it', () => {
  const found = [...fromEbnf("s ::= N '+' N  N ::= [0-9]+", { skip }).scan('a  1 + 23 b')];
  expect(found.map(({ data, span }) => [data, span.start.offset, span.end.offset])).toEqual([['1 + 23', 3, 9]]);
});
