// Runs `where` predicates. The message of one that refuses all random text often names what it wants, as in "must be red
// or green", so its words are collected to be tried.
import type { Check, ParseView } from '../../atoms/node.js';
import { quietly } from '../../text/quietly.js';

type Where = Extract<Check, { type: 'where' }>;

/** After this many refusals in a row, random text is not likely to do. */
const PATIENCE = 30;
const WORD = /[\p{L}\p{N}_]+(?:[-./+][\p{L}\p{N}_]+)*/gu;

export class WherePredicates {
  readonly #refusals = new WeakMap<Where, number>();
  readonly #words = new WeakMap<Where, readonly string[]>();

  holds(where: Where, text: string, parse: ParseView): boolean {
    const holds = !!quietly(() => where.test(text, parse));
    const refusals = holds ? 0 : (this.#refusals.get(where) ?? 0) + 1;
    this.#refusals.set(where, refusals);
    if (refusals >= PATIENCE && refusals < 2 * PATIENCE) {
      const { message } = where;
      const said = typeof message === 'string' ? message : quietly(() => String(message(text, parse)));
      const words = said?.match(WORD)?.filter((word) => word !== text) ?? [];
      this.#words.set(where, [...new Set([...this.wordsFor(where), ...words])]);
    }
    return holds;
  }

  /** Words that are worth trying in the text for this predicate. */
  wordsFor(where: Where): readonly string[] {
    return this.#words.get(where) ?? [];
  }
}
