// Checks of what users pass. `what` names the argument as a message should: "repeat's min".
import { isBranded, PARSER } from './brands.js';
import { GrammarError } from './errors.js';
import { nearest } from './nearest.js';
import { listOf, quote } from './quote.js';

/** Unlike `instanceof`, it also knows a RegExp from another realm, such as `node:vm` or Jest makes. */
export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]';

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (isBranded(value, PARSER)) return (value as { stages: unknown[] }).stages.length > 0 ? 'a pipeline' : 'an atom';
  if (isRegExp(value)) return 'a RegExp';
  return Array.isArray(value) ? 'an array' : 'an object';
}

export function refuse(what: string, wanted: string, value: unknown, advice?: string, rule?: string): never {
  throw new GrammarError(`${what} must be ${wanted}, not ${show(value)}${advice ? `; ${advice}` : ''}`, { rule });
}

/** The error for a name that is not among the `known`: it offers the likely misspelling, or else all of them. */
export function unknownName(problem: string, name: string, known: readonly string[]): GrammarError {
  const likely = nearest(name, known);
  const advice = likely === undefined ? `use ${listOf(known.map(quote), 'or')}` : `did you mean ${quote(likely)}?`;
  return new GrammarError(`${problem} ${quote(name)}; ${advice}`);
}

export const asString = (value: unknown, what: string): string =>
  typeof value === 'string' ? value : refuse(what, 'a string', value);

export const asNonEmpty = (value: unknown, what: string): string =>
  asString(value, what) || refuse(what, 'at least one character', value);

export const asWords = (value: unknown, what: string): string[] =>
  Array.isArray(value)
    ? Array.from(value, (word) => asNonEmpty(word, `each of ${what}`))
    : refuse(what, 'an array of strings', value);

/** Left out, a flag is off. */
export const asFlag = (value: unknown, what: string): boolean =>
  value === undefined || typeof value === 'boolean' ? value === true : refuse(what, 'true or false', value);

export const asCount = (value: unknown, what: string): number =>
  Number.isInteger(value) && (value as number) >= 0
    ? (value as number)
    : refuse(what, 'a whole number, 0 or more', value);

/** A count, or `Infinity`, which is also the default. */
export const asLimit = (value: unknown, what: string): number =>
  value === undefined || value === Infinity ? Infinity : asCount(value, what);

export function checkOrder(min: number | bigint, max: number | bigint, owner: string): void {
  if (min > max) refuse(`${owner}'s min`, `at most its max (${max})`, min, 'swap them or raise max');
}

/** The least and the most repetitions, by default 0 and `Infinity`. */
export function asCounts(min: unknown, max: unknown, owner: string): [min: number, max: number] {
  const least = min === undefined ? 0 : asCount(min, `${owner}'s min`);
  const most = asLimit(max, `${owner}'s max`);
  checkOrder(least, most, owner);
  return [least, most];
}

export function asFunction<F>(value: F, what: string, example: string, rule?: string): F {
  return typeof value === 'function' ? value : refuse(what, `a function such as ${example}`, value, undefined, rule);
}

export const isPlainObject = (value: unknown): value is Record<string, unknown> => show(value) === 'an object';

/** An options object, perhaps left out, that has no key but the `known`. */
export function asOptions<Key extends string>(
  value: unknown,
  owner: string,
  known: readonly Key[],
): { readonly [K in Key]?: unknown } {
  if (value === undefined) return {};
  if (!isPlainObject(value)) refuse(`${owner}'s options`, `an object such as { ${known.join(', ')} }`, value);
  for (const key of Object.keys(value)) {
    if (!known.includes(key as Key)) throw unknownName(`${owner} has no option`, key, known);
  }
  return value as { [K in Key]?: unknown };
}
