// Where no small repair gets on, text is left out up to where an enclosing list can go on, and what is open is closed.
// Which list that is, and what it needs, is not worked out: the places where items tend to start and end are tried.
import { type Candidate, COST, costToLeaveOut, isCloser, isSeparator, type Lead } from './costs.js';
import type { Lexeme } from './lexemes.js';
import { beforeSpace, lineStart, startsLine } from './lines.js';
import { deletion, type Edit } from './patch.js';
import { costOfText, phrasesOf, spellings } from './phrases.js';
import type { Site } from './site.js';

/** Up to this many tokens, a skip may end anywhere. Beyond `LONG`, fewer starts are tried. */
const SHORT = 4;
const LONG = 60;
/** How many suffixes are tried for a text that has been cut off. */
const SUFFIXES = 24;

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
      yield* next ? skip(site, start, end, extra) : cutOff(site, start, end);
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
function costOf({ lexemes, index }: Site, start: number, end: number): number {
  if (end <= start) return 0;
  const areSymbols = lexemes.at(start)?.kind === 'symbol' && lexemes.at(end - 1)?.kind === 'symbol';
  return costToLeaveOut(areSymbols ? 'symbol' : 'name', end - start) + (COST.distance * (index - start)) / 2;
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

/** Leaves out the last tokens of the text, if any, and closes all that is open. */
function* cutOff(site: Site, start: number, end: number): Generator<Lead> {
  const cost = costOf(site, start, end);
  const from = site.lexemes.at(start)?.from;
  function* follow(): Generator<Candidate> {
    // What is put in goes before the last line break and any comment, if it can.
    const to = site.gapStart(end);
    for (const edit of [
      endingFor(site, from ?? to, to, SUFFIXES),
      endingFor(site, from ?? site.text.length, site.text.length, SUFFIXES),
    ]) {
      if (!edit) continue;
      const closer = /^\s*([)\]}]|\w+|"""|'''|\*\/)/.exec(edit.text)?.[1] ?? '';
      const way =
        from === undefined ? (site.waysAt(edit.from).get(closer) ?? site.waysAt(edit.from).get(closer[0])) : undefined;
      const closes = way && (isCloser(closer) || /^\W\W/.test(closer)) ? { closer, opened: way.opened } : undefined;
      yield { cost: cost + (edit.text ? costOfText(edit.text) : 0), edits: [edit], closes };
    }
  }
  yield { cost: Math.max(cost, COST.closer), follow };
}

/** An edit of `from` to `to` that makes the text up to `to` valid. */
export function endingFor(site: Site, from: number, to: number, mostTries: number): Edit | undefined {
  const text = site.workshop.trials.suffixFor(site.cutAt(from), mostTries);
  return text === undefined || (!text && from === to) ? undefined : { from, to, text };
}
