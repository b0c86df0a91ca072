// The code for literals and classes of characters.
import type { CharSet } from '../../atoms/char-set.js';
import { type Mask, maskOf, NONE, WIDE_SLOT } from '../../atoms/mask.js';
import { literalAt } from '../match/text.js';
import type { OpOf } from '../ops.js';
import type { Emitter, Head } from './emitter.js';

const LONGEST_UNROLLED = 12;

//   if (b[p] !== 105 || b[p + 1] !== 102) fail;  p += 2;
export function emitLiteral(out: Emitter, { text }: OpOf<'literal'>, fail: string, head?: Head): string {
  const word = (text.length > 1 || text >= '\x80') && out.fromRow(text);
  if (word) return `if((e=${out.constant(literalAt)}(r,${word},p))<0)${fail}p=e;`;
  const tests: string[] = [];
  if (text.length > LONGEST_UNROLLED || /[^\0-\x7f]/.test(text)) {
    tests.push(`${out.constant(literalAt)}(r,${out.constant(text)},p)<0`);
  } else {
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (index > 0) tests.push(`${out.peek(`p+${index}`)}!==${unit}`);
      else if (head?.mask !== maskOf(unit)) tests.push(`${head?.name ?? out.peek()}!==${unit}`);
    }
  }
  return `${tests.length > 0 ? `if(${tests.join('||')})${fail}` : ''}p+=${text.length};`;
}

//   c = b[p];  if (c is in the set) p++;  else if (c is ASCII || (e = set.step(r.input, p)) < 0) fail;  else p = e;
function step(out: Emitter, set: CharSet, oneUnit: Mask, fail: string, head?: Head): string {
  const c = head?.name ?? 'c';
  const read = head ? '' : `c=${out.peek()};`;
  if (head && (head.mask & ~oneUnit) === NONE) return 'p++;';
  if (oneUnit === set.possible) return `${read}if(!${out.isIn(c, oneUnit)})${fail}p++;`;
  const wide = `if(${c}!==${WIDE_SLOT}||(e=${out.constant(set)}.step(r.input,p))<0)${fail}p=e`;
  return `${read}if(${out.isIn(c, oneUnit)})p++;else{${wide}}`;
}

export const emitSet = (out: Emitter, set: CharSet, fail: string, head?: Head): string =>
  step(out, set, set.units ? set.certain : set.ascii, fail, head);

/** Reads any number of the set's characters. A set that holds everything beyond ASCII can then take a surrogate pair half by half. */
export const emitRun = (out: Emitter, set: CharSet): string => `for(;;){${step(out, set, set.certain, 'break;')}}`;
