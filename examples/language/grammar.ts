import { type Atom, alt, block, chars, endOfLine, grammar, lexer, nextLine, oneOf, precedence, seq } from 'sprig-peg';

// Outside brackets, tokens skip no line breaks: those, and the indentation, are for `block` to read.
const lex = lexer({
  space: oneOf(' \t'),
  lineComment: '#',
  keywords: ['def', 'return', 'let', 'if', 'else', 'while', 'and', 'or', 'not', 'true', 'false'],
});
const { keyword, symbol } = lex;

const name = lex.identifier.label('name');
const blankLines = lex.token(chars.newline).repeat().hide().ignore();
const bracketed = <S>(content: Atom<S>, open: string, close: string) =>
  lex.multiline(content.between(symbol(open), symbol(close)));
const operator = <Symbols extends string[]>(...symbols: Symbols) => lex.token(alt(...symbols)).label('operator');
const list = <S>(item: Atom<S>, open: string, close: string) =>
  bracketed(item.sepBy(symbol(','), { trailing: 'optional' }), open, close);

/** The rest of a line that opens a block. It recovers by itself, so that errors in the block are found too. */
const header = <S>(content: Atom<S>) => seq(content, symbol(':'), endOfLine).recover(endOfLine);

export const languageGrammar = grammar(
  {
    program: (r) => lex.fully(alt(r.body, blankLines).as('program')),
    body: (r) => block(r.statement.label('statement').recover(endOfLine)).as('statements'),
    statement: (r) =>
      alt(
        seq(keyword('def'), header(r.signature).as('def'), r.body.as('body')),
        seq(keyword('if'), header(r.expression).as('if'), r.body.as('body'), nextLine(r.else).maybe()),
        seq(keyword('while'), header(r.expression).as('while'), r.body.as('body')),
        seq(r.simpleStatement, endOfLine),
      ),
    else: (r) => seq(keyword('else'), symbol(':'), endOfLine, r.body.as('else')),
    signature: () => seq(name.as('name'), list(name, '(', ')').as('parameters')),
    simpleStatement: (r) =>
      alt(
        seq(keyword('let'), name.as('let'), symbol('='), r.expression.as('value')),
        seq(keyword('return'), r.expression.as('return')),
        seq(r.variable.as('target'), operator('=', '+=', '-=', '*=').as('op'), r.expression.as('value')),
        r.expression.as('do'),
      ),
    // An operator may be any atom. A call, an index and the middle of `?:` are operators that hold expressions.
    expression: (r) =>
      precedence(r.operand, [
        { postfix: alt(r.arguments, r.index).label('operator') },
        { prefix: symbol('-') },
        { left: operator('*', '/', '%') },
        { left: operator('+', '-') },
        { none: operator('==', '!=', '<=', '>=', '<', '>') },
        { prefix: keyword('not') },
        { left: keyword('and').label('operator') },
        { left: keyword('or').label('operator') },
        { right: r.expression.between(symbol('?'), symbol(':')).as('yes').label('operator') },
      ]).label('expression'),
    arguments: (r) => list(r.expression, '(', ')').as('args'),
    index: (r) => bracketed(r.expression, '[', ']').as('index'),
    operand: (r) =>
      alt(
        lex.decimal.as('number'),
        lex.string.as('string'),
        alt(keyword('true'), keyword('false')).as('boolean'),
        r.variable,
        list(r.expression, '[', ']').as('list'),
        bracketed(r.expression, '(', ')'),
      ).label('expression'),
    variable: () => name.as('variable'),
  },
  { root: 'program' },
);
