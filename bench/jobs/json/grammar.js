import { alt, any, grammar, match, node, nodes, seq, str, text, transform } from '../../support/sprig.js';
import { unescaped } from '../../support/unescape.js';

const digits = match('[0-9]').repeat(1);
const escaped = seq('\\', alt(match('["\\\\/bfnrt]'), seq('u', match('[0-9a-fA-F]').repeat(4, 4))));

export const characters = {
  space: match('[ \\t\\r\\n]').repeat(),
  content: alt(escaped, seq(match('["\\\\\\x00-\\x1f]').absent(), any)).repeat(),
  number: seq(
    str('-').maybe(),
    alt('0', seq(match('[1-9]'), match('[0-9]').repeat())),
    seq('.', digits).maybe(),
    seq(match('[eE]'), match('[+-]').maybe(), digits).maybe(),
  ),
};

export const regExps = {
  space: match(/[ \t\r\n]*/),
  content: match(String.raw`(?:[^"\\\x00-\x1f]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*`),
  number: match(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/),
};

const CONSTANTS = { true: true, false: false, null: null };

const toValue = transform()
  .rule({ string: text() }, ({ string }) => unescaped(string))
  .rule({ number: text() }, ({ number }) => Number(number))
  .rule({ constant: text() }, ({ constant }) => CONSTANTS[constant])
  .rule({ key: text(), value: node() }, ({ key, value }) => [unescaped(key), value])
  .rule({ array: nodes() }, ({ array }) => array)
  .rule({ object: nodes() }, ({ object: members }) => {
    const object = {};
    for (const member of members) object[member[0]] = member[1];
    return object;
  });

export const tree = ({ space, content, number }) =>
  grammar({
    document: (r) => seq(space, r.value, space),
    value: (r) => alt(r.object, r.array, r.string, number.as('number'), alt('true', 'false', 'null').as('constant')),
    string: () => seq('"', content.as('string'), '"'),
    comma: () => seq(space, ',', space),
    array: (r) => seq('[', space, r.value.sepBy(r.comma).as('array'), space, ']'),
    member: (r) => seq('"', content.as('key'), '"', space, ':', space, r.value.as('value')),
    object: (r) => seq('{', space, r.member.sepBy(r.comma).as('object'), space, '}'),
  });

export const pipeline = (tokens) => tree(tokens).pipe(toValue);
