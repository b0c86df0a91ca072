// A text that grows at its end and can be cut back. For millions of short pieces it is faster than joining strings.
import { isBlank, isBreak } from '../../document/splice/lines.js';

/** How many code units go to one call of `String.fromCharCode`, well under any host's limit on arguments. */
const CHUNK = 8192;

export class TextBuffer {
  length = 0;
  /** Where the last line starts among the first `#searched` units. */
  #lineStart = 0;
  #searched = 0;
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

  /** Takes back all that was written after `length`. */
  cut(length: number): void {
    this.length = Math.min(length, this.length);
    this.#searched = Math.min(this.#searched, this.length);
    if (this.#lineStart > this.length) this.#lineStart = this.#searched = 0;
  }

  /** No part of a long line is searched twice. */
  get lineStart(): number {
    let start = this.length;
    while (start > this.#searched && !isBreak(this.#at(start - 1))) start--;
    if (start > this.#searched) this.#lineStart = start;
    this.#searched = this.length;
    return this.#lineStart;
  }

  /** The spaces and tabs that start the last line. */
  get lineIndent(): string {
    let indent = '';
    for (let at = this.lineStart; at < this.length && isBlank(this.#at(at)); at++) indent += this.#at(at);
    return indent;
  }

  /** The white space at its end. */
  get space(): string {
    let start = this.length;
    while (start > 0 && /\s/.test(this.#at(start - 1))) start--;
    return this.from(start);
  }

  /** Whether the last line has only white space. */
  get isAtLineStart(): boolean {
    return this.length - this.space.length <= this.lineStart;
  }

  #at(index: number): string {
    return String.fromCharCode(this.#units[index]);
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
