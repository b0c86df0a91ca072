// What a backtracking search holds. The limit is counted, not measured, so a low one shows how much that is.
import { alt, backtracking, grammar, LimitError, longest, seq } from 'sprig-peg';
import { fromAbnf, fromEbnf } from 'sprig-peg/notation';
import { toModule } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';

const pairs = alt('a', 'aa').repeat();
const line = backtracking(seq(pairs, '!'));
const long = `${'a'.repeat(20_000)}!`;
const small = { maxSearchMemory: 1 };

describe('maxSearchMemory', () => {
  test('gives a LimitError that names it, and can be raised', () => {
    const { error } = line.safeParse(long, small);
    expect(error).toBeInstanceOf(LimitError);
    expect(error.option).toBe('maxSearchMemory');
    expect(error.message).toContain('more than 1 MB for this input; raise maxSearchMemory');
    expect(line.test(long, { maxSearchMemory: Infinity })).toBe(true);
    expect(() => line.test('', { maxSearchMemory: -1 })).toThrow('the option maxSearchMemory must be');
  });

  test('counts nested searches together, and those in a row apart', () => {
    const nested = grammar({ e: (r) => longest(backtracking(seq(pairs, seq('(', r.e).maybe(), '!')), 'x') });
    const run = 'a'.repeat(2000);
    expect(nested.safeParse(`${run}(`.repeat(9) + '!'.repeat(10), small).error.option).toBe('maxSearchMemory');
    expect(line.repeat().test(`${run}!`.repeat(10), small)).toBe(true);
  });

  test('holds under recovery, and for each record of a stream', () => {
    const broken = seq(seq('x', ';').recover(';'), line);
    expect(broken.parseWithRecovery(`y;${long}`, small).errors.at(-1).option).toBe('maxSearchMemory');
    const errors = [];
    const onError = ({ error }) => errors.push(error.option);
    expect([...seq(line, '\n').records(`${long}\na!\n`, { ...small, onError })]).toEqual(['a!\n']);
    expect(errors).toEqual(['maxSearchMemory']);
  });

  test.each([undefined, { errors: 'brief' }])('is an option of a module (%o)', async (options) => {
    const { parse } = await import(`data:text/javascript,${encodeURIComponent(toModule(line, options))}`);
    expect(() => parse(long, small)).toThrow(
      expect.objectContaining({ name: 'LimitError', option: 'maxSearchMemory' }),
    );
    expect(parse(long)).toBe(long);
  });
});

test('keeping rules does not make the search of a long word quadratic', () => {
  const address = fromAbnf(
    `address = [phrase] "<" spec ">" / spec
     phrase = 1*word
     word = [gap] 1*ALPHA [gap] / DQUOTE *ALPHA DQUOTE
     gap = 1*([" "] comment) [" "] / " "
     comment = "(" *(ALPHA / comment) ")"
     spec = word "@" 1*ALPHA`.replace(/^ +/gm, ''),
    { keep: ['spec', 'word'] },
  );
  const letters = 'a'.repeat(4000);
  expect(address.parse(`${letters}@b`, { maxSearchMemory: 3 })).toEqual({ word: [], spec: { word: letters } });
});

describe('a long text of markup', () => {
  const wide = Array.from({ length: 120 }, (_, index) => `#x${(256 + index).toString(16)}`).join(' | ');
  const markup = fromEbnf(
    `element ::= '<' Name '/>' | '<' Name '>' Text? ((element | Note) Text?)* '</' Name '>'
     Text ::= [^<]* - ([^<]* ']]>' [^<]*)
     Note ::= '<!' Name '>'
     Name ::= ([a-z] | ${wide})+`,
    { keep: ['element', 'Name', 'Text'] },
  );
  const open = `<list>${`<item>${'word '.repeat(8)}</item>\n`.repeat(1000)}`;
  const options = { maxSearchMemory: 3 };

  test('takes little to parse', () => {
    expect(markup.parse(`${open}</list>`, options).element.element).toHaveLength(1000);
  });

  test('and to refuse when it is cut off', () => {
    expect(markup.safeParse(open, options).error).toMatchObject({ name: 'ParseError', offset: open.length });
  });
});

test('a call that was forgotten far behind is made again', () => {
  const parser = grammar({
    top: (r) => backtracking(alt(seq(r.item.many().as('first'), '!'), seq(r.item.many().as('second'), '?'))),
    item: (r) => seq(alt('x', 'xy').as('name'), seq('(', r.item.as('inner'), ')').maybe(), '.'.repeat(100)),
  });
  const { second } = parser.parse(`${`xy${'.'.repeat(100)}`.repeat(1500)}?`);
  expect(second).toEqual(Array(1500).fill({ name: 'xy' }));
});
