// Finds the best repair for one failure. Candidates are tried from the cheapest up, until none that is left could beat
// the best so far.
import type { Failure } from '../../engine/explain/failure-tree.js';
import { type Candidate, COST, type Lead } from './costs.js';
import { cutOff } from './endings.js';
import { beats, effectOf, FAR, FEW, judge, mayFollowFrom, SURE, type Verdict } from './judge.js';
import { lineEnd } from './lines.js';
import { growth } from './patch.js';
import { Site } from './site.js';
import { skips } from './skips.js';
import { textEdits } from './text-edits.js';
import { tokenEdits } from './token-edits.js';

/** How many candidates that fail again soon are judged by the next repair, at each depth, and what each may cost. */
const LOOKS_AHEAD = [2, 1, 0];
const CHEAP = 1.75;
/** Once it has a repair, the search for a better one ends after this many tries. */
const patienceWith = ({ gained }: Verdict): number => (gained < FAR ? 800 : 300);

/** What the search knows of the repairs before this one. */
export interface History {
  /** How many in a row have only moved the failure, and where the first of them starts. */
  readonly stumbles: number;
  readonly since: number;
  /** The last repair, if it was near. One of the same sort that gets as far is taken at once. */
  readonly habit?: { readonly sort: string; readonly gained: number } | undefined;
  /** The count of tries at which the search must end. */
  readonly deadline: number;
}

/** What a repair does, wherever it does it. */
export const sortOf = (site: Site, { edits }: Candidate): string =>
  edits
    .map(({ from, to, text }) => `${site.text.slice(from, Math.min(to, from + 20)).replace(/\w+/g, 'a')} ${text}`)
    .join();

export const bestRepair = (site: Site, history: History): Verdict | undefined =>
  search(site, [...textEdits(site), ...tokenEdits(site), ...skips(site, history.since)], history, 0);

function search(site: Site, first: Iterable<Candidate | Lead>, history: History, depth: number): Verdict | undefined {
  const { stumbles, habit, deadline } = history;
  const { trials } = site.workshop;
  const queue = new Queue(first);
  const tried = new Set<string>();
  /** The effects of the candidates that got far. Another with the same would get just as far. */
  const settled = new Set<string>();
  const { count } = trials;
  let looks = LOOKS_AHEAD[depth];
  let best: Verdict | undefined;

  const consider = (verdict: Verdict | undefined): [] => {
    const charge = verdict?.isWhole ? 0 : stumbles * COST.nextMistake;
    const charged = verdict && { ...verdict, score: verdict.score + charge };
    if (charged && (!best || beats(charged, best))) best = charged;
    return [];
  };

  for (
    let next = queue.take();
    next && trials.count < (best ? count + patienceWith(best) : deadline);
    next = queue.take()
  ) {
    const { cost } = next;
    if ((depth > 0 && cost > CHEAP) || (best && cost >= best.score + (best.reach < Infinity ? COST.nextMistake : 0)))
      break;
    if ('follow' in next) {
      queue.add(next.follow());
      continue;
    }
    const key = next.edits.map(({ from, to, text }) => `${from} ${to} ${text}`).join();
    if (tried.has(key) || (settled.size > 0 && settled.has(effectOf(site, next.edits)))) continue;
    tried.add(key);
    const verdict = judge(site, next);
    if (!verdict) continue;
    const isPlain = verdict.score <= cost + COST.stumble / verdict.gained;
    if (isPlain && habit?.sort === sortOf(site, next) && verdict.gained >= Math.min(habit.gained, FEW) && cost <= CHEAP)
      return { ...verdict, score: cost, isWhole: true };
    consider(verdict);
    if (isPlain && verdict.gained >= FAR && best?.candidate === next && !mayFollowFrom(site, verdict)) break;
    if (isPlain && verdict.gained >= SURE) settled.add(effectOf(site, next.edits));
    else if (isPlain && cost <= CHEAP && looks-- > 0)
      queue.add([{ cost: cost + COST.quotes, follow: () => consider(withNextRepair(site, verdict, deadline, depth)) }]);
  }
  return best;
}

/** Mistakes may stand close together, and one may be made again and again. Neither is a reason to leave text out. */
function withNextRepair(site: Site, verdict: Verdict, deadline: number, depth: number): Verdict | undefined {
  const { candidate, draft, failure, gained } = verdict;
  const later = new Site(site.workshop, draft, failure as Failure);
  const end = candidate.edits[candidate.edits.length - 1].to + growth(candidate.edits);
  const habit = { sort: sortOf(site, candidate), gained: 1 };
  const history = { stumbles: 0, since: end, habit, deadline };
  const next = search(later, [...textEdits(later), ...tokenEdits(later), ...ending(later)], history, depth + 1);
  later.scanner.finish();
  if (!next || next.candidate.edits[0].from <= end) return undefined;
  // Any run of words would do as a list of names, and a token that stands where a separator should is one mistake.
  const kind = site.lexemes.at(site.index)?.kind;
  const isStray = gained === 1 && !candidate.keeps && (kind === 'name' || site.gapStart(site.index) === site.place);
  const isInsertion = candidate.edits.every(({ from, to }) => from === to) || candidate.keeps !== undefined;
  const repeats = sortOf(later, next.candidate) === habit.sort && !isStray && (isInsertion || gained >= FEW);
  const isApart = gained >= FEW || lineEnd(site.text, site.place) < verdict.reach;
  const score = candidate.cost + (repeats ? next.candidate.cost - COST.nextMistake : next.score + COST.secondEdit);
  return { ...verdict, reach: next.reach - growth(candidate.edits), score, isWhole: repeats || isApart };
}

const ending = (site: Site): Lead[] => (site.lexemes.at(site.index) ? [] : [cutOff(site, site.index, site.index, 0)]);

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
