// Judges a candidate by how far the parse gets with it, as CPCT+ does (Diekmann and Tratt, "Don't Panic! Better, Fewer,
// Syntax Errors for LR Parsers").
import type { Failure } from '../../engine/explain/failure-tree.js';
import { keywordsOf } from '../../engine/explain/misspelling.js';
import { Scanner } from '../../syntax/scanner.js';
import { quietly } from '../../text/quietly.js';
import { Source } from '../../text/source.js';
import { type Candidate, COST, isCloser, openerOf } from './costs.js';
import { isQuote, lexemeAt } from './lexemes.js';
import { afterSpace, lineEnd, startsLine } from './lines.js';
import { type Edit, edited, growth } from './patch.js';
import { wouldJoin } from './phrases.js';
import type { Site } from './site.js';
import type { Draft } from './trials.js';

/** A candidate that gets the parse past the failure. */
export interface Verdict {
  readonly candidate: Candidate;
  readonly draft: Draft;
  /** The next failure, in the draft. */
  readonly failure: Failure | undefined;
  /** Where that is in the site's text. */
  readonly reach: number;
  /** How many of the author's tokens are read before it, up to `FAR`. */
  readonly gained: number;
  /** The cost, with a charge for failing again soon. */
  readonly score: number;
  /** Whether the next failure is a mistake of its own, rather than more of this one. */
  readonly isWhole: boolean;
}

/** A repair that gets fewer tokens on than this has only moved the failure. */
export const FEW = 3;
/** One that gets this many on is right, as far as anything near it can tell. */
export const SURE = 12;
export const FAR = 48;

/** No grammar takes this for tokens. */
const GIBBERISH = ' ) @ ] ~ } ';

/** Tries a candidate: first on the next few tokens, and only if it gets through those, on the whole text. */
export function judge(site: Site, candidate: Candidate): Verdict | undefined {
  const { text, place, lexemes } = site;
  const { trials } = site.workshop;
  const { edits, cost } = candidate;
  const [{ from }, { to }] = [edits[0], edits[edits.length - 1]];
  const shift = growth(edits);
  const passed = Math.max(place, to);
  const first = lexemes.indexAt(passed, site.index);
  const horizon = lexemes.at(first + SURE)?.to ?? text.length;
  const near = trials.start(
    site.draftOf(edited(text, edits, horizon), from),
    passed + shift + (candidate.keeps ? 0 : 1),
  );
  if (!near) return undefined;
  const hiding = candidate.mayHide ? costOfHiding(site, edits[0]) : 0;
  if (hiding === Infinity || prolongsString(site, edits[0])) return undefined;
  const draft = site.draftOf(edited(text, edits), from);
  const outcome = near === true ? quietly(() => ({ failure: trials.failureOf(draft) })) : { failure: near };
  if (!outcome) return undefined;
  const { failure } = outcome;
  const reach = failure ? failure.place - shift : Infinity;
  if (reach < passed || reach <= place) return undefined;
  const begun = (lexemes.at(first)?.from ?? Infinity) < reach ? 1 : 0;
  const read = failure ? Math.max(lexemes.indexAt(reach, first, first + FAR) - first, begun) : Infinity;
  // What has become a string is no proof.
  const isHidden = hiding > 0 && reach <= lineEnd(text, passed);
  const gained = (isHidden ? begun : read) + (candidate.keeps ?? 0);
  if (gained === 0) return undefined;
  const runsOn = site.usage.followsUnfinishedLine && from >= place && to > from;
  const score =
    cost + COST.stumble / gained + hiding + (runsOn ? COST.runningOn : 0) + costOfLengthening(site, edits[0]);
  return { candidate, draft, failure, reach, gained, score, isWhole: gained >= FEW };
}

/**
 * What it adds if, after `edit` and not before, the grammar would take any text. The parse then gets on without reading
 * the author's tokens, so that is allowed only to the end of the line, and never for a comment.
 */
function costOfHiding(site: Site, edit: Edit): number {
  const { text, workshop } = site;
  const takes = (before: string, after: string): boolean =>
    workshop.trials.start(site.draftOf(before + after, edit.from), Infinity) === true;
  const before = text.slice(0, edit.from);
  // The next character may complete an opener, as a second slash does.
  const opening =
    edit.text + (/[^\w\s]/.test(text[edit.to] ?? '') && edit.text.endsWith(text[edit.to]) ? text[edit.to] : '');
  if (!takes(before, opening + GIBBERISH) || takes(before, GIBBERISH)) return 0;
  if (takes(before, `${opening}${GIBBERISH}\n${GIBBERISH}`)) return Infinity;
  if (isQuote(edit.text)) return COST.joining;
  const scanner = new Scanner(workshop.program, new Source(opening + GIBBERISH), workshop.context);
  const { kind } = lexemeAt(scanner, opening + GIBBERISH, 0);
  scanner.finish();
  return kind === 'comment' ? Infinity : COST.hiding;
}

/** What it adds to make a name of a keyword that was written in full. */
function costOfLengthening({ text, workshop }: Site, edit: Edit): number {
  if (edit.from < edit.to || !wouldJoin(text[edit.from - 1], edit.text)) return 0;
  const word = /\p{ID_Continue}*$/u.exec(text.slice(Math.max(edit.from - 40, 0), edit.from))?.[0] ?? '';
  return keywordsOf(workshop.program.analysis).includes(word) ? COST.joining : 0;
}

/** Whether `edit` takes out the line break that has stopped a string, which would then take in the next line. */
function prolongsString(site: Site, { from, to, text }: Edit): boolean {
  if (lineEnd(site.text, from) >= to || startsLine(site.text, from)) return false;
  return site.workshop.trials.start(site.draftOf(site.text.slice(0, from) + text + GIBBERISH, from), Infinity) === true;
}

/** The verdict with other edits, if the parse gets at least as far with those. */
export function getsAsFar(site: Site, verdict: Verdict, edits: readonly Edit[]): Verdict | undefined {
  const draft = site.draftOf(edited(site.text, edits), edits[0].from);
  const outcome = quietly(() => ({ failure: site.workshop.trials.failureOf(draft) }));
  if (!outcome || (outcome.failure?.place ?? Infinity) - growth(edits) < verdict.reach) return undefined;
  return { ...verdict, ...outcome, draft, candidate: { cost: verdict.candidate.cost, edits }, isWhole: true };
}

/** The one that fails sooner has to pay for that failure too. */
export const beats = (one: Verdict, other: Verdict): boolean =>
  one.score + Math.sign(other.reach - one.reach || 0) * COST.nextMistake < other.score;

/**
 * Whether a failure far below may be the doing of the repair. That shows as a closer or a keyword out of place, or at
 * the end of the text. If not, it is another mistake, and no other repair of this one would get past it.
 */
export function mayFollowFrom(site: Site, { candidate, reach }: Verdict): boolean {
  const { text, scanner } = site;
  const next = afterSpace(text, Math.min(reach, text.length));
  if (next === text.length || effectOf(site, candidate.edits)) return true;
  const { kind, to } = lexemeAt(scanner, text, next);
  const before = text.slice(Math.max(next - 200, 0), next);
  return (
    kind === 'keyword' ||
    /^[([{,]/.test(text[next]) ||
    isCloser(text.slice(next, to)) ||
    /(?:[)\]}]|\bend)[\s,;]*\S*\s*$/.test(before)
  );
}

/** The brackets and keywords that `edits` put in and leave out. Only those can make a difference far away. */
export function effectOf({ text, workshop }: Site, edits: readonly Edit[]): string {
  const keywords = keywordsOf(workshop.program.analysis);
  const counts = new Map<string, number>();
  const count = (part: string, sign: number): void => {
    for (const [token] of part.matchAll(/[()[\]{}]|\p{L}+/gu)) {
      const opener = openerOf(token);
      if (/\p{L}/u.test(token) && !keywords.includes(token)) continue;
      counts.set(opener ?? token, (counts.get(opener ?? token) ?? 0) + (opener ? -sign : sign));
    }
  };
  for (const { from, to, text: put } of edits) {
    count(put, 1);
    count(text.slice(from, to), -1);
  }
  return [...counts]
    .filter(([, count]) => count !== 0)
    .sort()
    .join();
}
