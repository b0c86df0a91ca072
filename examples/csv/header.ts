// The header row, which settles the delimiter.
import { absent, alt, chars, commit, match, present, remainder, seq, str } from 'sprig-peg';
import { sameName } from './columns.js';
import { anyDelimiter, cellBefore, cells, DELIMITERS, delimiter, emptyRowWith, rowEnd, toText } from './rows.js';

/** The text of a row whose delimiter is not known yet. A quoted cell may hold line breaks. */
const rowText = match(/(?:(?<![^\s,;|])(?:"[^"]*")+|[^\r\n])*/);

/** The delimiter of a file of one column: no row holds it. */
const NONE = '\n';

/** For each delimiter, a parser that divides a row into names, up to any misplaced quote. */
const SPLITTERS = [...DELIMITERS, NONE].map((separator) => ({
  separator,
  names: seq(cellBefore(str(separator)).sepBy(separator), remainder.ignore()).pipe(toText),
}));

/** The delimiters by which `row` names the most keys, in the order in which it has them. None, if it names no key. */
function bestDelimiters(row: string, keys: string[], declared: string | undefined): string[] {
  const line = row + NONE;
  const candidates = SPLITTERS.filter(({ separator }) =>
    declared ? separator === declared : line.includes(separator),
  );
  const counts = candidates.map(
    ({ names }) => names.parse(row).filter((name) => keys.some((key) => sameName(key, name))).length,
  );
  return candidates
    .filter((_, index) => counts[index] === Math.max(1, ...counts))
    .map(({ separator }) => separator)
    .sort((a, b) => line.indexOf(a) - line.indexOf(b));
}

/** Excel's way to name the delimiter: a first line such as `sep=;`, perhaps in quotes or padded with empty cells. */
const separatorLine = seq(
  match(/"?sep=/i).hide(),
  commit(anyDelimiter.capture('delimiter').explain('the delimiter must be a comma, a semicolon, a tab or a pipe')),
  /"?[,;\t| ]*/,
  chars.newline,
  emptyRowWith(anyDelimiter).repeat(),
).ignore();

const onlyName = cellBefore(delimiter).capture('onlyName').many({ min: 1, max: 1 });

/** A header that names at least one of `keys`. A title is refused here, before its delimiter could spoil the rows. */
export function headerRowFor(keys: string[]) {
  const notHeader = `the first row must name the columns (${keys.join(', ')}); if it is a title, remove it`;
  const namesKey = present(
    rowText.where(
      (row, { captures }) => bestDelimiters(row, keys, captures.delimiter).length > 0,
      (row) => (row ? notHeader : 'the file is empty, so it has no header'),
    ),
  );
  const isBest = (separator: string) =>
    absent(rowText.where((row) => bestDelimiters(row, keys, undefined)[0] !== separator, 'it is the best')).hide();
  const dividedBy = (separator: string) =>
    seq(isBest(separator), cellBefore(str(separator)), str(separator).capture('delimiter'), cells);

  const names = alt(
    seq(separatorLine, namesKey, alt(seq(cellBefore(delimiter), delimiter, cells), onlyName)),
    seq(namesKey, alt(...DELIMITERS.map(dividedBy), seq(isBest(NONE), onlyName))),
  );
  return seq(emptyRowWith(anyDelimiter).repeat(), names.as('cells'), rowEnd);
}
