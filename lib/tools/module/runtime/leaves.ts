import { unquote } from '../../../atoms/tokens.js';
import { CONSTANT, KIND, NULL, SHIFT } from '../../../engine/tape.js';

/** The value of a NULL, a CONSTANT or an UNQUOTE that has read `text`. */
export function leafOf(code: number, text: string, texts: readonly string[]): unknown {
  if ((code & KIND) === CONSTANT) return code < 0 ? ~(code >> SHIFT) : texts[code >> SHIFT];
  return (code & KIND) === NULL ? null : unquote(text);
}
