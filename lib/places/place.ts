// A place is a range of the text that was parsed. Users see it as a `Span`, which costs more to make.

import type { Comments } from '../syntax/comments-around.js';
import type { ErrorPlace } from '../text/errors.js';
import type { Range, Source, Span } from '../text/source.js';

/** One match of a grammar. */
export interface Match {
  readonly source: Source;
  /** The whole text or, in a stream, the record's. */
  input(): string;
  /** The comments around a range. The first call matches the text again. */
  comments(range: Range): Comments;
  /** That of schema/standard-issues.ts. A parser's match carries it, so that a bundle with only a module leaves it out. */
  readonly indexEvidence?: unknown;
}

/** `from` and `to` bound the text that made a value. */
export interface Place extends Range {
  readonly match: Match;
  /** The text that the capture around the value matched, which may add brackets or quotes. */
  readonly outerFrom: number;
  readonly outerTo: number;
  /** Whether nothing told the value's own text, so that this is the place of something around it. */
  readonly isWide?: true;
}

export const placeAt = (match: Match, from: number, to: number, outerFrom = from, outerTo = to): Place => ({
  match,
  from,
  to,
  outerFrom,
  outerTo,
});

export const widened = (place: Place | undefined): Place | undefined => place && { ...place, isWide: true };

export const textAt = (place: Place | undefined): string | undefined =>
  place?.match.source.text.slice(place.from, place.to);

export const spanAt = (place: Place | undefined): Span | undefined => place?.match.source.span(place.from, place.to);

export const outerSpanAt = (place: Place | undefined): Span | undefined =>
  place?.match.source.span(place.outerFrom, place.outerTo);

export const commentsAt = (place: Place | undefined): Comments =>
  place?.match.comments(place) ?? { before: [], after: [] };

export const errorPlace = (place: Place | undefined): ErrorPlace | undefined =>
  place && { source: place.match.source, offset: place.from, end: place.to };

export const encloses = (outer: Place | undefined, inner: Place | undefined): boolean =>
  !!outer && outer.match === inner?.match && outer.outerFrom <= inner.from && inner.to <= outer.outerTo;
