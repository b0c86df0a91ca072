// How the matches of a node start. Every match starts with one of the prefixes given, so an empty one says nothing.
import type { Facts } from '../../atoms/analysis/facts.js';
import { CharSet, setOfCharacter } from '../../atoms/char-set.js';
import { maskOf } from '../../atoms/mask.js';
import type { Str } from '../../atoms/node.js';
import { type Pattern, patternOf } from '../../atoms/pattern.js';
import type { Term } from '../../atoms/regexp-syntax.js';

/** One character of a prefix: a member of `set`, which may be known to be `code`. */
export interface Letter {
  readonly set: CharSet;
  readonly code?: number;
}

export interface Prefix {
  readonly letters: readonly Letter[];
  /** Whether the match ends with these letters, so that what comes next can be added to them. */
  readonly whole: boolean;
}

const MOST_PREFIXES = 64;
const MOST_LETTERS = 24;
const MOST_DEPTH = 100;

const EMPTY: readonly Prefix[] = [{ letters: [], whole: true }];
const ANYTHING: readonly Prefix[] = [{ letters: [], whole: false }];

export function lettersOf({ text, ignoreCase }: Str): Letter[] {
  return Array.from(text, (character) => {
    const code = character.codePointAt(0) as number;
    if (!ignoreCase || character.toLowerCase() === character.toUpperCase()) return { set: setOfCharacter(code), code };
    if (code < 128) return { set: new CharSet(maskOf(code) | maskOf(code ^ 32), false) };
    const pattern = patternOf({ kind: 'str', text: character, ignoreCase });
    return { set: pattern.setOf(character) };
  });
}

const cut = (prefixes: readonly Prefix[]): Prefix[] => prefixes.map(({ letters }) => ({ letters, whole: false }));

function inTurn<Part>(parts: readonly Part[], of: (part: Part) => readonly Prefix[]): readonly Prefix[] {
  let prefixes = EMPTY;
  for (const part of parts) {
    const open = prefixes.filter(({ whole }) => whole);
    if (open.length === 0) break;
    const next = of(part);
    const tooMany = open.length * next.length > MOST_PREFIXES && open.some(({ letters }) => letters.length > 0);
    if (tooMany || open.some(({ letters }) => letters.length > MOST_LETTERS)) return cut(prefixes);
    prefixes = prefixes.flatMap((prefix) =>
      prefix.whole ? next.map(({ letters, whole }) => ({ letters: [...prefix.letters, ...letters], whole })) : prefix,
    );
  }
  return prefixes;
}

const either = (prefixes: readonly Prefix[]): readonly Prefix[] =>
  prefixes.length > MOST_PREFIXES ? ANYTHING : prefixes;

function repeated(body: readonly Prefix[], min: number, max: number): readonly Prefix[] {
  if (max === 0) return EMPTY;
  const rounds = Math.min(Math.max(min, 1), MOST_LETTERS);
  const some = inTurn(
    Array.from({ length: rounds }, () => body),
    (round) => round,
  );
  return [...(rounds === max ? some : cut(some)), ...(min === 0 ? EMPTY : [])];
}

function ofTerm(pattern: Pattern, term: Term): readonly Prefix[] {
  switch (term.type) {
    case 'char':
      return [{ letters: [{ set: pattern.setOf(term.source) }], whole: true }];
    case 'edge':
    case 'look':
      return EMPTY;
    case 'seq':
      return inTurn(term.terms, (part) => ofTerm(pattern, part));
    case 'alt':
      return either(term.terms.flatMap((part) => ofTerm(pattern, part)));
    case 'repeat':
      return repeated(ofTerm(pattern, term.term), term.min, term.max);
    case 'group':
      return ofTerm(pattern, term.term);
    default:
      return ANYTHING;
  }
}

export class Prefixes {
  readonly #known = new Map<Facts, readonly Prefix[]>();

  /** For `parts` matched in turn. There are none if the parts cannot match. */
  of(parts: readonly Facts[], depth = 0): readonly Prefix[] {
    return inTurn(parts, (facts) => {
      if (!this.#known.has(facts)) {
        this.#known.set(facts, ANYTHING);
        if (depth < MOST_DEPTH) this.#known.set(facts, this.#find(facts, depth + 1));
      }
      return this.#known.get(facts) as readonly Prefix[];
    });
  }

  #find({ node, children }: Facts, depth: number): readonly Prefix[] {
    const body = (): readonly Prefix[] => this.of([children[0]], depth);
    switch (node.kind) {
      case 'str':
        return [{ letters: lettersOf(node), whole: true }];
      case 'match':
        return ofTerm(patternOf(node), patternOf(node).term);
      case 'probe':
      case 'look':
        return EMPTY;
      case 'fail':
        return [];
      case 'seq':
        return this.of(children, depth);
      case 'alt':
        return either(children.flatMap((child) => this.of([child], depth)));
      case 'repeat':
        return repeated(body(), node.min, node.max);
      case 'maybe':
        return repeated(body(), 0, 1);
      default:
        return node.kind === 'skip' || children.length === 0 ? ANYTHING : body();
    }
  }
}
