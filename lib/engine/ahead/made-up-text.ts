// The texts that `finish` makes up for what is still to come.
import { solveInRounds } from '../../atoms/fixed-point.js';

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

const isShorter = (a: MadeUpText | undefined, b: MadeUpText | undefined): boolean =>
  a !== undefined && (b === undefined || a.tight.length < b.tight.length);

/** The first of the shortest. */
export const shortestOf = (options: readonly (MadeUpText | undefined)[]): MadeUpText | undefined =>
  options.reduce((a, b) => (isShorter(b, a) ? b : a), undefined);

/** The shortest text so far for each of some things that lead to one another. Asking for one adds it. */
export class ShortestTexts<Key> {
  readonly known = new Map<Key, MadeUpText | undefined>();

  constructor(private readonly measure: (key: Key) => MadeUpText | undefined) {}

  get(key: Key): MadeUpText | undefined {
    if (!this.known.has(key)) this.known.set(key, undefined);
    return this.known.get(key);
  }

  /** Makes all texts final. The first `settled` are so already, since they lead to none that was added later. */
  settle(settled: number): void {
    const { known } = this;
    const newestFirst = (): Key[] => (known.size > settled ? [...known.keys()].slice(settled).reverse() : []);
    solveInRounds(newestFirst, (key) => {
      const { size } = known;
      const text = this.measure(key);
      const improves = isShorter(text, known.get(key));
      if (improves) known.set(key, text);
      return improves || known.size > size;
    });
  }
}
