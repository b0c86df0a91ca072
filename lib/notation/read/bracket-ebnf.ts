// The dialects of EBNF in which `[a]` is optional and `{a}` repeats: ISO 14977, Wirth's, which is also Go's, and BNF.
// They differ only in their tokens, which spellings.ts has. Each reads what people commonly borrow from the others.
import { absent, alt, match, maybe, seq } from '../../dsl/core.js';
import { grammar } from '../../dsl/grammar.js';
import { lexer } from '../../dsl/lexer.js';
import { node, nodes, optional, text, transform } from '../../dsl/stages/index.js';
import { choice, type Definition, type Expression, extentOf, literal, sequence, suffixed } from '../syntax.js';
import { classRange, codeOf, codePointClass } from './class-patterns.js';
import { bounds, extent, type Handling, type NotationReader, quoted, type ReaderNotes } from './reader.js';
import { NEVER, type Spelling } from './spellings.js';

function bracketGrammar(spelling: Spelling) {
  const lex = lexer(spelling.layout);
  const { token } = lex;
  const hidden = (pattern: RegExp) => token(match(pattern)).hide();
  const sign = (pattern: RegExp, name: string) => token(match(pattern).label(`"${name}"`));
  const bracket = (...spellings: string[]) =>
    spelling.hasBrackets
      ? alt(lex.symbol(spellings[0]), ...spellings.slice(1).map((each) => lex.symbol(each).hide()))
      : hidden(NEVER);
  const name = token(match(spelling.name).label('name'));
  const string = token(match(spelling.string).label('string').as('string'));
  return grammar(
    {
      file: (r) => lex.fully(r.rule.many({ min: 1 }).as('rules')),
      head: () => seq(name.as('name'), sign(/::=|:=|=/, spelling.defines)),
      rule: (r) =>
        seq(r.head, r.choice.as('body'), spelling.needsEnd ? sign(spelling.end, ';') : hidden(spelling.end).maybe()),
      choice: (r) => r.sequence.sepBy(sign(spelling.bar, '|'), { min: 1 }).as('options'),
      sequence: (r) => seq(r.difference.sepBy(maybe(spelling.hasCommas ? lex.symbol(',') : hidden(NEVER))).as('parts')),
      difference: (r) =>
        seq(r.factor.as('factor'), seq(hidden(spelling.minus).as('minus'), r.factor.as('excluded').maybe()).maybe()),
      factor: (r) =>
        seq(
          seq(hidden(spelling.count).as('count'), lex.symbol('*')).maybe(),
          r.primary.as('primary'),
          hidden(spelling.suffix).repeat().as('suffixes'),
        ).label('expression'),
      primary: (r) =>
        seq(
          absent(r.head),
          alt(
            seq(string.as('low'), hidden(/…|\.\.\.?/), string.as('high')),
            string,
            name.as('reference'),
            hidden(/…|\.\.\.(?!\S)|\.\.\.(?=\|)/).as('dots'),
            hidden(/[ελ](?![^\s|.;)])/).as('empty'),
            hidden(spelling.class).as('class'),
            hidden(spelling.prose).as('prose'),
            hidden(spelling.bare).as('bare'),
            seq(
              bracket('[', ...spelling.optional.slice(0, 1)),
              r.choice.as('optional'),
              bracket(']', ...spelling.optional.slice(1)),
            ),
            seq(
              bracket('{', ...spelling.repeated.slice(0, 1)),
              r.choice.as('repeated'),
              bracket('}', ...spelling.repeated.slice(1)),
            ),
            r.choice.between(bracket('('), bracket(')')),
          ),
        ).label('expression'),
    },
    { root: 'file' },
  );
}

/** Without its angle brackets, and with one space between its words. */
const nameOf = (written: string): string => written.replace(/^<|>$/g, '').trim().replace(/\s+/g, ' ');

const DOTS = '…';

/** The code point of a literal of one character. */
function codeIn(expression: Expression | undefined): number | undefined {
  return expression?.kind === 'literal' && [...expression.text].length === 1
    ? expression.text.codePointAt(0)
    : undefined;
}

/** In `"a" | … | "z"`, the dots stand for the characters between their neighbours. */
function withRanges(options: readonly Expression[], ctx: Handling): Expression[] {
  return options.map((option, index) => {
    const [low, high] = [codeIn(options[index - 1]), codeIn(options[index + 1])];
    if (option.kind !== 'prose' || option.text !== DOTS || low === undefined || high === undefined) return option;
    const between = high === low + 1 ? '' : classRange(low + 1, high - 1, ctx);
    return { ...codePointClass(between), ...extentOf(option) };
  });
}

/** A class as the W3C writes it, or one `#x41`. */
function toClass(written: string, ctx: Handling): Expression {
  const [, inverted = '', members] = /^\[(\^?)(.*)\]$/.exec(written) ?? ['', '', written];
  const ranges = Array.from(members.matchAll(/(#x[\da-fA-F]+|.)(?:-(#x[\da-fA-F]+|.))?/gu), ([, low, high = low]) =>
    classRange(codeOf(low), codeOf(high), ctx),
  );
  return { ...codePointClass(inverted + ranges.join('')), ...quoted(ctx) };
}

const isEmpty = (expression: Expression): boolean => expression.kind === 'literal' && expression.text === '';

const toSyntax = (notation: ReturnType<typeof bracketGrammar>, spelling: Spelling) =>
  transform<Definition[] | Definition | Expression, ReaderNotes>()
    .for(notation)
    .rule({ reference: text() }, ({ reference }, ctx): Expression => {
      return { kind: 'reference', name: nameOf(reference), ...quoted(ctx) };
    })
    .rule({ string: text() }, ({ string }, ctx) => literal(spelling.contentOf(string), quoted(ctx)))
    .rule({ bare: text() }, ({ bare }, ctx) => literal(bare, quoted(ctx)))
    .rule({ empty: text() }, (_, ctx) => literal('', extent(ctx)))
    .rule({ class: text() }, (found, ctx) => toClass(found.class, ctx))
    .rule({ dots: text() }, (_, ctx): Expression => ({ kind: 'prose', text: DOTS, ...extent(ctx) }))
    .rule({ prose: text() }, ({ prose }, ctx): Expression => {
      return { kind: 'prose', text: nameOf(prose.slice(1, -1)), ...quoted(ctx) };
    })
    .rule({ low: node<Expression>(), high: node<Expression>() }, (ends, ctx): Expression => {
      const [low, high] = [ends.low, ends.high].map(
        (end) => codeIn(end) ?? ctx.fail('each end of a range must be one character'),
      );
      return { ...codePointClass(classRange(low, high, ctx)), ...extent(ctx) };
    })
    .rule({ optional: node<Expression>() }, (found, ctx) => suffixed(found.optional, '?', extent(ctx)))
    .rule({ repeated: node<Expression>() }, ({ repeated }, ctx) => suffixed(repeated, '*', extent(ctx)))
    .rule(
      { count: optional(text()), primary: node<Expression>(), suffixes: text() },
      ({ count, primary, suffixes }, ctx): Expression => {
        const body = [...suffixes].reduce((inner, suffix) => suffixed(inner, suffix, extent(ctx)), primary);
        return count ? { kind: 'repeat', body, ...bounds(count, count, ctx), ...extent(ctx) } : body;
      },
    )
    .rule(
      { factor: node<Expression>(), minus: optional(text()), excluded: optional(node<Expression>()) },
      ({ factor, minus, excluded }, ctx): Expression => {
        if (excluded) return { kind: 'difference', body: factor, excluded, ...extent(ctx) };
        if (!minus) return factor;
        // ISO says "one or more" as `{a}-`: any number, except none.
        return factor.kind === 'repeat' && factor.min === 0
          ? { ...factor, min: 1 }
          : ctx.fail('this "-" has nothing after it');
      },
    )
    .rule({ parts: nodes<Expression>() }, ({ parts }, ctx) =>
      parts.length > 0 ? sequence(parts, extent(ctx)) : literal('', extent(ctx)),
    )
    .rule({ options: nodes<Expression>() }, ({ options }, ctx) => choice(withRanges(options, ctx), extent(ctx)))
    .rule({ name: text(), body: node<Expression>() }, ({ name, body }, ctx): Definition => {
      // Go's specification says in a comment what it cannot spell, as in `newline = /* U+000A */ .`
      const words = isEmpty(body) && /=\s*\/\*([\s\S]*?)\*\/\s*\.$/.exec(ctx.text)?.[1];
      const meant: Expression = words ? { kind: 'prose', text: nameOf(words), ...extent(ctx) } : body;
      return { name: nameOf(name), body: meant, ...extent(ctx) };
    })
    .rule({ rules: nodes<Definition>() }, ({ rules }) => rules)
    .exhaustive();

export function bracketReader(spelling: Spelling): NotationReader {
  const ebnf = bracketGrammar(spelling);
  return {
    grammar: ebnf,
    parser: ebnf.pipe(toSyntax(ebnf, spelling)),
    comment: spelling.comment,
    choice: 'any',
  };
}
