// The notation of Peggy and PEG.js.
import { noneOf, oneOf } from '../../dsl/chars.js';
import { absent, alt, match, maybe, seq, str } from '../../dsl/core.js';
import { grammar } from '../../dsl/grammar.js';
import { lexer } from '../../dsl/lexer.js';
import { node, nodes, optional, text, transform } from '../../dsl/stages/index.js';
import { remainder } from '../../dsl/vocabulary.js';
import { choice, type Definition, type Expression, literal, prefixed, sequence, suffixed } from '../syntax.js';
import { lowerCaseless } from './any-case.js';
import { checkedPattern, classRange, pattern } from './class-patterns.js';
import { characterBefore, contentOf, jsString, unescaped } from './js-strings.js';
import { bounds, extent, type Handling, type NotationReader, quoted, type ReaderNotes } from './reader.js';

function peggyGrammar() {
  // As in JavaScript, U+2028 and U+2029 end a line comment too.
  const lex = lexer({ space: alt(/\s/, seq('//', match(/./).repeat()).label('comment')), blockComment: ['/*', '*/'] });
  const { symbol, token } = lex;
  const unicodeEscape = /\\u(?:[\da-fA-F]{4}|\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})/;
  const word = seq(alt(/[\p{ID_Start}_]/u, unicodeEscape), alt(/[\p{ID_Continue}$]/u, unicodeEscape).repeat());
  const name = token(word.label('name'));
  const string = token(jsString().as('string'));
  const inClass = characterBefore(']');
  const semicolons = symbol(';').hide().repeat();
  return grammar(
    {
      file: (r) => lex.fully(seq(r.preamble.many().as('preamble'), r.rule.many({ min: 1 }).as('rules'))),
      opening: (r) => lex.fully(seq(alt('{', r.import, r.head).text(), remainder)),
      preamble: (r) => seq(token(alt(r.import.text().as('import'), r.braces.as('initializer'))), semicolons).hide(),
      import: (r) => seq(lex.keyword('import'), maybe(seq(r.bindings, lex.keyword('from'))), jsString()),
      bindings: () =>
        alt(
          seq(symbol('*'), lex.keyword('as'), name),
          seq(symbol('{'), alt(name, token(jsString()), symbol(',')).repeat(), symbol('}')),
          name,
        ).sepBy(symbol(','), { min: 1 }),
      head: () => seq(name.as('name'), string.as('display').maybe(), symbol('=')),
      rule: (r) => seq(r.head, r.choice.as('body'), semicolons),
      choice: (r) => r.sequence.sepBy(symbol('/'), { min: 1 }).as('options'),
      sequence: (r) => seq(r.element.many({ min: 1 }).as('parts'), r.code.as('action').maybe()),
      element: (r) =>
        seq(
          symbol('@').as('pluck').maybe(),
          seq(name.as('label'), symbol(':')).maybe(),
          token(oneOf('$&!')).except(r.predicate).as('prefix').maybe(),
          r.suffixed.as('element'),
        ).label('expression'),
      suffixed: (r) =>
        seq(
          r.primary.as('primary'),
          alt(token(oneOf('?*+')).as('suffix'), r.count)
            .maybe()
            .hide(),
        ),
      count: (r) =>
        seq(
          alt(
            // The dots are captured since they may be all that there is of a count.
            seq(r.bound.as('least').maybe(), symbol('..').as('dots'), r.bound.as('most').maybe()),
            r.bound.as('exactly'),
          ),
          seq(symbol(','), r.choice.as('separator')).maybe(),
        ).between(symbol('|'), symbol('|')),
      bound: (r) => alt(lex.integer.as('digits'), name.as('variable'), r.code),
      primary: (r) =>
        alt(
          token(seq(jsString().as('literal'), str('i').as('caseless').maybe())),
          token(r.class),
          symbol('.').as('dot'),
          seq(absent(r.head), token(seq(word, seq('.', word).maybe()).as('reference'))),
          r.predicate,
          r.choice.between(symbol('('), symbol(')')),
        ).label('expression'),
      class: (r) =>
        seq('[', maybe('^').as('inverted'), r.member.many().as('members'), ']', match(/(?:iu?|ui?)?/).as('flags')),
      member: () =>
        alt(
          match(/\\[pP]\{[^}\n]*\}/)
            .hide()
            .as('property'),
          seq(inClass.as('low'), seq('-', inClass.as('high')).maybe()),
        ),
      predicate: (r) => seq(token(oneOf('&!')).as('sign'), r.code.as('test')),
      code: (r) => token(r.braces.as('code')).label('action'),
      braces: (r) => seq('{', alt(noneOf('{}').hide().repeat(1), r.braces.hide()).repeat(), '}'),
    },
    { root: 'file' },
  );
}

/** A part of a class. `wide` tells that it makes the class read code points rather than UTF-16 units. */
type Member = { readonly source: string; readonly wide: boolean };

/** A bound of a repeat: its digits, or else the code that would compute it. */
type RepeatBound = { readonly digits?: string; readonly source?: string };

function toMember(low: string, high: string, ctx: Handling): Member {
  const [from, to] = [low, high].map((end) => unescaped(end).codePointAt(0));
  if (from === undefined && low === high) return { source: '', wide: false };
  if (from === undefined || to === undefined) ctx.fail('a range cannot end in an escaped line break');
  return { source: classRange(from, to, ctx), wide: to > 0xffff };
}

function toClass(inverted: boolean, members: Member[], flags: string, ctx: Handling): Expression {
  const wide = flags.includes('u') || members.some((member) => member.wide);
  // Peggy reads `[^]u` as any code point but a lone surrogate.
  const inside = members.map(({ source }) => source).join('') || (inverted && wide ? '\\uD800-\\uDFFF' : '');
  const source = `[${inverted ? '^' : ''}${inside}]`;
  return { ...checkedPattern(source, (flags.includes('i') ? 'i' : '') + (wide ? 'u' : ''), ctx), ...quoted(ctx) };
}

/** A bound that code computes is a predicate too: ignored, it leaves that end of the count open. */
function toRepeat(
  body: Expression,
  ends: (RepeatBound | undefined)[],
  separator: Expression | undefined,
  ctx: Handling,
): Expression {
  const counts = bounds(ends[0]?.digits ?? '', ends[1]?.digits ?? '', ctx);
  if (counts.max === 0) ctx.fail('the greatest count must be at least 1');
  const repeat: Expression = { kind: 'repeat', body, ...counts, separator, ...extent(ctx) };
  const computed = ends.find((end) => end?.source !== undefined);
  return computed ? { kind: 'predicate', code: `|${computed.source}|`, body: repeat, ...extent(ctx) } : repeat;
}

type Code = { readonly source: string };

function noting(note: string, ctx: Handling): null {
  ctx.context.notes.push({ text: note, ...quoted(ctx) });
  return null;
}

const toSyntax = (notation: ReturnType<typeof peggyGrammar>) =>
  transform<Definition[] | Definition | Expression | Member | RepeatBound | string | null, ReaderNotes>()
    .for(notation)
    .rule({ string: text() }, ({ string }, ctx): string => quoted(ctx) && contentOf(string))
    .rule({ code: text() }, ({ code }, ctx): Code => quoted(ctx) && { source: code })
    .rule({ digits: text() }, ({ digits }): RepeatBound => ({ digits }))
    .rule({ variable: text() }, ({ variable }): RepeatBound => ({ source: variable }))
    .rule({ import: text() }, (found, ctx) => noting(`Import left out: ${found.import}`, ctx))
    .rule({ initializer: text() }, ({ initializer }, ctx) => noting(`Initializer left out: ${initializer}`, ctx))
    .rule({ literal: text(), caseless: optional(text()) }, (found, ctx): Expression => {
      const content = contentOf(found.literal);
      return found.caseless ? { ...lowerCaseless(content), ...quoted(ctx) } : literal(content, quoted(ctx));
    })
    .rule({ property: text() }, ({ property }, ctx): Member => {
      if (!/^...[\w=]+.$/.test(property)) ctx.fail('this is not the name of a Unicode property');
      return { source: property, wide: true };
    })
    .rule({ low: text(), high: optional(text()) }, ({ low, high }, ctx) => toMember(low, high ?? low, ctx))
    .rule(
      { inverted: optional(text()), members: nodes<Member>(), flags: text() },
      ({ inverted, members, flags }, ctx) => toClass(inverted !== undefined, members, flags, ctx),
    )
    .rule({ dot: text() }, (_, ctx): Expression => ({ ...pattern('.', 's', 'any character'), ...extent(ctx) }))
    .rule({ reference: text() }, ({ reference }, ctx): Expression => {
      return { kind: 'reference', name: unescaped(reference), ...extent(ctx) };
    })
    .rule({ sign: text(), test: node<Code>() }, ({ sign, test }, ctx): Expression => {
      return { kind: 'predicate', code: sign + test.source, body: literal('', extent(ctx)), ...extent(ctx) };
    })
    .rule({ primary: node<Expression>(), suffix: optional(text()) }, ({ primary, suffix }, ctx) =>
      suffix ? suffixed(primary, suffix, extent(ctx)) : primary,
    )
    .rule(
      {
        primary: node<Expression>(),
        least: optional(node<RepeatBound>()),
        dots: optional(text()),
        most: optional(node<RepeatBound>()),
        exactly: optional(node<RepeatBound>()),
        separator: optional(node<Expression>()),
      },
      ({ primary, least, most, exactly, separator }, ctx) =>
        toRepeat(primary, [exactly ?? least, exactly ?? most], separator, ctx),
    )
    .rule(
      { pluck: optional(text()), label: optional(text()), prefix: optional(text()), element: node<Expression>() },
      ({ pluck, label, prefix, element }, ctx): Expression => {
        const body = prefix ? prefixed(element, prefix, extent(ctx)) : element;
        // Beside `@`, a label only names the value for predicates.
        if (pluck) return { kind: 'pluck', body, ...extent(ctx) };
        return label ? { kind: 'label', name: unescaped(label), body, ...extent(ctx) } : body;
      },
    )
    .rule({ parts: nodes<Expression>(), action: optional(node<Code>()) }, ({ parts, action }, ctx): Expression => {
      const whole = sequence(parts, extent(ctx));
      const earlier = whole.leftOut ? `${whole.leftOut}\n` : '';
      return action ? { ...whole, leftOut: `${earlier}Action left out: ${action.source}` } : whole;
    })
    .rule({ options: nodes<Expression>() }, ({ options }, ctx) => choice(options, extent(ctx)))
    .rule({ name: text(), display: optional(node<string>()), body: node<Expression>() }, (rule, ctx): Definition => {
      return { ...rule, name: unescaped(rule.name), ...extent(ctx) };
    })
    .rule({ preamble: nodes(), rules: nodes<Definition>() }, ({ rules }) => rules)
    .exhaustive();

export function peggyReader(): NotationReader {
  const peggy = peggyGrammar();
  return {
    grammar: peggy,
    parser: peggy.pipe(toSyntax(peggy)),
    opens: (input) => peggy.rules.opening.test(input),
    comment: /\/\/(.*)|\/\*([\s\S]*?)\*\//g,
    choice: 'first',
  };
}
