// ABNF, as RFC 5234 and RFC 7405 define it and as an RFC prints it. A rule starts wherever a line starts with
// `name =`, so neither indentation, blank lines nor page breaks matter.
import { absent, alt, match, seq } from '../../dsl/core.js';
import { grammar } from '../../dsl/grammar.js';
import { lexer } from '../../dsl/lexer.js';
import { node, nodes, optional, text, transform } from '../../dsl/stages/index.js';
import { OCTET } from '../../text/expected.js';
import { choice, type Definition, type Expression, type Extent, literal, sequence, suffixed } from '../syntax.js';
import { asciiCaseless } from './any-case.js';
import { classRange, codePointClass } from './class-patterns.js';
import { utf8Range, utf8Sequence } from './octets.js';
import { bounds, extent, type Handling, type NotationReader, quoted, type ReaderNotes } from './reader.js';

const PAGE_FOOTER = /(?<![^\n\r\f])[^\n\r\f=;"]*\[Page \d+\](?=[ \t]*(?![^\n\r\f]))/;
const PAGE_HEADER = /(?<![^\n\r\f])[ \t]*(?:RFC \d+|Internet-Draft) [^\n\r\f]* \d{4}(?=[ \t]*(?![^\n\r\f]))/;

/** Each stands alone, so that a grammar's own `digit` or `char` does not change the others. */
const CORE_RULES = `
  ALPHA  = %x41-5A / %x61-7A
  BIT    = %x30-31
  CHAR   = %x01-7F
  CR     = %x0D
  CRLF   = %x0D.0A
  CTL    = %x00-1F / %x7F
  DIGIT  = %x30-39
  DQUOTE = %x22
  HEXDIG = %x30-39 / %x41-46 / %x61-66
  HTAB   = %x09
  LF     = %x0A
  LWSP   = *([%x0D.0A] (%x20 / %x09))
  OCTET  = %x00-FF
  SP     = %x20
  VCHAR  = %x21-7E
  WSP    = %x20 / %x09`;

function abnfGrammar() {
  const lex = lexer({ space: alt(PAGE_FOOTER, PAGE_HEADER, /\s/), lineComment: ';' });
  const { symbol, token } = lex;
  const name = token(match(/[a-z][\w-]*/i).label('name'));
  const startsLine = match(/(?<=(?:^|[\n\r\f])[^\S\n\r\f]*)/).label('rule');
  const numbers = (base: RegExp, digits: RegExp, what: string) => {
    const number = match(digits).label(what);
    return seq(base, number, alt(seq('-', number), seq('.', number).repeat()));
  };
  const value = alt(
    numbers(/x/i, /[\da-f]+/i, 'hex digit'),
    numbers(/d/i, /\d+/, 'digit'),
    numbers(/b/i, /[01]+/, 'bit'),
  );
  const printable = (closer: string) => match(new RegExp(`[^${closer}\\n\\r]*`));
  return grammar(
    {
      file: (r) => lex.fully(r.rule.many({ min: 1 }).as('rules')),
      head: () => seq(startsLine, name.as('name'), token(alt('=/', '=')).as('sign')),
      rule: (r) => seq(r.head, r.choice.as('body')),
      choice: (r) => r.sequence.sepBy(symbol('/'), { min: 1 }).as('options'),
      sequence: (r) => r.repetition.many({ min: 1 }).as('parts'),
      repetition: (r) =>
        seq(
          token(/\d*[*#]\d*|\d+/)
            .as('count')
            .maybe(),
          r.element.as('element'),
        ).label('element'),
      element: (r) =>
        alt(
          seq(absent(r.head), name.as('reference')),
          token(seq(match(/%[si]/i).label('"%s"').as('sensitivity').maybe(), '"', printable('"').as('string'), '"')),
          token(seq('%', value.label('"x", "d" or "b"').as('value'))),
          token(seq('<', printable('>').as('prose'), '>')),
          r.choice.between(symbol('('), symbol(')')),
          seq(symbol('['), r.choice.as('optional'), symbol(']')),
        ).label('element'),
    },
    { root: 'file' },
  );
}

const BASES: Readonly<Record<string, number>> = { x: 16, d: 10, b: 2 };

/** `x41-5A` or `d13.10`. A value is a code point, but see octets.ts. */
function toValue(written: string, ctx: Handling): Expression {
  const base = BASES[written[0].toLowerCase()];
  const codes = written
    .slice(1)
    .split(/[.-]/)
    .map((digits) => Number.parseInt(digits, base));
  const highest = codes.reduce((a, b) => Math.max(a, b));
  const areOctets = highest >= 0x80 && highest <= 0xff;
  if (written.includes('-')) {
    const range = { ...codePointClass(classRange(codes[0], codes[1], ctx)), ...extent(ctx) };
    if (!areOctets) return range;
    return ctx.context.utf8 ? utf8Range(codes[0], codes[1], extent(ctx)) : { ...range, name: `${OCTET}%${written}` };
  }
  for (const code of codes) classRange(code, code, ctx);
  if (areOctets && ctx.context.utf8) return utf8Sequence(codes, extent(ctx));
  return literal(codes.map((code) => String.fromCodePoint(code)).join(''), extent(ctx));
}

/**
 * HTTP's `#` list, as RFC 9110 has a recipient read it: commas with optional white space around them, where empty
 * elements are allowed and do not count.
 */
function toList(body: Expression, min: number, max: number, at: Extent): Expression {
  const anyOf = (members: string): Expression => suffixed({ ...codePointClass(members), ...at }, '*', at);
  const separator = sequence([anyOf(' \\t'), literal(',', at), anyOf(' \\t,')], at);
  const commas = suffixed(separator, '?', at);
  const elements: Expression = { kind: 'repeat', body, min, max, separator, ...at };
  return sequence([commas, elements, commas], at);
}

function toRepetition(count: string, body: Expression, ctx: Handling): Expression {
  const [least, most = least] = count.split(/[*#]/);
  const { min, max } = bounds(least, most, ctx);
  // RFC 3986 writes `0<pchar>` for the empty text, and nobody should have to supply that prose.
  if (max === 0) return literal('', extent(ctx));
  if (count.includes('#')) return toList(body, min, max, extent(ctx));
  if (max === 1) return min === 1 ? body : suffixed(body, '?', extent(ctx));
  return { kind: 'repeat', body, min, max, ...extent(ctx) };
}

const toSyntax = (notation: ReturnType<typeof abnfGrammar>) =>
  transform<Definition[] | Definition | Expression, ReaderNotes>()
    .for(notation)
    .rule(
      { reference: text() },
      ({ reference }, ctx): Expression => ({ kind: 'reference', name: reference, ...extent(ctx) }),
    )
    .rule({ sensitivity: optional(text()), string: text() }, ({ sensitivity, string }, ctx): Expression => {
      if (sensitivity?.toLowerCase() === '%s') return literal(string, quoted(ctx));
      return { ...asciiCaseless(string), ...quoted(ctx) };
    })
    .rule({ value: text() }, ({ value }, ctx) => toValue(value, ctx))
    .rule({ prose: text() }, ({ prose }, ctx): Expression => ({ kind: 'prose', text: prose, ...quoted(ctx) }))
    .rule({ optional: node<Expression>() }, (found, ctx) => suffixed(found.optional, '?', extent(ctx)))
    .rule({ count: optional(text()), element: node<Expression>() }, ({ count, element }, ctx) =>
      count ? toRepetition(count, element, ctx) : element,
    )
    .rule({ parts: nodes<Expression>() }, ({ parts }, ctx) => sequence(parts, extent(ctx)))
    .rule({ options: nodes<Expression>() }, ({ options }, ctx) => choice(options, extent(ctx)))
    .rule({ name: text(), sign: text(), body: node<Expression>() }, ({ name, sign, body }, ctx): Definition => {
      return { name, body, incremental: sign === '=/', ...extent(ctx) };
    })
    .rule({ rules: nodes<Definition>() }, ({ rules }) => rules)
    .exhaustive();

export function abnfReader(): NotationReader {
  const abnf = abnfGrammar();
  return {
    grammar: abnf,
    parser: abnf.pipe(toSyntax(abnf)),
    comment: /;(.*)/g,
    choice: 'any',
    ignoresCase: true,
    coreRules: CORE_RULES,
  };
}
