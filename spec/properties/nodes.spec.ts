// `nodes` and `skip` against the definition of a language, and in each tool that has to give the same tree.
import fc from 'fast-check';
import { GrammarError } from 'sprig-peg';
import { fromAbnf, fromEbnf } from 'sprig-peg/notation';
import { parseDocument, toModule } from 'sprig-peg/tools';
import { expect, test } from 'vitest';
import { toTypeScript } from '../../lib/notation/convert.js';
import { allTexts, contextFree, evaluated, languages, written } from '../notation/support.js';
import { cases, dice, seeds } from '../support/random.js';
import { compiled, load } from '../tools/support.js';

const LONGEST = 4;
const inputs = allTexts(LONGEST);

function forGrammars(count, withDifference, law) {
  let accepted = 0;
  const property = (seed) => {
    const choices = dice(seed);
    const rules = contextFree(choices, withDifference);
    try {
      accepted += law(rules, choices);
    } catch (error) {
      if (!(error instanceof GrammarError && /no way out/.test(error.message)))
        throw new Error(written(rules, 'ebnf'), { cause: error });
    }
  };
  fc.assert(fc.property(seeds, property), { ...cases(count), includeErrorInReport: true });
  expect(accepted).toBeGreaterThan(count);
}

/** Whether `expression` can match just this text, with just these children for the rules that it uses. */
function derives(expression, text, children) {
  /** The pairs of an offset and a count of children at which a match from `start` can end. */
  const ends = (part, start) => {
    const [at, used] = start.split(' ').map(Number);
    if (typeof part === 'string') return text.startsWith(part, at) ? [`${at + part.length} ${used}`] : [];
    if (typeof part === 'number') {
      const child = children[used];
      return child?.rule === `r${part}` && text.startsWith(child.text, at)
        ? [`${at + child.text.length} ${used + 1}`]
        : [];
    }
    const [operator, ...parts] = part;
    if (operator === 'seq') return parts.reduce((starts, next) => starts.flatMap((from) => ends(next, from)), [start]);
    if (operator === 'alt') return parts.flatMap((option) => ends(option, start));
    const found = new Set(ends(parts[0], start));
    if (operator !== '?') for (const from of found) for (const end of ends(parts[0], from)) found.add(end);
    return operator === '+' ? [...found] : [start, ...found];
  };
  return ends(expression, '0 0').includes(`${text.length} ${children.length}`);
}

const isDerivation = (rules) =>
  function holds({ rule, option, text, children }) {
    const definition = rules[rule.slice(1)];
    // Brackets around all of a rule leave its options its own.
    const options = definition.length === 2 && definition[1][0] === 'alt' ? definition[1] : definition;
    return derives(options[option + 1], text, children) && children.every(holds);
  };

const pruned = (nodes, names) =>
  nodes.flatMap((node) =>
    names.includes(node.rule) ? { ...node, children: pruned(node.children, names) } : pruned(node.children, names),
  );

test('the nodes of every rule are a derivation, of which those of some rules are a part', () => {
  forGrammars(15, false, (rules, { below }) => {
    const text = written(rules, 'abnf');
    const names = rules.map((_, index) => `r${index}`).filter(() => below(2));
    const [all, some] = [true, names].map((nodes) => fromAbnf(text, { nodes }));
    const others = [compiled(all), evaluated(toTypeScript(text, 'abnf', { nodes: true }))];
    const [language] = languages(rules, LONGEST);
    for (const input of inputs) {
      expect(all.test(input), input).toBe(language.has(input));
      if (!language.has(input)) continue;
      const tree = all.parse(input, { engine: 'interpreted' });
      expect(
        tree.map((node) => [node.text, isDerivation(rules)(node)]),
        JSON.stringify(tree),
      ).toEqual([[input, true]]);
      expect(some.parse(input), input).toStrictEqual(pruned(tree, names));
      const trees = [
        all.parse(input, { engine: 'compiled' }),
        others[0](input),
        others[1].parse(input),
        parseDocument(all, input).value,
      ];
      for (const other of trees) expect(other, input).toStrictEqual(tree);
    }
    return language.size;
  });
});

test('under skip, space may stand around each token and is at neither end of a node', () => {
  const texts = (nodes) => nodes.flatMap(({ text, children }) => [text, ...texts(children)]);
  forGrammars(10, false, (rules, { pick }) => {
    // With tokens of one letter, space between any two changes nothing.
    const text = written(rules, 'ebnf').replaceAll('"ab"', '("a" "b")');
    const options = { nodes: true, skip: /\s/ };
    const parser = fromEbnf(text, options);
    const others = [load(toModule(parser, { errors: 'brief' })), evaluated(toTypeScript(text, 'ebnf', options))];
    const [language] = languages(rules, LONGEST);
    for (const letters of inputs) {
      const input = letters.replace(/(?:)/g, () => pick(['', ' ', ' \n']));
      expect(parser.test(input), input).toBe(language.has(letters));
      if (!language.has(letters)) continue;
      const tree = parser.parse(input);
      expect(tree[0].text).toBe(input.trim());
      expect(texts(tree).filter((each) => each !== each.trim())).toEqual([]);
      for (const other of [others[0](input), others[1].parse(input)]) expect(other, input).toStrictEqual(tree);
    }
    return language.size;
  });
});

test('of the tokens that can stand at one place, the longest is read, as by a lexer', () => {
  forGrammars(15, true, (rules) => {
    const text = `s ::= (r0 | r1)*\n${written(rules, 'ebnf')}`;
    const parser = fromEbnf(text, { skip: ' ', tokens: /^r/, nodes: ['s', 'r0', 'r1'] });
    const [first, second] = languages(rules, LONGEST);
    if (first.has('') || second.has('')) return 0;
    const lexed = (rest) => {
      const token = inputs
        .filter((each) => rest.startsWith(each) && (first.has(each) || second.has(each)))
        .sort()
        .at(-1);
      const others = token && lexed(rest.slice(token.length));
      return rest === '' ? [] : others && [token, ...others];
    };
    for (const input of inputs)
      expect(
        parser.safeParse(input).data?.[0].children.map((node) => node.text),
        input,
      ).toEqual(lexed(input));
    return inputs.filter(lexed).length;
  });
});
