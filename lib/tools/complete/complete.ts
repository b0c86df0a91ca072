// The `complete` tool. explore.ts gathers what the grammar tries at the cursor, and verify.ts tests each candidate.
import type { Parser } from '../../dsl/parser.js';
import { Checkpoint } from '../../engine/explain/checkpoint.js';
import { programOf } from '../../engine/program.js';
import { asCount, asOptions, asString, refuse } from '../../text/arguments.js';
import { escapeControls } from '../../text/quote.js';
import { Source } from '../../text/source.js';
import { partsOf } from '../parts-of.js';
import { explore } from './explore.js';
import { endsInWord, type Offer, type Suggest, startsWith } from './offers.js';
import { acceptsLabel, acceptsText } from './verify.js';

/** Something that may be typed at the cursor. */
export interface Completion {
  /** Where it begins: at the cursor, or before it if part of it has been typed. */
  start: number;
  /** What replaces the input from `start` to the cursor. A label has none: it is shown, not inserted. */
  text?: string;
  /** What to show in a list: the text with control characters escaped, or the label. */
  display: string;
}

/** The options of `complete`. */
export interface CompleteOptions {
  /** The cursor; by default the end of the text. What follows it is not read. */
  offset?: number | undefined;
  /** Words suggested at a higher level than this are left out; 0 by default. */
  level?: number | undefined;
  /** What `where` and `dynamic` functions get as `context`. */
  context?: unknown;
}

/** How many words are read from one `suggest`, whose function may never stop giving them. */
const MOST_WORDS = 100_000;

/**
 * What may be typed at the cursor: suggested words, keywords, literals and labels, none of which the grammar would
 * refuse there. Those that finish what is being typed come first. There are none if the text has an error earlier on.
 *
 * @example
 * complete(seq('git ', alt('pull', 'push', 'log')), 'git pu').map(({ text }) => text); // ['pull', 'push']
 */
export function complete(parser: Parser, text: string, options?: CompleteOptions): Completion[] {
  const program = programOf(partsOf(parser, 'complete').node);
  const { length } = asString(text, "complete's text");
  const given = asOptions(options, 'complete', ['offset', 'level', 'context']);
  const level = asCount(given.level ?? 0, "complete's level");
  const offset = asCount(given.offset ?? length, "complete's offset");
  if (offset > length) refuse("complete's offset", `at most the text's length (${length})`, offset);
  const typed = text.slice(0, offset);
  const checkpoint = new Checkpoint(program, new Source(typed), { context: given.context });

  const completions: Completion[] = [];
  const verdicts = new Map<string, boolean>();
  const consider = (completion: Completion, accepts: () => boolean): boolean => {
    const key = JSON.stringify(completion);
    if (!verdicts.has(key)) {
      verdicts.set(key, accepts());
      if (verdicts.get(key)) completions.push(completion);
    }
    return verdicts.get(key) === true;
  };
  const considerText = (start: number, word: string): boolean =>
    consider({ start, text: word, display: escapeControls(word) }, () =>
      acceptsText(checkpoint, typed.slice(0, start), word),
    );

  const asked = new Map<Suggest, number[]>();
  for (const offer of explore(checkpoint, typed).sort((a, b) => a.start - b.start || rank(a) - rank(b))) {
    const { start } = offer;
    if (offer.type === 'text') considerText(start, offer.text);
    else if (offer.type === 'label') {
      consider({ start, display: escapeControls(offer.name) }, () =>
        acceptsLabel(checkpoint, typed, offer.name, offer.first),
      );
    } else if (offer.type === 'suggest' && offer.note.level <= level && !asked.get(offer.note)?.includes(start)) {
      asked.set(offer.note, [...(asked.get(offer.note) ?? []), start]);
      suggest(offer.note, typed.slice(start), (word) => considerText(start, word));
    }
  }
  return completions;
}

/** The order of offers with one start: suggestions, words, symbols, labels. */
function rank(offer: Offer): number {
  if (offer.type === 'text') return endsInWord(offer.text) ? 1 : 2;
  return offer.type === 'suggest' ? 0 : 3;
}

/** Passes `take` the words that go on from `typed`, until it has taken `max` of them. */
function suggest({ words, max }: Suggest, typed: string, take: (word: string) => boolean): void {
  const given = typeof words === 'function' ? words(typed) : words;
  if (typeof given === 'string' || typeof given?.[Symbol.iterator] !== 'function')
    refuse("what suggest's function returns", 'a list of words', given);
  const taken = new Set<string>();
  let read = 0;
  for (const word of given) {
    if (taken.size >= max || read++ === MOST_WORDS) return;
    if (asString(word, 'a suggested word') && startsWith(word, typed, true) && take(word)) taken.add(word);
  }
}
