// A text that grows at its end and can be cut back. For millions of short pieces it is faster than joining strings.
import { isLineBreak, lastIndent } from './line-breaks.js';

/** How many code units go to one call of `String.fromCharCode`, well under any host's limit on arguments. */
const CHUNK = 8192;

export class TextBuffer {
  /** Lowering it cuts the text back. */
  length = 0;
  #units = new Uint16Array(256);

  append(text: string): void {
    const start = this.length;
    this.length += text.length;
    if (this.length > this.#units.length) {
      const larger = new Uint16Array(2 * this.length);
      larger.set(this.#units);
      this.#units = larger;
    }
    const units = this.#units;
    for (let at = 0; at < text.length; at++) units[start + at] = text.charCodeAt(at);
  }

  /** The spaces and tabs that start the last line. */
  lineIndent(): string {
    return lastIndent(this.line());
  }

  /** The last line. */
  line(): string {
    let start = this.length;
    while (start > 0 && !isLineBreak(String.fromCharCode(this.#units[start - 1]))) start--;
    return this.from(start);
  }

  /** The text from `start` to the end. */
  from(start: number): string {
    const chunks: string[] = [];
    for (let at = start; at < this.length; at += CHUNK) {
      const units = this.#units.subarray(at, Math.min(at + CHUNK, this.length));
      chunks.push(Reflect.apply(String.fromCharCode, undefined, units));
    }
    return chunks.join('');
  }
}
