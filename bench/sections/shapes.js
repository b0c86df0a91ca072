// Shapes that real grammars have. Each case is timed in a smaller and a larger form.
import { z } from 'zod';
import { large as json } from '../jobs/json/input.js';
import { pipelineFor } from '../support/contenders.js';
import { compare, inProcess, millisecondsOf, sized, warmMilliseconds } from '../support/measure.js';
import { chooser, fill, flat } from '../support/random.js';
import { ratio, table } from '../support/report.js';
import { alt, backtracking, dynamic, grammar, integer, lexer, match, seq, spanOf } from '../support/sprig.js';

export const extra = true;

const sharedPrefix = (engine, closes) => (depth) => {
  const parser = grammar({
    a: (r) => alt(seq(r.b.as('l'), '+', r.a.as('r')), r.b),
    b: (r) => alt(seq(r.c.as('l'), '*', r.b.as('r')), r.c),
    c: (r) => alt(match('[0-9]'), seq('(', r.a.as('inner'), ')')),
  });
  const text = flat(`${'('.repeat(depth)}1${')'.repeat(closes ? depth : depth - 1)}`);
  return () => parser.safeParse(text, { engine });
};

function literals(count) {
  const { below, pick, times } = chooser(5);
  const words = times(count, () => times(8, () => String.fromCharCode(97 + below(26))).join(''));
  const parser = alt(...words).sepBy(' ');
  const text = flat(times(sized(100_000), () => pick(words)).join(' '));
  return () => parser.parse(text);
}

/** Statements that each start with a keyword of their own, and may hold more statements. */
function manyRules(count) {
  const lex = lexer();
  const names = Array.from({ length: count - 2 }, (_, index) => `word${index}`);
  const statement = (name) => (r) =>
    seq(
      lex.keyword(name),
      lex.integer.as(name),
      seq(lex.symbol('{'), r.program.as('body'), lex.symbol('}')).maybe(),
      lex.symbol(';'),
    );
  const parser = grammar({
    program: (r) => r.statement.repeat(),
    statement: (r) => alt(...names.map((name) => r[name])),
    ...Object.fromEntries(names.map((name) => [name, statement(name)])),
  });
  const { pick } = chooser(6);
  return { parser, text: flat(fill(sized(1e6), () => `${pick(names)} 12 { ${pick(names)} 345; };`).join('\n')) };
}

function chainOf(size) {
  const parser = grammar({ sum: (r) => alt(seq(r.sum.as('left'), '+', integer().as('right')), integer()) });
  const text = flat(Array(size).fill(12).join('+'));
  return () => parser.parse(text);
}

async function accented(size) {
  const pipeline = await pipelineFor('json');
  const text = flat(json(size, 'é漢😀'));
  return () => pipeline.parse(text);
}

function spans(size) {
  const parser = match(/[^ ]+/u).as('word').sepBy(' ');
  const text = flat(fill(size, () => 'naïve\n漢字😀').join(' '));
  return () => parser.parse(text, { spans: true }).map((node) => spanOf(node));
}

const recursiveList = (options) => async (size) => {
  const { fromAbnf } = await import('../../dist/notation.js');
  const parser = fromAbnf('list = item / list "," item\nitem = 1*DIGIT', options);
  const text = flat(Array(size).fill(12).join());
  return () => parser.parse(text);
};

/** Each declaration captures under a name of its own, which later uses look up, as with C's typedefs. */
function typedefs(count) {
  const name = match(/\w+/);
  const declaration = seq(
    'typedef ',
    name.capture('last'),
    dynamic(({ last }) => match(/;/).capture(`type ${last}`)),
  );
  const use = seq(
    name.where((text, { captures }) => `type ${text}` in captures, 'is no type'),
    ' x;',
  );
  const parser = alt(declaration, use).repeat();
  const text = flat(Array.from({ length: count }, (_, index) => `typedef t${index};t${index >> 1} x;`).join(''));
  return () => parser.parse(text);
}

/** Records of 30 optional fields, in so many combinations. */
function optionalFields(combinations) {
  const { below, pick } = chooser(7);
  const keys = Array.from({ length: 30 }, (_, index) => `k${index}`);
  const parser = seq(...keys.map((key) => seq(`${key}=`, integer().as(key), ' ').maybe()), '\n').many();
  const lines = Array.from({ length: combinations }, () => keys.map((key) => (below(2) ? `${key}=12 ` : '')).join(''));
  const text = flat(Array.from({ length: sized(10_000) }, () => `${pick(lines)}\n`).join(''));
  return () => parser.parse(text);
}

/** A record or Map of `size` entries that were computed, with an issue about each. */
const wide = (make, Schema) => (size) => {
  const parser = seq(match(/\w+/).as('key'), '=', integer().as('value'))
    .sepBy('\n')
    .pipe((pairs) => make(pairs.map(({ key, value }) => [key, value * 2])))
    .pipe(Schema);
  const text = flat(Array.from({ length: size }, (_, index) => `key${index}=${index}`).join('\n'));
  return () => parser.safeParse(text);
};

const commented = lexer({ blockComment: ['/*', '*/'] });
const setting = seq(commented.identifier.as('name'), commented.symbol('='), commented.integer, commented.symbol(';'));
const recovered = setting.recover(commented.symbol(';'));
const leftList = grammar({ list: (r) => alt(seq(r.list.as('before'), recovered.as('last')), recovered) });

const errorsOf = (parser) => (text) => parser.parseWithRecovery(text).errors.length;

function badRecordsOf(text) {
  let errors = 0;
  Array.from(setting.records(text, { resync: '\n', onError: () => void errors++ }));
  return errors;
}

/** `count` times a piece with one error. */
const mistakes = (countErrors, piece) => (count) => {
  const text = flat(piece.repeat(count));
  return () => {
    if (countErrors(text) !== count) throw new Error('an error was missed, or given twice');
  };
};

const GOOD_AND_BAD = 'a = 1;\nb = ;\n';
const OPEN_COMMENT = 'a = /* 1;\n';

const CASES = {
  '1,000 and 10,000 issues in one record': [
    wide(Object.fromEntries, z.record(z.string(), z.string())),
    sized(1e3),
    sized(1e4),
  ],
  'the same in one Map': [wide((entries) => new Map(entries), z.map(z.string(), z.string())), sized(1e3), sized(1e4)],
  'shared prefixes, 100 and 200 brackets': [sharedPrefix('compiled', true), 100, 200],
  'the same, failing': [sharedPrefix('compiled', false), 100, 200],
  'the same, interpreted': [sharedPrefix('interpreted', true), 100, 200],
  'the same, interpreted and failing': [sharedPrefix('interpreted', false), 100, 200],
  '100,000 words of an `alt` of 30 and of 3,000': [literals, 30, 3000],
  '1 MB through 40 and 400 rules, warm': [
    (count) => {
      const { parser, text } = manyRules(count);
      return () => parser.parse(text);
    },
    40,
    400,
  ],
  'left recursion, 10,000 and 100,000 operands': [chainOf, sized(1e4), sized(1e5)],
  '`keep` on a recursive list of 1,500 and 15,000': [recursiveList({ keep: ['item'] }), sized(1500), sized(15_000)],
  'the same with `nodes: true`': [recursiveList({ nodes: true }), sized(1500), sized(15_000)],
  '400 and 4,000 different capture names': [typedefs, sized(400), sized(4000)],
  '10,000 records with 10 and 10,000 combinations of keys': [optionalFields, 10, sized(10_000)],
  '100 and 1,000 recoveries inside `backtracking`': [
    mistakes(errorsOf(backtracking(recovered.many())), GOOD_AND_BAD),
    sized(100),
    sized(1000),
  ],
  'the same in a left-recursive list, without it': [
    mistakes(errorsOf(leftList), GOOD_AND_BAD),
    sized(100),
    sized(1000),
  ],
  '500 and 5,000 bad records that each open a block comment': [
    mistakes(badRecordsOf, OPEN_COMMENT),
    sized(500),
    sized(5000),
  ],
  'the same with `recover`': [mistakes(errorsOf(recovered.many()), OPEN_COMMENT), sized(500), sized(5000)],
  'JSON beyond ASCII, 1 MB and 10 MB': [accented, sized(1e6), sized(1e7)],
  'a span for every node, 0.2 MB and 2 MB': [spans, sized(2e5), sized(2e6)],
};

const FIRST_PARSE = 'first parse with 40 and 400 rules';

export async function measure(title, size) {
  // V8 takes some seconds to optimise hundreds of functions.
  const budget = title.includes('rules') && size > 100 ? 8000 : 700;
  if (title !== FIRST_PARSE) return { milliseconds: warmMilliseconds(await CASES[title][0](size), budget) };
  const { parser } = manyRules(size);
  return { milliseconds: millisecondsOf(() => parser.parse('word1 2;')) };
}

export function report() {
  const rows = [...Object.entries(CASES), [FIRST_PARSE, [undefined, 40, 400]]].map(([title, [, ...sizes]]) => {
    const all = compare(sizes, (size) => inProcess(import.meta.url, 'measure', [title, size]), 3);
    const [smaller, larger] = sizes.map((size) => all[size].milliseconds);
    return [title, smaller, larger, ratio(larger / smaller)];
  });
  table('Shapes of grammars, in ms', ['', 'smaller', 'larger', 'ratio'], rows);
}
