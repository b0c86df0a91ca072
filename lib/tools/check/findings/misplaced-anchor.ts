// `misplaced-anchor`: a RegExp with a `^` after other text, or a `$` before it.
import { UNSURE } from '../../../atoms/analysis/effects.js';
import type { Facts } from '../../../atoms/analysis/facts.js';
import { brief } from '../../../atoms/describe.js';
import { NONE } from '../../../atoms/mask.js';
import { patternOf } from '../../../atoms/regexp-analysis.js';
import type { Finding } from '../finding.js';
import { unwrap } from '../matching/transparent.js';

type LineAnchor = '^' | '$';

/** Whether every match reads something; a "yes" is certain. A `seq` is looked into, since the space after a token may be unsure where the token is not. */
function alwaysReads(part: Facts): boolean {
  const { node, children, passes, effects, cycle } = unwrap(part);
  return passes === NONE && (!(effects & UNSURE) || (node.kind === 'seq' && !cycle && children.some(alwaysReads)));
}

/** The RegExp, if any, that ties every match of `part` to that end of the whole input. */
function anchoredBy(part: Facts, anchor: LineAnchor): Facts | undefined {
  const side = anchor === '^' ? 0 : -1;
  const facts = unwrap(part);
  const { node, children, cycle } = facts;
  if (node.kind === 'seq' && !cycle && children.length > 0) return anchoredBy(children.at(side) as Facts, anchor);
  if (node.kind !== 'match' || node.flags.includes('m')) return undefined;
  const { term } = patternOf(node);
  const outermost = term.type === 'seq' ? term.terms.at(side) : term;
  return outermost?.type === 'edge' && outermost.source === anchor ? facts : undefined;
}

/** The parts that are sure to have text on the side of them that `anchor` forbids. */
function partsBesideText({ node, children }: Facts, anchor: LineAnchor): readonly Facts[] {
  if (node.kind === 'repeat') return node.max > 1 && alwaysReads(children[0]) ? children : [];
  if (node.kind !== 'seq' || !children.some(alwaysReads)) return [];
  return anchor === '^'
    ? children.slice(children.findIndex(alwaysReads) + 1)
    : children.slice(0, children.findLastIndex(alwaysReads));
}

export function misplacedAnchors(all: readonly Facts[]): Finding[] {
  const findings = new Map<Facts, Finding>();
  for (const facts of all) {
    for (const anchor of ['^', '$'] as const) {
      for (const blamed of partsBesideText(facts, anchor).flatMap((part) => anchoredBy(part, anchor) ?? [])) {
        const [side, end] = anchor === '^' ? ['after', 'start'] : ['before', 'end'];
        const message = `${brief(blamed.node)} cannot match ${side} other text, because ${anchor} is the ${end} of the whole input. A RegExp is matched where it stands, so remove its anchors`;
        findings.set(blamed, { code: 'misplaced-anchor', severity: 'warning', rule: blamed.rule, message });
      }
    }
  }
  return [...findings.values()];
}
