// `key-collision`: a key that a `seq` gives twice for some input. A lookahead may keep the two captures apart, so that
// input has to be found.
import { keyGivenTwice } from '../../../atoms/analysis/mistakes.js';
import { GrammarError } from '../../../text/errors.js';
import { quote } from '../../../text/quote.js';
import { type Finding, withExample } from '../finding.js';
import type { ExampleSearch } from '../proofs/example-search.js';
import type { Inference } from '../values/inference.js';

/** How many pairs of captures are tried for one key of one rule. */
const MAX_PAIRS = 6;

export function keyCollisions({ collisions }: Inference, examples: ExampleSearch): Finding[] {
  const findings: Finding[] = [];
  const pairsLeft = new Map<string, number>();
  for (const { seq, fields } of collisions) {
    const [{ key }] = fields;
    const { rule } = seq;
    const place = `${rule} ${key}`;
    const left = pairsLeft.get(place) ?? MAX_PAIRS;
    // Two recovered errors stay apart, as a list.
    if (left === 0 || fields.some(({ source }) => !source)) continue;
    const aim = { goal: seq, next: fields.map(({ maker }) => ({ goal: maker })) };
    const { example, unreached } = examples.showing(aim, (input) => {
      const error = examples.trees.thrown(input);
      return error instanceof GrammarError && error.message === keyGivenTwice(key, rule).message;
    });
    const shown = example !== undefined;
    const doubtful = unreached && !examples.reaches({ goal: seq });
    pairsLeft.set(place, shown || doubtful ? 0 : left - 1);
    if (!shown && !doubtful) continue;
    const message = `a seq may give the key ${quote(key)} twice, and parsing then throws. Rename one capture, or put each under a key of its own with .as()`;
    findings.push(
      withExample({ code: 'key-collision', severity: shown ? 'error' : 'warning', rule, message }, example),
    );
  }
  return findings;
}
