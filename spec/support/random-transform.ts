import * as sprig from 'sprig-peg';
import { z } from 'zod';
import { KEYS } from './random-grammar.js';

/** Rules over the random grammars' keys, which note each call in `calls`. What they decide goes through `give`. */
export function randomTransform({ below, pick, times }, calls, give = (decide) => decide()) {
  const { simple, sequence, subtree, text, node, nodes, optional, each, rest } = sprig;
  const flat = [simple, simple, subtree, sequence, text, node, nodes, () => 'a', () => /b/, () => null];
  const schemas = [() => z.enum(['a', 'b', 'ab']), () => z.array(z.string().min(2)), () => z.coerce.string()];
  const deep = [
    () => each('bare', pick([text, node])()),
    () => each('all', subtree('x')),
    () => [subtree('first')],
    () => ({ [pick(KEYS)]: simple('inner') }),
  ];
  const kinds = pick([flat, flat, [...flat, ...schemas], [...flat, ...deep]]);
  const field = () => (below(5) ? pick(kinds)() : optional(pick(kinds)(), 'none'));
  const record = () => Object.fromEntries(times(1 + below(2), () => [pick(KEYS), field()]));
  const patterns = [record, record, record, () => ({ left: field(), op: field(), right: field() })];
  if (below(3) === 0)
    patterns.push(
      () => ({ ...record(), ...rest('others') }),
      () => sequence('list'),
      () => 'a',
    );

  let rules = sprig.transform({ strict: below(6) === 0 });
  for (let index = 0; index < 14; index++) {
    const result = pick([
      (bound) => ({ index, bound }),
      (bound) => Object.values(bound),
      () => `r${index}`,
      () => null,
    ]);
    const fails = below(30) === 0;
    const handler = (bound, ctx) => {
      calls.push(JSON.stringify([index, bound, ctx.span, Object.keys(bound).map(ctx.spanOf)]));
      return give(() => (fails ? ctx.fail('refused') : result(bound)));
    };
    const options = below(4) ? undefined : { when: (bound) => give(() => JSON.stringify(bound).length % 2 === 0) };
    const pattern = pick(patterns)();
    try {
      rules = rules.rule(pattern, handler, options);
    } catch (error) {
      if (!(error instanceof sprig.GrammarError)) throw error;
    }
  }
  return rules;
}
