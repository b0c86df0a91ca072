// One failure, with what all the makers of candidates need to know about the text around it.

import type { Way, Ways } from '../../engine/ahead/continuation-finder.js';
import type { MadeUpText } from '../../engine/ahead/made-up-text.js';
import { type Failure, walk } from '../../engine/explain/failure-tree.js';
import type { Program } from '../../engine/program.js';
import { Scanner } from '../../syntax/scanner.js';
import { Source } from '../../text/source.js';
import { endOfClosedQuotes, type Lexeme, Lexemes } from './lexemes.js';
import { lineStart } from './lines.js';
import type { Draft, Trials } from './trials.js';
import { Usage } from './usage.js';

/** What stays the same through all the repairs of one text. */
export interface Workshop {
  readonly program: Program;
  readonly trials: Trials;
  /** The tries that the search starts with. */
  readonly allowance: number;
  readonly context: unknown;
  /** Whether the grammar reads indentation. */
  readonly indents: boolean;
  /** Where the text starts, after any byte-order mark. */
  readonly start: number;
}

/** How much of the text before the failure is read as tokens, and the most that is read to find where one starts. */
const BEHIND = 300;
const FAR_BEHIND = 3000;

export class Site {
  readonly text: string;
  readonly place: number;
  readonly scanner: Scanner;
  readonly lexemes: Lexemes;
  /** The index of the token at the failure, or of the first after it. */
  readonly index: number;
  /** Where the rules and brackets start that are open at the failure, innermost first. */
  readonly openings: readonly number[];
  readonly usage: Usage;
  readonly #ways = new Map<number, Ways>();
  readonly #suffixes = new Map<number, { suffix: string | undefined; mostTries: number }>();

  constructor(
    readonly workshop: Workshop,
    private readonly draft: Draft,
    readonly failure: Failure,
  ) {
    const { text } = draft;
    const { place } = failure;
    this.text = text;
    this.place = place;
    const starts = walk(failure).map(({ failure }) => failure.from ?? place);
    this.openings = [...new Set(starts)].filter((start) => start < place).sort((a, b) => b - a);
    this.scanner = new Scanner(workshop.program, new Source(text), workshop.context);
    this.lexemes = new Lexemes(this.scanner, text, this.#tokenStartBehind(), place);
    this.index = this.lexemes.indexAt(place);
    this.usage = new Usage(text, this.lexemes, this.index);
  }

  /** A variation of this site's text. */
  draftOf(text: string, changed: number): Draft {
    return { text, changed: Math.min(changed, this.draft.changed) };
  }

  /** The text up to `offset`. */
  cutAt(offset: number): Draft {
    return this.draftOf(this.text.slice(0, offset), offset);
  }

  textOf({ from, to }: Lexeme): string {
    return this.text.slice(from, to);
  }

  /** Where the space and comments start that are before the token `index`. */
  gapStart(index: number): number {
    return this.lexemes.at(index - 1)?.to ?? this.lexemes.start;
  }

  /** The ways in which the text up to `offset` could go on. */
  waysAt(offset: number): Ways {
    const ways = this.#ways.get(offset) ?? this.workshop.trials.waysOn(this.cutAt(offset));
    this.#ways.set(offset, ways);
    return ways;
  }

  /** A short text that makes the text up to `offset` valid. No search for one is made twice. */
  suffixAt(offset: number, mostTries: number): string | undefined {
    let known = this.#suffixes.get(offset);
    if (!known || (known.suffix === undefined && known.mostTries < mostTries))
      known = { suffix: this.workshop.trials.suffixFor(this.cutAt(offset), mostTries), mostTries };
    this.#suffixes.set(offset, known);
    return known.suffix;
  }

  /** The piece and the way that close, with the least text, all that is open at `offset`. */
  endingAt(offset: number): [piece: string, way: Way] | undefined {
    const lengthOf = (piece: string, { tight }: MadeUpText): number => piece.length + tight.length;
    let best: [string, Way] | undefined;
    for (const [piece, way] of this.waysAt(offset))
      if (!best || lengthOf(piece, way.rest) < lengthOf(best[0], best[1].rest)) best = [piece, way];
    return best;
  }

  /** An offset some way before the failure that is unlikely to be inside a string or a comment. */
  #tokenStartBehind(): number {
    const { text, place, openings } = this;
    const wanted = Math.max(place - BEHIND, this.workshop.start);
    const opening = openings.find((start) => start <= wanted) ?? this.workshop.start;
    if (place - opening <= 2 * BEHIND) return opening;
    const start = lineStart(text, wanted);
    if (place - start < FAR_BEHIND / 2) return Math.max(start, opening);
    // In a very long line, only counting tells which quotes open a string.
    const quotes = /["'`]/g;
    const line = Math.max(text.lastIndexOf('\n', wanted) + 1, opening);
    for (quotes.lastIndex = line; quotes.test(text) && quotes.lastIndex <= wanted; ) {
      const quote = quotes.lastIndex - 1;
      const end = endOfClosedQuotes(text, quote);
      if (end > wanted) return quote;
      quotes.lastIndex = Math.max(end, quote + 1);
    }
    return wanted;
  }
}
