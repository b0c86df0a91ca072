// The `finish` tool. It takes the first suffix that engine/ahead/suffix.ts finds, and then looks for a shorter one.
import type { Parser } from '../../dsl/parser.js';
import { ContinuationFinder, type Ways } from '../../engine/ahead/continuation-finder.js';
import { Shortest } from '../../engine/ahead/shortest.js';
import { findSuffix, shortened } from '../../engine/ahead/suffix.js';
import { Checkpoint } from '../../engine/explain/checkpoint.js';
import { Interpreter } from '../../engine/match/interpreter.js';
import { programOf } from '../../engine/program.js';
import { asOptions, asString } from '../../text/arguments.js';
import { quietly } from '../../text/quietly.js';
import { Source } from '../../text/source.js';
import { partsOf } from '../parts-of.js';

/** The options of `finish`. */
export interface FinishOptions {
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
}

/** How much of the end of the text every try reads for itself. It is more than the finder looks back. */
const MARGIN = 512;
/** How many suffixes are tried before the search gives up. */
const MOST_TRIES = 2000;
/** A suffix is made shorter, where it can be, only if it is no longer than this. */
const LONGEST_REFINED = 200;

/**
 * A short suffix that makes `text` valid: `''` if it is valid already, and `undefined` if there is none or a bounded
 * search finds none. The grammar is sure to accept `text` with the suffix. A pipeline's stages are not run.
 *
 * @example
 * finish(json, '{"a": [1, tr'); // 'ue]}'
 */
export function finish(parser: Parser, text: string, options?: FinishOptions): string | undefined {
  const program = programOf(partsOf(parser, 'finish').node);
  asString(text, "finish's text");
  const { context } = asOptions(options, 'finish', ['context']);
  const checkpoint = new Checkpoint(program, new Source(text), { context });
  checkpoint.moveTo(text, text.length - MARGIN);
  const shortest = new Shortest();
  const parse = (suffix: string, partial: boolean): Interpreter =>
    checkpoint.watch(text + suffix, (run) => new Interpreter(run, run.source.start), partial);
  if (parse('', false).at >= 0) return '';
  // From here on the author's functions see made-up text, and may throw.
  const isValid = (suffix: string): boolean => quietly(() => parse(suffix, false).at >= 0) === true;

  const waysOn = (suffix: string): Ways | undefined =>
    quietly(() =>
      parse(suffix, true).run.hitEnd
        ? checkpoint.watch(text + suffix, (run) => new ContinuationFinder(run, shortest)).ways
        : undefined,
    );

  const found = findSuffix(isValid, waysOn, MOST_TRIES);
  return found && shortened(found, isValid, waysOn, LONGEST_REFINED);
}
