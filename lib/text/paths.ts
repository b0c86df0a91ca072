// How a message names a part of a value.
import { quote } from './quote.js';

const MOST_KEYS_SHOWN = 12;

/** The keys as JavaScript would follow them, as in `servers[0].port`. It is empty for the value itself. */
export function describePath(path: readonly (string | number)[]): string {
  const step = (key: string | number): string =>
    typeof key === 'number' ? `[${key}]` : /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${quote(key)}]`;
  const shown = path.slice(-MOST_KEYS_SHOWN).map(step).join('').replace(/^\./, '');
  return path.length > MOST_KEYS_SHOWN ? `…${shown}` : shown;
}
