// Turns the library's errors and warnings into the problems that an editor lists and underlines.
import { ParseError, type Span, type SprigError, TransformError, ValidationError, type Warning } from '../../index.js';
import { describeIssue } from '../../text/errors.js';
import { excerpt } from '../../text/quote.js';
import { inCommandTerms } from '../failure.js';

/** Offsets into the text of an editor. */
export type Offsets = [from: number, to: number];

/** An error or a warning about the text of an editor. */
export interface Problem {
  severity: 'error' | 'warning';
  /** The error's class, or "Warning". */
  kind: string;
  message: string;
  range?: Offsets | undefined;
}

const MAX_TEXT = 300;
const MAX_MESSAGE = 2000;

export const rangeOf = (span: Span | undefined): Offsets | undefined => span && [span.start.offset, span.end.offset];

/** At most `length` characters of `text`, and a mark if there were more. */
export const cut = (text: string, length = MAX_TEXT): string =>
  text.length > length ? `${excerpt(text, 0, length)}…` : text;

/** One problem for each of a schema's issues, for each report of a stage, or else for the error itself. */
export function problemsOf(error: SprigError): Problem[] {
  const problem = (message: string, range: Problem['range']): Problem => ({
    severity: 'error',
    kind: error.name,
    message: cut(message, MAX_MESSAGE),
    range,
  });
  if (error instanceof ValidationError) {
    return error.issues.map((issue) => problem(describeIssue(issue), rangeOf(issue.span)));
  }
  if (error instanceof TransformError) return error.errors.map((each) => problem(wordsOf(each), rangeOf(each.span)));
  const { offset } = error;
  const length = error instanceof ParseError ? (error.found?.length ?? 0) : 1;
  return [problem(wordsOf(error), offset === undefined ? undefined : [offset, offset + length])];
}

export function problemOfWarning({ message, span }: Warning): Problem {
  return { severity: 'warning', kind: 'Warning', message: cut(message, MAX_MESSAGE), range: rangeOf(span) };
}

/** The message without its place and its code frame, both of which an editor shows in its own way. */
function wordsOf(error: SprigError): string {
  const { line, column } = error;
  const [first] = inCommandTerms(error).split('\n');
  const place = `:${line}:${column}: `;
  return first.includes(place) ? first.slice(first.indexOf(place) + place.length) : first;
}
