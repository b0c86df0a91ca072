// Which tokens stand next to each other in the text around a failure. Where the grammar would take a comma as well as a
// semicolon, this tells what the author would have written.
import type { TokenKind } from '../../syntax/spelling.js';
import { COST, isCloser, isSeparator } from './costs.js';
import type { Lexemes } from './lexemes.js';
import { indentationAt, startsLine } from './lines.js';

/** How many tokens after the failure are read. */
const AHEAD = 60;

/** Names are all alike, and so are strings and numbers. */
const classOf = (kind: TokenKind, text: string): string =>
  kind === 'symbol' || kind === 'keyword' ? text : ` ${kind}`;

export class Usage {
  /** Whether the failure starts a line, and the line before lacks the separator that others end in. */
  readonly followsUnfinishedLine: boolean;
  readonly #pairs = new Set<string>();
  readonly #endings = new Set<string>();

  /** @param failure the index of the token at the failure, whose pairs prove nothing */
  constructor(
    private readonly text: string,
    private readonly lexemes: Lexemes,
    private readonly failure: number,
  ) {
    for (let index = 1; index < failure + AHEAD && lexemes.at(index); index++) {
      if (index === failure) continue;
      this.#pairs.add(`${this.#classAt(index - 1)} ${this.#classAt(index)}`);
      if (this.#endsItem(index - 1)) this.#endings.add(this.#classAt(index - 1));
    }
    const endings = [...this.#endings];
    this.followsUnfinishedLine =
      this.#endsItem(failure - 1) &&
      endings.some(isSeparator) &&
      endings.every((ending) => isSeparator(ending) || isCloser(ending) || ending === '{') &&
      !/^[,;{]/.test(this.#classAt(failure - 1)) &&
      !isCloser(this.#classAt(failure));
  }

  /** What it adds to make the tokens `before` and `after` neighbours, or to put another between them. */
  costOf(before: number, between: { kind: TokenKind; text: string } | undefined, after: number): number {
    const [left, right] = [this.#classAt(before), this.#classAt(after)];
    const middle = between && classOf(between.kind, between.text);
    const pairs = middle ? [`${left} ${middle}`, `${middle} ${right}`] : [`${left} ${right}`];
    const unusual = pairs.filter((pair) => !this.#pairs.has(pair)).length / pairs.length;
    const last = between ? between.text.slice(-1) : left;
    const runsOn = /^[^\w\s"')\]},;]/.test(last) && this.#endsItem(after - 1) && !this.#endings.has(last);
    // Where no word is reserved, a keyword before one that was read turns the author's into a name.
    const doubles =
      between?.kind === 'keyword' &&
      !isCloser(between.text) &&
      after < this.failure &&
      /^\w/.test(right) &&
      unusual > 0;
    return Number(doubles) * COST.joining + 2 * COST.unusualPair * unusual + (runsOn ? COST.runningOn : 0);
  }

  /** Whether a token is the last of its line, and the next line is no deeper. */
  #endsItem(index: number): boolean {
    const { text } = this;
    const [token, next] = [this.lexemes.at(index), this.lexemes.at(index + 1)];
    if (!token || !next || !startsLine(text, next.from)) return false;
    return indentationAt(text, next.from).length <= indentationAt(text, token.from).length;
  }

  #classAt(index: number): string {
    const token = this.lexemes.at(index);
    return token ? classOf(token.kind, this.text.slice(token.from, token.to)) : '';
  }
}
