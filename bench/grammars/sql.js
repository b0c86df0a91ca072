// A generated grammar of 700 rules with the proportions of a published SQL grammar: 300 keywords in any case, a ladder
// of operators, and statements made of clauses. It is written out both for Sprig's functions and in Peggy's notation.
import { chooser, wordNumber } from '../support/random.js';

const RULES = 700;
const KEYWORDS = 300;
const STATEMENTS = 40;
const OPERATORS = [['||'], ['&&'], ['=', '<>'], ['<=', '>=', '<', '>'], ['|'], ['&'], ['+', '-'], ['*', '/', '%']];

export const query = "SELECT name, price * (1 + rate / 100) FROM orders WHERE price >= 10 && city = 'Oslo';";

export const SPRIG = {
  ref: (name) => `r.${name}`,
  text: (text) => `str(${JSON.stringify(text)})`,
  anyCase: (text) => `str('${text}', { ignoreCase: true })`,
  set: (source) => `match(${JSON.stringify(source)})`,
  seq: (...parts) => `seq(${parts.join(', ')})`,
  alt: (...options) => `alt(${options.join(', ')})`,
  maybe: (part) => `${part}.maybe()`,
  repeat: (part) => `${part}.repeat()`,
  not: (part) => `${part}.absent()`,
  as: (name, part) => `${part}.as('${name}')`,
  rule: (name, body) => `${name}: (r) => ${body},`,
};

export const PEGGY = {
  ref: (name) => name,
  text: (text) => JSON.stringify(text),
  anyCase: (text) => `"${text}"i`,
  set: (source) => source,
  seq: (...parts) => `(${parts.join(' ')})`,
  alt: (...options) => `(${options.join(' / ')})`,
  maybe: (part) => `${part}?`,
  repeat: (part) => `${part}*`,
  not: (part) => `!${part}`,
  as: (name, part) => `${name}:${part}`,
  rule: (name, body) => `${name} = ${body}`,
};

/** The rules, one on each line, in the notation SPRIG or PEGGY. */
export function rulesIn({ ref, text, anyCase, set, seq, alt, maybe, repeat, not, as, rule }) {
  const { below, pick, times } = chooser(10);
  const space = ref('space');
  const spaced = (...parts) => seq(...parts.flatMap((part) => [space, part]).slice(1));
  const list = (item) => seq(as('head', item), as('tail', repeat(seq(space, text(','), space, as('item', item)))));
  const words = ['select', 'from', 'where', ...times(KEYWORDS - 3, (_, index) => wordNumber(index))];
  const keyword = (word) => ref(word.toUpperCase());
  const rules = {
    start: seq(space, as('statement', ref('statement')), space, text(';')),
    statement: alt(...times(STATEMENTS, (_, index) => ref(`clause${index}`)), ref('select')),
    select: spaced(
      keyword('select'),
      as('columns', list(ref('level0'))),
      keyword('from'),
      as('table', ref('name')),
      as('where', maybe(spaced(keyword('where'), as('test', ref('level0'))))),
    ),
    space: repeat(alt(set('[ \\t\\r\\n]'), seq(text('--'), repeat(set('[^\\n]'))))),
    letter: set('[A-Za-z0-9_]'),
    reserved: alt(...words.map(keyword)),
    name: seq(not(ref('reserved')), set('[A-Za-z_]'), repeat(ref('letter'))),
    [`level${OPERATORS.length}`]: alt(
      as('number', seq(set('[0-9]'), repeat(set('[0-9]')))),
      seq(text("'"), as('string', repeat(set("[^']"))), text("'")),
      spaced(text('('), as('query', ref('statement')), text(')')),
      spaced(text('('), as('inner', ref('level0')), text(')')),
      as('column', ref('name')),
    ),
  };
  for (const [index, operators] of OPERATORS.entries()) {
    const next = ref(`level${index + 1}`);
    const more = seq(space, as('op', alt(...operators.map(text))), space, as('right', next));
    rules[`level${index}`] = seq(as('left', next), as('rest', repeat(more)));
  }
  for (const word of words) rules[word.toUpperCase()] = seq(anyCase(word), not(ref('letter')));

  // Each clause past the statements is used by an earlier one, so that the root reaches every rule.
  const clauses = RULES - Object.keys(rules).length;
  for (let index = 0; index < clauses; index++) {
    const later = () => (index + 1 < clauses ? ref(`clause${index + 1 + below(clauses - index - 1)}`) : ref('name'));
    const operand = () => pick([() => ref('name'), () => ref('level0'), () => list(ref('name')), later, later])();
    const option = () => {
      const parts = times(1 + below(3), (_, n) => as(`part${n}`, below(3) ? operand() : maybe(operand())));
      return spaced(...times(1 + below(2), () => keyword(pick(words.slice(3)))), ...parts);
    };
    const options = times(1 + below(3), option);
    if (index + STATEMENTS < clauses) {
      options.push(spaced(keyword(pick(words.slice(3))), as('clause', ref(`clause${index + STATEMENTS}`))));
    }
    rules[`clause${index}`] = alt(...options);
  }
  return Object.entries(rules)
    .map(([name, body]) => rule(name, body))
    .join('\n');
}
