// The modes in which a node can be lowered: what it writes to the tape (its output), plus flags.

/** Only recognises. */
export const VOID = 0;
/** Writes exactly one value. */
export const VALUE = 1;
/** Writes the items that its value adds to a list. */
export const ITEMS = 2;
/** Writes the texts that its value adds to a text. */
export const PIECES = 3;
/** Writes the values of its record's fields, whose keys are always the same. */
export const FIELDS = 4;
/** Writes the values of its record's fields, and adds their keys to `Run.pending`. */
export const KEYED = 5;
/** Writes no value, but marks for its tokens and rules: see `Purpose.marker`. */
export const SYNTAX = 6;
export const OUTPUT = 7;

/** It must end at the end of the input; an `alt` goes on to its next option until one does. */
export const TAIL = 8;
/** A left-recursive rule stops at its first result. */
export const ONCE = 16;
/** It is being lowered as the top choice of a left-recursive rule. The same node may also be used as a plain `alt`. */
export const CHOOSING = 32;

export type Mode = number;

export const withOutput = (mode: Mode, output: number): Mode => (mode & ~OUTPUT) | output;
