import { GrammarError } from 'sprig-peg';
import { expect, test } from 'vitest';
import { toTypeScript } from '../../lib/notation/convert.js';
import { load } from '../../lib/notation/load.js';
import { AWKWARD, evaluated } from './support.js';

test('ABNF becomes one rule for each rule, with its comments', () => {
  const text = `; A time of day.
time = hour ":" 2DIGIT zone-name ; no seconds
hour = DIGIT          ; 0-9
     / %x31 DIGIT     ; 10-19
                      ; and no later
zone-name = <a zone>
; The end.`;
  expect(
    toTypeScript(text, 'abnf', { keep: ['hour'] }),
  ).toBe(`import { alt, backtracking, fail, grammar, seq } from 'sprig-peg';

const rules = grammar(
  {
    // A time of day.
    time: (r) => seq(r.hour.as('hour'), ':', r.DIGIT.repeat(2, 2), r['zone-name']), // no seconds

    hour: (r) => alt(
      r.DIGIT, // 0-9
      // 10-19
      // and no later
      seq('1', r.DIGIT),
    ),

    'zone-name': () => fail('<a zone> is not defined').text(), // TODO: define <a zone>
    DIGIT: () => /[0-9]/,
    // The end.
  },
  { root: 'time' },
);

// Under \`backtracking\`, options have no order and a repeat gives text back. A rule used alone needs it too.
export default backtracking(rules, { longest: true });
`);
});

test('code is marked where it stood, and what looks like a comment in a string or in code is none', () => {
  const text = '{ setUp() }\ns = "//" { a() /* b */ } / &{ ok } n:[/*] { c() }';
  expect(toTypeScript(text, 'peg', { predicates: 'ignore' })).toContain(`
    // Initializer left out: { setUp() }
    s: () => alt(
      '//', // Action left out: { a() /* b */ }
      // Action left out: { c() }
      seq(
        '', // Predicate left out: &{ ok }
        match(/[/*]/).as('n'),
      ),
    ),
`);
});

test.each(AWKWARD)('text stays text, and the trees are the same: %s %j', (notation, text, options, input) => {
  const source = toTypeScript(text, notation, options);
  expect(source).not.toMatch(/[^\P{Cc}\n]|[\p{Cs}\u2028\u2029\u202e]|@ts-/u);
  expect(JSON.stringify(evaluated(source).parse(input))).toBe(
    JSON.stringify(load(text, notation, options).parse(input)),
  );
  expect(globalThis.ran).toBeUndefined();
});

test('what would not load is not converted', () => {
  expect(() => toTypeScript('s = gone', 'abnf')).toThrow(GrammarError);
  expect(() => toTypeScript('s = ""*', 'peg')).toThrow(GrammarError);
});
