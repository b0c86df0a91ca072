// Matches a node against a prefix, which stands for every text that starts with it. Each answer but UNKNOWN is certain.
import { CUTS } from '../../../atoms/analysis/effects.js';
import type { Facts } from '../../../atoms/analysis/facts.js';
import { viable } from '../../../atoms/analysis/first.js';
import type { CharSet } from '../../../atoms/char-set.js';
import { ALL, NONE } from '../../../atoms/mask.js';
import type { Leaf, ReadsAsBody } from '../../../atoms/node.js';
import { canBeEmpty, patternOf, type RegExpFacts } from '../../../atoms/regexp-analysis.js';
import type { Term } from '../../../atoms/regexp-syntax.js';
import { charsOf, type PrefixChar } from './prefixes.js';

/** The index in the prefix at which the match ends, or else FAILS, UNKNOWN or MATCHES. */
type PrefixEnd = number;
const FAILS = -1;
const UNKNOWN = -2;
/** It matches, but where it ends is not known. Given as a position, it stands for anywhere. */
const MATCHES = -3;

const MAX_STEPS = 1000;

const succeeded = (outcome: PrefixEnd): boolean => outcome >= 0 || outcome === MATCHES;

class PrefixMatcher {
  #steps = 0;

  constructor(private readonly chars: readonly PrefixChar[]) {}

  sequence<Part>(parts: readonly Part[], from: PrefixEnd, run: (part: Part, at: PrefixEnd) => PrefixEnd): PrefixEnd {
    let at = from;
    for (const part of parts) {
      at = run(part, at);
      if (!succeeded(at)) break;
    }
    return at;
  }

  #char(set: CharSet, at: PrefixEnd): PrefixEnd {
    const char: PrefixChar | undefined = this.chars[at];
    if (!char) return UNKNOWN;
    const { ascii, wide, possible, units } = char.set;
    if (char.code !== undefined && !(set.units && char.code > 0xffff)) return set.has(char.code) ? at + 1 : FAILS;
    if ((possible & set.possible) === NONE) return FAILS;
    const covered = (ascii & ~set.ascii) === NONE && (!wide || set.wide === true || set.wide === wide);
    if (!covered) return UNKNOWN;
    return wide && set.units !== units ? MATCHES : at + 1;
  }

  #firstOf<Option>(options: readonly Option[], run: (option: Option) => PrefixEnd): PrefixEnd {
    let certain = true;
    for (const option of options) {
      const outcome = run(option);
      if (succeeded(outcome)) return certain ? outcome : MATCHES;
      certain &&= outcome === FAILS;
    }
    return certain ? FAILS : UNKNOWN;
  }

  #rounds(min: number, max: number, from: PrefixEnd, run: (at: PrefixEnd) => PrefixEnd): PrefixEnd {
    let at = from;
    for (let count = 0; count < max; count++) {
      const next = run(at);
      if (!succeeded(next)) return count < min ? next : next === FAILS ? at : MATCHES;
      if (next === at) return at;
      at = next;
    }
    return at;
  }

  /** Follows the path that a RegExp tries first. The RegExp may backtrack, so a failure on this path decides nothing. */
  #term(pattern: RegExpFacts, term: Term, at: PrefixEnd): PrefixEnd {
    switch (term.type) {
      case 'char':
        return this.#char(pattern.setOf(term.source), at);
      case 'seq':
        return this.sequence(term.terms, at, (part, from) => this.#term(pattern, part, from));
      case 'alt':
        return this.#firstOf(term.terms, (part) => this.#withBacktracking(pattern, part, at));
      case 'repeat': {
        const max = term.lazy ? term.min : term.max;
        const end = this.#rounds(term.min, max, at, (from) => this.#withBacktracking(pattern, term.term, from));
        return succeeded(end) && canBeEmpty(term.term) ? MATCHES : end;
      }
      case 'group':
        return this.#term(pattern, term.term, at);
      default:
        return UNKNOWN;
    }
  }

  /** Like `#term`, but it answers FAILS only where backtracking could not succeed either. */
  #withBacktracking(pattern: RegExpFacts, term: Term, at: PrefixEnd): PrefixEnd {
    const outcome = this.#term(pattern, term, at);
    if (outcome !== FAILS || term.type === 'char') return outcome;
    const char: PrefixChar | undefined = this.chars[at];
    return char && !canBeEmpty(term) && !(pattern.starts(term) & char.set.possible) ? FAILS : UNKNOWN;
  }

  /** Whether the characters from `at` differ from each word, in either case. */
  #isNoneOf(words: readonly string[], at: PrefixEnd): boolean {
    const differs = (character: string, index: number): boolean => {
      const char: PrefixChar | undefined = this.chars[at + index];
      const forms = [character.toLowerCase(), character.toUpperCase()];
      return char?.set.wide === false && character < '\x80' && !forms.some((form) => char.set.has(form.charCodeAt(0)));
    };
    return at >= 0 && words.every((word) => [...word].some(differs));
  }

  node(facts: Facts, at: PrefixEnd): PrefixEnd {
    const { node, children } = facts;
    const next = this.chars[at]?.set.possible ?? ALL;
    if (facts.cycle || this.#steps++ > MAX_STEPS) return UNKNOWN;
    if (!(viable(facts) & next)) return FAILS;
    const body = (from: PrefixEnd): PrefixEnd => this.node(children[0], from);
    switch (node.kind) {
      case 'str':
        return this.sequence(charsOf(node), at, ({ set }, from) => this.#char(set, from));
      case 'match':
        return this.#withBacktracking(patternOf(node), patternOf(node).term, at);
      case 'seq':
        return this.sequence(children, at, (child, from) => this.node(child, from));
      case 'alt': {
        const outcome = this.#firstOf(children, (child) => this.node(child, at));
        return node.longest && outcome >= 0 ? MATCHES : outcome;
      }
      case 'repeat':
        return this.#rounds(node.min, node.max, at, body);
      case 'maybe':
        return this.#rounds(0, 1, at, body);
      case 'look': {
        const outcome = children[0].effects & CUTS ? UNKNOWN : body(at);
        return outcome === UNKNOWN ? UNKNOWN : succeeded(outcome) === node.negate ? FAILS : at;
      }
      case 'anyOrder':
        return UNKNOWN;
      // Where the body fails, one ends the parse and the other tries again.
      case 'commit':
      case 'backtracking': {
        const outcome = body(at);
        return outcome === FAILS || (node.kind === 'backtracking' && node.longest) ? UNKNOWN : outcome;
      }
      case 'check':
      case 'nested': {
        const outcome = body(at);
        const holds = node.kind === 'check' && node.check.type === 'unreserved' && this.#isNoneOf(node.check.words, at);
        return outcome === FAILS || holds ? outcome : UNKNOWN;
      }
      case 'operator':
        return node.fixity === 'none' ? UNKNOWN : body(at);
      default:
        node.kind satisfies ReadsAsBody | Leaf | 'skip' | 'capture' | 'scope' | 'precedence';
        return children.length > 0 ? body(at) : UNKNOWN;
    }
  }
}

/** A "yes" guarantees that `parts`, in turn, match at the start of every text that has this prefix, unless a `commit` ends the parse. */
export function surelyMatch(parts: readonly Facts[], chars: readonly PrefixChar[]): boolean {
  const matcher = new PrefixMatcher(chars);
  return succeeded(matcher.sequence(parts, 0, (part, at) => matcher.node(part, at)));
}
