// Lists the ways in which a node's matches can start. Every match starts with one of the node's prefixes, so the empty
// prefix stands for "anything".
import type { Facts } from '../../../atoms/analysis/facts.js';
import { CharSet, setOfCharacter } from '../../../atoms/char-set.js';
import { maskOf } from '../../../atoms/mask.js';
import type { Control, Leaf, ReadsAsBody, Str } from '../../../atoms/node.js';
import { patternOf } from '../../../atoms/regexp-analysis.js';
import { foldRegExp, type TermFold } from '../../../atoms/regexp-fold.js';

/** One character of a prefix: a member of `set`, which may be known to be `code`. */
export interface PrefixChar {
  readonly set: CharSet;
  readonly code?: number;
}

interface ClassPrefix {
  readonly chars: readonly PrefixChar[];
  /** Whether the match ends with these characters, so that what comes next can be added to them. */
  readonly whole: boolean;
}

const MAX_PREFIXES = 64;
const MAX_CHARS = 24;
const MAX_DEPTH = 100;

const EMPTY: readonly ClassPrefix[] = [{ chars: [], whole: true }];
const ANYTHING: readonly ClassPrefix[] = [{ chars: [], whole: false }];

export function charsOf({ text, ignoreCase }: Str): PrefixChar[] {
  return Array.from(text, (character) => {
    const code = character.codePointAt(0) as number;
    if (!ignoreCase || character.toLowerCase() === character.toUpperCase()) return { set: setOfCharacter(code), code };
    if (code < 128) return { set: new CharSet(maskOf(code) | maskOf(code ^ 32), false) };
    const pattern = patternOf({ kind: 'str', text: character, ignoreCase });
    return { set: pattern.setOf(character) };
  });
}

/** The same prefixes, marked as going on in a way that is not known. */
const truncated = (prefixes: readonly ClassPrefix[]): ClassPrefix[] =>
  prefixes.map(({ chars }) => ({ chars, whole: false }));

function sequence<Part>(parts: readonly Part[], of: (part: Part) => readonly ClassPrefix[]): readonly ClassPrefix[] {
  let prefixes = EMPTY;
  for (const part of parts) {
    const open = prefixes.filter(({ whole }) => whole);
    if (open.length === 0) break;
    const next = of(part);
    const tooMany = open.length * next.length > MAX_PREFIXES && open.some(({ chars }) => chars.length > 0);
    if (tooMany || open.some(({ chars }) => chars.length > MAX_CHARS)) return truncated(prefixes);
    prefixes = prefixes.flatMap((prefix) =>
      prefix.whole ? next.map(({ chars, whole }) => ({ chars: [...prefix.chars, ...chars], whole })) : prefix,
    );
  }
  return prefixes;
}

const either = (prefixes: readonly ClassPrefix[]): readonly ClassPrefix[] =>
  prefixes.length > MAX_PREFIXES ? ANYTHING : prefixes;

function repeated(body: readonly ClassPrefix[], min: number, max: number): readonly ClassPrefix[] {
  if (max === 0) return EMPTY;
  const rounds = Math.min(Math.max(min, 1), MAX_CHARS);
  const some = sequence(Array(rounds).fill(0), () => body);
  return [...(rounds === max ? some : truncated(some)), ...(min === 0 ? EMPTY : [])];
}

const PREFIXES: TermFold<readonly ClassPrefix[]> = {
  char: (set) => [{ chars: [{ set }], whole: true }],
  strings: () => ANYTHING,
  assertion: EMPTY,
  backref: () => ANYTHING,
  seq: (parts) => sequence(parts, (part) => part),
  alt: (options) => either(options.flat()),
  repeat: repeated,
  modified: () => ANYTHING,
};

export class Prefixes {
  readonly #known = new Map<Facts, readonly ClassPrefix[]>();

  /** The prefixes of `parts`, matched in turn. There are none if the parts cannot match. */
  of(parts: readonly Facts[], depth = 0): readonly ClassPrefix[] {
    return sequence(parts, (facts) => {
      if (!this.#known.has(facts)) {
        this.#known.set(facts, ANYTHING);
        if (depth < MAX_DEPTH) this.#known.set(facts, this.#find(facts, depth + 1));
      }
      return this.#known.get(facts) as readonly ClassPrefix[];
    });
  }

  #find({ node, children }: Facts, depth: number): readonly ClassPrefix[] {
    const body = (): readonly ClassPrefix[] => this.of([children[0]], depth);
    switch (node.kind) {
      case 'str':
        return [{ chars: charsOf(node), whole: true }];
      case 'match':
        return foldRegExp(PREFIXES, patternOf(node));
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
        node.kind satisfies ReadsAsBody | Leaf | Control | 'skip' | 'nested' | 'precedence' | 'anyOrder';
        return node.kind === 'skip' || node.kind === 'anyOrder' || children.length === 0 ? ANYTHING : body();
    }
  }
}
