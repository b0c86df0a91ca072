// Tells when a choice need never be reopened: its options cannot both match at one position, judged by the first few
// characters of each, or they all end at the same place.
import { classOf } from '../../atoms/analysis/classes.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { ALL, ASCII, type Mask, maskOf, NONE, WIDE } from '../../atoms/mask.js';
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
  } else if (node.kind === 'repeat' && node.min > 0) {
    extend(opening, children[0], depth + 1);
    opening.whole &&= node.max === 1;
  } else if (node.kind === 'seq' || readsAsItsBody(node)) for (const part of children) extend(opening, part, depth + 1);
  else opening.whole = false;
}

const openings = /* @__PURE__ */ new WeakMap<Facts, Opening>();

function openingOf(facts: Facts): Opening {
  let opening = openings.get(facts);
  if (!opening) {
    opening = { masks: [], whole: true };
    extend(opening, facts, 0);
    openings.set(facts, opening);
  }
  return opening;
}

/** The characters that may come second in a match, or nothing if it always reads just one. The set may be too large. */
export function secondOf(facts: Facts): Mask | undefined {
  const { masks, whole } = openingOf(facts);
  return whole && masks.length === 1 ? undefined : (masks[1] ?? ALL);
}

/** A "yes" is certain. */
export function areExclusive(a: Facts, b: Facts): boolean {
  const others = openingOf(b).masks;
  return openingOf(a).masks.some((mask, index) => index < others.length && (mask & others[index]) === NONE);
}

// What the options of a choice read, as bits. A class within ASCII has none.
const CODE_UNIT = 1;
const CODE_POINT = 2;
const OTHER = CODE_UNIT | CODE_POINT;

const readings = /* @__PURE__ */ new WeakMap<Facts, number>();

const readsAsItsParts = /* @__PURE__ */ kindIn('alt', 'rule', 'note', 'yield');

function readingOf(facts: Facts): number {
  const set = classOf(facts);
  if (set) return set.wide === false ? 0 : set.units ? CODE_UNIT : CODE_POINT;
  if (facts.height > 2 * DEEPEST || !readsAsItsParts(facts.node)) return OTHER;
  if (!readings.has(facts))
    readings.set(
      facts,
      facts.children.reduce((all, part) => all | readingOf(part), 0),
    );
  return readings.get(facts) as number;
}

/** Whether every way of matching it reads just one character, even if it is too wide to be a class. A "yes" is certain. */
export const readsOneCharacter = (facts: Facts): boolean => readingOf(facts) !== OTHER;
