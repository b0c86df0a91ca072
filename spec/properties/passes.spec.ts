// The passes over choices and the memo's shortcuts, on random grammars that are made to meet them.
import fc from 'fast-check';
import { SprigError, spanOf } from 'sprig-peg';
import { expect, test } from 'vitest';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, inputsFor } from '../support/random-grammar.js';
import { EagerMemo, tuned } from '../support/tuned.js';

const LEAVES = [
  "str('a')",
  "str('b')",
  "str('ab')",
  "str('A', { ignoreCase: true })",
  "match('[ab]')",
  "match('[ab]').repeat(1)",
  'match(/a+?b/)',
  "lex.symbol('a')",
  "lex.symbol(',')",
  "lex.keyword('b')",
  'lex.identifier',
  "str('1').maybe()",
  "str('b').absent()",
  "any.capture('c')",
  "commit('1')",
  'r.item',
  'r.items',
  'r.mixed',
  "seq(',', r.choice)",
];

/** A choice whose options start with the first few of the same parts, each wrapped and grouped in its own way. */
function choiceSource(chance, depth) {
  const { below, pick, times } = chance;
  let keys = 0;
  const key = () => `'k${depth}${keys++}'`;
  const wrapped = (source) =>
    pick([
      ...times(4, () => () => source),
      ...times(3, () => () => `${source}.as(${key()})`),
      () => `${source}.${pick(['text()', 'ignore()', "label('it')", "replaceWith('x')", "capture('c')"])}`,
      () => `${source}.where((text) => text.length !== 2, 'not two')`,
      () => `${pick(['lex.token', 'scope'])}(${source})`,
      () => `grammar({ inner: () => ${source} })`,
    ])();
  const part = () => (depth > 0 && below(4) === 0 ? choiceSource(chance, depth - 1) : pick(LEAVES));
  const ending = () => pick([wrapped(part()), `${part()}.as(${key()}).${pick(['maybe()', 'repeat(1, 2)'])}`]);
  const names = times(1 + below(3), (_, index) => `s${depth}${index}`);
  const option = () => {
    if (below(4) === 0) return wrapped(pick([part(), names[0]]));
    const parts = [...names.slice(0, 1 + below(names.length)).map(wrapped), ...times(below(3), ending)];
    const grouped = below(3) ? 0 : 1 + below(parts.length);
    if (grouped > 0) parts.unshift(wrapped(`seq(${parts.splice(0, grouped)})`));
    return wrapped(parts.length > 1 ? `seq(${parts})` : parts[0]);
  };
  const nested = () => (below(5) ? option() : wrapped(`alt(${times(2, option)})`));
  return `((${names}) => alt(${times(2 + below(3), nested)}))(${names.map(() => wrapped(part()))})`;
}

/** Thirty words or more, in options of a few shapes. */
function wideSource({ pick, times }) {
  const words = "[...'abé,1É'].flatMap((x) => ['ab', 'a', '', 'b', 'A', 'É'].map((y) => x + y))";
  const spelt = pick(['str(w)', 'str(w, { ignoreCase: true })', 'lex.keyword(w)', 'word(w)', "seq(match('[^1]'), w)"]);
  const start = pick(["''", "','", "lex.symbol(',')", "match('[ab]').as('start')"]);
  const shapes = times(2, () =>
    pick(["x.as('w')", 'x.as(w)', 'x', "x.replaceWith(w + '!')", "seq(x, r.item).as('w')", "seq(x.as('w'), r.items)"]),
  );
  const option = `((x) => seq(${start}, n % 7 ? ${shapes[0]} : ${shapes[1]}))(${spelt})`;
  return `${pick(['alt', 'alt', 'alt', 'longest'])}(...${words}.map((w, n) => ${option}))`;
}

const grammarSource = (chance, choice) => `grammar({
  top: (r) => ${chance.pick(['r.choice', "seq(r.choice.as('all'), any.repeat())", "r.choice.sepBy(';')", "seq(r.choice, ';').repeat()"])},
  choice: (r) => ${choice},
  item: (r) => alt(match('[ab]').as('leaf'), seq('1', r.choice.as('inner'), '1')),
  mixed: (r) => alt('a', seq('1', r.mixed.as('deep'), 'b'), seq(',', r.items), r.mixed.between('b', 'b')),
  items: (r) => r.item.repeat(1, 2) })`;

function spansIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return [spanOf(value), Object.keys(value).map((key) => [spanOf(value, key), spansIn(value[key])])];
}

/** The tree, its spans and the verdict of `test`, or else the error. */
function outcome(parser, input, engine) {
  try {
    const placed = parser.parse(input, { engine, spans: true });
    return JSON.stringify([parser.parse(input, { engine }), placed, spansIn(placed), parser.test(input, { engine })]);
  } catch (error) {
    if (!(error instanceof SprigError)) throw error;
    return error;
  }
}

/** Both engines, under any `tuning`, must give what the interpreter gives with no passes or shortcuts. */
function agreesWithPlain(count, sourceFor, inputsOf, tuning?) {
  const verdicts = { accepted: 0, refused: 0 };
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = sourceFor(chance);
    const parser = evaluate(source);
    if (outcome(parser, '', 'interpreted').name === 'GrammarError') return;
    const plain = tuned(parser, { passes: false, tracks: false });
    const optimised = tuning ? tuned(parser, tuning) : parser;
    for (const input of inputsOf(chance, parser)) {
      const expected = outcome(plain, input, 'interpreted');
      verdicts[typeof expected === 'string' ? 'accepted' : 'refused']++;
      for (const engine of ['compiled', 'interpreted']) {
        const found = outcome(optimised, input, engine);
        expect(String(found), `${source}\non ${JSON.stringify(input)}, ${engine}`).toBe(String(expected));
      }
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
  expect(verdicts.accepted).toBeGreaterThan(cases(count).numRuns / 2);
  expect(verdicts.refused).toBeGreaterThan(cases(count).numRuns / 2);
}

const shortInputs = (chance, parser) => inputsFor(chance, parser, 8);

test('sharing the starts of options changes no tree, span or error', () => {
  agreesWithPlain(60, (chance) => grammarSource(chance, choiceSource(chance, 1)), shortInputs);
});

test('nor does indexing a wide choice, or sharing code among its options', () => {
  agreesWithPlain(20, (chance) => grammarSource(chance, wideSource(chance)), shortInputs);
});

test('nor does tracking a procedure that is often repeated', () => {
  const sourceFor = (chance) => `${grammarSource(chance, choiceSource(chance, 0))}.rules.choice.sepBy(';')`;
  const longInputs = (chance, parser) => {
    const valid = inputsFor(chance, parser, 12).filter((input) => input && parser.test(input));
    const input = chance.times(valid.length > 0 ? 25 : 0, () => chance.pick(valid)).join(';');
    return [input, `${input};?`];
  };
  agreesWithPlain(20, sourceFor, longInputs, { everyNode: true });
  agreesWithPlain(20, sourceFor, longInputs, { everyNode: true, Memo: EagerMemo });
});
