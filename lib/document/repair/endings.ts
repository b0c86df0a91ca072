// Repairs that make the text end: all that is open is closed, perhaps after the last tokens have been left out.
import { type Candidate, COST, isCloser, isSeparator, type Lead } from './costs.js';
import { lineStart } from './lines.js';
import type { Edit } from './patch.js';
import { costOfText } from './phrases.js';
import type { Site } from './site.js';

/** How many suffixes are tried after tokens have been left out, and where more depends on finding one. */
const FEW_SUFFIXES = 12;
const SUFFIXES = 200;

/** The first token of a suffix, if that may be a closer. Long strings and comments have one of several signs. */
const FIRST_TOKEN = /^\s*([)}]|\]=*\]|\]|\w+|"""|'''|\*[/)]|-->|`)/;

/** An edit of `from` to `to` that makes the text up to `to` valid. */
function endingFor(site: Site, from: number, to: number, mostTries: number): Edit | undefined {
  const text = site.suffixAt(from, mostTries);
  return text === undefined || (!text && from === to) ? undefined : { from, to, text };
}

/** Leaves out the tokens from `start` to `end`, which is the end of the text, and closes all that is open. */
export function cutOff(site: Site, start: number, end: number, costOfSkip: number): Lead {
  const first = site.lexemes.at(start);
  const isLastSeparator = first && end === start + 1 && isSeparator(site.textOf(first));
  const cost = isLastSeparator ? COST.nextCloser : costOfSkip;
  function* follow(): Generator<Candidate> {
    // What is put in goes before the last line break and any comment, if it can.
    const to = site.gapStart(end);
    const { length } = site.text;
    const tries = first ? FEW_SUFFIXES : SUFFIXES;
    for (const edit of [
      endingFor(site, first?.from ?? to, to, tries),
      to < length && endingFor(site, first?.from ?? length, length, tries),
    ]) {
      if (!edit) continue;
      const closes = first ? undefined : closerOf(site, edit);
      // A text that stops short is most likely still being typed, so all that it lacks is nearly one mistake.
      const rest = closes ? edit.text.replace(closes.closer, ')') : edit.text;
      yield { cost: cost + (edit.text ? (COST.closer + costOfText(rest)) / 2 : 0), edits: [edit], closes };
    }
  }
  return { cost: Math.max(cost, COST.closer), follow };
}

function closerOf(site: Site, { from, text }: Edit): Candidate['closes'] {
  const ways = site.waysAt(from);
  const token = FIRST_TOKEN.exec(text)?.[1] ?? '';
  const closer = token.startsWith(']]') && !ways.has(token) ? ']' : token;
  const way = ways.get(closer) ?? ways.get(closer[0]);
  return way && (isCloser(closer) || /^\W/.test(closer)) ? { closer, opened: way.opened } : undefined;
}

/** Leaves out all from the failure on, or from an earlier place if no text could follow that. */
export function lastResort(site: Site, since: number): Edit | undefined {
  const { text, place, openings, workshop } = site;
  const token = Math.min(place, site.lexemes.at(site.index)?.from ?? place);
  const starts = [Math.min(since, token), lineStart(text, token), ...openings.slice(0, 8)];
  const { trials, allowance } = workshop;
  // Past this, only the search on which any value at all depends is made in full.
  const deadline = trials.count + allowance / 2;
  for (const start of new Set(starts)) {
    const edit = endingFor(site, start, text.length, trials.count < deadline ? SUFFIXES : FEW_SUFFIXES);
    if (edit) return edit;
  }
  return endingFor(site, workshop.start, text.length, SUFFIXES);
}
