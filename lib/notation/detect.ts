// Tells which notation a text is in, by reading it in each.
import { GrammarError } from '../text/errors.js';
import { foreignNotationOf } from './foreign.js';
import { NOTATIONS, type NotationName, readerFor } from './notations.js';
import { looksOptional } from './read/dialects.js';
import { type GrammarText, readText } from './read/read-text.js';
import { descendants } from './syntax.js';

interface Detected {
  /** The notation that reads the text best or, if none does, the one that gets furthest. */
  readonly notation: NotationName;
  /** Whether that notation reads it without a syntax error. */
  readonly reads: boolean;
  /** The name of the notation that it looks like, such as `'ANTLR'`, if that is one that is not read. */
  readonly foreign: string | undefined;
}

/** How much in a text that was read suggests that it was meant otherwise: missing rules, and signs of the others. */
function odditiesIn({ definitions, reader, source: { text } }: GrammarText, notation: NotationName): number {
  const folded = (name: string): string => (reader.ignoresCase ? name.toLowerCase() : name);
  const defined = [...definitions.map(({ name }) => name), ...(reader.coreRules?.match(/\w+(?= *=)/g) ?? [])];
  const rules = new Set(defined.map(folded));
  const odd = definitions
    .flatMap(({ body }) => descendants(body))
    .filter((part) => {
      const written = text.slice(part.from, part.to);
      if (part.kind === 'reference') return !rules.has(folded(part.name));
      if (notation !== 'peg') return false;
      // ABNF's `a *b` and `[b]` are PEG too.
      if (part.kind === 'repeat') return /\s\*$/.test(written.slice(-2)) && /\S/.test(text.charAt(part.to));
      return (
        part.kind === 'pattern' && written[0] === '[' && looksOptional(written.slice(1, -1), (name) => rules.has(name))
      );
    });
  const lacksEnds = notation === 'ebnf' && !text.includes('::=') && !/[.;]/.test(text[definitions[0].to - 1]);
  return odd.length + (lacksEnds ? 0.5 : 0);
}

/** @param current the notation to keep where another is no better, as for `a = "x"`, which all three read */
export function detectNotation(text: string, current: NotationName = 'peg'): Detected {
  const readings = [...new Set([current, ...NOTATIONS])].map((notation) => {
    try {
      const read = readText(text, undefined, (all) => readerFor(all, notation));
      return { notation, reads: true, faults: odditiesIn(read, notation) };
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      return { notation, reads: false, faults: -(error.offset ?? 0) };
    }
  });
  const [{ notation, reads, faults }] = readings.sort(
    (a, b) => Number(b.reads) - Number(a.reads) || a.faults - b.faults,
  );
  return { notation, reads, foreign: reads && faults === 0 ? undefined : foreignNotationOf(text) };
}
