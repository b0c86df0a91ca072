// Random context-free grammars, with two oracles that share nothing with the library.
import { type Atom, alt, grammar, seq, str } from '../../lib/index.js';

export type Expression =
  | { type: 'text'; text: string }
  | { type: 'rule'; index: number }
  | { type: 'seq' | 'alt'; parts: Expression[] }
  | { type: 'repeat'; part: Expression; min: number; max: number }
  | { type: 'look'; part: Expression; negate: boolean }
  | { type: 'blanks' };

/** @param below gives a whole number under its argument */
export function randomRules(below: (limit: number) => number, lookaheads: boolean): Expression[] {
  const count = 1 + below(3);
  const draw = (depth: number): Expression => {
    const parts = () => Array.from({ length: 2 + below(2) }, () => draw(depth - 1));
    const roll = depth === 0 ? below(5) : below(lookaheads ? 16 : 15);
    if (roll < 3) return { type: 'text', text: ['a', 'b', 'a', 'b', 'c', 'ab', 'ac', ' ', ''][below(9)] };
    if (roll < 4) return { type: 'rule', index: below(count) };
    if (roll < 5) return below(2) ? { type: 'blanks' } : { type: 'rule', index: below(count) };
    if (roll < 12) return { type: roll < 9 ? 'seq' : 'alt', parts: parts() };
    if (roll === 15) return { type: 'look', part: draw(depth - 1), negate: below(2) === 0 };
    const min = [0, 0, 1, 2][below(4)];
    return { type: 'repeat', part: draw(depth - 1), min, max: [Infinity, Infinity, min + 1, min + 2][below(4)] };
  };
  return Array.from({ length: count }, () => draw(1 + below(3)));
}

/** The first rule as an atom. With `trees`, its value shows the whole derivation, in the form that `firstParse` gives. */
export function atomOf(rules: readonly Expression[], trees: boolean): Atom {
  const convert = (expression: Expression, r: Record<string, Atom>): Atom => {
    const inner = (part: Expression) => convert(part, r);
    const named = (part: Expression, index: number) => (trees ? inner(part).as(`p${index}`) : inner(part));
    switch (expression.type) {
      case 'text':
        return str(expression.text);
      case 'blanks':
        return str(' ').repeat();
      case 'rule':
        return r[`r${expression.index}`];
      case 'seq':
        return seq(...expression.parts.map(named));
      case 'alt':
        return alt(...expression.parts.map(named));
      case 'look':
        return expression.negate ? inner(expression.part).absent() : inner(expression.part).present();
      case 'repeat': {
        const { part, min, max } = expression;
        return trees ? inner(part).many({ min, max }) : inner(part).repeat(min, max);
      }
    }
  };
  return grammar(Object.fromEntries(rules.map((rule, index) => [`r${index}`, (r) => convert(rule, r)]))) as Atom;
}

export const derives = (rules: readonly Expression[], input: string): boolean => endsOf(rules, input).has(input.length);

/** The lengths of the starts of `input` that the first rule derives: the least fixed point of each rule's ends. No lookaheads. */
export function endsOf(rules: readonly Expression[], input: string): Set<number> {
  const table = rules.map(() => Array.from({ length: input.length + 1 }, () => new Set<number>()));
  const after = (part: Expression, starts: number[]) => [...new Set(starts.flatMap((start) => ends(part, start)))];
  function ends(expression: Expression, at: number): number[] {
    switch (expression.type) {
      case 'text':
        return input.startsWith(expression.text, at) ? [at + expression.text.length] : [];
      case 'blanks':
        return input[at] === ' ' ? [at, ...ends(expression, at + 1)] : [at];
      case 'rule':
        return [...table[expression.index][at]];
      case 'seq':
        return expression.parts.reduce((starts, part) => after(part, starts), [at]);
      case 'alt':
        return expression.parts.flatMap((part) => ends(part, at));
      case 'repeat': {
        const found: number[] = [];
        const most = Math.min(expression.max, expression.min + input.length);
        for (let rounds = 0, starts = [at]; rounds <= most; rounds++, starts = after(expression.part, starts))
          if (rounds >= expression.min) found.push(...starts);
        return found;
      }
      default:
        throw new Error('a context-free grammar has no lookahead');
    }
  }
  const size = () => table.flat().reduce((sum, set) => sum + set.size, 0);
  for (let before = -1; before < size(); ) {
    before = size();
    for (const [index, rule] of rules.entries())
      for (const [at, set] of table[index].entries()) for (const end of ends(rule, at)) set.add(end);
  }
  return table[0][0];
}

/** Thrown by `firstParse` for a grammar that is left recursive, or that it would take too long over. */
export class NoVerdict extends Error {}

/** The first parse that a naive backtracking matcher finds. With `whole`, only one of all the input counts. */
export function firstParse(rules: readonly Expression[], input: string, whole: boolean) {
  type Parse = { data: unknown; end: number };
  let fuel = 5000;
  function* rounds(
    loop: Expression & { type: 'repeat' },
    at: number,
    done: unknown[],
    open: string[],
  ): Generator<Parse> {
    if (done.length < loop.max) {
      for (const { data, end } of parses(loop.part, at, open))
        if (end > at || done.length < loop.min || loop.max < Infinity) yield* rounds(loop, end, [...done, data], open);
    }
    if (done.length >= loop.min) yield { data: done, end: at };
  }
  function* parts(list: Expression[], index: number, at: number, record: object, open: string[]): Generator<Parse> {
    if (index === list.length) yield { data: record, end: at };
    else {
      for (const { data, end } of parses(list[index], at, open))
        yield* parts(list, index + 1, end, { ...record, [`p${index}`]: data }, open);
    }
  }
  function* parses(expression: Expression, at: number, open: string[]): Generator<Parse> {
    if (fuel-- < 0) throw new NoVerdict();
    switch (expression.type) {
      case 'text':
        if (input.startsWith(expression.text, at)) yield { data: expression.text, end: at + expression.text.length };
        break;
      case 'blanks':
        for (let width = input.slice(at).search(/[^ ]|$/); width >= 0; width--)
          yield { data: ' '.repeat(width), end: at + width };
        break;
      case 'rule': {
        const call = `${expression.index}@${at}`;
        if (open.includes(call)) throw new NoVerdict();
        yield* parses(rules[expression.index], at, [...open, call]);
        break;
      }
      case 'seq':
        yield* parts(expression.parts, 0, at, {}, open);
        break;
      case 'alt':
        for (const [index, part] of expression.parts.entries())
          for (const { data, end } of parses(part, at, open)) yield { data: { [`p${index}`]: data }, end };
        break;
      case 'look':
        if (parses(expression.part, at, open).next().done === expression.negate) yield { data: null, end: at };
        break;
      case 'repeat':
        yield* rounds(expression, at, [], open);
    }
  }
  for (const parse of parses({ type: 'rule', index: 0 }, 0, [])) if (!whole || parse.end === input.length) return parse;
  return undefined;
}
