// proto3, after the Protocol Buffers language specification. No word is reserved: a field may be named `message`.
import { type Atom, alt, grammar, lexer, match, noneOf, seq } from 'sprig-peg';

const lex = lexer({ lineComment: '//', blockComment: ['/*', '*/'], identifier: /[A-Za-z_]\w*/ });
const { keyword, symbol, token } = lex;

const name = lex.identifier.label('name');
// The texts of tokens join without the space between them, so a dotted name may be broken over lines.
const dottedName = seq(name, seq(symbol('.').hide(), name).repeat());
/** Each part is a text of its own, and so has a place of its own for an editor to rename. */
const typeName = <Key extends string>(key: Key) =>
  seq(symbol('.').as('root').maybe(), name.sepBy(symbol('.').hide(), { min: 1 }).as(key)).label('type');

const DIGITS = /(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)\b/;
const FLOAT = /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+/;
const integer = seq(symbol('-').maybe(), token(DIGITS)).as('integer').label('integer');
const number = seq(alt(symbol('-'), symbol('+')).maybe(), token(alt(FLOAT, DIGITS))).label('number');

const ESCAPE = /\\(?:[abfnrtv\\'"?]|[xX][\da-fA-F]{1,2}|[0-7]{1,3}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/;
const quotedBy = (quote: string) =>
  alt(noneOf(`${quote}\\\n\0`), match(ESCAPE).label('escape'))
    .repeat()
    .between(quote, quote);
/** Strings side by side are one string. */
const string = token(alt(quotedBy('"'), quotedBy("'")))
  .label('string')
  .many({ min: 1 })
  .as('pieces');

const [equals, comma, end] = [symbol('='), symbol(','), symbol(';')];
const emptyStatements = end.hide().repeat().ignore();
const statements = <S>(statement: Atom<S>) => seq(emptyStatements, seq(statement, emptyStatements).many());
const body = <S>(statement: Atom<S>) => statements(statement).between(symbol('{'), symbol('}')).as('body');

export const protoGrammar = grammar(
  {
    file: (r) => lex.fully(seq(r.syntax, statements(r.topLevel).as('file'))),
    syntax: () => seq(keyword('syntax'), equals, token(alt('"proto3"', "'proto3'").label('"proto3"')), end).ignore(),
    topLevel: (r) => alt(r.import, r.package, r.option, r.message, r.enum, r.service, r.extend),
    import: () =>
      seq(keyword('import'), alt(keyword('public'), keyword('weak')).as('modifier').maybe(), string.as('import'), end),
    package: () => seq(keyword('package'), dottedName.as('package'), end),

    message: (r) => seq(keyword('message'), name.as('message'), body(r.member)),
    member: (r) => alt(r.message, r.enum, r.oneof, r.option, r.reserved, r.extend, r.map, r.field),
    field: (r) => seq(alt(keyword('repeated'), keyword('optional')).as('label').maybe(), r.plainField),
    plainField: (r) => seq(r.type.as('holds'), name.as('field'), r.numbered),
    map: (r) =>
      seq(
        keyword('map'),
        symbol('<'),
        name.as('key'),
        comma,
        r.type.as('holds'),
        symbol('>'),
        name.as('map'),
        r.numbered,
      ),
    numbered: (r) => seq(equals, integer.as('number'), r.options.as('options').maybe(), end),
    type: () => typeName('typeName'),
    oneof: (r) => seq(keyword('oneof'), name.as('oneof'), body(alt(r.option, r.plainField))),
    extend: (r) => seq(keyword('extend'), r.reference.as('extend'), body(r.field)),
    reference: () => typeName('reference'),
    reserved: (r) =>
      seq(
        keyword('reserved'),
        alt(r.range.sepBy(comma, { min: 1 }).as('ranges'), string.sepBy(comma, { min: 1 }).as('names')),
        end,
      ),
    range: () => seq(integer.as('from'), seq(keyword('to'), alt(integer, keyword('max')).as('to')).maybe()),

    enum: (r) => seq(keyword('enum'), name.as('enum'), body(alt(r.option, r.reserved, r.enumValue))),
    enumValue: (r) => seq(name.as('enumValue'), r.numbered),

    service: (r) => seq(keyword('service'), name.as('service'), body(alt(r.option, r.rpc))),
    rpc: (r) =>
      seq(
        keyword('rpc'),
        name.as('rpc'),
        r.payload.as('request'),
        keyword('returns'),
        r.payload.as('response'),
        alt(body(r.option), end),
      ),
    payload: (r) => seq(symbol('('), keyword('stream').as('stream').maybe(), r.reference.as('payload'), symbol(')')),

    option: (r) => seq(keyword('option'), r.setting, end),
    options: (r) => r.setting.sepBy(comma, { min: 1 }).between(symbol('['), symbol(']')),
    setting: (r) => seq(r.optionName.as('option'), equals, r.constant.as('value')),
    optionName: () => {
      const part = alt(name, seq(symbol('('), seq(symbol('.').maybe(), dottedName).label('type'), symbol(')')));
      return seq(part, seq(symbol('.'), part).repeat());
    },
    // An option that is a message is written in the text format.
    constant: (r) =>
      alt(number.as('numeral'), string.as('string'), seq(symbol('-').maybe(), dottedName).as('word'), r.record).label(
        'value',
      ),
    record: (r) => {
      const entries = seq(r.entry, alt(comma, end).maybe().ignore()).many().as('entries');
      return alt(entries.between(symbol('{'), symbol('}')), entries.between(symbol('<'), symbol('>')));
    },
    entry: (r) =>
      seq(
        alt(name, seq(symbol('['), dottedName, seq(symbol('/'), dottedName).maybe(), symbol(']'))).as('entry'),
        symbol(':').maybe().ignore(),
        alt(r.constant, r.constant.sepBy(comma).between(symbol('['), symbol(']')).as('items')).as('value'),
      ),
  },
  { root: 'file' },
);
