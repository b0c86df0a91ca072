// The advice of a finding in a rule that was read from a notation, whose author cannot write Sprig's atoms there.
import type { FromText } from '../../atoms/node.js';

export const ADVICE = {
  reorder: 'Put the longer or narrower option first',
  cutShort: 'Put it before the earlier option, or end that one with ! and what must not follow it',
  stopEarlier: 'Stop it earlier with a lookahead, as in (!end item)*',
  narrowSpace: 'Narrow what is skipped between tokens',
} as const;

/** How to get lost text into the tree, by what decides the tree. */
export const KEEP_TEXT: Readonly<Record<FromText['tree'], string>> = {
  labels: 'Give that text a label, as in op:"+", or use the option nodes, which loses none',
  keep: 'Keep a rule for that text, or use the option nodes, which loses none',
  nodes: 'List a rule in nodes that holds that text',
};
