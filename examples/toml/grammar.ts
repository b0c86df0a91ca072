// Stage 1: which text is TOML. Strings, numbers and dates are captured as they are written.
import { type Atom, absent, alt, chars, eof, grammar, lexer, match, maybe, oneOf, range, seq, str } from 'sprig-peg';

// Line breaks matter in TOML, so a token skips only the spaces and tabs after it.
const space = oneOf(' \t').hide();
const lex = lexer({ space });

const newline = alt('\n', '\r\n').label('line break (LF or CRLF)');
const printable = match(/[\t -~\x80-\u{d7ff}\u{e000}-\u{10ffff}]/u).label('printable character');
const comment = seq(str('#').hide(), printable.repeat()).role('comment');
const blank = alt(space, newline.hide(), comment).repeat().ignore();

function isScalarValue(hex: string): boolean {
  const code = Number.parseInt(hex, 16);
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

const codePoint = (digits: number) =>
  chars.hexDigit.repeat(digits, digits).where(isScalarValue, (hex) => `U+${hex} is not a Unicode scalar value`);
const escapeCode = alt(oneOf('btnfr"\\'), seq('u', codePoint(4)), seq('U', codePoint(8)));
const BACKSLASH = 'a backslash starts an escape, so double it, or put the string in single quotes to keep it as it is';
const escaped = seq('\\', escapeCode.label('escape such as \\n, \\\\ or \\u00e9').explain(BACKSLASH));

const basicCharacter = alt(printable.except(oneOf('"\\')), escaped).label('printable character');
const basicString = seq('"', basicCharacter.repeat(), '"');
const literalString = seq("'", printable.except("'").repeat(), "'");

// Up to two quotes just before the closing three belong to the string.
const continuation = seq('\\', space.repeat(), newline).hide();
const longBasicCharacter = alt(basicCharacter, newline, continuation, seq(absent('"""'), '"'));
const longBasicString = seq('"""', longBasicCharacter.repeat(), '"""', /"{0,2}/);
const longLiteralString = seq("'''", alt(printable, newline).except("'''").repeat(), "'''", /'{0,2}/);

/** Digits, with single underscores between them. */
const digits = (digit: Atom<'text'>) => seq(digit, seq(maybe('_'), digit).repeat());
const sign = oneOf('+-').maybe();
const whole = seq(sign, alt('0', digits(chars.digit)));
const exponent = seq(oneOf('eE'), sign, digits(chars.digit));
const float = alt(
  seq(whole, alt(seq('.', digits(chars.digit), exponent.maybe()), exponent)),
  seq(sign, alt('inf', 'nan')),
);
const integer = alt(
  seq('0x', digits(chars.hexDigit)),
  seq('0o', digits(range('0', '7'))),
  seq('0b', digits(oneOf('01'))),
  whole,
);

const date = match(/\d{4}-\d\d-\d\d/);
const time = match(/\d\d:\d\d:\d\d(?:\.\d+)?/).label('time such as 07:30:00');
const offset = match(/[Zz]|[+-]\d\d:\d\d/).label('offset such as Z or +01:00');
const dateTime = alt(seq(date, seq(oneOf('Tt '), time, offset.maybe()).maybe()), time);

// Where one form starts as another does, the longer comes first.
const scalar = lex.token(
  alt(
    alt(longBasicString, basicString, longLiteralString, literalString).role('string').as('string'),
    alt('true', 'false').role('keyword').as('boolean'),
    dateTime.role('number').as('dateTime'),
    float.role('number').as('float'),
    integer.role('number').as('integer'),
  ),
);

const keyPart = lex
  .token(alt(match(/[\w-]+/).role('name'), alt(basicString, literalString).role('string')))
  .label('key');
const key = keyPart.sepBy(lex.symbol('.'), { min: 1 }).as('path');

export const tomlGrammar = grammar(
  {
    document: (r) => seq(blank, seq(r.statement, comment.maybe(), alt(newline, eof), blank).repeat()),
    statement: (r) =>
      alt(
        r.pair,
        key.between(lex.symbol('[['), lex.symbol(']]')).as('tableInArray'),
        key.between(lex.symbol('['), lex.symbol(']')).as('table'),
      ),
    pair: (r) => seq(key.as('key'), lex.symbol('='), r.value.as('value')),
    value: (r) => alt(scalar, r.array, r.inlineTable).label('value'),
    array: (r) =>
      seq(r.value, blank)
        .sepBy(seq(',', blank), { trailing: 'optional' })
        .between(seq('[', blank), lex.symbol(']'))
        .as('array'),
    inlineTable: (r) => r.pair.sepBy(lex.symbol(',')).between(lex.symbol('{'), lex.symbol('}')).as('inlineTable'),
  },
  { root: 'document' },
);
