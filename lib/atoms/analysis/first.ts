// First sets: what a node may do, judged by the next character alone. Each is the set of characters on which…
//
//   consumes  it may read something, fail further on, or end the parse     may be too large
//   passes    it may succeed without reading                               may be too large
//   sure      it succeeds                                                  may be too small
//
// Outside `consumes | passes` it is certain to fail on the spot. If only running it can tell whether it reads
// anything, as with `backref`, the characters count as `consumes`, so that a loop over it is not refused. Such a node
// has the effect UNSURE.
import { ALL, END, type Mask, maskOf, NONE, WIDE } from '../mask.js';
import type { ReadsAsBody, RegExpNode, Str } from '../node.js';
import { canBeEmpty, patternOf, setOf } from '../regexp-analysis.js';
import { CUTS } from './effects.js';
import { type Facts, sweep } from './facts.js';

type First = readonly [consumes: Mask, passes: Mask, sure: Mask];

/** The next characters on which trying the node is worthwhile. */
export const viable = (facts: Facts): Mask => facts.consumes | facts.passes;

function ofText(node: Str | RegExpNode): First {
  if (node.kind === 'str') {
    if (node.text === '') return [NONE, ALL, ALL];
    const unit = node.text.charCodeAt(0);
    if (!node.ignoreCase) return [maskOf(unit), NONE, node.text.length === 1 && unit < 128 ? maskOf(unit) : NONE];
    if (unit < 128) return [maskOf(unit) | (/^[a-z]/i.test(node.text) ? maskOf(unit ^ 32) | WIDE : NONE), NONE, NONE];
  }
  const pattern = patternOf(node);
  return [pattern.starts(), canBeEmpty(pattern.term) ? ALL : NONE, setOf(node)?.certain ?? NONE];
}

function ofSeq(parts: readonly Facts[]): First {
  let consumes = NONE;
  let passes = ALL;
  let sure = ALL;
  // Each operation on a mask allocates, so this stops as soon as no later part can matter.
  for (let index = 0; index < parts.length && (passes !== NONE || sure !== NONE); index++) {
    const part = parts[index];
    sure &= consumes === NONE || part.sure === ALL ? part.sure : NONE;
    consumes |= passes & part.consumes;
    passes &= part.passes;
  }
  return [consumes, passes, sure];
}

function ofAlt(options: readonly Facts[]): First {
  let consumes = NONE;
  let passes = NONE;
  let sure = NONE;
  for (const option of options) {
    consumes |= option.consumes;
    passes |= option.passes;
    sure |= option.sure;
  }
  return [consumes, passes, sure];
}

function first({ node, children }: Facts): First {
  const body = children[0];
  switch (node.kind) {
    case 'str':
    case 'match':
      return ofText(node);
    case 'set':
      return [node.set.possible, NONE, node.set.certain];
    case 'probe':
      return node.probe === 'eof' ? [NONE, END, END] : [NONE, ALL, NONE];
    case 'fail':
      return [NONE, NONE, NONE];
    case 'backref':
    case 'dynamic':
      return [ALL, NONE, NONE];
    case 'seq':
      return ofSeq(children);
    case 'anyOrder':
      return [ofAlt(children)[0], ofSeq(children)[1], NONE];
    case 'backtracking':
      return [body.consumes, body.passes, NONE];
    case 'alt':
      return ofAlt(children);
    case 'repeat':
    case 'maybe': {
      const min = node.kind === 'repeat' ? node.min : 0;
      if (node.kind === 'repeat' && node.max === 0) return [NONE, ALL, ALL];
      if (min > 0) return [body.consumes, body.passes, min === 1 ? body.sure : NONE];
      return [body.consumes, body.passes | (ALL ^ body.sure), ALL];
    }
    case 'look':
      if (node.negate) return [NONE, ALL ^ body.sure, ALL ^ viable(body)];
      return [body.children.length > 0 ? body.consumes : NONE, viable(body), body.sure];
    case 'check':
      return [viable(body), NONE, NONE];
    case 'commit':
      return [ALL, body.passes, NONE];
    case 'nested':
      return [viable(body), body.passes, NONE];
    case 'operator':
      return [body.consumes, body.passes, NONE];
    default:
      node.kind satisfies ReadsAsBody | 'skip' | 'capture' | 'scope' | 'precedence';
      return [body.consumes, body.passes, body.sure];
  }
}

export function findFirst(all: readonly Facts[]): void {
  sweep(all, (facts) => {
    const { 0: consumes, 1: passes, 2: sure } = first(facts);
    const changed = consumes !== facts.consumes || passes !== facts.passes;
    facts.consumes = consumes;
    facts.passes = passes;
    // A larger `sure` makes the other two sets smaller. In a recursion it therefore stays empty, to keep the sweep monotone.
    facts.sure = facts.height < Infinity && !(facts.effects & CUTS) ? sure : NONE;
    return changed;
  });
}
