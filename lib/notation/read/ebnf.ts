// The W3C's EBNF, as the XML specification defines and prints it: with numbered productions and notes of constraints.
import { noneOf, oneOf } from '../../dsl/chars.js';
import { absent, alt, match, maybe, seq } from '../../dsl/core.js';
import { grammar } from '../../dsl/grammar.js';
import { lexer } from '../../dsl/lexer.js';
import { node, nodes, optional, text, transform } from '../../dsl/stages/index.js';
import { choice, type Definition, type Expression, literal, PASS, sequence, suffixed } from '../syntax.js';
import { classRange, codeOf, codePointClass } from './class-patterns.js';
import { extent, type NotationReader, quoted, type ReaderNotes } from './reader.js';

/** `[ WFC: Unique Att Spec ]` names a rule that the prose states and the grammar does not. */
const CONSTRAINT = /\[[ \t]*(?:wfc|vc|nsc):[ \t\u00a0][^\]]*\]/i;

/** What starts a comment in files of EBNF, though no specification says so. `#x41` is a character. */
export const LINE_COMMENT = /\/\/|#(?![^\s#])/;

function ebnfGrammar() {
  const lex = lexer({ space: alt(/\s/, CONSTRAINT), lineComment: LINE_COMMENT, blockComment: ['/*', '*/'] });
  const { symbol, token } = lex;
  const word = match(/[\p{L}_][\p{L}\p{N}_]*(?:[.-][\p{L}\p{N}_]+)*/u).label('name');
  // On the same line as the name, since `[01]` at the end of the line before is a class.
  const number = match(/\[\d+[a-z]*\][^\S\n\r]*/).hide();
  const code = seq('#x', match(/[\da-fA-F]+/).label('hex digit'));
  const inClass = alt(code, noneOf(']\n\r')).label('character');
  const string = (mark: string) => seq(mark, noneOf(`${mark}\n\r`).hide().repeat().as('string'), mark);
  return grammar(
    {
      file: (r) =>
        lex.fully(
          seq(
            r.rule.many({ min: 1 }).as('rules'),
            seq(token(alt('@terminals', '<?TOKENS?>')).hide(), r.rule.many().as('tokens')).maybe(),
          ),
        ),
      head: () =>
        alt(
          seq(maybe(number), token(word).as('name'), symbol('::=')),
          seq(lex.keyword(PASS).hide().as('name'), symbol('::=').hide().maybe()),
        ),
      rule: (r) => seq(r.head, r.choice.as('body')),
      choice: (r) => r.sequence.sepBy(symbol('|'), { min: 1 }).as('options'),
      sequence: (r) => r.difference.many({ min: 1 }).as('parts'),
      difference: (r) => r.suffixed.sepBy(symbol('-').hide(), { min: 1 }).as('operands'),
      suffixed: (r) => seq(r.primary.as('primary'), token(oneOf('?*+')).hide().repeat().as('suffixes')),
      primary: (r) =>
        seq(
          absent(r.head),
          alt(
            token(word.as('reference')),
            token(alt(string('"'), string("'"))),
            token(code.as('code')),
            token(seq('[', maybe('^').as('inverted'), r.member.many({ min: 1 }).as('members'), ']')),
            r.choice.between(symbol('('), symbol(')')),
          ),
        ).label('expression'),
      member: () => seq(inClass.as('low'), seq('-', inClass.as('high')).maybe()),
    },
    { root: 'file' },
  );
}

const toSyntax = (notation: ReturnType<typeof ebnfGrammar>) =>
  transform<Definition[] | Definition | Expression | string, ReaderNotes>()
    .for(notation)
    .rule(
      { reference: text() },
      ({ reference }, ctx): Expression => ({ kind: 'reference', name: reference, ...extent(ctx) }),
    )
    .rule({ string: text() }, ({ string }, ctx) => literal(string, quoted(ctx)))
    .rule({ code: text() }, ({ code }, ctx): Expression => {
      classRange(codeOf(code), codeOf(code), ctx);
      return literal(String.fromCodePoint(codeOf(code)), extent(ctx));
    })
    .rule({ low: text(), high: optional(text()) }, ({ low, high }, ctx) =>
      classRange(codeOf(low), codeOf(high ?? low), ctx),
    )
    .rule({ inverted: optional(text(), ''), members: nodes<string>() }, ({ inverted, members }, ctx): Expression => {
      return { ...codePointClass(inverted + members.join('')), ...quoted(ctx) };
    })
    .rule({ primary: node<Expression>(), suffixes: text() }, ({ primary, suffixes }, ctx) =>
      [...suffixes].reduce((body, suffix) => suffixed(body, suffix, extent(ctx)), primary),
    )
    .rule({ operands: nodes<Expression>() }, ({ operands }, ctx) =>
      operands.reduce((body, excluded) => ({ kind: 'difference', body, excluded, ...extent(ctx) })),
    )
    .rule({ parts: nodes<Expression>() }, ({ parts }, ctx) => sequence(parts, extent(ctx)))
    .rule({ options: nodes<Expression>() }, ({ options }, ctx) => choice(options, extent(ctx)))
    .rule({ name: text(), body: node<Expression>() }, (rule, ctx): Definition => ({ ...rule, ...extent(ctx) }))
    .rule(
      { rules: nodes<Definition>(), tokens: optional(nodes<Definition>(), []) },
      ({ rules, tokens }): Definition[] => [...rules, ...tokens.map((rule) => ({ ...rule, isToken: true }))],
    )
    .exhaustive();

export function ebnfReader(): NotationReader {
  const ebnf = ebnfGrammar();
  return {
    grammar: ebnf,
    parser: ebnf.pipe(toSyntax(ebnf)),
    comment: new RegExp(`/\\*([\\s\\S]*?)\\*/|(${CONSTRAINT.source})|(?:${LINE_COMMENT.source})(.*)`, 'gi'),
    choice: 'any',
  };
}
