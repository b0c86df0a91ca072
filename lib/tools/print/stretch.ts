// Makes the template of a long list from that of a short one, which is much quicker than searching for it.
import { hole, type Step, split, type Template, type ValueSlot } from './template.js';

/** The length of the short list. Its middle is far enough from both ends to show what repeats. */
export const SAMPLE_LENGTH = 8;
const MIDDLE = SAMPLE_LENGTH / 2;

const isAlike = (a: Step, b: Step): boolean => a.type === b.type && a.facts === b.facts && a.slot === b.slot;

/** `sample` with its middle item repeated until it has `length`, or `undefined` if the next item is written otherwise. */
export function stretch(sample: Template, length: number): Template | undefined {
  const { holes, runs } = split(sample);
  const [round, nextRound] = [MIDDLE, MIDDLE + 1].map((index) => [...runs[index], holes[index]]);
  if (round.length !== nextRound.length || !round.every((step, at) => isAlike(step, nextRound[at]))) return undefined;
  const steps: Step[] = [];
  for (let key = 0; key < length; key++) {
    const index = Math.max(Math.min(key, MIDDLE), SAMPLE_LENGTH - (length - key));
    for (const step of runs[index]) steps.push(step);
    const item = hole(holes[index].slot as ValueSlot, key);
    item.contested = holes[index].contested;
    steps.push(item);
  }
  steps.push(...runs[SAMPLE_LENGTH]);
  return steps;
}
