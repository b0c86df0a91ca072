// Exact sets of characters, for the steps that read one character. mask.ts has the coarse sets that analyses use.
import { withRecipe } from '../text/recipe.js';
import { ASCII, type Mask, maskOf, NONE, tableOf, WIDE } from './mask.js';

type Test = (codePoint: number) => boolean;
type Wide = boolean | Test;

export const isCodePoint =
  (wanted: number): Test =>
  (code) =>
    code === wanted;

export const eitherOf =
  (a: Test, b: Test): Test =>
  (code) =>
    a(code) || b(code);

export const butNot =
  (a: true | Test, b: Test): Test =>
  (code) =>
    (a === true || a(code)) && !b(code);

/** The characters that one step may read. */
export class CharSet {
  #table: Uint8Array | undefined;

  /**
   * @param wide which characters beyond ASCII belong: none, all, or those that pass a test
   * @param units whether it reads half of a surrogate pair, as a RegExp without the `u` flag does
   */
  constructor(
    readonly ascii: Mask,
    readonly wide: Wide,
    readonly units = false,
  ) {}

  /** The characters that it may match. */
  get possible(): Mask {
    return this.wide === false ? this.ascii : this.ascii | WIDE;
  }

  /** The characters that it is sure to match. */
  get certain(): Mask {
    return this.wide === true ? this.ascii | WIDE : this.ascii;
  }

  has(codePoint: number): boolean {
    if (codePoint >= 128) return typeof this.wide === 'boolean' ? this.wide : this.wide(codePoint);
    this.#table ??= tableOf(this.ascii);
    return this.#table[codePoint] === 1;
  }

  /** The position after the member at `at`, which must be inside `input`, or -1. */
  step(input: string, at: number): number {
    const code = this.units ? input.charCodeAt(at) : (input.codePointAt(at) as number);
    return this.has(code) ? at + (code > 0xffff ? 2 : 1) : -1;
  }

  /** Both sets as one, unless they disagree on what a character is. */
  combine(other: CharSet, how: 'with' | 'without'): CharSet | undefined {
    const [a, b] = [this.wide, other.wide];
    if (a !== false && b !== false && this.units !== other.units) return undefined;
    const units = a === false ? other.units : this.units;
    if (how === 'without') {
      const wide: Wide = b === false ? a : a !== false && b !== true && withRecipe(butNot, a, b);
      return new CharSet(this.ascii & ~other.ascii, wide, units);
    }
    const wide: Wide = a === false || b === true ? b : b === false || a === true ? a : withRecipe(eitherOf, a, b);
    return new CharSet(this.ascii | other.ascii, wide, units);
  }
}

export function setOfCharacter(code: number, units = false): CharSet {
  return code < 128 ? new CharSet(maskOf(code), false) : new CharSet(NONE, withRecipe(isCodePoint, code), units);
}

/** The set that `source`, a RegExp of exactly one character, matches. The host's RegExp decides what belongs. */
export function setOfClass(source: string, flags: string): CharSet {
  const units = !/[uv]/.test(flags);
  const folds = flags.includes('i');
  if (source === '.' && flags.includes('s')) return new CharSet(ASCII, true, units);
  if (!folds && source !== '.' && [...source].length === 1)
    return setOfCharacter(source.codePointAt(0) as number, units);

  const regexp = new RegExp(`^${source}`, flags.replace('m', ''));
  let bits = '0b';
  for (let code = 127; code >= 0; code--) bits += regexp.test(String.fromCharCode(code)) ? 1 : 0;

  const namesOnlyAscii = !/[^\0-\x7f]|\\(?:[pPusSDW1-9]|x[^0-7])|^\.$/.test(source) && !flags.includes('v');
  if (namesOnlyAscii && (units || !folds)) return new CharSet(BigInt(bits), source.startsWith('[^'), units);
  return new CharSet(BigInt(bits), withRecipe(remembering, regexp), units);
}

/** Asks the RegExp about each character of the Basic Multilingual Plane only once. */
export function remembering(regexp: RegExp): (codePoint: number) => boolean {
  let known: Uint8Array | undefined;
  return (code) => {
    if (code > 0xffff) return regexp.test(String.fromCodePoint(code));
    known ??= new Uint8Array(0x10000);
    known[code] ||= regexp.test(String.fromCharCode(code)) ? 1 : 2;
    return known[code] === 1;
  };
}
