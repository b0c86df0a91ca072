// The texts that `finish` makes up for what is still to come.

/** A text in two spellings: as short as may be, and with a space wherever a lexer allows one. */
export interface Filler {
  readonly tight: string;
  readonly spaced: string;
}

/** A text longer than this is not worth writing, and a few nested counts could make one that fills the memory. */
const LONGEST = 1_000_000;

export const filler = (text: string): Filler => ({ tight: text, spaced: text });

export const NO_TEXT = /* @__PURE__ */ filler('');

/** `undefined` stands for an op that cannot match. */
export function joined(parts: readonly (Filler | undefined)[]): Filler | undefined {
  let [tight, spaced] = ['', ''];
  for (const part of parts) {
    if (!part || spaced.length > LONGEST) return undefined;
    tight += part.tight;
    spaced += part.spaced;
  }
  return { tight, spaced };
}

export function repeated(round: Filler | undefined, count: number): Filler | undefined {
  if (count <= 0) return NO_TEXT;
  if (!round || round.spaced.length * count > LONGEST) return undefined;
  return { tight: round.tight.repeat(count), spaced: round.spaced.repeat(count) };
}

export const isShorter = (a: Filler | undefined, b: Filler | undefined): boolean =>
  a !== undefined && (b === undefined || a.tight.length < b.tight.length);
