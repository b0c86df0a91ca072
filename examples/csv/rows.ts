// Cells and rows. The header captures the delimiter, and the rows refer back to it.
import { type Atom, alt, backref, chars, eof, match, oneOf, present, seq, str, text, transform } from 'sprig-peg';

export const DELIMITERS = [',', ';', '\t', '|'];
export const anyDelimiter = oneOf(DELIMITERS.join(''));

/** With one column there may be none. Then it matches nothing, and a line is a cell. */
export const delimiter = backref('delimiter').label('the delimiter');

const lineEnd = alt(chars.newline, eof);
export const rowEnd = lineEnd.explain('text follows a closing quote; inside quotes, write a quote as ""');

// One RegExp, so that a quote left open is reported where it opens rather than at the end of the file.
const quoted = match(/"[^"]*(?:""[^"]*)*"(?!")/)
  .explain('this quote is never closed')
  .hide();

/** Only characters that could be `end` are held against it, which keeps the loop fast. */
const textBefore = (end: Atom) =>
  alt(match(`[^${DELIMITERS.join('')}\\r\\n]+`), anyDelimiter.except(end))
    .repeat()
    .hide();
const spaceBefore = (end: Atom) =>
  match(/[^\S\r\n]/)
    .except(end)
    .repeat()
    .hide()
    .ignore();

export function cellBefore(end: Atom) {
  const space = spaceBefore(end);
  return seq(space, alt(seq(present('"'), quoted.as('quoted'), space), textBefore(end).except('"').as('bare')));
}

export const cells = cellBefore(delimiter).sepBy(delimiter, { min: 1 });

/** Turns each cell into its text. */
export const toText = transform<string>()
  .rule({ quoted: text() }, ({ quoted }) => quoted.slice(1, -1).replaceAll('""', '"'))
  .rule({ bare: text() }, ({ bare }) => bare.trim());

/** In a file of one column, "" is how an empty cell differs from a blank line. So there it is a row. */
const emptyQuotes = str('""').where((_, { captures }) => captures.onlyName === undefined, 'this is a row');

export function emptyRowWith(separator: Atom) {
  const space = spaceBefore(separator);
  const nothing = seq(space, seq(emptyQuotes, space).maybe());
  return seq(nothing.sepBy(separator, { min: 1 }), lineEnd)
    .except(eof)
    .hide()
    .ignore();
}

export const emptyRow = emptyRowWith(delimiter);
export const dataRow = seq(cells.as('cells'), rowEnd);
