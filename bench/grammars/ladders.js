// Ladders of operators as people write them, with options that start alike, and the same factored by hand.
import { chooser, fill, flat } from '../support/random.js';
import { alt, grammar, match, seq } from '../support/sprig.js';

const OPERATORS = ['|', '&', '=', '<', '+', '*'];

/** Each style gives a level's rules, from functions that give the level itself, the next one and its helper rule. */
export const STYLES = {
  'factored by hand': (op, same, next) => ({ level: (r) => seq(next(r).as('l'), seq(op, same(r).as('r')).maybe()) }),
  'options with captures': (op, same, next) => ({
    level: (r) => alt(seq(next(r).as('l'), op, same(r).as('r')), next(r).as('l')),
  }),
  'options that are rules': (op, same, next, helper) => ({
    level: (r) => alt(helper(r), next(r).as('l')),
    helper: (r) => seq(next(r).as('l'), op, same(r).as('r')),
  }),
};

export function ladder(style) {
  const rules = { program: (r) => seq(r.level0.as('statement'), ';\n').repeat() };
  for (const [index, op] of OPERATORS.entries()) {
    const references = [`level${index}`, `level${index + 1}`, `helper${index}`].map((name) => (r) => r[name]);
    for (const [name, rule] of Object.entries(STYLES[style](op, ...references))) rules[name + index] = rule;
  }
  rules[`level${OPERATORS.length}`] = (r) => alt(match(/[a-z]+/).as('name'), seq('(', r.level0.as('inner'), ')'));
  return grammar(rules);
}

export function statements(size) {
  const { below, pick, times, word } = chooser(8);
  const operand = (depth) => (depth > 0 && below(5) === 0 ? `(${expression(depth - 1)})` : word());
  const expression = (depth) => operand(depth) + times(below(4), () => pick(OPERATORS) + operand(depth)).join('');
  return flat(fill(size, () => `${expression(3)};\n`).join(''));
}
