// What the fields of a log line look like, whatever their layout.
import { alt, chars, eof, match, seq } from 'sprig-peg';

export const gap = match(/[ \t]+/).label('space');
export const padding = match(/[ \t]*/).hide();
export const lineEnd = seq(padding, alt(chars.newline, eof));

/** Blank lines, for the `skip` option. */
export const skip = alt(seq(padding, chars.newline), seq(gap, eof)).hide();

export const time = match(/\d\d\/[A-Za-z]{3}\/\d{4}:\d\d:\d\d:\d\d [+-]\d{4}/)
  .role('number')
  .label('a time such as 31/Jan/2024:23:59:00 +0100');
export const isoTime = match(/\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:?\d\d)/)
  .role('number')
  .label('a time such as 2024-01-31T23:59:00+01:00');
export const status = match(/\d{3}|-/)
  .role('number')
  .label('a status code');
export const size = match(/\d+|-/).role('number').label('a size or "-"');

const HOLDS_ADDRESS_OR_TIME = /\d\.\d+\.\d+\.\d|:[\da-f]*:/i;
const TOO_MANY = 'too many fields come before the time; for this layout, give its format to fromLogFormat';

export const identity = match(/[^\s[]\S*/)
  .where((name) => !HOLDS_ADDRESS_OR_TIME.test(name), TOO_MANY)
  .role('name')
  .label('an identity or "-"');

// Servers do not escape the spaces in a user's name. But several words that start or end with "-", or hold an address
// or a time, are the fields of a layout that has more of them.
export const user = match(/[^\s[]+(?: +[^\s[]+)*/)
  .where((name) => !name.includes(' ') || !(/^- | -$/.test(name) || HOLDS_ADDRESS_OR_TIME.test(name)), TOO_MANY)
  .role('name')
  .label('a user or "-"');

/** What stands between quotes. */
export const quotedText = match(/[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*/);
