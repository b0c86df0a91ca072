// Completion. explore.ts gathers what the grammar tries at the cursor, and verify.ts tests each candidate.
import { Checkpoint } from '../../engine/explain/checkpoint.js';
import type { Program } from '../../engine/program.js';
import type { Settings } from '../../engine/settings.js';
import { asCount, asString, refuse } from '../../text/arguments.js';
import { escapeControls } from '../../text/quote.js';
import { Source } from '../../text/source.js';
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

/** The cursor and the level of a call of `complete`, once they have been checked. */
export function checkedCursor(text: string, offset: unknown, level: unknown): { offset: number; level: number } {
  const cursor = {
    level: asCount((level ?? 0) as number, "complete's level"),
    offset: asCount((offset ?? text.length) as number, "complete's offset"),
  };
  if (cursor.offset > text.length) refuse("complete's offset", `at most the text's length (${text.length})`, offset);
  return cursor;
}

/** What may follow `typed`. There is nothing if it has an error. */
export function completionsOf(program: Program, typed: string, level: number, settings: Settings): Completion[] {
  const checkpoint = new Checkpoint(program, new Source(typed), settings);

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
