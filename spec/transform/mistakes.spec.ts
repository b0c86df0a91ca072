import { GrammarError, match, node, rest, TransformError, text, transform } from 'sprig-peg';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { caught } from '../support/errors.js';

const word = match(/\w+/).as('word');

it('refuses options that a transform or a rule does not have', () => {
  const misspelt: object = { stict: true, wen: () => true };
  expect(() => transform(misspelt)).toThrow(/transform takes no other options than { strict }/);
  expect(() => transform().rule({ word: text() }, () => 1, misspelt)).toThrow(/{ when }/);
});

it('says what to write for an atom in a pattern', () => {
  expect(() => transform().rule({ word } as never, () => 1)).toThrow(/an atom; .*text\(\)/);
});

it('says what a leftover holds when its keys are right', () => {
  const strict = transform({ strict: true }).rule({ word: node() }, () => 1);
  expect(() => word.pipe(strict).parse('a')).toThrow('{ word: node }, but here word is text');
  expect(() => strict.apply({ word: null })).toThrow('but here word is null (which optional() allows)');
});

it('knows an async transform inside an object for an async schema', () => {
  const schema = z.object({ word: z.string().transform(async (value) => value) });
  expect(caught(GrammarError, () => word.pipe(schema).parse('a')).message).toContain('parseAsync');
});

it("gives the first issue of a zod error that a stage throws, rather than its JSON's first line", () => {
  const checked = word.pipe((value) => z.object({ word: z.number('not a number') }).parse(value));
  expect(caught(TransformError, () => checked.parse('a')).message).toMatch(/^input:1:1: word: not a number\n/);
});

it('makes a LimitError of a stage that overflows the stack', () => {
  const endless = (value: unknown): unknown[] => [endless(value)];
  expect(word.pipe(endless).safeParse('a').error).toMatchObject({ name: 'LimitError', option: '--stack-size' });
});

it('prints a pipeline as its grammar', () => expect(String(word.pipe(transform()))).toBe(String(word)));

it.each([[{ a: text(), others: rest('others') }], [[text('a'), rest()]]])('says to spread rest: case %#', (pattern) => {
  expect(() => transform().rule(pattern, () => 1)).toThrow(/must be spread/);
});
