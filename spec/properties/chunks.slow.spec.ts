import fc from 'fast-check';
import { alt, any, backref, block, chars, eof, grammar, lexer, match, seq, spanOf, str, until } from 'sprig-peg';
import { describe, expect, it } from 'vitest';
import { cut, ENCODINGS } from '../support/chunks.js';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';
import { randomRegExp } from '../support/random-regexp.js';

const ENGINES = ['compiled', 'interpreted'];

/** Random grammars may have mistakes, or recurse for ever through `nested`. */
const isUnsound = ({ name }) => name === 'GrammarError' || name === 'LimitError';

const facts = ({ name, offset, line, column, expected, found, reasons }) => ({
  name,
  offset,
  line,
  column,
  expected,
  found,
  reasons,
});

/** Everything that a stream tells its reader, in order. */
async function streamed(parser, chunks, options) {
  const events = [];
  const onError = ({ text, span, error }) => events.push({ text, span, error: facts(error) });
  for await (const value of parser.stream(chunks, { ...options, onError })) events.push({ value, span: spanOf(value) });
  return events;
}

/** The same, worked out with `parsePrefix` on the whole text. */
function expected(parser, text, options) {
  const events = [];
  for (let start = Number(text[0] === '\ufeff'); start < text.length; ) {
    let result;
    try {
      result = parser.parsePrefix(text, { ...options, start });
    } catch (error) {
      if (isUnsound(error)) throw error;
      result = { end: start, error: facts(error) };
    }
    if (result.end > start) events.push({ value: result.data, span: spanOf(result.data) });
    else {
      const [line] = /^[^\r\n]*(?:\r\n?|\n)?/.exec(text.slice(start));
      result.end = start + line.length;
      events.push({ text: line, span: expect.anything(), error: result.error ?? expect.anything() });
    }
    start = result.end;
  }
  return events;
}

async function agree(random, parser, text, tally, label = '') {
  const [, encode] = random.pick([...Object.entries(ENCODINGS), ['', (same) => same], ['', (same) => `\ufeff${same}`]]);
  const input = encode(text);
  const whole =
    input.length > text.length && (input[0] === '\ufeff' || input[0] > 0xfd || (input[0] === 0xef && input[1] === 0xbb))
      ? `\ufeff${text}`
      : text;
  const spans = random.below(3) > 0;
  const about = `${label} on ${JSON.stringify(text)}`;
  const truth = expected(parser, whole, { spans });
  const uncut = await streamed(parser, [input], { spans });
  expect(uncut, about).toEqual(truth);
  for (const event of uncut) tally['value' in event ? 'good' : 'bad']++;
  for (const engine of ENGINES) {
    for (const size of [1, () => random.below(text.length > 500 ? 400 : 7)])
      expect(await streamed(parser, cut(input, size), { spans, engine }), `${engine} ${about}`).toEqual(uncut);
  }
}

/** Runs `trial`, and requires that a fair share of its records were good and a fair share bad. */
async function holds(count, trial) {
  const tally = { good: 0, bad: 0 };
  await fc.assert(
    fc.asyncProperty(seeds, (seed) => trial(dice(seed), tally)),
    cases(count),
  );
  expect(Math.min(tally.good, tally.bad) / (tally.good + tally.bad)).toBeGreaterThan(0.03);
}

const lex = lexer({ lineComment: '#', blockComment: ['/*', '*/'], keywords: ['let'], ignoreCase: true });
const lines = lexer({ space: ' ', lineComment: '#' });
const lineEnd = alt(chars.newline, eof);
const words = Array.from({ length: 60 }, (_, n) => n.toString(2).replaceAll('0', 'a').replaceAll('1', 'é'));

const GRAMMARS = {
  numbers: [
    seq(match(/-?\d+(?:\.\d+)?(?:e\d+)?\b/).as('n'), lineEnd),
    ['12\n', '1.5\r\n', '-3e10\r', '7', '.', '\n', '😀'],
  ],
  lines: [
    seq(until(chars.newline).except('!').as('line'), lineEnd),
    ['é', '😀', '€', '\r', '\n', '\r\n', 'a\ufeff', '\ufffd', '!'],
  ],
  tokens: [
    seq(lex.keyword('let'), lex.identifier.as('name'), lex.symbol('='), alt(lex.decimal, lex.string).as('value')),
    ['let a = 1 ', 'LET é𝒳="😀\\n"\n', 'let b/* * */=2.5e3 # c\r\n', 'let lets=1\n', 'letx', '/*', '\n'],
  ],
  ignoreCase: [
    alt(
      str('straße', { ignoreCase: true }),
      str('st', { ignoreCase: true }),
      str('𐐀k', { ignoreCase: true }),
      chars.newline,
    ).as('word'),
    ['STRAẞE', 'ſt', 'stra', 'St', '𐐨K', '\r\n'],
  ],
  'wide choices': [alt(...words.toReversed(), chars.newline).as('word'), ['é', 'a', 'éa', 'éé', '\n', 'b\n']],
  blocks: [
    grammar({ entry: (r) => seq(match(/\w+/).as('key'), alt(seq(':', block(r.entry).as('kids')), ';')) }).between(
      '',
      match(/\s*/),
    ),
    ['a;\n', 'a:\n  b;\n', 'a:\r\n b:\r\n  c;\r\n\r\n d;\r\n', '  e;\n', ' f:\n'],
  ],
  layout: [
    seq(
      lines.symbol('-'),
      block(
        seq(
          lines.identifier.as('key'),
          lines.multiline(lines.integer.many().between(lines.symbol('['), lines.symbol(']'))).as('list'),
        ),
        { inline: true },
      ).as('entries'),
      match(/\s*/),
    ),
    ['- a[]\n', '- a[1\r\n2 # c\n]\r\n  b[]\n', '  c[\n3]\n', '- é[', ']', ' d[]\n'],
  ],
  semicolons: [
    seq(lex.identifier.as('name'), alt(backref('end', { default: ';' }), lex.afterLineBreak)),
    ['a;', 'a\n', 'b /*\r\n*/ ', 'c /* */ ', 'd # c\r', '?\n'],
  ],
  captures: [
    seq('<<', match(/[A-Z]+/).capture('tag'), chars.newline, any.repeatUntil(backref('tag')).as('body')),
    ['<<END\nEN\r\nEND', '<<E\r\n😀E', '<<AB\nAAB', '<\n'],
  ],
  nested: [
    seq(
      until(';').nested(
        match(/\d+$|a/m)
          .as('n')
          .sepBy(chars.newline),
      ),
      ';',
    ),
    ['1\n22;', 'a;', ';', '3\r\n', '4', 'b\n'],
  ],
};

describe('where the chunks are cut changes no value, span or error', () => {
  it.each(Object.keys(GRAMMARS))('for %s', async (name) => {
    const [parser, pieces] = GRAMMARS[name];
    await holds(30, (random, tally) =>
      agree(random, parser, random.times(random.below(14), () => random.pick(pieces)).join(''), tally),
    );
  });

  it('in a text that outgrows the window', async () => {
    await holds(3, (random, tally) => {
      const [parser, pieces] = GRAMMARS[random.pick(['numbers', 'lines', 'blocks'])];
      return agree(random, parser, random.times(1500, () => random.pick(pieces)).join(''), tally);
    });
  });

  it('for random RegExps', async () => {
    await holds(250, (random, tally) => {
      const regexp = randomRegExp(random);
      const text = random.times(12, () => random.pick([...'aaaabbbA \n\n😀', '\r\n'])).join('');
      return agree(random, match(regexp).as('found'), text, tally, regexp);
    });
  });

  it('for random grammars', async () => {
    await holds(400, async (random, tally) => {
      const source = grammarSource(random);
      try {
        const parser = evaluate(source);
        await agree(random, parser, inputsFor(random, parser, 4).join(random.pick(['', '\n'])), tally, source);
      } catch (error) {
        if (!isUnsound(error)) throw error;
      }
    });
  });
});

describe('with a separator, footer, frame or limit', () => {
  /** Everything that a stream tells its reader, the error that ends it included. */
  async function told(parser, chunks, options) {
    const events = [];
    const onError = ({ text, span, error }) => events.push({ text, span, error: facts(error) });
    try {
      for await (const value of parser.stream(chunks, { ...options, onError })) events.push({ value });
    } catch (error) {
      if (error.name === 'GrammarError') throw error;
      events.push({ error: facts(error) });
    }
    return events;
  }

  it('where the chunks are cut changes nothing either', async () => {
    await holds(250, async (random, tally) => {
      const source = grammarSource(random);
      const perhaps = (...options) => random.pick([undefined, ...options]);
      const options = {
        header: perhaps('<'),
        separator: perhaps(';', /;+/, /;?/, chars.newline),
        footer: perhaps('>', ';>', />*/),
        frame: perhaps(/[^;>\n]+/, until(';').between('', ';')),
        skip: perhaps(/\s+/),
        resync: perhaps(';', str('a').present()),
        awaitStages: perhaps(true),
      };
      try {
        const parser = evaluate(source);
        const text = `${options.header ?? ''}${inputsFor(random, parser, 4).join(random.pick([';', ';', '\n']))}${random.pick(['', '>', ';>\n'])}`;
        const uncut = await told(parser, [text], options);
        for (const event of uncut) tally['value' in event ? 'good' : 'bad']++;
        for (const engine of ENGINES) {
          const about = `${engine} ${source} with ${Object.entries(options)} on ${JSON.stringify(text)}`;
          expect(await told(parser, cut(text, 1 + random.below(3)), { ...options, engine }), about).toEqual(uncut);
        }
      } catch (error) {
        if (!isUnsound(error)) throw error;
      }
    });
  });

  it('a stream has no error exactly if the same list, as one grammar, is accepted', async () => {
    const item = match(/\d+|\(.*?\)/);
    const whole = item.sepBy(',').between('[', ']');
    const options = { header: '[', separator: ',', footer: ']' };
    await holds(300, async (random, tally) => {
      const pieces = random.times(random.below(4), () => random.pick(['1', '(,])', '22', '', 'x', ']']));
      const text = `[${pieces.join(',')}${random.pick([']', ']', '', ',]'])}`;
      const events = await told(item, cut(text, 1 + random.below(4)), options);
      const values = events.every((event) => 'value' in event) ? events.map(({ value }) => value) : undefined;
      expect(values, text).toEqual(whole.safeParse(text).data);
      tally[values ? 'good' : 'bad']++;
    });
  });

  it('overlong records lose no text and no good record', async () => {
    const options = { maxRecordLength: 6, overlong: 'report' };
    await holds(100, async (random, tally) => {
      const lines = random.times(6, () => `${random.pick(['1', 'x']).repeat(random.pick([1, 5, 6, 7, 3000]))}\n`);
      const chunks = cut(lines.join(''), () => random.below(random.pick([3, 900])));
      const events = await told(match(/\d+\n/), chunks, options);
      expect(events.map(({ value, span }) => value ?? span.end.offset - span.start.offset)).toEqual(
        lines.map((line) => (/^1{1,5}\n/.test(line) ? line : line.length)),
      );
      for (const event of events) tally['value' in event ? 'good' : 'bad']++;
    });
  });
});

describe('scan finds what trying every position would', () => {
  function everywhere(parser, text) {
    const found = [];
    for (let start = 0; start < text.length; ) {
      let result = { end: start };
      try {
        result = parser.parsePrefix(text, { start });
      } catch (error) {
        if (isUnsound(error)) throw error;
      }
      if (result.end > start) found.push([start, result.data]);
      start = result.end > start ? result.end : start + (text.codePointAt(start) > 0xffff ? 2 : 1);
    }
    return found;
  }

  /** Options that start with runs, which `scan` passes over. */
  function runs({ pick, times, below }) {
    const set = () => pick(['[ab]', 'a', '[^b]', '[b😀]']);
    const head = () => pick(['', '', set(), `${set()}?`]);
    const count = () => pick(['*', '+', '{2,}', '+?']);
    const option = () =>
      pick([
        () =>
          `seq(/${head()}${set()}${count()}${pick(['', 'b', '(?<!ba)', '(?=a)'])}/${pick(['u', ''])}, ${pick(["'b'", "','", "''", "'a'"])})`,
        () =>
          `seq(match('${set()}')${pick(['', '.maybe()'])}, match('${set()}').repeat(${below(4)}).as('k'), ${pick(["'b'", "','", "''"])})`,
        () => pick(["str('ab')", "str('')", "commit(',')", "seq(',', commit('a'))"]),
      ])();
    return `${pick(['alt', 'longest'])}(${times(1 + below(3), option).join(', ')})`;
  }

  it.each([
    ['random grammars', grammarSource],
    ['leading runs', runs],
  ])('for %s', (_, make) => {
    let matches = 0;
    fc.assert(
      fc.property(seeds, (seed) => {
        const random = dice(seed);
        const source = make(random);
        try {
          const parser = evaluate(source);
          const text =
            inputsFor(random, parser, 3).join('') + random.times(16, () => random.pick([...'aaabb,😀'])).join('');
          const truth = everywhere(parser, text);
          matches += truth.length;
          for (const engine of ENGINES) {
            const found = [...parser.scan(text, { engine })].map(({ data, span }) => [span.start.offset, data]);
            expect(found, `${engine} ${source} on ${JSON.stringify(text)}`).toEqual(truth);
          }
        } catch (error) {
          if (!isUnsound(error)) throw error;
        }
      }),
      cases(400),
    );
    expect(matches).toBeGreaterThan(400);
  });
});
