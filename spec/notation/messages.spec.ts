import { alt, GrammarError } from 'sprig-peg';
import { fromAbnf, fromEbnf, fromPeg } from 'sprig-peg/notation';
import { check, diagram } from 'sprig-peg/tools';
import { describe, expect, test } from 'vitest';
import { caught, errorOf } from '../support/errors.js';
import { compiled } from '../tools/support.js';

const TRIPLES = `
  doc     ::= triple*
  triple  ::= iri pairs '.'
  pairs   ::= verb iri ( ';' verb iri )*
  verb    ::= iri | 'a'
  iri     ::= REF | NAME
  REF     ::= '<' [a-z]* '>'
  NAME    ::= START ( START | [0-9] | '-' | '+' | '*' | '/' | '%' | '&' | '~' | '!' )* ':'
  START   ::= [A-Z] | [b-z] | [#xC0-#xD6] | [#xD8-#xF6]`;

describe('an error in the input', () => {
  test.each([
    ['<s> ?', ['verb']],
    ['<s> a <o> ; ?', ['verb']],
    ['<s> a ?', ['iri']],
    ['<s> a <o> ?', ['"."', '";"']],
    ['<s> a name?', ['":"', 'character of NAME']],
  ])('names the rule in %j', (input, expected) => {
    expect(errorOf(fromEbnf(TRIPLES, { skip: /\s/ }), input).expected.toSorted()).toEqual(expected);
  });

  test.each([
    [fromAbnf, 'line = method SP\nmethod = "GET" / "PUT"', '?', ['"GET"', '"PUT"']],
    [fromAbnf, 'time = "T" hour\nhour = 2DIGIT', 'T?', ['hour']],
    [fromAbnf, 'time = "T" hour\nhour = 2DIGIT', 'T1?', ['DIGIT']],
    [fromPeg, 's = "(" letter\nletter = [a-c] / [d-f] / [g-i] / [j-l]', '(?', ['letter']],
    [fromPeg, 's = "(" digit\ndigit = [0-9]', '(?', ['[0-9]']],
  ])('lists what is of most use: case %#', (from, text, input, expected) => {
    expect(errorOf(from(text), input).expected.toSorted()).toEqual(expected);
  });

  test('names skip at space or a comment, if the grammar has none', () => {
    const advises = (parser, input) => errorOf(parser, input).message.includes('pass the option skip');
    const triples = fromEbnf(TRIPLES);
    expect(['<s> a <o>.', '<s>a<o>.\n', '# note', '<s>?', '<s>'].map((input) => advises(triples, input))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(() => compiled(triples)('<s> a')).toThrow('pass the option skip');
    expect(advises(fromEbnf(TRIPLES, { skip: /\s/ }), '<s> a < o>')).toBe(false);
    expect(advises(fromEbnf("s ::= 'a' S 'b'  S ::= #x20"), 'a  b')).toBe(false);
    expect(advises(fromAbnf('s = ALPHA DIGIT'), 'a 1')).toBe(false);
  });

  test("a name that errors use hides nothing in the rule's diagram", () => {
    expect(diagram(fromEbnf(TRIPLES))).toContain('>~<');
  });
});

describe('advice', () => {
  test.each([
    ['s = ("a" / "ab") "c"', {}, 'hidden-option', 'narrower option first. Or run sprig convert'],
    ['s = ("ab" / [a-c]+) ";"', {}, 'hidden-option', 'end that one with !'],
    ['s = [a-z]* "z"', {}, 'greedy-repeat', '(!end item)*'],
    ['s = "a" "\\n" "b"', { skip: /\s/ }, 'greedy-repeat', 'Narrow what is skipped'],
    ['s = a:[0-9] "+" b:[0-9] / a:[0-9] "-" b:[0-9]', {}, 'lost-text', 'Give that text a label'],
    ['s = [a-z] n\nn = [0-9]', { keep: ['n'] }, 'lost-text', 'use the option nodes'],
    ['s = [a-z] n\nn = [0-9]', { nodes: ['n'] }, 'lost-text', 'List a rule in nodes'],
  ])('on %j can be followed in the notation', (text, options, code, advice) => {
    const { message } = check(fromPeg(text, options)).find((finding) => finding.code === code);
    expect(message).toContain(advice);
    expect(message.replace(/sprig convert.*/, '')).not.toMatch(/\w\(\)/);
  });

  test("on a rule of an extension is Sprig's own", () => {
    const parser = fromPeg('s = t "c"\nt = "x"').extend({ t: () => alt('a', 'ab') });
    expect(check(parser)[0].message).toContain('longest()');
  });

  test('on the rules that a root does not reach is one finding', () => {
    const others = Array.from({ length: 90 }, (_, index) => `r${index} = "x"`).join('\n');
    const findings = check(fromAbnf(`${others}\nlast = "y"`, { root: 'last' }));
    expect(findings).toMatchObject([{ code: 'unused-rule', message: expect.stringContaining('the 90 rules "r0"') }]);
  });

  test('on a count that a label gives works', () => {
    const text = 's = n:[0-9] .|n|';
    expect(caught(GrammarError, () => fromPeg(text)).message).toContain('with capture and dynamic');
    expect(caught(GrammarError, () => fromPeg('s = ("a"*)*')).message).not.toContain('repeat(');
  });
});
