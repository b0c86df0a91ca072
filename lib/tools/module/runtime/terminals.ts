// Classes of characters and RegExps in a brief module, whose input is always whole, and fixed complaints.
import type { CharSet } from '../../../atoms/char-set.js';
import { anyCaseAt } from '../../../engine/match/text.js';
import type { Act, Complain, Complaint } from '../../../engine/ops.js';
import { type Recogniser, terminal } from './recognisers.js';

/** Compiled code has tested for ASCII by itself before it asks a set. */
export const stepping = (has: boolean | ((codePoint: number) => boolean), units?: boolean): Pick<CharSet, 'step'> => ({
  step(input, at) {
    const code = units ? input.charCodeAt(at) : (input.codePointAt(at) as number);
    return (typeof has === 'boolean' ? has : has(code)) ? at + (code > 0xffff ? 2 : 1) : -1;
  },
});

export function sticky(source: string, flags: string): Act {
  const regexp = new RegExp(source, `${flags}y`);
  return (run, at) => {
    regexp.lastIndex = at;
    return regexp.test(run.input) ? Math.max(regexp.lastIndex, at) : -1;
  };
}

export const pattern = (source: string, flags: string, expected = source): Recogniser =>
  terminal(sticky(source, flags), expected);

/** As `pattern`, for one character where `at` may be inside a surrogate pair, from which a RegExp would step back. */
export function character(source: string, flags: string, expected = source): Recogniser {
  const regexp = new RegExp(`^${source}`, flags);
  return terminal((run, at) => {
    const found = regexp.exec(run.input.slice(at, at + 2));
    return found ? at + found[0].length : -1;
  }, expected);
}

/** A literal that errors name otherwise than `JSON.stringify` does. */
export const literal = (text: string, expected: string): Recogniser =>
  terminal((run, at) => (run.input.startsWith(text, at) ? at + text.length : -1), expected);

/** The complaint of a terminal or a lookahead, which depends on nothing but its place. */
export const complaining =
  (expected?: Complaint['expected'], reason?: Complaint['reason']): Complain =>
  (_run, at) => ({ rank: at, place: at, expected, reason });

/** A literal in any case that errors name as `JSON.stringify` does. */
export const anyCase = (text: string): Recogniser => terminal(anyCaseAt(text), JSON.stringify(text));
