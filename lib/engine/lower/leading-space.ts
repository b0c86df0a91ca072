// Keeps skipped space, such as the line break before a `block`, out of the start of a span. (`Run.trim` keeps it out
// of the end.)
import { SKIPS_FIRST } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { kindIn } from '../../atoms/node.js';
import type { Act } from '../ops.js';
import { ENTRY } from '../tape.js';

const writesSpan = /* @__PURE__ */ kindIn('seq', 'as', 'item', 'piped');
const onlyNames = /* @__PURE__ */ kindIn('rule', 'note');

/**
 * The space that every match of the node skips first, if the node writes a span. It can be skipped ahead of the node
 * as well: the node's own skip then reads nothing, and its span starts after the space.
 */
export function leadingSpaceOf(facts: Facts): Facts | undefined {
  if (!(facts.effects & SKIPS_FIRST) || !writesSpan(facts.node)) return undefined;
  let first: Facts | undefined = facts;
  while (first && !first.cycle && (writesSpan(first.node) || onlyNames(first.node))) first = first.children[0];
  return first?.node.kind === 'skip' ? first : undefined;
}

/** Makes the record just written start where its first value does. */
export const startAtValue: Act = (run, _from, to) => {
  run.tape[run.top - ENTRY + 1] = -1;
  return to;
};
