// Values as most files write them: bare or in quotes, on one line or joined by backslashes.
import { absent, alt, chars, match, oneOf, seq, str } from 'sprig-peg';
import { ahead, commentLines, deeperIndent, lineEnd, sectionLine, settingStart, space } from './lines.js';

/**
 * A backslash that continues its line, with the line break. One that is attached to a word may end a path, as in
 * C:\temp\, so there the next line must be indented too.
 */
export const backslash = alt(
  seq(/\\(?<=(?:[^\s=:][ \t]+|,)\\)/, space, chars.newline, commentLines),
  seq('\\', space, chars.newline, ahead(seq(deeperIndent, absent(alt(settingStart, sectionLine)), /[^\s;#]/))),
).hide();

const joint = seq(seq(space, backslash).repeat(1), space).hide();
const gap = alt(joint.replaceWith(' '), /[^\S\r\n]+/).hide();

/** The escapes of git's configuration. */
export const escaped = alt(
  str('\\"').replaceWith('"'),
  str('\\\\').replaceWith('\\'),
  str('\\n').replaceWith('\n'),
  str('\\t').replaceWith('\t'),
  str('\\b').replaceWith('\b'),
).hide();

const textBefore = (quote: string) =>
  alt(gap, match(`[^${quote}\\r\\n]`))
    .hide()
    .repeat();
const closing = (quote: string) => oneOf(quote).explain('the quote is not closed on this line');
const quotedBy = (quote: string) => textBefore(quote).between(quote, closing(quote));

/** Backslashes are escapes only in a value that holds \" and is closed after it. So "C:\new\" is a path. */
const quotedWithEscapes = seq(
  ahead(/"(?:[^"\\\r\n]|\\\r\n|\\[^"])*\\"/),
  alt(escaped, gap, /[^"\r\n]/)
    .hide()
    .repeat()
    .between('"', closing('"')),
  ahead(lineEnd),
);

/** Quotes within a value stay, and protect comment signs. Those in `it's` and `5"` open nothing. */
const innerQuotes = alt(
  seq(/(?<![\d\\])"/, alt(/\\["\\]/, gap, /[^"\r\n]/).repeat(), /"(?![\p{L}\p{N}])/u),
  seq(/(?<![\d\\])"/, textBefore('"'), /"(?![\p{L}\p{N}])/u),
  seq(/(?<![\p{L}\p{N}])'/u, textBefore("'"), /'(?![\p{L}\p{N}])/u),
).hide();

const word = seq(absent(/[;#]/), alt(innerQuotes, match(/\S/).except(backslash)).repeat(1)).hide();
const moreWords = seq(gap, word).repeat(1);
const words = seq(joint.ignore().maybe(), seq(word, moreWords.maybe()).maybe(), joint.ignore().maybe());

const bare = seq(
  absent(/["']/),
  absent(/[“”„‘’]/).explain('these quotes are typographic; use " or \''),
  // A word such as #fff may be a comment or not, so it is refused rather than guessed at.
  absent(seq(words, space, /#\S/)).explain(
    'put quotes around a value with a # in it, or a space after the # of a comment',
  ),
  words,
);

/** A value that starts with quotes and goes on, as in `"A=1" "B=2"`, keeps them. */
const severalParts = seq(ahead(seq(innerQuotes, gap, word)), words);

export const plainValue = alt(quotedWithEscapes, severalParts, quotedBy('"'), quotedBy("'"), bare);
