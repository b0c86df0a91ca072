// Matching literals and RegExps. Each notes in `hitEnd` when more input could change its answer.
import type { RegExpFacts } from '../../atoms/regexp-analysis.js';
import { withRecipe } from '../../text/recipe.js';
import type { Act } from '../ops.js';
import { reachingEnd } from './reaching-end.js';
import type { Run } from './run.js';

export function literalAt(run: Run, text: string, at: number): number {
  const { input } = run;
  if (at + text.length > input.length) {
    if (text.startsWith(input.slice(at))) run.hitEnd = true;
    return -1;
  }
  for (let index = 0; index < text.length; index++)
    if (input.charCodeAt(at + index) !== text.charCodeAt(index)) return -1;
  return at + text.length;
}

/** The last input with a character after it. Making that copy once per attempt would be quadratic. */
export const padded = /* @__PURE__ */ new WeakMap<object, string>();

/** All that matching needs of a pattern, so that a generated module can do without the parser of RegExps. */
interface RegExpSources {
  readonly source: string;
  readonly flags: string;
  /** The source of its variant for a text that may go on. */
  readonly reachingEnd: string;
}

export function matchRegExp(sources: RegExpSources): Act {
  const flags = `${sources.flags}y`;
  let whole: RegExp | undefined;
  let partial: RegExp | undefined;
  return (run, at) => {
    if (run.partial) {
      if (!padded.has(run.source)) padded.set(run.source, `${run.input}\0`);
      const text = padded.get(run.source) as string;
      partial ??= new RegExp(sources.reachingEnd, flags);
      partial.lastIndex = at;
      if (!partial.test(text)) return -1;
      if (partial.lastIndex < text.length) return Math.max(partial.lastIndex, at);
      run.hitEnd = true;
      return -1;
    }
    whole ??= new RegExp(sources.source, flags);
    whole.lastIndex = at;
    return whole.test(run.input) ? Math.max(whole.lastIndex, at) : -1;
  };
}

export const regExpAt = ({ source, flags, term }: RegExpFacts): Act =>
  withRecipe(matchRegExp, {
    source,
    flags,
    get reachingEnd() {
      return reachingEnd(term);
    },
  });

/** Compares ASCII directly, and leaves all else to the host's case folding, under which no character changes its length. */
export function anyCaseAt(text: string): Act {
  let folding: [length: number, same: RegExp][] | undefined;
  const folded = (run: Run, at: number): number => {
    folding ??= Array.from(text, (char) => [
      char.length,
      new RegExp(`^\\u{${char.codePointAt(0)?.toString(16)}}`, 'iu'),
    ]);
    let end = at;
    for (const [length, same] of folding) {
      if (run.peek(end + length - 1) < 0 || !same.test(run.input.slice(end, end + 2))) return -1;
      end += length;
    }
    return end;
  };
  return (run, at) => {
    for (let index = 0; index < text.length; index++) {
      const found = run.peek(at + index);
      const wanted = text.charCodeAt(index);
      if (found === wanted) continue;
      if (found > 127 || wanted > 127) return folded(run, at);
      const lower = wanted | 32;
      if (found !== (wanted ^ 32) || lower < 97 || lower > 122) return -1;
    }
    return at + text.length;
  };
}

/** The host remembers the subject of the last successful match, as `RegExp.input`. This replaces it. */
export function forgetLastSubject(): void {
  /^/.test('');
}
