// Whether two pieces of text would be read as one, were nothing written between them.
import type { Facts } from '../../atoms/analysis/facts.js';
import { cached } from '../../text/cached.js';
import type { PartMatcher } from './part-matcher.js';

const WORD = /^\p{ID_Continue}/u;

const IS_ASCII_WORD = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => WORD.test(String.fromCharCode(code)));

/** Whether the character at `at` can be part of a name. */
export function isWordAt(text: string, at: number): boolean {
  if (at < 0 || at >= text.length) return false;
  const code = text.charCodeAt(at);
  return code < 128 ? IS_ASCII_WORD[code] : WORD.test(text.slice(at, at + 2));
}

const newMap = (): Map<number, boolean> => new Map();

export class TokenEdges {
  /** By the token's node, and by the two characters that meet. */
  readonly #known = new Map<Facts, Map<number, boolean>>();

  constructor(private readonly matcher: PartMatcher) {}

  /** Whether the token `last` would end elsewhere with `next` straight after it, but not with a space between. */
  runsOn(facts: Facts, last: string, next: string): boolean {
    const { node } = facts;
    if (node.kind === 'str' || node.kind === 'probe' || node.kind === 'backref') return false;
    const known = cached(this.#known, facts, newMap);
    const pair = (last.charCodeAt(last.length - 1) << 16) | next.charCodeAt(0);
    let runsOn = known.get(pair);
    if (runsOn === undefined) {
      const { matcher } = this;
      runsOn = matcher.end(node, last + next) !== last.length && matcher.end(node, `${last} ${next}`) === last.length;
      known.set(pair, runsOn);
    }
    return runsOn;
  }
}
