// Rewrites a RegExp to tell whether it looks at the end of a text that may go on.
//
// The result runs on the text plus one extra character. Each step first checks whether it is at that character,
// and if so takes it; every later step then passes. The paths keep their order, so a match that stops short of
// the extra character is the true match, a failure is a true failure, and a match that takes it means "more input
// is needed". That last answer may be given needlessly: for a lookahead any path counts, not just the first.
import { countSource, type Term, termSource } from '../../atoms/regexp-syntax.js';

const ANY = '[\\s\\S]';
/** Matches only after the extra character. */
const PAST_END = `(?!${ANY})`;
/** Takes the extra character if it is next, and also matches after it. */
const AT_END = `${ANY}?${PAST_END}`;
/** For what cannot be decided before the input has ended. */
const ALL_THE_REST = `${ANY}*`;

/** `copy` is the term of which a second copy is being printed. It gets no groups of its own, so numbers stay right. */
type TermPrinter = (term: Term, copy?: Term) => string;

/** Whether `term` or any part of it passes `test`. */
function has(term: Term, test: (part: Term) => boolean): boolean {
  return test(term) || ('terms' in term ? term.terms : 'term' in term ? [term.term] : []).some((t) => has(t, test));
}

/** Prints `term` itself as it is, and its parts with `print`. */
const around = (term: Term, copy: Term | undefined, print: TermPrinter): string =>
  termSource(copy && term.type === 'group' ? { ...term, open: '(?:' } : term, (part) => print(part, copy));

const unchanged: TermPrinter = (term, copy) => around(term, copy, unchanged);

const looksAhead = (term: Term): boolean => term.type === 'look' && term.open.length === 3;

/** Takes the extra character if `term` could look at it. Nothing, if that is for its parts to say. */
function reaches(term: Term, copy: Term | undefined): string | undefined {
  switch (term.type) {
    case 'char':
    case 'edge':
      return term.source === '^' ? PAST_END : AT_END;
    case 'strings':
      return `${ANY}{0,32}${PAST_END}`;
    case 'repeat':
      // A bare loop, which unlike a loop over a choice takes no room on the host's backtracking stack.
      return term.term.type === 'char' && !term.lazy && term.max > 0
        ? `${term.term.source}${countSource(0, term.max - 1)}${AT_END}`
        : undefined;
    case 'look':
      if (looksAhead(term)) return `(?:${endAware(term.term, copy ?? term)})${PAST_END}`;
      // In a copy, a back reference may be to a group that has not been filled.
      if (has(term, (part) => looksAhead(part) || (!!copy && part.type === 'backref'))) return ALL_THE_REST;
      return has(term, (part) => part.type === 'edge' && part.source !== '^') ? AT_END : PAST_END;
    case 'backref': {
      // The rest of the text can only be the start of the group's text if it is the start of some match of the group,
      // provided that the group matches the same anywhere.
      const group = term.group();
      const usable =
        group &&
        !has(group, ({ type }) => type === 'edge' || type === 'look' || type === 'backref') &&
        !(copy && has(copy, (part) => part === group));
      return usable ? `(?:${endAware(group, copy ?? group)})${PAST_END}` : ALL_THE_REST;
    }
    default:
      term.type satisfies 'seq' | 'alt' | 'group' | 'modified';
      return undefined;
  }
}

/** Prints `term` so that it takes the extra character wherever it would look at it. */
function endAware(term: Term, copy?: Term): string {
  const end = reaches(term, copy);
  if (end === undefined) return around(term, copy, endAware);
  const itself = unchanged(term, copy);
  return term.type === 'backref' ? `(?:${itself}(?=${ANY})|${end})` : `(?:${end}|${itself})`;
}

export const reachingEnd = (term: Term): string => endAware(term);
