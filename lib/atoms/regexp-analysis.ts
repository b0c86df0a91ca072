// The analysis of RegExps: what a match can start with, whether it can be empty, and whether it is one character.
import { type CharSet, setOfCharacter, setOfClass } from './char-set.js';
import { ALL, type Mask, NONE } from './mask.js';
import type { Node, RegExpNode, Str } from './node.js';
import { parseRegExp, type Term } from './regexp-syntax.js';
import { escapeForRegExp } from './vocabulary.js';

/** What is known about a RegExp before it runs. */
export class RegExpFacts {
  readonly term: Term;
  readonly #sets = new Map<string, CharSet>();

  constructor(
    readonly source: string,
    readonly flags: string,
  ) {
    this.term = parseRegExp(source, flags);
  }

  setOf(source: string): CharSet {
    let set = this.#sets.get(source);
    if (!set) {
      set = setOfClass(source, this.flags);
      this.#sets.set(source, set);
    }
    return set;
  }

  /** Holds every character that a match of `term` can start with, and perhaps more. */
  starts(term: Term = this.term): Mask {
    switch (term.type) {
      case 'char':
        return this.setOf(term.source).possible;
      case 'edge':
      case 'look':
        return NONE;
      case 'group':
      case 'repeat':
        return this.starts(term.term);
      case 'seq':
      case 'alt': {
        let mask = NONE;
        for (const part of term.terms) {
          mask |= this.starts(part);
          if (term.type === 'seq' && !canBeEmpty(part)) break;
        }
        return mask;
      }
      default:
        return ALL;
    }
  }
}

/** A "no" is certain unless `term` has a back reference, which `starts` covers by allowing anything. */
export function canBeEmpty(term: Term): boolean {
  switch (term.type) {
    case 'edge':
    case 'look':
      return true;
    case 'seq':
      return term.terms.every(canBeEmpty);
    case 'alt':
      return term.terms.some(canBeEmpty);
    case 'repeat':
      return term.min === 0 || canBeEmpty(term.term);
    default:
      term.type satisfies 'char' | 'strings' | 'backref' | 'group' | 'modified';
      return 'term' in term && canBeEmpty(term.term);
  }
}

/** Grammars use the same few classes over and over. The bound keeps patterns made from input from piling up. */
const patterns = /* @__PURE__ */ new Map<string, RegExpFacts>();
const MOST_PATTERNS = 500;

function pattern(source: string, flags: string): RegExpFacts {
  const key = `${flags}/${source}`;
  let known = patterns.get(key);
  if (!known) {
    if (patterns.size >= MOST_PATTERNS) patterns.clear();
    // A copy, because a slice of the input would keep all of the input alive.
    known = new RegExpFacts(JSON.parse(JSON.stringify(source)), flags);
    patterns.set(`${flags}/${known.source}`, known);
  }
  return known;
}

/** A literal has a pattern too, which is how `ignoreCase` reaches beyond ASCII. */
export const patternOf = (node: RegExpNode | Str): RegExpFacts =>
  node.kind === 'match' ? pattern(node.source, node.flags) : pattern(escapeForRegExp(node.text), 'iu');

/** `^`, or just after a byte-order mark that starts the input. */
const START = '(?:^|(?<=(?<![\\s\\S])\\ufeff))';

/** The pattern that the engine runs for a RegExp. Offsets count a byte-order mark, so its `^` has to look past one. */
export function patternToRun(node: RegExpNode): RegExpFacts {
  const carets: number[] = [];
  if (node.source.includes('^')) parseRegExp(node.source, node.flags, (index) => carets.push(index));
  const source = carets.reduceRight((text, index) => text.slice(0, index) + START + text.slice(index + 1), node.source);
  return pattern(source, node.flags);
}

/** The set that a terminal matches, if it always reads exactly one character. */
export function setOf(node: Node): CharSet | undefined {
  if (node.kind === 'set') return node.set;
  if (node.kind === 'str' && !node.ignoreCase) {
    const code = node.text.codePointAt(0) as number;
    return node.text.length === (code > 0xffff ? 2 : 1) ? setOfCharacter(code, code >> 11 === 0x1b) : undefined;
  }
  if (node.kind !== 'str' && node.kind !== 'match') return undefined;
  const known = patternOf(node);
  return known.term.type === 'char' ? known.setOf(known.term.source) : undefined;
}
