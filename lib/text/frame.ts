// The code frame of a message: the line at fault, with a caret under the place.
import { escapeControls, excerpt, shorten } from './quote.js';
import { widthOf } from './width.js';

/** How much of a long line is shown on each side of the caret. */
const BEFORE = 60;
const AFTER = 40;

/** What a terminal draws within the previous character: marks, joined emoji, skin tones and Hangul vowels. */
const NO_WIDTH = /\u200d\p{Extended_Pictographic}|[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}\u1160-\u11ff]/gu;

/** The line around `offset` with a caret beneath. Both rows keep their tabs, so they align at any tab width. */
export function codeFrame(text: string, offset: number, line: number, column: number): string {
  const lineStart = Math.max(offset - column + 1, 0);
  const from = Math.max(lineStart, offset - BEFORE);
  const cut = offset - from < column - 1;
  const before = (cut ? '…' : '') + visible(excerpt(text, from, offset).replace(/\r$/, ''));
  const [rest] = excerpt(text, offset, offset + 2 * AFTER).split(/[\r\n]/);
  const after = visible(shorten(rest, AFTER));
  const padding = before.replace(NO_WIDTH, '').replace(/[^\t]/gu, (char) => ' '.repeat(widthOf(char)));
  return `  ${line} | ${before}${after}\n  ${' '.repeat(`${line}`.length)} | ${padding}^`;
}

function visible(text: string): string {
  return text.replace(/[^\t]+/g, escapeControls);
}
