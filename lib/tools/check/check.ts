// Runs every finding on a grammar. Each has a file in findings/, and the other folders hold what they share:
//
//   matching/  what text a node is sure to match
//   values/    what types of value a node may yield
//   patterns/  which of those a transform's patterns match
//   phrases/   short sample texts for each node, with their values
//   proofs/    the search for whole inputs that prove a finding
import type { Parser } from '../../dsl/parser.js';
import type { Parts } from '../../pipeline/parts.js';
import { asOptions } from '../../text/arguments.js';
import { GrammarError } from '../../text/errors.js';
import { quote } from '../../text/quote.js';
import { partsOf } from '../parts-of.js';
import type { Finding } from './finding.js';
import { deadRules } from './findings/dead-rule.js';
import { greedyRepeats } from './findings/greedy-repeat.js';
import { hiddenOptions } from './findings/hidden-option.js';
import { keyCollisions } from './findings/key-collision.js';
import { lostText } from './findings/lost-text.js';
import { misplacedAnchors } from './findings/misplaced-anchor.js';
import { missingCaptures, withHeaderCaptures } from './findings/missing-capture.js';
import { missingFlags } from './findings/missing-flag.js';
import { recordsInLists } from './findings/record-in-list.js';
import { unmatchedRecords } from './findings/unmatched-record.js';
import { unusedRules } from './findings/unused-rule.js';
import { Covering } from './matching/covering.js';
import { findUses } from './matching/uses.js';
import { applicationsOf, stagesOf } from './patterns/applications.js';
import { CutShort } from './phrases/cut-short.js';
import { PhraseBook } from './phrases/phrase-book.js';
import { ExampleSearch } from './proofs/example-search.js';
import { Inference } from './values/inference.js';

export type { Finding };

/** The options of `check`. */
export interface CheckOptions {
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
}

function inspect({ node, stages }: Parts, examples: ExampleSearch): Finding[] {
  const { analysis, sampler } = examples;
  const uses = findUses(analysis.root);
  const covering = new Covering();
  const inference = new Inference(analysis.root, analysis.all);
  const book = new PhraseBook(sampler);
  const applications = applicationsOf(analysis.root, stages, inference.valued);
  return [
    ...missingCaptures(node),
    ...misplacedAnchors(analysis.all),
    ...missingFlags(analysis.all),
    ...greedyRepeats(uses, covering, book, examples),
    ...hiddenOptions(uses, covering, new CutShort(sampler.runner, book), examples),
    ...keyCollisions(inference, examples),
    ...recordsInLists(inference, [...analysis.all.flatMap(stagesOf), ...stages], examples),
    ...lostText(book, inference.valued, examples),
    ...unusedRules(analysis),
    ...deadRules(applications, analysis, inference),
    ...applications.flatMap((application) => unmatchedRecords(application, inference, examples)),
  ];
}

/** A function that builds part of a grammar makes the same mistake at each call. The first finding stands for all. */
function distinct(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter(({ code, rule, message }) => {
    const key = JSON.stringify([code, rule, message]);
    return !seen.has(key) && seen.add(key);
  });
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
export function check(parser: Parser, options?: CheckOptions): Finding[] {
  const parts = partsOf(parser, 'check');
  const { context } = asOptions(options, 'check', ['context']);
  let examples: ExampleSearch;
  try {
    examples = new ExampleSearch(withHeaderCaptures(parts.node), context);
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { rule } = error;
    const message = error.message.replace(`in rule ${quote(rule ?? '')}: `, '');
    return [{ code: 'grammar-error', severity: 'error', rule, message }];
  }
  const findings = distinct(inspect(parts, examples));
  return ['error', 'warning'].flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}
