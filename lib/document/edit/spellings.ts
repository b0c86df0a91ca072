// The plain ways to write a value. They are only candidates: the pipeline decides which is right.
import type { Scalar } from './types.js';

export const QUOTED = /^("""|'''|["'`])[\s\S]*\1$/;
const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };
const BOOLEANS = [
  ['true', 'false'],
  ['yes', 'no'],
  ['on', 'off'],
  ['1', '0'],
];

const escaped = (unit: string): string =>
  `\\${ESCAPES[unit] ?? `u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`}`;

/** With backslashes, in three degrees; as it is; and with its quotes doubled. */
function* inQuotes(text: string, quotes: string): Generator<string> {
  const [quote] = quotes;
  const quoted = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  yield quotes + quoted.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, escaped) + quotes;
  for (const content of [text, text.replaceAll(quote, quote + quote), quoted, text.replaceAll(quote, `\\${quote}`)])
    yield quotes + content + quotes;
}

function numerals(value: number): string[] {
  if (Number.isNaN(value)) return ['NaN', 'nan'];
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const size = Math.abs(value);
  if (size === Infinity) return [`${sign}Infinity`, `${sign}inf`];
  const [digits, exponent] = size.toExponential().replace('.', '').split('e');
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return [String(size), fraction ? `${whole}.${fraction}` : whole, `${whole}.${fraction || 0}`].map(
    (each) => sign + each,
  );
}

/** First in the words and the case of the old one. */
function truthValues(value: boolean, old: string): string[] {
  const known = BOOLEANS.filter((pair) => pair.includes(old.toLowerCase()));
  const words = [...known, ...BOOLEANS].map((pair) => pair[value ? 0 : 1]);
  const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);
  const alike = /^[A-Z]+$/.test(old) ? words[0].toUpperCase() : /^[A-Z]/.test(old) ? capital(words[0]) : words[0];
  return [...(known.length > 0 ? [alike] : []), ...words, capital(String(value)), String(value).toUpperCase()];
}

/** In the order in which to try them: as `old` is quoted, bare, and in either quotes. Some come twice. */
export function* spellingsOf(value: Scalar, old: string): Generator<string> {
  const quotes = QUOTED.exec(old)?.[1];
  const content = quotes ? old.slice(quotes.length, -quotes.length) : old;
  const bare =
    typeof value === 'number'
      ? numerals(value)
      : typeof value === 'boolean'
        ? truthValues(value, content)
        : typeof value === 'bigint'
          ? [`${value}`, `${value}n`]
          : [value];
  if (quotes) yield* inQuotes(bare[0], quotes);
  yield* bare;
  yield* inQuotes(bare[0], '"');
  yield* inQuotes(bare[0], "'");
}
