// Programs disagree on what a value is. Each dialect is an atom that reads one, from just after the `=`.
import { absent, alt, chars, commit, endOfLine, fail, match, seq, str } from 'sprig-peg';
import {
  ahead,
  blankLines,
  comment,
  commentLines,
  deeperIndent,
  lineEnd,
  sectionLine,
  settingStart,
  space,
} from './lines.js';
import { backslash, escaped, plainValue } from './values.js';

const padding = space.ignore();
const lineBreak = chars.newline.replaceWith('\n');
const restOfLine = seq(padding, match(/\S+(?:[^\S\r\n]+\S+)*/).maybe(), padding);

/** Up to the text of the next line that is indented under the key. Blank lines count, and comment lines do not. */
const toIndentedLine = seq(
  lineBreak,
  alt(seq(padding, lineBreak), seq(space, comment, chars.newline).ignore()).repeat(),
  deeperIndent.ignore(),
  ahead(/[^\s;#]/),
).hide();

/** As Python's configparser reads it: all that is written on this line and on those indented under it. */
const python = seq(restOfLine, seq(toIndentedLine, restOfLine).repeat());

const systemdJoint = seq('\\', alt(seq(chars.newline, commentLines), endOfLine)).replaceWith(' ');

/** As systemd reads it: the rest of the line, where a final backslash and its line break stand for a space. */
const systemd = alt(systemdJoint, /\\?[^\r\n]/)
  .repeat()
  .pipe((text) => text.trim());

const gitJoint = seq('\\', chars.newline).ignore();
const gitEscape = alt(escaped, gitJoint).explain('git knows the escapes \\", \\\\, \\n, \\t and \\b');
const gitQuotes = alt(/[^"\\\r\n]+/, gitEscape)
  .repeat()
  .between('"', str('"').explain('the quote is not closed on this line'));
const gitPart = alt(/[^ \t\r\n"\\;#]+/, gitQuotes, gitEscape);

/** As git reads it: quotes are dropped wherever they are, and `;` or `#` outside them starts a comment. */
const git = seq(
  alt(/[ \t]+/, gitJoint)
    .repeat()
    .ignore(),
  seq(/[ \t]*/, gitPart).repeat(),
);

const unclear = commit(
  fail(
    "this line is indented under a setting, so it may continue that value or not; indent the two alike, or choose the dialect 'python' or 'flat'",
  ),
);

const firstLine = alt(backslash, /[^\r\n]/).repeat(1);

/**
 * Under a key with nothing after it, an indented line is the value. Under a value it may be a stray setting, and under
 * one in quotes it surely is.
 */
const common = alt(
  seq(ahead(seq(/"[^"\r\n]*"|'[^'\r\n]*'/, lineEnd, blankLines, space, settingStart)), plainValue),
  seq(ahead(seq(toIndentedLine, sectionLine)), toIndentedLine, unclear),
  seq(ahead(seq(firstLine, toIndentedLine, settingStart)), firstLine, toIndentedLine, unclear),
  seq(ahead(seq(firstLine.maybe(), toIndentedLine, absent(sectionLine))), python),
  plainValue,
);

export const DIALECTS = { common, flat: plainValue, python, systemd, git };
