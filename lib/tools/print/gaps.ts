// Takes apart the text between two items of a list, so that each item's comments can follow it or go with it.
import { linesOf } from './line-breaks.js';

/**
 * ```text
 *   first,  # about first      punctuation is the comma, and remark the rest of the line
 *   # about neither            detached
 *
 *   # about second             attached
 *   second                     indent is the space before it
 * ```
 */
export interface Gap {
  /** The separator, if it stands on the line of the item before. */
  punctuation: string;
  /** The rest of that line. */
  remark: string;
  /** From the first line break through the last blank line. It is empty if the gap is on one line. */
  detached: string;
  /** The lines just above the next item. */
  attached: string;
  /** The gap's last line. */
  indent: string;
}

export function gapOf(text: string, separator: string): Gap {
  const lines = linesOf(text);
  const first = lines[0].replace(/[\r\n]+$/, '');
  const hasSeparator = separator !== '' && first.trimStart().startsWith(separator);
  const punctuation = hasSeparator ? first.slice(0, first.indexOf(separator) + separator.length) : '';
  const whole = lines.slice(1, -1);
  const attachedFrom = whole.findLastIndex((line) => line.trim() === '') + 1;
  return {
    punctuation,
    remark: first.slice(punctuation.length),
    detached: lines[0].slice(first.length) + whole.slice(0, attachedFrom).join(''),
    attached: whole.slice(attachedFrom).join(''),
    indent: lines.length > 1 ? (lines.at(-1) as string) : '',
  };
}
