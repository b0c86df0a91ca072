// JSON, as RFC 8259 defines it, to the values that JSON.parse gives.
import { alt, chars, grammar, lexer, match, node, nodes, oneOf, seq, text, transform } from 'sprig-peg';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const lex = lexer({ space: oneOf(' \t\n\r') });

const unescaped = match(/[ !#-[\]-\u{10ffff}]/u); // all but control characters, quote and backslash
const escapeCode = alt(oneOf('"\\/bfnrt'), seq('u', chars.hexDigit.repeat(4, 4))).label(
  'escape such as \\n or \\u00e9',
);
const character = alt(unescaped, seq('\\', escapeCode)).label('printable character');
const string = lex.token(character.repeat().between('"', '"'));
const number = lex.token(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
const literal = lex.token(alt('true', 'false', 'null'));

/** Text to tree: `[1, "a"]` is `{ array: [{ number: '1' }, { string: 'a' }] }`. */
export const jsonGrammar = grammar(
  {
    document: (r) => lex.fully(r.value),
    value: (r) =>
      alt(string.as('string'), number.as('number'), r.object, r.array, literal.as('literal')).label('value'),
    object: (r) => r.member.sepBy(lex.symbol(',')).between(lex.symbol('{'), lex.symbol('}')).as('object'),
    member: (r) => seq(string.label('key in double quotes').as('key'), lex.symbol(':'), r.value.as('value')),
    array: (r) => r.value.sepBy(lex.symbol(',')).between(lex.symbol('['), lex.symbol(']')).as('array'),
  },
  { root: 'document' },
);

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** The grammar has checked each escape. A surrogate pair is two of them, and joins up by itself. */
function readEscapes(raw: string): string {
  if (!raw.includes('\\')) return raw;
  return raw.replace(/\\(?:u(.{4})|(.))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

type Member = [key: string, value: Json];

/** Of two members with one key, the later wins. */
function toObject(members: Member[]): Json {
  const object: Record<string, Json> = {};
  for (const member of members) {
    // Assigning to this key would set the prototype. Object.fromEntries is safe for every key, but slower.
    if (member[0] === '__proto__') return Object.fromEntries(members);
    object[member[0]] = member[1];
  }
  return object;
}

/** Tree to value, from the leaves up: a rule gets its children already converted. */
export const toValue = transform<Json>()
  .rule({ string: text() }, ({ string }) => readEscapes(string))
  .rule({ number: text() }, ({ number }) => Number(number))
  .rule({ literal: text() }, ({ literal }) => (literal === 'null' ? null : literal === 'true'))
  .rule({ key: text(), value: node() }, ({ key, value }) => [readEscapes(key), value])
  .rule({ object: nodes<Member>() }, ({ object }) => toObject(object))
  .rule({ array: nodes() }, ({ array }) => array);

/** For an array of any size: `item.stream(chunks, { header: '[', separator: ',', footer: ']', skip: /\s+/ })`. */
export const item = jsonGrammar.rules.value.pipe(toValue);

export default jsonGrammar.pipe(toValue);
