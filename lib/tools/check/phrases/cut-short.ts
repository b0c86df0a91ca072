// Looks for a token that one option of an `alt` matches, and that an earlier option cuts short, as `/\d+/` does "3E".
import type { Facts } from '../../../atoms/analysis/facts.js';
import { Costs } from '../../generate/costs.js';
import type { NodeRunner } from '../../generate/node-runner.js';
import { render } from './phrase.js';
import type { PhraseBook } from './phrase-book.js';

/** What is tried after a text of the earlier option, besides the texts of the later one. */
const CONTINUATIONS = ['a', 'A', 'z', 'Z', '1', '9', '_', '.', '-', ':', '.1', 'e1'];
const PHRASES_TRIED = 3;
/** The most pairs of options that are tried in one check. */
const MAX_PAIRS = 400;

/**
 * An option that stops after a word, a number or a sign may have stopped too soon. One that has read its closing quote
 * or bracket is complete, and what runs on after it is refused on purpose.
 */
const IS_COMPLETE = /[\s"'`)\]}>/;,]$/;

export class CutShort {
  readonly #costs = new Costs();
  #pairs = 0;

  constructor(
    private readonly runner: NodeRunner,
    private readonly book: PhraseBook,
  ) {}

  /** A text without space that `later` matches, and the `start` of it at which `earlier` and the whole choice stop. */
  find(choice: Facts, earlier: Facts, later: Facts): { text: string; start: string } | undefined {
    if (!this.#costs.isBounded(earlier) || !this.#costs.isBounded(later) || this.#pairs++ >= MAX_PAIRS)
      return undefined;
    const [starts, texts] = [earlier, later].map((option) =>
      this.book
        .of(option)
        .slice(0, PHRASES_TRIED)
        .map((phrase) => render(phrase).trimEnd()),
    );
    // A literal that is not a word is put first to rule out longer texts, as `0` is before the other numbers.
    if (starts.length === 1 && !/\p{L}/u.test(starts[0])) return undefined;
    const longer = starts.flatMap((start) => [...texts, ...CONTINUATIONS].map((rest) => start + rest));
    for (const text of new Set([...texts, ...longer])) {
      if (/\s/.test(text) || !this.book.matches(later, text)) continue;
      const length = this.runner.matchLength(earlier, text);
      const start = text.slice(0, Math.max(length, 0));
      if (start === '' || start === text || IS_COMPLETE.test(start)) continue;
      if (this.runner.matchLength(choice, text) === length) return { text, start };
    }
    return undefined;
  }
}
