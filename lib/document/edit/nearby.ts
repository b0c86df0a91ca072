// A quick test of one splice, on the item around it alone. It proves nothing, and only says which candidates are worth
// a parse of the whole text, since such a parse finds one syntax error at most.

import { DEFAULT_MAX_DEPTH, Run } from '../../engine/match/run.js';
import { tryNode } from '../../engine/match-node.js';
import type { Settings } from '../../engine/settings.js';
import type { Item, Outline } from '../../syntax/outline.js';
import { Source } from '../../text/source.js';
import type { Splice } from '../splice/splices.js';

/** How much of the text on each side a lookaround is shown. */
const MARGIN = 200;
/** A longer item would be read again for each of its many edits. */
const LONGEST = 4000;

/** Whether the item's node reads just the item, once the splice is made in it. */
function readsItem(outline: Outline, item: Item, { from, to, text }: Splice, { context }: Settings): boolean {
  const { program, states } = outline;
  const { readFrom, readTo, index, list } = item;
  const start = Math.max(readFrom - MARGIN, 0);
  const window = outline.text.slice(start, from) + text + outline.text.slice(to, readTo + MARGIN);
  const element = (index === 0 && list.shape.head) || list.shape.element;
  const run = Object.assign(new Run(new Source(window), DEFAULT_MAX_DEPTH, false, context), states.get(readFrom));
  const end = tryNode(program, element, run, readFrom - start) ?? -1;
  return end >= 0 && run.trim(readFrom - start, end) === readTo - start + text.length - (to - from);
}

/** Makes the test for the splices of one part. It is `undefined` where the item by itself does not tell. */
export function nearbyTest(
  outline: Outline,
  item: Item | undefined,
  settings: Settings,
): ((splice: Splice) => boolean) | undefined {
  if (!item || item.readTo - item.readFrom > LONGEST) return undefined;
  const { readFrom: from, readTo: to } = item;
  if (!readsItem(outline, item, { from, to: from, text: '' }, settings)) return undefined;
  return (splice) => splice.from < from || splice.to > to || readsItem(outline, item, splice, settings);
}
