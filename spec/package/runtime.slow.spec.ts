import { expect, test } from 'vitest';
import { runModule } from './support.js';

test('the interpreter takes over where code generation is forbidden', () => {
  const outcomes = runModule(
    ['--disallow-code-generation-from-strings'],
    `import { match, text, transform } from 'sprig-peg';
     const numbers = match(/\\d+/).as('n').sepBy(',').pipe(transform().rule({ n: text() }, ({ n }) => Number(n)));
     let refusal;
     try { numbers.parse('1', { engine: 'compiled' }); } catch (error) { refusal = error.name; }
     console.log(JSON.stringify([numbers.parse('1,2'), numbers.safeParse('1,').error.offset, refusal]));`,
  );
  expect(outcomes).toEqual([[1, 2], 2, 'GrammarError']);
});

test.each(['compiled', 'interpreted'])('a parser keeps no input alive, %s', (engine) => {
  const megabytesKept = runModule(
    ['--expose-gc'],
    `import { alt, dynamic, match, remainder, seq, str, text, transform } from 'sprig-peg';
     const word = match(/\\b\\w{20}/).capture('word');
     const parser = seq(word.as('word'), dynamic((c) => alt(str(c.word).as(c.word), match(c.word))).ignore(), remainder, alt('', '!'));
     const lengths = parser.pipe(transform().rule({ word: text() }, (_, { span }) => span.end.offset));
     const refusing = seq(parser, '?');
     const input = () => Buffer.alloc(30e6, 'a').toString();
     const options = { engine: '${engine}' };
     const kept = [];
     const used = () => { gc(); gc(); const { heapUsed, external } = process.memoryUsage(); return (heapUsed + external) / 1e6; };
     const before = used();
     const uses = [
       () => lengths.parse(input(), options),
       () => parser.test(input(), options),
       () => refusing.safeParse(input(), options).error,
       () => refusing.parseWithRecovery(input().slice(0, 3e6).padEnd(3e6), options).errors,
       () => [...lengths.scan(input(), options)],
     ];
     console.log(JSON.stringify(uses.map((use) => kept.push(use()) && used() - before)));`,
  );
  expect(megabytesKept.map((megabytes) => megabytes < 2.5)).toEqual([true, true, true, true, true]);
});

test('a dynamic that makes a fresh atom at every call does not leak', () => {
  const megabytesKept = runModule(
    ['--expose-gc'],
    `import { any, dynamic, match, seq, str } from 'sprig-peg';
     const tagged = seq(match(/\\w+/).capture('tag'), '=', dynamic(({ tag }) => seq(str(tag).replaceWith(tag), any.as(tag))));
     const usedAfter = (from) => {
       for (let count = from; count < from + 10_000; count++) tagged.parse('t' + count + '=t' + count + '!');
       gc();
       return process.memoryUsage().heapUsed / 1e6;
     };
     const first = usedAfter(0);
     console.log(usedAfter(10_000) - first);`,
  );
  expect(megabytesKept).toBeLessThan(1.5);
});

test('a class of error has its own name, which Node prints for one that is not caught', () => {
  const names = ['SprigError', 'GrammarError', 'ParseError', 'LimitError', 'TransformError', 'ValidationError'];
  const script = `import * as sprig from 'sprig-peg';
    console.log(JSON.stringify(${JSON.stringify(names)}.map((name) => sprig[name].name)));`;
  expect(runModule([], script)).toEqual(names);
});
