// The dialect of PEG in which a rule is written `name <- expression`: Ford's, and what `String(parser)` prints.
// Its classes are those of a RegExp, and it reads code points.
import { oneOf } from '../../dsl/chars.js';
import { absent, alt, match, seq, str } from '../../dsl/core.js';
import { grammar } from '../../dsl/grammar.js';
import { lexer } from '../../dsl/lexer.js';
import { node, nodes, optional, text, transform } from '../../dsl/stages/index.js';
import { LIMITS, tooMany } from '../size-limits.js';
import type { BuiltIn, Definition, Expression, Level } from '../syntax.js';
import { choice, extentOf, prefixed, sequence, suffixed } from '../syntax.js';
import { checkedPattern } from './class-patterns.js';
import { contentOf, jsString, stringIn } from './js-strings.js';
import { bounds, extent, type Handling, type NotationReader, quoted, type ReaderNotes } from './reader.js';

/** A slash opens a RegExp, rather than the next option, if it follows no expression directly and no space pads it. */
const REGEXP = /(?<![^\s(:&!$])\/(?![\s*/])(?:[^\\/[\n\r]|\\.|\[(?:[^\\\]\n\r]|\\.)*\])+(?<!\s)\/[imsuv]*(?!\w)/;

function arrowGrammar() {
  const lex = lexer({ lineComment: alt('#', '//'), blockComment: ['/*', '*/'] });
  const { symbol, token } = lex;
  const word = match(/[\p{ID_Start}_][\p{ID_Continue}$]*(?:[.-][\p{ID_Continue}$]+)*/u);
  const name = token(alt(word.as('name'), stringIn('`').as('quotedName')).label('name'));
  const string = token(jsString().as('string'));
  const open = <Name extends string>(...names: Name[]) => seq(alt(...names).as('call'), symbol('('));
  const comma = symbol(',');
  return grammar(
    {
      file: (r) => lex.fully(seq(r.choice.as('top').maybe(), r.rule.many().as('rules'))),
      head: () => seq(name.as('head'), token(alt('<-', '←').label('"<-"'))),
      rule: (r) => seq(r.head, r.choice.as('body')),
      choice: (r) => r.sequence.sepBy(symbol('/'), { min: 1 }).as('options'),
      sequence: (r) => r.element.many({ min: 1 }).as('parts'),
      element: (r) =>
        seq(
          seq(name.as('label'), symbol(':')).maybe(),
          token(oneOf('$&!')).as('prefix').maybe(),
          r.suffixed.as('element'),
        ).label('expression'),
      suffixed: (r) =>
        seq(
          r.primary.as('primary'),
          token(match(/[?*+]|\{\d+(?:,\d*)?\}/))
            .hide()
            .as('suffix')
            .maybe(),
        ),
      primary: (r) =>
        alt(
          token(
            seq(
              jsString().as('literal'),
              match(/i(?!\w)/)
                .hide()
                .as('caseless')
                .maybe(),
            ),
          ),
          token(seq('[', match(/(?:[^\\\]\n\r]|\\.)*/), ']').as('class')),
          token(match(REGEXP).as('regexp')),
          symbol('.').as('dot'),
          token(match(/<(?!-)[^>\n\r]+>/).as('prose')),
          seq(r.call, symbol(')')),
          seq(absent(r.head), name.as('reference')),
          r.choice.between(symbol('('), symbol(')')),
        ).label('expression'),
      call: (r) =>
        alt(
          seq(open('longest', 'anyOrder'), r.choice.sepBy(comma, { min: 1 }).as('operands')),
          seq(open('commit', 'scope', 'where'), r.choice.as('operand')),
          seq(
            str('backtracking').ignore(),
            symbol('('),
            r.choice.as('searched'),
            seq(comma, symbol('longest').as('longest')).maybe(),
          ),
          seq(open('backref'), alt(string, name).as('argument'), seq(comma, string.as('fallback')).maybe()),
          seq(open('fail', 'word'), alt(string, name).as('argument')),
          seq(str('capture(').ignore(), name.as('capture'), comma, r.choice.as('operand')),
          seq(str('nested(').ignore(), r.choice.as('window'), comma, r.choice.as('operand')),
          seq(str('precedence(').ignore(), r.choice.as('operand'), seq(comma, r.level).many().as('levels')),
          str('dynamic(').as('dynamic'),
        ),
      level: (r) => seq(token(alt('left', 'right', 'none', 'prefix', 'postfix')).as('fixity'), r.choice.as('operator')),
    },
    { root: 'file' },
  );
}

const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map([
  ['<start of input>', 'startOfInput'],
  ['<start of line>', 'startOfLine'],
  ['<end of line>', 'endOfLine'],
  ['<line break>', 'newline'],
] as const);

const NUMBER = /^<(?:integer( sign)?(?: base=(\d\d?))?(?: min=(-?\d{1,99}))?(?: max=(-?\d{1,99}))?|number( sign)?)>$/;

const toInteger = (digits: string): number | bigint =>
  Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);

/** `<integer sign base=16 min=0 max=255>` or `<number sign>`, with any of those options. */
function toNumber([written, sign, base, min, max, decimalSign]: RegExpExecArray, ctx: Handling): Expression {
  const limits = Object.entries({ base, min, max }).flatMap(([key, digits]) =>
    digits ? [[key, toInteger(digits)]] : [],
  );
  const options = [...(sign || decimalSign ? [['sign', true]] : []), ...limits];
  const name = written.startsWith('<integer') ? 'integer' : 'decimal';
  return {
    kind: 'builtIn',
    name,
    argument: options.length > 0 ? Object.fromEntries(options) : undefined,
    ...quoted(ctx),
  };
}

function toProse(written: string, ctx: Handling): Expression {
  const number = NUMBER.exec(written);
  if (number) return toNumber(number, ctx);
  const name = BUILT_IN.get(written);
  return name
    ? { kind: 'builtIn', name, ...quoted(ctx) }
    : { kind: 'prose', text: written.slice(1, -1), ...quoted(ctx) };
}

function toRegExp(written: string, ctx: Handling): Expression {
  if (written.length > LIMITS.literal) ctx.fail(tooMany('characters in one RegExp', LIMITS.literal));
  const end = written.lastIndexOf('/');
  return { ...checkedPattern(written.slice(1, end), written.slice(end + 1), ctx, written), ...quoted(ctx) };
}

function toSuffixed(body: Expression, suffix: string, ctx: Handling): Expression {
  if (!suffix.startsWith('{')) return suffixed(body, suffix, extent(ctx));
  const [least, most = least] = suffix.slice(1, -1).split(',');
  return { kind: 'repeat', body, ...bounds(least, most, ctx), ...extent(ctx) };
}

/** An expression before the first rule is the start rule, under a name that no other rule has. */
function withStart(top: Expression | undefined, rules: Definition[]): Definition[] {
  if (!top) return rules;
  const taken = new Set(rules.map(({ name }) => name));
  let name = 'start';
  for (let number = 2; taken.has(name); number++) name = `start${number}`;
  return [{ name, body: top, ...extentOf(top) }, ...rules];
}

const toSyntax = (notation: ReturnType<typeof arrowGrammar>) =>
  transform<Definition[] | Definition | Expression | Level | string, ReaderNotes>()
    .for(notation)
    .rule({ name: text() }, ({ name }): string => name)
    .rule({ quotedName: text() }, ({ quotedName }, ctx): string => {
      quoted(ctx);
      return contentOf(quotedName);
    })
    .rule({ string: text() }, ({ string }, ctx): string => quoted(ctx) && contentOf(string))
    .rule({ literal: text(), caseless: optional(text()) }, (found, ctx): Expression => {
      return { kind: 'literal', text: contentOf(found.literal), ignoreCase: found.caseless === 'i', ...quoted(ctx) };
    })
    .rule({ class: text() }, (found, ctx): Expression => ({ ...checkedPattern(found.class, 'u', ctx), ...quoted(ctx) }))
    .rule({ regexp: text() }, ({ regexp }, ctx) => toRegExp(regexp, ctx))
    .rule({ dot: text() }, (_, ctx): Expression => ({ kind: 'builtIn', name: 'any', ...extent(ctx) }))
    .rule({ prose: text() }, ({ prose }, ctx) => toProse(prose, ctx))
    .rule({ reference: node<string>() }, ({ reference }, ctx): Expression => {
      return { kind: 'reference', name: reference, ...extent(ctx) };
    })
    .rule({ call: text(), operands: nodes<Expression>() }, ({ call, operands }, ctx): Expression => {
      if (call === 'anyOrder') return { kind: 'anyOrder', parts: operands, ...extent(ctx) };
      return { kind: 'choice', options: operands, longest: true, ...extent(ctx) };
    })
    .rule({ call: text(), operand: node<Expression>() }, ({ call, operand }, ctx): Expression => {
      if (call === 'where') return { kind: 'predicate', code: 'where(…)', body: operand, ...extent(ctx) };
      return { kind: call as 'commit', body: operand, ...extent(ctx) };
    })
    .rule({ searched: node<Expression>(), longest: optional(text()) }, ({ searched, longest }, ctx): Expression => {
      return { kind: 'backtracking', body: searched, longest: longest !== undefined, ...extent(ctx) };
    })
    .rule(
      { call: text(), argument: node<string>(), fallback: optional(node<string>()) },
      ({ call, argument, fallback }, ctx): Expression => {
        return { kind: 'builtIn', name: call as 'fail', argument, default: fallback ?? undefined, ...extent(ctx) };
      },
    )
    .rule({ capture: node<string>(), operand: node<Expression>() }, ({ capture, operand }, ctx): Expression => {
      return { kind: 'capture', name: capture, body: operand, ...extent(ctx) };
    })
    .rule({ window: node<Expression>(), operand: node<Expression>() }, ({ window, operand }, ctx): Expression => {
      return { kind: 'nested', window, body: operand, ...extent(ctx) };
    })
    .rule({ fixity: text(), operator: node<Expression>() }, (level): Level => level as Level)
    .rule({ operand: node<Expression>(), levels: nodes<Level>() }, ({ operand, levels }, ctx): Expression => {
      return { kind: 'precedence', body: operand, levels, ...extent(ctx) };
    })
    .rule({ dynamic: text() }, (_, ctx): Expression => ({ kind: 'prose', text: 'dynamic', ...extent(ctx) }))
    .rule({ primary: node<Expression>(), suffix: optional(text()) }, ({ primary, suffix }, ctx) =>
      suffix ? toSuffixed(primary, suffix, ctx) : primary,
    )
    .rule(
      { label: optional(node<string>()), prefix: optional(text()), element: node<Expression>() },
      ({ label, prefix, element }, ctx): Expression => {
        const ends = prefix === '!' && element.kind === 'builtIn' && element.name === 'any';
        const unlabelled = prefix ? prefixed(element, prefix, extent(ctx)) : element;
        const body: Expression = ends ? { kind: 'builtIn', name: 'eof', ...extent(ctx) } : unlabelled;
        return label === undefined ? body : { kind: 'label', name: label, body, ...extent(ctx) };
      },
    )
    .rule({ parts: nodes<Expression>() }, ({ parts }, ctx) => sequence(parts, extent(ctx)))
    .rule({ options: nodes<Expression>() }, ({ options }, ctx) => choice(options, extent(ctx)))
    .rule({ head: node<string>(), body: node<Expression>() }, ({ head, body }, ctx): Definition => {
      return { name: head || ctx.fail('a rule needs a name'), body, ...extent(ctx) };
    })
    .rule({ top: optional(node<Expression>()), rules: nodes<Definition>() }, ({ top, rules }) => withStart(top, rules))
    .exhaustive();

export function arrowReader(): NotationReader {
  const arrows = arrowGrammar();
  return {
    grammar: arrows,
    parser: arrows.pipe(toSyntax(arrows)),
    comment: /(?:#|\/\/)(.*)|\/\*([\s\S]*?)\*\//g,
    choice: 'sprig',
  };
}
