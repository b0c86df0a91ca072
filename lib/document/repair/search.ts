// Finds the best repair for one failure. Candidates are tried from the cheapest up, and each is judged by how far the
// parse then gets, as in CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers").
import type { Failure } from '../../engine/explain/failure-tree.js';
import { keywordsOf } from '../../engine/explain/misspelling.js';
import { quietly } from '../../text/quietly.js';
import { type Candidate, COST, type Lead } from './costs.js';
import { type Edit, edited, growth } from './patch.js';
import { Site } from './site.js';
import { skips } from './skips.js';
import { textEdits } from './text-edits.js';
import { tokenEdits } from './token-edits.js';
import type { Draft } from './trials.js';

/** A candidate that gets the parse past the failure. */
export interface Verdict {
  readonly candidate: Candidate;
  readonly draft: Draft;
  /** The next failure, in the draft. */
  readonly failure: Failure | undefined;
  /** Where that is in the site's text. */
  readonly reach: number;
  /** How many of the author's tokens are read before it. */
  readonly gained: number;
  /** The cost, with a charge for failing again soon. */
  readonly score: number;
  /** Whether the next failure is a mistake of its own, rather than more of this one. */
  readonly isWhole: boolean;
}

/** A repair that gets this many tokens on is taken to be right, as far as anything near it can tell. */
export const SURE = 12;
/** One that gets fewer on than this has only moved the failure. */
const FEW = 3;
/** How many candidates that fail again soon are judged by the repair of that next failure, and what that may cost. */
const LOOKS_AHEAD = 3;
const CHEAP = 1.25;
/** Once it has a repair, the search for a better one ends after this many tries. */
const PATIENCE = 400;
/** No grammar takes this for tokens. */
const GIBBERISH = ' ) @ ] ~ } ';

/** What the search knows of the repairs before this one. */
export interface History {
  /** How many in a row have only moved the failure, and where the first of them starts. */
  readonly stumbles: number;
  readonly since: number;
  /** The count of tries at which the search must end. */
  readonly deadline: number;
}

export const bestRepair = (site: Site, history: History): Verdict | undefined =>
  search(site, [...textEdits(site), ...tokenEdits(site), ...skips(site, history.since)], history, LOOKS_AHEAD);

function search(
  site: Site,
  first: Iterable<Candidate | Lead>,
  { stumbles, deadline }: History,
  looksAhead: number,
  mostCost = Infinity,
): Verdict | undefined {
  const { trials } = site.workshop;
  const queue = new Queue(first);
  const tried = new Set<string>();
  /** The effects on nesting of the candidates that got far. Another with the same would get just as far. */
  const settled = new Set<string>();
  const patience = trials.count + PATIENCE;
  let looks = looksAhead;
  let best: Verdict | undefined;
  for (let next = queue.take(); next && trials.count < (best ? patience : deadline); next = queue.take()) {
    if (next.cost > mostCost || (best && next.cost >= best.score + (best.reach < Infinity ? COST.nextMistake : 0)))
      break;
    if ('follow' in next) {
      queue.add(next.follow());
      continue;
    }
    const key = next.edits.map(({ from, to, text }) => `${from} ${to} ${text}`).join();
    if (tried.has(key) || (settled.size > 0 && settled.has(effectOf(site, next.edits)))) continue;
    tried.add(key);
    let verdict = judge(site, next);
    if (!verdict) continue;
    if (verdict.gained >= SURE && verdict.score < next.cost + COST.hiding) settled.add(effectOf(site, next.edits));
    else if (verdict.score < CHEAP + COST.stumble && next.cost <= CHEAP && verdict.failure && looks-- > 0)
      verdict = withNextRepair(site, verdict, deadline);
    if (!verdict.isWhole) verdict = { ...verdict, score: verdict.score + stumbles * COST.nextMistake };
    if (!best || beats(verdict, best)) best = verdict;
  }
  return best;
}

function beats(one: Verdict, other: Verdict): boolean {
  return one.score + Math.sign(other.reach - one.reach || 0) * COST.nextMistake < other.score;
}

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
  const near = trials.start(site.draftOf(edited(text, edits, horizon), from), passed + shift + 1);
  if (!near) return undefined;
  const draft = site.draftOf(edited(text, edits), from);
  const outcome = near === true ? quietly(() => ({ failure: trials.failureOf(draft) })) : { failure: near };
  if (!outcome) return undefined;
  const { failure } = outcome;
  const reach = failure ? failure.place - shift : Infinity;
  if (reach <= passed) return undefined;
  const isQuoted = edits.length > 1 && edits[0].text !== '';
  const inside = (lexemes.at(first)?.from ?? Infinity) < reach ? 1 : 0;
  const read = failure ? Math.max(lexemes.indexAt(reach, first, first + 4 * SURE) - first, inside) : Infinity;
  const gained = read + Number(isQuoted);
  if (gained === 0) return undefined;
  const hides = candidate.mayHide && trials.start(site.draftOf(edited(text, edits, to) + GIBBERISH, from), Infinity);
  const score = cost + COST.stumble / gained + (hides ? COST.hiding : 0);
  return { candidate, draft, failure, reach, gained, score, isWhole: gained >= FEW };
}

/** Two mistakes may stand close together, and one may be made again and again. Neither is a reason to leave text out. */
function withNextRepair(site: Site, verdict: Verdict, deadline: number): Verdict {
  const { candidate, draft, failure } = verdict;
  const later = new Site(site.workshop, draft, failure as Failure);
  const end = candidate.edits[candidate.edits.length - 1].to + growth(candidate.edits);
  const history = { stumbles: 0, since: end, deadline };
  const next = search(later, [...textEdits(later), ...tokenEdits(later)], history, 0, CHEAP);
  later.scanner.finish();
  if (!next || next.candidate.edits[0].from <= end) return verdict;
  const textsOf = ({ edits }: Candidate): string => edits.map(({ text }) => text).join();
  // Any run of words would do as a list of names.
  const isProse = verdict.gained === 1 && site.lexemes.at(site.index)?.kind === 'name';
  const repeats = textsOf(next.candidate) === textsOf(candidate) && !isProse;
  if (next.gained < SURE && !repeats) return verdict;
  const reach = next.reach - growth(candidate.edits);
  const score = candidate.cost + next.candidate.cost;
  const isBetter = score < verdict.score + COST.nextMistake;
  return isBetter
    ? { ...verdict, reach, score: next.gained < SURE ? score - COST.closer / 2 : score, isWhole: true }
    : verdict;
}

/** The brackets and keywords that `edits` put in and leave out. Only those can make a difference far away. */
function effectOf({ text, workshop }: Site, edits: readonly Edit[]): string {
  const keywords = keywordsOf(workshop.program.analysis);
  const counts = new Map<string, number>();
  const count = (part: string, sign: number): void => {
    for (const [token] of part.matchAll(/[()[\]{}]|\p{L}+/gu)) {
      const opener = '([{'[')]}'.indexOf(token)];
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

/** The cheapest first, and of equals the one that came first. */
class Queue {
  /** The next is last. */
  #items: (Candidate | Lead)[] = [];

  constructor(items: Iterable<Candidate | Lead>) {
    this.add(items);
  }

  add(items: Iterable<Candidate | Lead>): void {
    this.#items = [...items]
      .reverse()
      .concat(this.#items)
      .sort((a, b) => b.cost - a.cost);
  }

  take(): Candidate | Lead | undefined {
    return this.#items.pop();
  }
}
