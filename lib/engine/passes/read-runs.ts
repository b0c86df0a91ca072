// A loop takes its ordinary characters in runs:  (escape / !'"' .)*  ->  ([^"\\]+ / escape / !'"' .)*
import { classOf, ordinary } from '../../atoms/analysis/classes.js';
import { repeat } from '../../atoms/make.js';
import { NONE } from '../../atoms/mask.js';
import type { Node } from '../../atoms/node.js';
import type { LoweringPass } from '../lower/lowering.js';

const made = /* @__PURE__ */ new WeakSet<Node>();

export const readRuns: LoweringPass = ({ node, children }) => {
  if (node.kind !== 'repeat' || node.max !== Infinity || node.min > 1 || made.has(node) || classOf(children[0]))
    return undefined;
  const set = ordinary(children[0]);
  if (!set || set.possible === NONE || children[0].passes !== NONE) return undefined;
  const options = [repeat({ kind: 'set', set }, 1), node.body];
  const faster = repeat({ kind: 'alt', options, longest: false }, node.min);
  made.add(faster);
  return faster;
};
