// A best-first search for a suffix. Each step asks the grammar what it wants at the end of the text so far, and tries
// each piece both alone and followed by all that is still open. Only a real parse decides that a text is valid.
import type { Parser } from '../../dsl/parser.js';
import { Prospector, type Ways } from '../../engine/ahead/prospector.js';
import { Shortest } from '../../engine/ahead/shortest.js';
import { Interpreter } from '../../engine/match/interpreter.js';
import { programOf } from '../../engine/program.js';
import { asOptions, asString } from '../../text/arguments.js';
import { HeadStart } from '../complete/head-start.js';
import { partsOf } from '../parts-of.js';
import { quietly } from '../quietly.js';

/** The options of `finish`. */
export interface FinishOptions {
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
}

/** How many suffixes are tried before the search gives up. */
const MOST_TRIES = 2000;
/** What a character that is still to be written counts for, against one that has been. Above 1, it hurries the search. */
const HASTE = 3;
/** A suffix is made shorter, where it can be, only if it is no longer than this. */
const LONGEST_REFINED = 200;

/** A suffix to try. The lower its `cost`, the sooner it is tried. */
type Candidate = { suffix: string; cost: number };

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
  const runs = new HeadStart(program, text, context);
  const shortest = new Shortest();
  const parse = (suffix: string, partial: boolean): Interpreter =>
    runs.run(text + suffix, (run) => new Interpreter(Object.assign(run, { partial }), run.source.start));
  if (parse('', false).at >= 0) return '';
  // From here on the author's functions see made-up text, and may throw.
  const isValid = (suffix: string): boolean => quietly(() => parse(suffix, false).at >= 0) === true;

  const waysOn = (suffix: string): Ways | undefined =>
    quietly(() =>
      parse(suffix, true).run.hitEnd ? runs.run(text + suffix, (run) => new Prospector(run, shortest)).ways : undefined,
    );

  const found = search(isValid, waysOn, true, Infinity);
  if (found === undefined) return undefined;
  // What is still open is judged by the first option that got there, and a later one may need less. That shows only
  // when the grammar is asked again after each piece.
  const shorter =
    found.length > 1 && found.length <= LONGEST_REFINED ? search(isValid, waysOn, false, found.length) : undefined;
  return trimmed(shorter ?? found, isValid);
}

/**
 * A valid suffix that is shorter than `limit`.
 * @param leaps whether to try each piece with all that has to follow it, rather than only by itself
 */
function search(
  isValid: (suffix: string) => boolean,
  waysOn: (suffix: string) => Ways | undefined,
  leaps: boolean,
  limit: number,
): string | undefined {
  const queue: Candidate[] = [{ suffix: '', cost: 0 }];
  const seen = new Set(['']);
  const add = (suffix: string, missing: number): void => {
    if (!seen.has(suffix) && suffix.length < limit) queue.push({ suffix, cost: suffix.length + HASTE * missing });
    seen.add(suffix);
  };
  for (let tries = Math.min(MOST_TRIES, 2 * limit); tries > 0 && queue.length > 0; tries--) {
    const next = queue.reduce((best, { cost }, index) => (cost < queue[best].cost ? index : best), 0);
    const [{ suffix }] = queue.splice(next, 1);
    if (isValid(suffix)) return suffix;
    for (const [piece, { tight, spaced }] of waysOn(suffix) ?? []) {
      // A word may need a space before it, and a line comment a line break.
      for (const gap of ['', ' ', '\n']) {
        for (const rest of leaps ? [tight, spaced] : []) add(suffix + gap + piece + rest, 0);
        add(suffix + gap + piece, tight.length);
      }
    }
  }
  return undefined;
}

/** `suffix` without the characters that it can do without. */
function trimmed(suffix: string, isValid: (suffix: string) => boolean): string {
  const characters = [...suffix];
  for (let index = characters.length - 1; index >= 0 && suffix.length <= LONGEST_REFINED; index--)
    if (isValid(characters.toSpliced(index, 1).join(''))) characters.splice(index, 1);
  return characters.join('');
}
