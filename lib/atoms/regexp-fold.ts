// The walk over a RegExp for whatever is worked out from the leaves up, such as its texts or its prefixes.
import type { CharSet } from './char-set.js';
import type { RegExpFacts } from './regexp-analysis.js';
import type { Term } from './regexp-syntax.js';

/** The result for each type of term, given those for its parts. A plain group has the result of its body. */
export interface TermFold<Result> {
  char(set: CharSet, source: string): Result;
  /** A class that may match several characters. */
  strings(source: string, flags: string): Result;
  /** An anchor or a lookaround. Neither reads anything, so the fold does not go into them. */
  readonly assertion: Result;
  backref(group: Term | undefined, pattern: RegExpFacts): Result;
  seq(parts: Result[]): Result;
  alt(options: Result[]): Result;
  repeat(body: Result, min: number, max: number): Result;
  /** A group with flags of its own. `body` was worked out under the pattern's flags, and so is only a guess. */
  modified(body: Result): Result;
}

export function foldRegExp<Result>(fold: TermFold<Result>, pattern: RegExpFacts, term: Term = pattern.term): Result {
  const of = (part: Term): Result => foldRegExp(fold, pattern, part);
  switch (term.type) {
    case 'char':
      return fold.char(pattern.setOf(term.source), term.source);
    case 'strings':
      return fold.strings(term.source, pattern.flags);
    case 'edge':
    case 'look':
      return fold.assertion;
    case 'backref':
      return fold.backref(term.group(), pattern);
    case 'seq':
    case 'alt':
      return fold[term.type](term.terms.map(of));
    case 'repeat':
      return fold.repeat(of(term.term), term.min, term.max);
    case 'group':
      return of(term.term);
    case 'modified':
      return fold.modified(of(term.term));
  }
}
