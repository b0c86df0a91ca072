// A RegExp that never gains by backtracking becomes plain atoms, which cost no call:  /\d+(\.\d+)?/  ->  [0-9]+ ('.' [0-9]+)?
import { alt, maybe, repeat, seq } from '../../atoms/make.js';
import { ALL, type Mask, NONE } from '../../atoms/mask.js';
import type { Node } from '../../atoms/node.js';
import { canBeEmpty, patternOf, type RegExpFacts } from '../../atoms/regexp-analysis.js';
import type { Term } from '../../atoms/regexp-syntax.js';
import type { LoweringPass } from '../lower/lowering.js';

/** A longer one is better left to the host. */
const LONGEST = 200;

/** What follows a term: the characters on which it may match, and whether it is sure to. */
interface Follow {
  starts: Mask;
  sure: boolean;
}

const NOTHING_MORE: Follow = { starts: ALL, sure: true };

function cannotFail(term: Term): boolean {
  if (term.type === 'repeat') return term.min === 0;
  if (term.type === 'group') return cannotFail(term.term);
  return term.type === 'seq' ? term.terms.every(cannotFail) : term.type === 'alt' && term.terms.some(cannotFail);
}

/** A choice may be final, as a PEG's are, if the rest cannot fail or the next character leaves only one way on. */
function convert(pattern: RegExpFacts, term: Term, rest: Follow): Node | undefined {
  switch (term.type) {
    case 'char':
      return { kind: 'set', set: pattern.setOf(term.source) };
    case 'group':
      return convert(pattern, term.term, rest);
    case 'look': {
      const body = term.open.length === 3 ? convert(pattern, term.term, NOTHING_MORE) : undefined;
      return body && { kind: 'look', body, negate: term.open === '(?!' };
    }
    case 'seq': {
      const parts: Node[] = [];
      let after = rest;
      for (const part of term.terms.toReversed()) {
        const node = convert(pattern, part, after);
        if (!node) return undefined;
        parts.unshift(node);
        const starts = pattern.starts(part) | (canBeEmpty(part) ? after.starts : NONE);
        after = { starts, sure: after.sure && cannotFail(part) };
      }
      return seq(parts);
    }
    case 'alt': {
      const options: Node[] = [];
      let taken = NONE;
      for (const option of term.terms) {
        const node = convert(pattern, option, rest);
        const starts = pattern.starts(option);
        if (!node || (!rest.sure && (canBeEmpty(option) || starts & taken))) return undefined;
        options.push(node);
        taken |= starts;
      }
      return alt(options);
    }
    case 'repeat': {
      const { min, max } = term;
      const starts = pattern.starts(term.term);
      if (term.lazy || canBeEmpty(term.term) || (min < max && !rest.sure && starts & rest.starts)) return undefined;
      const body = convert(
        pattern,
        term.term,
        max === 1 ? rest : { starts: starts | rest.starts, sure: rest.sure && min < 2 },
      );
      return body && (min === 0 && max === 1 ? maybe(body) : repeat(body, min, max));
    }
    default:
      return undefined;
  }
}

export const inlineRegExps: LoweringPass = ({ node }) => {
  if (node.kind !== 'match' || node.source.length > LONGEST) return undefined;
  const pattern = patternOf(node);
  return pattern.term.type === 'char' ? undefined : convert(pattern, pattern.term, NOTHING_MORE);
};
