// A checkpoint must give what watching the whole input gives, wherever it stands and however it got there.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { GrammarError, LimitError } from 'sprig-peg';
import { fromAbnf } from 'sprig-peg/notation';
import { expect, test } from 'vitest';
import { jsonGrammar } from '../../examples/json.js';
import { languageGrammar } from '../../examples/language.js';
import { protoGrammar } from '../../examples/proto.js';
import { tomlGrammar } from '../../examples/toml.js';
import { Checkpoint } from '../../lib/engine/explain/checkpoint.js';
import { keywordsOf } from '../../lib/engine/explain/misspelling.js';
import { Rereader } from '../../lib/engine/explain/rereader.js';
import { TAIL, VOID } from '../../lib/engine/lower/modes.js';
import { programOf } from '../../lib/engine/program.js';
import { Source } from '../../lib/text/source.js';
import { partsOf } from '../../lib/tools/parts-of.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';

const programFor = (parser) => programOf(partsOf(parser, 'a spec').node);

function described(reader, text, failure) {
  if (!failure) return 'accepted';
  const error = reader.error(text, failure);
  const { message, offset, expected, reasons, incomplete } = error;
  return { message, offset, expected, reasons, incomplete, causes: error.causeTree() };
}

/** Watches every attempt from the first character on. */
function watchedWhole(program, text) {
  const parse = { source: new Source(text), maxDepth: 5000 };
  const reader = new Rereader(program.root('explaining', VOID | TAIL), keywordsOf(program.analysis), parse);
  const { end, failure = { rank: 0, place: 0 } } = reader.attempt(text, 0);
  return described(reader, text, end < 0 ? failure : undefined);
}

/** Moves one checkpoint to and fro, while the text changes behind it. Gives how many texts were refused behind it. */
function compareAlong(parser, first, changed, chance, engine) {
  const program = programFor(parser);
  const checkpoint = new Checkpoint(program, new Source(first), { engine });
  let refused = 0;
  for (let [turn, text] = [0, first]; turn < 5; turn++) {
    const offset = chance.below(text.length + 1);
    checkpoint.moveTo(text, chance.below(offset + 1));
    checkpoint.moveTo(text, offset);
    if (turn > 0) text = changed(text, offset);
    const failure = checkpoint.nextFailure(text);
    if (failure && checkpoint.offset > 0) refused++;
    expect(described(checkpoint, text, failure), JSON.stringify(text.slice(-300))).toEqual(watchedWhole(program, text));
  }
  return refused;
}

test.each([
  ['random grammars', (source) => source, 1],
  ['searched lists of them', (source) => `backtracking(seq(${source}, alt(';', ';;', '')).as('v').repeat(0, 9))`, 3],
])('on %s, a checkpoint gives the error that watching the whole input gives', (_, wrap, items) => {
  let refused = 0;
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const item = grammarSource(chance);
    const source = wrap(item);
    try {
      const parser = evaluate(source);
      parser.test('');
      const pieces = inputsFor(chance, evaluate(item), 6);
      const inputs = chance.times(4, () => chance.times(items, () => chance.pick(pieces)).join(';'));
      const changed = (text, at) => text.slice(0, at) + chance.pick(inputs).slice(chance.below(3));
      const engine = chance.pick(['compiled', 'interpreted']);
      for (const input of inputs) refused += compareAlong(parser, input, changed, chance, engine);
    } catch (cause) {
      const isEndless = cause instanceof LimitError && source.includes('.nested(');
      if (!(cause instanceof GrammarError) && !isEndless) throw new Error(source, { cause });
    }
  });
  fc.assert(property, { ...cases(40), includeErrorInReport: true });
  expect(refused).toBeGreaterThan(2 * cases(40).numRuns);
});

test('a right operand of a left recursion stops where it would without a checkpoint', () => {
  const program = programFor(evaluate("grammar({ e: (r) => alt(seq(r.e.as('l'), 'a', r.e.as('m')), '1') })"));
  const text = '1a1aa';
  for (let offset = 0; offset <= text.length; offset++) {
    const checkpoint = new Checkpoint(program, new Source(text));
    checkpoint.moveTo(text, offset);
    const { causes } = described(checkpoint, text, checkpoint.nextFailure(text));
    expect(causes).toBe('e at 1:1\n  e at 1:5\n    expected "1" at 1:5');
  }
});

test('a bracket is open at a failure inside it, though a search closes it earlier on another path', () => {
  const program = programFor(evaluate("backtracking(any.repeat(1).between('(', ')'))"));
  const text = '(a)bc';
  const message = expect.stringContaining('"(" was opened at line 1, column 1');
  expect(watchedWhole(program, text)).toMatchObject({ message });
  for (let offset = 0; offset <= text.length; offset++) {
    const checkpoint = new Checkpoint(program, new Source(text));
    checkpoint.moveTo(text, offset);
    expect(described(checkpoint, text, checkpoint.nextFailure(text))).toMatchObject({ message });
  }
});

test('a rule that an ambiguous search enters at many places is named again only above something new', () => {
  const program = programFor(evaluate("backtracking(grammar({ run: () => str('a').repeat(1) }).repeat())"));
  expect(watchedWhole(program, 'aaab').causes).toBe('run at 1:1\n  expected "a" at 1:4\nexpected end of input at 1:4');
});

const sample = (extension) =>
  readFileSync(new URL(`../../examples/samples/sample.${extension}`, import.meta.url), 'utf8');
const listOf = (item, count) => `[${Array(count).fill(item).join(', ')}]`;

/** Space may belong to either of its neighbours, so each value is searched from several places. */
const spacedLists = fromAbnf(`value = list / 1*DIGIT / %s"true"
list = ws "[" ws [ value *( ws "," ws value ) ] ws "]" ws
ws = *SP
`);

test.each([
  ['JSON', jsonGrammar, listOf(sample('json'), 12)],
  ['TOML', tomlGrammar, sample('toml').repeat(8)],
  [
    'proto3',
    protoGrammar,
    sample('proto') +
      sample('proto')
        .replace(/^syntax.*/, '')
        .repeat(7),
  ],
  ['the indented language', languageGrammar, sample('lang').repeat(6)],
  ['ABNF', spacedLists, listOf(listOf('[ 12 ,  [ true , [ ] ] ]', 20), 10)],
])('so it does on several kB of %s', (_, parser, valid) => {
  expect(parser.test(valid)).toBe(true);
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const changed = (text, from) => {
      const at = from + chance.below(Math.min(text.length - from, 300) + 1);
      return (
        text.slice(0, at) + chance.pick(['?', '"', '/*', ']', '\n ', 'tru ', '']) + text.slice(at + chance.below(3))
      );
    };
    compareAlong(parser, valid, changed, chance, chance.pick(['compiled', 'interpreted']));
    const broken = changed(valid, chance.below(valid.length));
    const { error } = parser.safeParse(broken);
    expect(error?.message).toBe(watchedWhole(programFor(parser), broken).message);
  });
  fc.assert(property, cases(1));
});
