// Repairs of what is not a token of the grammar: quotes, comments and the markers of a merge.
import { type Candidate, COST, type Lead } from './costs.js';
import { indentationEdits } from './indentation.js';
import { endOfClosedQuotes, isQuote } from './lexemes.js';
import { beforeBlanks, lineEnd, lineStart, linesAfter } from './lines.js';
import { deletion, type Edit, insertion } from './patch.js';
import { phrasesOf } from './phrases.js';
import type { Site } from './site.js';

/** The most places that are tried for a missing quote, and the most lines for the end of a comment. */
const MOST_PLACES = 6;
const MOST_LINES = 30;
/** How far a merge's markers may be from each other. */
const LONGEST_CONFLICT = 100_000;

export function* textEdits(site: Site): Generator<Candidate | Lead> {
  yield* mergeConflict(site);
  yield* missingQuotes(site);
  yield* foreignComment(site);
  if (site.workshop.indents) yield* indentationEdits(site);
  yield { cost: COST.quotes, follow: () => otherQuotes(site) };
  yield { cost: COST.closer + COST.distance, follow: () => leftOpen(site) };
}

/** Leaves out the markers of a conflict. If both sides cannot stand together, it keeps the first. */
function* mergeConflict({ text, place }: Site): Generator<Candidate> {
  // The first marker may pass for operators, or make the line before it fail.
  const start = lineStart(text, Math.max(lineStart(text, place) - 2, 0));
  if (!/^(?:<{7}|={7}|>{7})(?![^ \n\r])/m.test(text.slice(start, lineEnd(text, place) + 10))) return;
  const markers: Edit[] = [];
  for (const { 0: line, index } of text
    .slice(start, start + LONGEST_CONFLICT)
    .matchAll(/^(?:<{7}|\|{7}|={7}|>{7})(?: .*)?(?:\r\n?|\n|$)/gm)) {
    markers.push(deletion(start + index, start + index + line.length));
    if (line[0] === '>') break;
  }
  if (markers.length === 0) return;
  const [first, second, third] = markers;
  // With three sides, the middle one is what both have changed.
  const hasBase = markers.length === 4 && text[second.from] === '|';
  yield { cost: COST.conflict, edits: hasBase ? [first, deletion(second.from, third.to), markers[3]] : markers };
  if (markers.length > 2)
    yield { cost: COST.conflict + COST.closer, edits: [first, deletion(second.from, (markers.at(-1) as Edit).to)] };
}

/** A string whose closing quote is missing runs to the end of its line, or to the quote that opens the next one. */
function* missingQuotes(site: Site): Generator<Candidate> {
  const { text, place, lexemes } = site;
  const line = lineStart(text, place);
  for (let index = site.index, found = 0; found < 3; index--) {
    const token = lexemes.at(index);
    if (index < 0 || (token && token.from < line)) return;
    if (!token || token.from > place || !isQuote(text[token.from])) continue;
    const closed = endOfClosedQuotes(text, token.from);
    const isOpen = closed === token.from;
    // A string that ends where another should start is followed at once by that one's content.
    if (!isOpen && !/[^\s,;:)\]}]/.test(text[closed] ?? '')) continue;
    const end = isOpen ? beforeBlanks(text, lineEnd(text, token.from)) : closed - 1;
    const inside = text.slice(token.from + 1, end);
    const stops = [...inside.matchAll(/[,;:)\]}]| [^\w\s]/g)].map((stop) => token.from + 1 + stop.index);
    const tail = end - (/[,;:)\]}\s{]*$/.exec(inside.slice(-20))?.[0].length ?? 0);
    const places = new Set([tail, ...stops.filter((at) => at > tail), end, ...stops.slice(0, MOST_PLACES)]);
    let cost = (isOpen ? COST.quotes : COST.closer) + COST.distance * found++;
    for (const at of places) {
      yield { cost, edits: [insertion(at, text[token.from])] };
      cost += COST.distance / 4;
    }
  }
}

/** A comment as other languages write one, such as `// …` in JSON. */
function* foreignComment({ text, place }: Site): Generator<Candidate> {
  const comment = /\/\*[\s\S]*?\*\/|<!--[\s\S]*?-->|(?:\/\/|#|-- ).*/y;
  for (const from of [place, place - 1]) {
    comment.lastIndex = from;
    if (from < 0 || !comment.test(text)) continue;
    const to = comment.lastIndex;
    // Without a word in it, it is more likely a stray sign before real tokens.
    const cost = COST.leftOutWord + (/^\S+ +\p{L}{2}/u.test(text.slice(from, to)) ? 0 : COST.joining);
    yield { cost, edits: [deletion(from, to)] };
  }
}

/** A word or a few that should be in quotes, or a string in quotes of the wrong kind. */
function* otherQuotes(site: Site): Generator<Candidate> {
  const token = site.lexemes.at(site.index);
  if (token?.from !== site.place || (token.kind === 'symbol' && !/^[“‘]/.test(site.textOf(token)))) return;
  const { text } = site;
  const { from } = token;
  const curly = /^(?:“[^”\n\r]*”|‘[^’\n\r]*’)/.exec(text.slice(from, from + 500))?.[0];
  const to = curly ? from + curly.length : token.to;
  const width = curly || endOfClosedQuotes(text, from) === to ? 1 : 0;
  const phraseEnd = width
    ? to
    : from + (/^[^\n\r,;#"'`()[\]{}=]*\w/u.exec(text.slice(from, from + 200))?.[0].length ?? 0);
  for (const quote of [...site.waysAt(from).keys()].filter((piece) => isQuote(piece) && piece !== text[from])) {
    const around = (end: number): Edit[] => [
      { from, to: from + width, text: quote },
      { from: end - width, to: end, text: quote },
    ];
    yield { cost: width ? COST.quotes : COST.symbol, edits: around(to), keeps: 1 };
    if (phraseEnd > to) yield { cost: COST.symbol + COST.hiding / 2, edits: around(phraseEnd), keeps: 1 };
  }
}

/** Where the parse reads on past the failure, that is at the opening of a comment or a long string with no end. */
function* leftOpen(site: Site): Generator<Candidate> {
  const { text, place } = site;
  const end = lineEnd(text, place);
  if (end <= place || site.workshop.trials.start(site.cutAt(end), Infinity) !== true) return;
  const ending = site.endingAt(end);
  if (!ending || ending[1].opened > place + 2) return;
  const phrases = phrasesOf(...ending).slice(0, /^[^\w]$/.test(ending[0]) ? 3 : 1);
  let cost = COST.closer + COST.distance;
  const ends = [end];
  for (const { first } of linesAfter(text, end)) if (ends.push(lineEnd(text, first)) > MOST_LINES) break;
  for (const at of new Set([...ends, text.length])) {
    for (const phrase of phrases) yield { cost, edits: [insertion(at, phrase.text)] };
    cost += COST.distance / 4;
  }
}
