// The tape describes a value in postfix order. Each entry is three integers: a code, then the offsets from and to.
// A code's low bits are one of the kinds below; the next are its margins, and the rest is its argument.

export const ENTRY = 3;
export const KIND = 15;
export const MARGINS = 0xf0;
export const SHIFT = 8;

export const NOP = 0;
/** Pushes the input's text, less the margins, which count towards its capture's span. */
export const TEXT = 1;
/** Pops a value for each key of layout number `argument`. A `from` of -1 means "where the first value starts". */
export const RECORD = 2;
/** TEXT, then a RECORD with one key. */
export const TEXT_RECORD = 3;
/** Starts the values that the next LIST, JOIN, PIPED, FOLD, GATHER or SPLICE takes. */
export const MARK = 4;
/** The MARK of a JOIN. */
export const TEXT_MARK = MARK | (1 << SHIFT);
export const LIST = 5;
export const JOIN = 6;
/** Widens the capture span of the last value. */
export const SPAN = 7;
/** Pushes null. The argument is the sort of nothing that it is (see analysis/yields.ts). */
export const NULL = 8;
/** Pushes text number `argument` or, if that is negative, the number `~argument`. */
export const CONSTANT = 9;
/** Pushes the content of a quoted string. */
export const UNQUOTE = 10;
/** Replaces the one value since its MARK by the result of pipeline number `argument`. */
export const PIPED = 11;

// The rest are gone by the time a value is built; see values/flatten.ts and values/fold.ts.

/** Stands for the entries from..to of the arena. */
export const REF = 12;
/** Merges values as a `seq` does. The argument is twice the rule name's text number, plus 1 if it owns its record. */
export const FOLD = 13;
/** Merges values as a `repeat` does when only they can tell whether it captures. */
export const GATHER = 14;
/** Leaves a value behind as items of the enclosing list. */
export const SPLICE = 15;

/** The key of the record that `recover` yields. */
export const RECOVERED = 'error';

export const code = (kind: number, argument: number): number => kind | (argument << SHIFT);

/** The MARK that starts the value which a pipeline's stages get. Arguments 0 and 1 belong to lists and texts. */
export const pipelineMark = (pipeline: number): number => code(MARK, pipeline + 2);

export const WIDEST_MARGIN = 3;

/** The bits that leave out so many characters, such as quotes, at each end of a text. */
export const margins = (before: number, after: number): number => (before << 4) | (after << 6);

export const textFrom = (code: number, from: number): number => from + ((code >> 4) & WIDEST_MARGIN);

export const textTo = (code: number, to: number): number => to - ((code >> 6) & WIDEST_MARGIN);

/** A copy of the first `used` integers, with room for `size`. */
export function enlarged(tape: Int32Array, used: number, size: number): Int32Array {
  const larger = new Int32Array(size);
  larger.set(tape.subarray(0, used));
  return larger;
}
