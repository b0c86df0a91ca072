import {
  alt,
  chars,
  dynamic,
  integer,
  match,
  node,
  nodes,
  precedence,
  present,
  seq,
  spanOf,
  text,
  transform,
} from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { collect, cut } from '../support/chunks.js';
import { errorOf } from '../support/errors.js';

const number = integer().pipe(Number);
const date = seq(number.as('y'), '-', number.as('m')).pipe(z.object({ y: z.number(), m: z.number().max(12) }));
const time = seq(integer().as('h'), ':', integer().as('m'))
  .pipe(transform().rule({ h: text(), m: text() }, ({ h, m }) => ({ h: Number(h), m: Number(m) })))
  .pipe(z.object({ h: z.number().max(23), m: z.number() }));
const stamp = seq(date.as('date'), ' ', time.as('time'));
const STAMP = { date: { y: 2024, m: 5 }, time: { h: 9, m: 30 } };

describe('a pipeline that stands as an atom', () => {
  it('gives its value, its places and its errors to the larger grammar', () => {
    const value = stamp.parse('2024-05 09:30', { spans: true });
    expect(value).toEqual(STAMP);
    expect([spanOf(value, 'time'), spanOf(value.date, 'm')].map(({ start }) => start.offset)).toEqual([8, 5]);
    expect(errorOf(stamp, '2024-13 09:30').message).toMatch(/^input:1:6: m: Too big/);
    expect(errorOf(stamp, '2024-12 24:30').message).toMatch(/^input:1:9: h: Too big/);
    const late = stamp.pipe(z.object({ time: z.object({ m: z.number().max(5) }) }));
    expect(errorOf(late, '2024-12 09:30').column).toBe(12);
  });

  it('runs once, for the winning parse only, and sees its own part alone', () => {
    const seen = [];
    const noted = integer().pipe((digits, ctx) => seen.push([digits, ctx.span.start.offset]));
    const parser = alt(seq(noted.as('a'), '!'), seq(present(noted), noted.as('b'), ',', noted.as('c')));
    expect([parser.test('1,22'), parser.safeParse('1,22,').success, seen]).toEqual([true, false, []]);
    parser.parse('1,22');
    expect(seen).toEqual([
      ['1', 0],
      ['22', 2],
    ]);
  });

  it.each(['parse', 'parseAsync'])('is finished to the transform around it, under %s', async (method) => {
    const outer = transform({ strict: true })
      .rule({ h: z.any(), m: z.any() }, () => 'wrong')
      .rule({ times: nodes(), n: node() }, ({ times, n }) => times[n]);
    const parser = seq(time.sepBy(',').as('times'), '#', number.as('n')).pipe(outer);
    expect(await parser[method]('1:2,3:4#1')).toEqual({ h: 3, m: 4 });
  });

  it('is an operand, and the choice of a dynamic', () => {
    const sum = transform().rule({ left: node(), op: '+', right: node() }, ({ left, right }) => left + right);
    expect(
      precedence(number, [{ left: '+' }])
        .pipe(sum)
        .parse('1+2+3'),
    ).toBe(6);
    const based = seq(
      match(/\d/).capture('base'),
      '#',
      dynamic(({ base }) => integer().pipe((n) => parseInt(n, +base))),
    );
    expect(based.sepBy(',').parse('2#11,8#11')).toEqual([3, 9]);
  });

  it('works under scan and stream', async () => {
    expect([...stamp.scan('at 2024-05 09:30.')].map(({ data }) => data)).toEqual([STAMP]);
    const lines = seq(stamp, chars.newline).stream(cut('2024-05 09:30\n2024-05 09:30\n', 3));
    expect(await collect(lines)).toEqual([STAMP, STAMP]);
  });

  it('gives all that it and its neighbours report in one error', () => {
    const even = number.pipe((n, { report }) => (n % 2 ? report('odd') : n)).pipe((n) => n.toFixed());
    const { errors } = errorOf(
      even.sepBy(',').pipe(() => expect.fail('it ran')),
      '1,2,3',
    );
    expect(errors.map(({ column }) => column)).toEqual([1, 5]);
  });

  it('stands as an error record under recovery if its stages fail, and so does a pipeline that needs it', () => {
    const { data, errors } = stamp.recover(',').sepBy(',').parseWithRecovery('2024-13 09:30,2024-05 09:30');
    expect(data).toEqual([{ ...STAMP, date: { error: '2024-13' } }, STAMP]);
    expect(errors.map(({ name, column }) => [name, column])).toEqual([['ValidationError', 6]]);
    const dated = stamp.pipe(({ date }) => date.y).sepBy(',');
    const counted = transform().rule({ error: text() }, (_, ctx) => ctx.span.start.offset);
    expect(dated.pipe(counted).parseWithRecovery('1-1 1:1,2-13 1:1,3-1 1:1').data).toEqual([1, 8, 3]);
  });
});
