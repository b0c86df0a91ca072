// What the properties of the tools share.
import fc from 'fast-check';
import { cases, dice, seeds } from '../support/random.js';
import { evaluate, grammarSource, inputsFor } from '../support/random-grammar.js';
import { outcome } from '../tools/support.js';

/** Calls `law` with `count` random grammars that can run, and inputs for each. */
export function forAllGrammars(count, law) {
  const property = fc.property(seeds, (seed) => {
    const chance = dice(seed);
    const source = grammarSource(chance);
    const parser = evaluate(source);
    if (outcome(() => parser.test('')).name === 'GrammarError') return;
    try {
      law(parser, inputsFor(chance, parser, 8), source);
    } catch (cause) {
      throw new Error(`${source}\n${cause.message}`, { cause });
    }
  });
  fc.assert(property, { ...cases(count), includeErrorInReport: true });
}

/** Whether the grammar has no function in it, and so can become a module. */
export const isData = (source) => !/\.where\(|dynamic\(|\.pipe\(/.test(source);
