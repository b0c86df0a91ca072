// The texts that `finish` makes up for what is still to come.

/** A text in two spellings: as short as may be, and with a space wherever a lexer allows one. */
export interface MadeUpText {
  readonly tight: string;
  readonly spaced: string;
}

/** A text longer than this is not worth writing, and a few nested counts could make one that fills the memory. */
const LONGEST = 1_000_000;

export const verbatim = (text: string): MadeUpText => ({ tight: text, spaced: text });

export const NO_TEXT = /* @__PURE__ */ verbatim('');

/** `undefined` stands for an op that cannot match. */
export function joined(parts: readonly (MadeUpText | undefined)[]): MadeUpText | undefined {
  let [tight, spaced] = ['', ''];
  for (const part of parts) {
    if (!part || spaced.length > LONGEST) return undefined;
    tight += part.tight;
    spaced += part.spaced;
  }
  return { tight, spaced };
}

export function repeated(round: MadeUpText | undefined, count: number): MadeUpText | undefined {
  if (count <= 0) return NO_TEXT;
  if (!round || round.spaced.length * count > LONGEST) return undefined;
  return { tight: round.tight.repeat(count), spaced: round.spaced.repeat(count) };
}

export const isShorter = (a: MadeUpText | undefined, b: MadeUpText | undefined): boolean =>
  a !== undefined && (b === undefined || a.tight.length < b.tight.length);
