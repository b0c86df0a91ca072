// Makes the ParseError for a failure. Two of its parts take a further run of the grammar, which the caller supplies.
import { ParseError } from '../../text/errors.js';
import { OCTET } from '../../text/expected.js';
import { Source } from '../../text/source.js';
import { causeTree } from './cause-tree.js';
import { type Failure, HIDDEN, SHOWN, walk } from './failure-tree.js';
import { misspeltEarlier, misspeltHere } from './misspelling.js';
import { openBrackets } from './open-brackets.js';

/** The parse that failed, as far as its error needs to know it. */
export interface FailedParse {
  readonly source: Source;
  readonly start: number;
  /** The grammar's literals that are words. */
  readonly keywords: readonly string[];
  /** Whether the parse of `text` looks at its end. If not, every longer text fails in the same way. */
  reachesEnd(text: string): boolean;
  /** Whether the parse of `text`, which has been changed at `changed`, succeeds or fails beyond `rank`. */
  getsBeyond(text: string, changed: number, rank: number): boolean;
}

/** A source for a variation of the text, in which a parse starts where it does in `source`. */
export const withText = (source: Source, text: string): Source =>
  text === source.text
    ? source
    : (source.withText?.(text) ?? new Source(text, source.name, source.start ? undefined : source.position(0)));

/** A further run is only for the error's sake, and shows the author's functions text that they may not expect. */
function unlessItThrows(rerun: () => boolean, otherwise: boolean): boolean {
  try {
    return rerun();
  } catch {
    return otherwise;
  }
}

export function parseError(root: Failure, parse: FailedParse): ParseError {
  const { rank, place } = root;
  const { source } = parse;
  const { text } = source;
  const visits = walk(root);
  const here = visits.filter(({ failure }) => failure.expected !== undefined && failure.place === place);
  const shown = here.filter(({ cover }) => cover === SHOWN).map(({ failure }) => failure);
  const hasBetter = shown.some(({ fallback }) => !fallback);
  const counts = ({ fallback }: Failure): boolean => !(fallback && hasBetter);
  const expected = new Set(shown.filter(counts).map((failure) => failure.expected as string));
  const reasons = new Set(visits.flatMap(({ failure }) => (counts(failure) && failure.reason) || []));

  const { closers, hint } = openBrackets(visits, source, expected);
  const tried = here.filter(({ cover }) => cover !== HIDDEN).map(({ failure }) => failure.expected as string);
  const getsBeyond = (mended: string, at: number, beyond: number): boolean =>
    unlessItThrows(() => parse.getsBeyond(mended, at, beyond), false);
  const misspelt =
    misspeltHere(text, place, tried, parse.keywords, (mended, next) => getsBeyond(mended, place, next)) ??
    misspeltEarlier(text, parse.start, place, parse.keywords, (mended, at) =>
      getsBeyond(mended, at, rank + mended.length - text.length),
    );

  // A character up to U+00FF passes for an octet, and the grammar may then miss the next one.
  const meetsOctets =
    /[^\0-\x7f]/.test(text.slice(Math.max(place - 1, 0), place + 1)) && tried.some((name) => name.startsWith(OCTET));
  const octets = meetsOctets ? "if the grammar's octets are UTF-8, read it with the option utf8: true" : undefined;

  // The first half of a surrogate pair is the start of a character that has yet to come.
  const whole = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(0, -1) : text;
  const code = text.codePointAt(place);
  return new ParseError(
    { source, offset: place },
    {
      expected: [...expected],
      closers,
      hints: [hint, misspelt, octets].filter((clause) => clause !== undefined),
      incomplete: (code === undefined && expected.size > 0) || unlessItThrows(() => parse.reachesEnd(whole), true),
      found: code === undefined ? null : String.fromCodePoint(code),
      reasons: [...reasons],
      causeTree: causeTree(visits, source),
    },
  );
}
