// Which tokens stand next to each other in the text around a failure. Where the grammar would take a comma as well as a
// semicolon, this tells what the author would have written.
import type { TokenKind } from '../../syntax/spelling.js';
import { COST } from './costs.js';
import type { Lexemes } from './lexemes.js';

/** How many tokens after the failure are read. */
const AHEAD = 60;

/** Names are all alike, and so are strings and numbers. */
const classOf = (kind: TokenKind, text: string): string =>
  kind === 'symbol' || kind === 'keyword' ? text : ` ${kind}`;

export class Usage {
  readonly #pairs = new Set<string>();

  /** @param failure the index of the token at the failure, whose pairs prove nothing */
  constructor(
    private readonly text: string,
    private readonly lexemes: Lexemes,
    failure: number,
  ) {
    for (let index = 1; index < failure + AHEAD && lexemes.at(index); index++)
      if (index !== failure) this.#pairs.add(`${this.#classAt(index - 1)} ${this.#classAt(index)}`);
  }

  /** What it adds to make the tokens `before` and `after` neighbours, or to put another between them. */
  costOf(before: number, between: { kind: TokenKind; text: string } | undefined, after: number): number {
    const [left, right] = [this.#classAt(before), this.#classAt(after)];
    const middle = between && classOf(between.kind, between.text);
    const pairs = middle ? [`${left} ${middle}`, `${middle} ${right}`] : [`${left} ${right}`];
    return ((2 * COST.unusualPair) / pairs.length) * pairs.filter((pair) => !this.#pairs.has(pair)).length;
  }

  #classAt(index: number): string {
    const token = this.lexemes.at(index);
    return token ? classOf(token.kind, this.text.slice(token.from, token.to)) : '';
  }
}
