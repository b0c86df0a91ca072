import type { Parser } from '../../dsl/parser.js';
import type { Parts } from '../../pipeline/parts.js';
import { GrammarError } from '../../text/errors.js';
import { quote } from '../../text/quote.js';
import { isTransform } from '../../transform/rules.js';
import { partsOf } from '../parts-of.js';
import { Covering } from './covering.js';
import { deadRules } from './dead-rules.js';
import type { Finding } from './finding.js';
import { greedyRepeats } from './greedy-repeats.js';
import { hiddenOptions } from './hidden-options.js';
import { keyCollisions } from './key-collisions.js';
import { misplacedAnchors } from './misplaced-anchors.js';
import { missingCaptures, withBorrowedCaptures } from './missing-captures.js';
import { recordsInLists } from './records-in-lists.js';
import { Shapes } from './shapes.js';
import { findSites } from './sites.js';
import { unmatchedRecords } from './unmatched-records.js';
import { unusedRules } from './unused-rules.js';
import { Witnesses } from './witnesses.js';

export type { Finding };

function inspect({ node, stages }: Parts, witnesses: Witnesses): Finding[] {
  const { analysis } = witnesses.sampler.program;
  const sites = findSites(analysis.root);
  const covering = new Covering();
  const shapes = new Shapes(analysis.root, analysis.all);
  const [first, ...later] = stages;
  return [
    ...missingCaptures(node),
    ...misplacedAnchors(analysis.all),
    ...greedyRepeats(sites, covering, witnesses),
    ...hiddenOptions(sites, covering, witnesses),
    ...keyCollisions(shapes, witnesses),
    ...recordsInLists(shapes, stages, witnesses),
    ...unusedRules(analysis),
    ...(isTransform(first) ? deadRules(analysis, shapes, first) : []),
    ...(isTransform(first) ? unmatchedRecords(shapes, first, later, witnesses) : []),
  ];
}

/**
 * Finds mistakes in a grammar, and between a grammar and the transform that follows it, with no input. Errors come
 * first, and the same parser always gives the same findings. A grammar that cannot run is a finding, not a throw.
 *
 * It runs the grammar, with its `where` and `dynamic` functions, on inputs that it makes up. It never runs a handler,
 * a schema or a function stage. Where it cannot tell, it says nothing, so an empty list is no proof.
 *
 * @example
 * for (const { code, message } of check(pipeline)) console.log(`${code}: ${message}`);
 */
export function check(parser: Parser): Finding[] {
  const parts = partsOf(parser, 'check');
  let witnesses: Witnesses;
  try {
    witnesses = new Witnesses(withBorrowedCaptures(parts.node));
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { rule } = error;
    const message = error.message.replace(`in rule ${quote(rule ?? '')}: `, '');
    return [{ code: 'grammar-error', severity: 'error', rule, message }];
  }
  const findings = inspect(parts, witnesses);
  return ['error', 'warning'].flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}
