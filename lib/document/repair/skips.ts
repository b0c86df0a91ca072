// Where no small repair gets on, text is left out up to where an enclosing list can go on, and what is open is closed.
// Which list that is, and what it needs, is not worked out: the places where items tend to start and end are tried.
import { type Candidate, COST, costToLeaveOut, isCloser, isSeparator, type Lead } from './costs.js';
import { cutOff } from './endings.js';
import type { Lexeme } from './lexemes.js';
import { beforeSpace, lineEnd, lineStart, startsLine } from './lines.js';
import { deletion } from './patch.js';
import { phrasesOf, spellings } from './phrases.js';
import type { Site } from './site.js';

/** Up to this many tokens, a skip may end anywhere. Beyond `LONG`, fewer starts are tried. */
const SHORT = 12;
const LONG = 60;

/** @param since where the repairs start that have led up to this failure with next to nothing read between them */
export function* skips(site: Site, since: number): Generator<Candidate | Lead> {
  const { text, lexemes, index } = site;
  const last = Math.min(site.place, lexemes.at(index)?.from ?? Infinity);
  const items = [lineStart(text, last), since, ...site.openings.slice(0, 4)]
    .filter((offset) => offset >= lexemes.start)
    .map((offset) => lexemes.indexAt(offset, 0, index));
  const near = [0, 1, 2, 3].map((back) => Math.max(index - back, 0));
  const starts = [...new Set([index, ...items, ...near])];

  /** The skips that end before the token `end` or, with a lead, later. */
  function* from(first: number, open: number): Generator<Candidate | Lead> {
    let [end, depth] = [first, open];
    for (; !mayEndBefore(site, end, depth); end++) depth += depthOf(site.textOf(lexemes.at(end) as Lexeme));
    const next = lexemes.at(end);
    const extra = depth > 0 ? COST.nextCloser : 0;
    for (const start of end - index > LONG ? starts.slice(0, 3) : starts)
      yield* next ? skip(site, start, end, extra) : [cutOff(site, start, end, costOf(site, start, end))];
    // The failure may be at the start of a last token that is only half typed.
    if (!next && end > index && end - index <= SHORT) yield cutOff(site, end, end, 0);
    if (!next) return;
    const deeper = depth + depthOf(site.textOf(next));
    yield { cost: costToLeaveOut('symbol', end + 1 - index), follow: () => from(end + 1, deeper) };
  }
  yield { cost: COST.closer, follow: () => from(index, 0) };
}

const depthOf = (token: string): number => (/^[([{]$/.test(token) ? 1 : /^[)\]}]$/.test(token) ? -1 : 0);

function mayEndBefore(site: Site, end: number, depth: number): boolean {
  const token = site.lexemes.at(end);
  if (!token || end - site.index <= SHORT || startsLine(site.text, token.from)) return true;
  const texts = [site.textOf(site.lexemes.at(end - 1) as Lexeme), site.textOf(token)];
  return depth <= 0 && texts.some((text) => isSeparator(text) || isCloser(text));
}

/** What leaving out the tokens from `start` up to `end` costs. */
function costOf({ text, lexemes, index }: Site, start: number, end: number): number {
  if (end <= start) return 0;
  const [first, last, next] = [lexemes.at(start) as Lexeme, lexemes.at(end - 1) as Lexeme, lexemes.at(end)];
  const cost = costToLeaveOut(first.kind === 'symbol' && last.kind === 'symbol' ? 'symbol' : 'name', end - start);
  const hasLineBreak = lineEnd(text, first.from) < last.from;
  // A line is likely an item, and the start of one with the end of another likely none.
  const joinsLines = hasLineBreak && next && !startsLine(text, next.from) && !startsLine(text, first.from);
  const layout = COST.leftOutLine * (Number(hasLineBreak) + (joinsLines ? 2 : 0));
  return cost + layout + 2 * COST.unusualPair + (COST.distance * (index - start)) / 2;
}

function* skip(site: Site, start: number, end: number, extra: number): Generator<Candidate | Lead> {
  if (end <= start) return;
  const { text, lexemes } = site;
  const [{ from }, { to }, next] = [start, end - 1, end].map((index) => lexemes.at(index) as Lexeme);
  const cost = costOf(site, start, end) + extra;
  const isWholeLines = startsLine(text, from) && startsLine(text, next.from) && beforeSpace(text, next.from) <= to;
  if (isWholeLines) yield { cost, edits: [deletion(lineStart(text, from), lineStart(text, next.from))] };
  else if (end - start > 1) yield { cost, edits: [{ from, to, text: spellings(text, from, to, '')[0][0] }] };
  function* closing(): Generator<Candidate> {
    const ending = from <= site.place ? site.endingAt(from) : undefined;
    for (const phrase of ending ? phrasesOf(...ending) : [])
      yield { cost: cost + phrase.cost, edits: [{ from, to, text: spellings(text, from, to, phrase.text)[0][0] }] };
  }
  yield { cost: cost + COST.closer, follow: closing };
}
