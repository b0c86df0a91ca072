// A walk that meets a cycle goes down without end, so cycles are only looked for once it has got deep. A tree of
// ordinary depth then pays nothing.
import { errorPlace, type Place } from '../places/place.js';
import { TransformError } from '../text/errors.js';

const FIRST_CHECK = 256;

/** Whether a walk that has just got this deep should look. The depths double, which keeps the looking linear. */
export const isCheckDepth = (depth: number): boolean => depth >= FIRST_CHECK && (depth & (depth - 1)) === 0;

/** Throws if a node occurs twice among the `frames`, which lead down from the root. */
export function refuseCycle<Frame extends { node: object; key: string | number }>(
  frames: readonly Frame[],
  who: string,
  placeOf: (frame: Frame) => Place | undefined,
): void {
  const seen = new Set<object>();
  const again = frames.findIndex(({ node }) => seen.size === seen.add(node).size);
  if (again < 0) return;
  const route = frames.slice(Math.max(1, again - 8), again + 1).map(({ key }) => key);
  const message = `${who} needs a tree, but this value contains itself, at ${again > 9 ? '…' : ''}${route.join('.')}`;
  throw new TransformError(message, errorPlace(placeOf(frames[again])));
}
