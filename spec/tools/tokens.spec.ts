import { alt, backtracking, grammar, integer, lexer, match, seq, str } from 'sprig-peg';
import { tokens } from 'sprig-peg/tools';
import { describe, expect, it } from 'vitest';
import { ini } from '../../examples/ini.js';
import { jsonGrammar } from '../../examples/json.js';
import { tomlGrammar } from '../../examples/toml/grammar.js';
import { uncaptured } from '../../lib/tools/tokens/uncaptured.js';

const lex = lexer({ lineComment: '//', blockComment: ['/*', '*/'], keywords: ['let'] });
const script = grammar({
  script: (r) => lex.fully(r.binding.many()),
  binding: (r) => seq(lex.keyword('let'), lex.identifier.as('name'), lex.symbol('='), r.value.as('value')),
  value: () => alt(lex.integer, lex.string, lex.identifier),
});

function shown(parser, text) {
  const all = tokens(parser, text);
  expect(all.map((token) => token.text).join('')).toBe(text);
  return all.filter(({ kind }) => kind !== 'space').map(({ kind, text }) => `${kind} ${text}`);
}

describe('tokens', () => {
  it("gives a lexer's kinds, with the rule and the span", () => {
    expect(shown(script, '/* a */ let x = "s" // b')).toEqual([
      'comment /* a */',
      'keyword let',
      'name x',
      'symbol =',
      'string "s"',
      'comment // b',
    ]);
    const named = tokens(script, 'let x =\n y').filter(({ kind }) => kind === 'name');
    expect(named.map(({ rule, span }) => [rule, span.start.line, span.end.column])).toEqual([
      ['binding', 1, 6],
      ['value', 2, 3],
    ]);
  });

  it('reads on after an error, and through text that is still being typed', () => {
    expect(shown(script, 'a // note\n "ab')).toEqual(['name a', 'comment // note', 'string "ab']);
    expect(shown(script, 'let = @@ 1 let /* x')).toEqual([
      'keyword let',
      'symbol =',
      'error @@',
      'number 1',
      'keyword let',
      'comment /* x',
    ]);
    expect(shown(script, 'let x = "a b')).toEqual(['keyword let', 'name x', 'symbol =', 'string "a b']);
    expect(shown(script, 'let x /* a b')).toEqual(['keyword let', 'name x', 'comment /* a b']);
  });

  it('tells other tokens by their spelling', () => {
    expect(shown(jsonGrammar, '{"a b":[-1.5,true]}').join('|')).toBe(
      'symbol {|string "a b"|symbol :|symbol [|number -1.5|symbol ,|keyword true|symbol ]|symbol }',
    );
    expect(shown(tomlGrammar, '# a b\nx = "#" # c').join('|')).toBe(
      'comment # a b|name x|symbol =|string "#"|comment # c',
    );
  });

  it('serves a grammar with no lexer', () => {
    expect(shown(ini, '[a] ; b c\nport = 80').join('|')).toBe(
      'symbol [|name a|symbol ]|comment ; b c|name port|symbol =|number 80',
    );
    expect(shown(seq('set ', integer().as('n')), 'set 1?x 2').join('|')).toBe(
      'keyword set |number 1|error ?|name x|number 2',
    );
    expect(shown(backtracking(seq(match('[a-z]').repeat().as('a'), str('yz').as('b'))), 'wxyz')).toEqual([
      'name wx',
      'keyword yz',
    ]);
  });

  it('leaves out what a failed branch or a lookahead read', () => {
    const either = seq(lex.keyword('let').present(), alt(seq(lex.keyword('let'), '!'), lex.token(/\w+/)));
    expect(shown(either, 'let')).toEqual(['name let']);
  });

  it('survives a byte-order mark, lone surrogates and input that nests too deeply', () => {
    expect(shown(script, '\ufefflet \ud800')).toEqual(['keyword let', 'error \ud800']);
    expect(shown(jsonGrammar, '['.repeat(6000))).toHaveLength(6000);
    expect(tokens(script, '')).toEqual([]);
  });
});

describe('uncaptured', () => {
  it('gives the ranges that reach no capture', () => {
    const sum = seq(integer().as('a'), alt('+', '-'), integer().between('(', ')').as('b'));
    expect(uncaptured(sum, '1+(23)')).toEqual([
      [1, 3],
      [5, 6],
    ]);
    expect(uncaptured(sum, '1+')).toEqual([]);
  });
});
