// The `toParse` matcher, for vitest and Jest.
import type { Parser } from '../../dsl/parser.js';
import type { ParseOptions } from '../../pipeline/options.js';
import { isRunner } from '../../pipeline/parts.js';
import type { Input } from '../../text/decode.js';
import { GrammarError } from '../../text/errors.js';
import { quote } from '../../text/quote.js';

/** What this needs of the `this` that vitest and Jest give to a matcher. */
interface MatcherContext {
  equals(a: unknown, b: unknown, testers?: unknown[]): boolean;
  customTesters?: unknown[];
  utils: { stringify(value: unknown): string; iterableEquality?: unknown; diff?(a: unknown, b: unknown): unknown };
}

/** An alias, which a user's declaration file can spell out; it could not name an interface that is not exported. */
type Verdict = { pass: boolean; message(): string };

function toParse(
  this: unknown,
  parser: unknown,
  input: Input,
  ...rest: [tree?: unknown, options?: ParseOptions]
): Verdict {
  const { equals, customTesters = [], utils } = this as MatcherContext;
  // Thrown rather than failed, or `.not` would pass for anything that is not a parser.
  if (!isRunner(parser)) throw new GrammarError('toParse needs an atom or a pipeline: expect(parser).toParse(input)');
  const [expected, options] = rest;
  const shown = typeof input === 'string' ? quote(input) : 'the bytes';
  const { success, data, error } = (parser as unknown as Parser).safeParse(input, options);
  if (!success) return { pass: false, message: () => `expected ${shown} to parse, but:\n\n${error.message}` };
  if (rest.length === 0 || (options && expected === undefined)) {
    return { pass: true, message: () => `expected ${shown} not to parse, but it gave ${utils.stringify(data)}` };
  }
  if (equals(data, expected, [...customTesters, utils.iterableEquality].filter(Boolean))) {
    return { pass: true, message: () => `expected ${shown} not to parse as ${utils.stringify(expected)}` };
  }
  const difference = (): unknown =>
    utils.diff?.(expected, data) ?? `Expected: ${utils.stringify(expected)}\nReceived: ${utils.stringify(data)}`;
  return { pass: false, message: () => `${shown} parsed, but not as expected:\n\n${difference()}` };
}

/**
 * Matchers for `expect.extend`.
 *
 * @example
 * expect.extend(matchers);
 * expect(integer().as('n')).toParse('12', { n: '12' });
 * expect(integer()).not.toParse('twelve');
 */
export const matchers: { toParse(parser: unknown, input: Input, tree?: unknown, options?: ParseOptions): Verdict } = {
  toParse,
};
