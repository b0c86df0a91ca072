// New source text, with its later lines indented to fit where it goes.
import { LINE_BREAK } from './lines.js';

/** Text of the document that a fragment may hold, with the indentation of the line on which it started. */
export interface Quoted {
  readonly text: string;
  readonly indent: string;
}

const indentOf = (line: string): string => (/^[ \t]*/.exec(line) as RegExpExecArray)[0];

const without = (line: string, indent: string): string => (line.startsWith(indent) ? line.slice(indent.length) : line);

/** Where `quoted` stands in `lines`, as it is or with each line indented further, its lines go under its first. */
function realign(lines: string[], { text, indent }: Quoted): void {
  const [first, ...rest] = text.split(LINE_BREAK);
  const filled = rest.findIndex((line) => line.trim());
  for (let start = 0; filled >= 0 && start + rest.length < lines.length; start++) {
    if (!lines[start].endsWith(first)) continue;
    const added = indentOf(lines[start + 1 + filled]).slice(indentOf(rest[filled]).length).length;
    const isQuoted = (line: string, index: number): boolean =>
      line.trim() ? lines[start + 1 + index].startsWith(line, added) : !lines[start + 1 + index].trim();
    if (!rest.every(isQuoted)) continue;
    const own = start === 0 ? '' : indentOf(lines[start]);
    for (let index = start + 1; index <= start + rest.length; index++)
      lines[index] = own + without(lines[index].slice(added), indent);
    start += rest.length - 1;
  }
}

export class Fragment {
  /** Each line with the line break before it: as it was given, and as it is written. */
  readonly #given: string[];
  readonly #lines: string[];

  /** @param quoted the texts that it may hold, whose lines have the indentation of their old place */
  constructor(source: string, indent: string, lineBreak: string, quoted: readonly Quoted[] = []) {
    this.#given = source.split(/(?=\r\n?|(?<!\r)\n)/);
    const lines = source.split(LINE_BREAK);
    if (this.#given.length < lines.length) this.#given.unshift('');
    for (const each of lines.length > 1 ? quoted : []) realign(lines, each);
    // A closing bracket that stands where it should shows that the author has done the indenting.
    const last = lines[lines.length - 1];
    const isIndented = indentOf(last) === indent && /^\s*[)\]}]/.test(last);
    // A source of nothing but white space has no lines to fit, and may be a value.
    const isBlank = !source.trim();
    this.#lines = lines.map((line, index) =>
      index === 0 || isBlank
        ? this.#given[index]
        : lineBreak + (line.trim() && !isIndented ? indent : '') + (line.trim() ? line : ''),
    );
  }

  get text(): string {
    return this.#lines.join('');
  }

  /**
   * Puts back as they were given the lines that start inside a token, such as a string, whose value they are part of.
   * Tells whether that changed the text.
   * @param isInToken is given the offset in `text` of each line break
   */
  protect(isInToken: (offset: number) => boolean): boolean {
    let changed = false;
    let offset = 0;
    for (const [index, line] of this.#lines.entries()) {
      if (line !== this.#given[index] && isInToken(offset)) {
        this.#lines[index] = this.#given[index];
        changed = true;
      }
      offset += line.length;
    }
    return changed;
  }
}
