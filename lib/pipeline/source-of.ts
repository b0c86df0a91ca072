import { decode, type Input } from '../text/decode.js';
import { Source } from '../text/source.js';
import type { ParseOptions } from './options.js';

export const sourceOf = (input: Input, { encoding, source }: ParseOptions): Source =>
  new Source(decode(input, encoding, source), source);

let latest: Source | undefined;

/**
 * For calls that step through one text, each of which would otherwise index all its lines to give a position.
 * The text is held only until the running code ends or awaits.
 */
export function sharedSource(source: Source): Source {
  if (latest?.text === source.text && latest.name === source.name) return latest;
  if (!latest) void Promise.resolve().then(() => (latest = undefined));
  latest = source;
  return source;
}
