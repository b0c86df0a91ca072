// Confines matching to a part of the input.
import { END_SLOT } from '../../atoms/mask.js';
import type { Run } from './run.js';

/** Makes `from`..`to` the whole input, for `nested`, and gives the function that undoes this. Offsets stay as they are. */
export function narrow(run: Run, from: number, to: number): (run: Run) => void {
  const { input, loaded, inputStart, narrowed, partial, hitEnd, seeds, indents, skipFrom, skipTo, bytes } = run;
  const outside = { input, loaded, inputStart, narrowed, partial, hitEnd, seeds, indents };
  const end = run.trim(from, to);
  const covered = bytes[end];
  Object.assign(run, {
    input: input.slice(0, end),
    loaded: Math.min(loaded, end),
    inputStart: from,
    narrowed: true,
    partial: false,
    seeds: undefined,
    indents: '',
  });
  if (loaded > 0) bytes[end] = END_SLOT;
  const widen = (inside: Run): void => {
    if (loaded > 0) bytes[end] = covered;
    Object.assign(inside, outside, end < to && { skipFrom, skipTo });
  };
  if (!narrowed) run.widen = widen;
  return widen;
}
