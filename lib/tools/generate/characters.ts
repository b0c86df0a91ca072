// Picks members of character classes. Ordinary characters come most often, so that inputs are easy to read.
import type { CharSet } from '../../atoms/char-set.js';
import { cached } from '../../text/cached.js';
import type { Dice } from './dice.js';

/** The members of a set to choose from, by how ordinary they are. */
interface Pools {
  readonly alphanumeric: readonly string[];
  readonly printable: readonly string[];
  readonly breaks: readonly string[];
  readonly wide: readonly string[];
}

/** Beyond ASCII: letters of several scripts, digits, symbols, spaces, and characters of two code units. */
const WIDE_SAMPLES = 'éßñÅΩλжЯאعあ中한٣€→—\u00a0\u2003😀𝒳';
const MAX_FOUND = 64;

const pools = /* @__PURE__ */ new WeakMap<CharSet, Pools>();

/** The first few members from `from` up to `to`. */
function search(set: CharSet, from: number, to: number): string[] {
  const found: string[] = [];
  for (let code = from; code < to && found.length < MAX_FOUND; code++) {
    if (set.has(code)) found.push(String.fromCodePoint(code));
  }
  return found;
}

/** Some members of the set beyond ASCII. */
export function wideMembers(set: CharSet, source: string): string[] {
  if (set.wide === false) return [];
  const samples = [...new Set(WIDE_SAMPLES + source + source.toUpperCase() + source.toLowerCase())].filter((sample) => {
    const code = sample.codePointAt(0) as number;
    return code >= 128 && !(set.units && code > 0xffff) && set.has(code);
  });
  if (samples.length > 2 || (samples.length > 0 && !/[-\\]/.test(source))) return samples;
  // Searching all of Unicode is slow, so it is kept for a set that would otherwise have nothing.
  const found = search(set, 0xa0, set.ascii ? 0x3100 : 0xd800);
  if (found.length > 0 || set.ascii) return [...samples, ...found];
  const later = search(set, 0xe000, set.units ? 0x10000 : 0x110000);
  return later.length > 0 ? later : [...search(set, 0x80, 0xa0), ...search(set, 0xd800, 0xe000)];
}

function poolsOf(set: CharSet, source: string): Pools {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).filter((_, code) => set.has(code));
  const breaks = ascii.filter((member) => /[\t\n\r]/.test(member));
  return {
    alphanumeric: ascii.filter((member) => /[a-z\d]/i.test(member)),
    printable: ascii.filter((member) => /[ -~]/.test(member) && /[^a-z\d]/i.test(member)),
    breaks: ascii.some((member) => /[\t\n\r -~]/.test(member)) ? breaks : ascii,
    wide: wideMembers(set, source),
  };
}

/**
 * A member of `set`, which was written as `source`; `undefined` if it is empty. Letters and digits come most often,
 * and if `plain` nearly always.
 */
export function memberOf(set: CharSet, source: string, dice: Dice, plain: boolean): string | undefined {
  const { alphanumeric, printable, breaks, wide } = cached(pools, set, () => poolsOf(set, source));
  const weighted = (
    [
      [alphanumeric, plain ? 1000 : 40],
      [printable, plain ? 30 : Math.min(10, 2 + printable.length)],
      [breaks, plain ? 3 : 1],
      [wide, plain ? 0.1 : alphanumeric.length > 0 ? 2 : 0.2],
    ] as const
  ).filter(([pool]) => pool.length > 0);
  let roll = weighted.length > 1 ? dice.fraction() * weighted.reduce((sum, [, weight]) => sum + weight, 0) : 0;
  for (const [pool, weight] of weighted) {
    roll -= weight;
    if (roll >= 0) continue;
    const familiar = plain && dice.chance(0.9) ? pool.filter((member) => /[a-c1-3]/.test(member)) : [];
    return dice.pick(familiar.length > 0 ? familiar : pool);
  }
  return undefined;
}

const SEQUENCE_SAMPLES = ['😀', '👍🏽', '🇳🇴', '1️⃣', '👩‍🔬', '🏴󠁧󠁢󠁳󠁣󠁴󠁿', 'a', '1'];

/** Some members of a class of the `v` flag, which may be several characters long. */
export function stringsOf(source: string, flags: string): string[] {
  const listed = Array.from(source.matchAll(/\\q\{([^}]*)\}/g), ([, options]) => options.split('|')).flat();
  const whole = new RegExp(`^${source}$`, flags);
  return [...listed, ...source, ...SEQUENCE_SAMPLES].filter((text) => whole.test(text));
}
