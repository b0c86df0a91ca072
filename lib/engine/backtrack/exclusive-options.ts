// Tells when two options cannot both match at one position, from the first few characters of each.
import { classOf } from '../../atoms/analysis/classes.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { ASCII, type Mask, maskOf, NONE, WIDE } from '../../atoms/mask.js';
import { kindIn } from '../../atoms/node.js';

/** The characters that each of the first positions of every match may hold. `whole` says that the match ends there. */
interface Opening {
  readonly masks: Mask[];
  whole: boolean;
}

const LONGEST = 16;
const DEEPEST = 12;

const readsAsItsBody = /* @__PURE__ */ kindIn('rule', 'note', 'as', 'item', 'yield', 'piped', 'backtracking');

function extend(opening: Opening, facts: Facts, depth: number): void {
  const { node, children } = facts;
  if (!opening.whole) return;
  const set = classOf(facts);
  if (opening.masks.length >= LONGEST || depth > DEEPEST) opening.whole = false;
  else if (set) {
    opening.masks.push(set.possible);
    // A character beyond ASCII may take two positions.
    opening.whole = (set.possible & ~ASCII) === NONE;
  } else if (node.kind === 'str') {
    const [ascii] = /^[ -~]*/.exec(node.text) as RegExpExecArray;
    for (const character of ascii) {
      const code = character.charCodeAt(0);
      opening.masks.push(
        maskOf(code) | (node.ignoreCase && /[a-z]/i.test(character) ? maskOf(code ^ 32) | WIDE : NONE),
      );
    }
    opening.whole = ascii === node.text;
  } else if (node.kind === 'seq' || readsAsItsBody(node)) for (const part of children) extend(opening, part, depth + 1);
  else opening.whole = false;
}

const openings = /* @__PURE__ */ new WeakMap<Facts, Opening>();

function masksOf(facts: Facts): readonly Mask[] {
  let opening = openings.get(facts);
  if (!opening) {
    opening = { masks: [], whole: true };
    extend(opening, facts, 0);
    openings.set(facts, opening);
  }
  return opening.masks;
}

/** A "yes" is certain. */
export function areExclusive(a: Facts, b: Facts): boolean {
  const others = masksOf(b);
  return masksOf(a).some((mask, index) => index < others.length && (mask & others[index]) === NONE);
}
