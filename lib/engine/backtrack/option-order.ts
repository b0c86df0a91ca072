// The order in which a search tries the options of an `alt`. Left-recursive ones come first, so that a rule grows before
// it ends. A group of options inside a wrapper comes twice, so that the order is the same as without the wrapper:
//
//   a / hide(b / e '+') / e '*'     →     hide(e '+') / e '*' / a / hide(b)
import type { Facts } from '../../atoms/analysis/facts.js';

/** Which of a group's options are meant: all, those that recurse, or the others. */
export type Share = typeof WHOLE | typeof GROWING | typeof ENDING;
export const WHOLE = 0;
const GROWING = 1;
const ENDING = 2;

export function optionsOf({ children, cycle }: Facts): (readonly [option: Facts, share: Share])[] {
  if (!cycle) return children.map((option) => [option, WHOLE]);
  return [
    ...children.filter((option) => option.cycle === cycle).map((option) => [option, GROWING] as const),
    ...children
      .filter((option) => option.cycle !== cycle || option.choosesFor)
      .map((option) => [option, ENDING] as const),
  ];
}
