// Reads the layout of a text. Nothing here looks further than the white space around an offset, so a long line costs
// no more than a short one.
import type { Source } from '../../text/source.js';

export const isBlank = (unit: string | undefined): boolean => unit === ' ' || unit === '\t';
export const isBreak = (unit: string | undefined): boolean => unit === '\n' || unit === '\r';
const isWhite = (unit: string | undefined): boolean => isBlank(unit) || isBreak(unit);

export const LINE_BREAK = /\r\n?|\n/;

export const breaksIn = (space: string): number => space.split(LINE_BREAK).length - 1;

export class Lines {
  readonly text: string;
  /** The text's first line break, or else LF. */
  readonly lineBreak: string;

  constructor(readonly source: Source) {
    this.text = source.text;
    this.lineBreak = LINE_BREAK.exec(source.text)?.[0] ?? '\n';
  }

  /** Where the spaces and tabs before `at` start. With `anyWhite`, line breaks count too. */
  back(at: number, anyWhite = false): number {
    let start = at;
    while ((anyWhite ? isWhite : isBlank)(this.text[start - 1])) start--;
    return start;
  }

  /** Where those from `at` on end. */
  forward(at: number, anyWhite = false): number {
    let end = at;
    while ((anyWhite ? isWhite : isBlank)(this.text[end])) end++;
    return end;
  }

  /** Any kind of space may be indentation, such as the no-break space of text from a web page. */
  startsLine(at: number): boolean {
    let start = this.back(at);
    while (this.text[start - 1] > '~' && /\p{Zs}/u.test(this.text[start - 1])) start = this.back(start - 1);
    return start <= this.source.start || isBreak(this.text[start - 1]);
  }

  endsLine(at: number): boolean {
    const end = this.forward(at);
    return end === this.text.length || isBreak(this.text[end]);
  }

  /** How many line breaks the white space before `at` has. */
  breaksAbove(at: number): number {
    return breaksIn(this.text.slice(this.back(at, true), at));
  }

  /** The indentation of the line that `at` is on. */
  indentAt(at: number): string {
    const start = at - (this.source.position(at).column - 1);
    return this.text.slice(start, this.forward(start));
  }

  /** The indentation that puts text under `at`. */
  columnAt(at: number): string {
    return this.text.slice(at - (this.source.position(at).column - 1), at).replace(/[^\t]/g, ' ');
  }

  #unit: string | undefined;

  /** One level of indentation: that of the first line that has any, but for one that goes on with a block comment. */
  get unit(): string {
    this.#unit ??= /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? '  ';
    return this.#unit;
  }
}
