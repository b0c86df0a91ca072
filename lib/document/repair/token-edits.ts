// The small repairs: one token put in, left out or exchanged, at the failure or shortly before it.
import { keywordsOf } from '../../engine/explain/misspelling.js';
import type { TokenKind } from '../../syntax/spelling.js';
import { nearest } from '../../text/nearest.js';
import { type Candidate, COST, costToLeaveOut, isCloser, type Lead, savedByExchange } from './costs.js';
import { kindOf, type Lexeme, lexemeAt } from './lexemes.js';
import { afterBlanks, afterSpace, beforeBlanks, indentationAt, lineBreakAt, lineStart, startsLine } from './lines.js';
import { deletion, insertion } from './patch.js';
import { type Phrase, phrasesAt, spellings } from './phrases.js';
import type { Site } from './site.js';

/** How many tokens before the failure are edited in every way, how many are left out, and how many are respelt. */
const NEAR = 3;
const FURTHER = 12;
const RESPELT = 40;

/** What is written with no space before it. */
const CLINGS = /^[,;:)\]}]/;

export function* tokenEdits(site: Site): Generator<Candidate | Lead> {
  const { lexemes, index, place } = site;
  yield* nearKeywords(site);
  const line = lineStart(site.text, place);
  const here = lexemes.at(index);
  if (here && here.from < place) yield* characterEdits(site);
  else if (place < (here?.from ?? site.text.length)) yield* leaveOut(site, lexemeAt(site.scanner, site.text, place), 0);
  for (let back = 0; back <= Math.min(FURTHER, index); back++) {
    const token = lexemes.at(index - back);
    const isEarlier = back > 0 && (token as Lexeme).to < line;
    const distance = COST.distance * back + (back > NEAR ? COST.joining : 0) + (isEarlier ? COST.earlierLine : 0);
    if (token && token.from <= place)
      yield* leaveOut(site, token, distance + site.usage.costOf(index - back - 1, undefined, index - back + 1));
    yield { cost: COST.closer + distance, follow: () => editsBefore(site, index - back, distance, back > NEAR) };
  }
}

function* nearKeywords(site: Site): Generator<Candidate> {
  const keywords = keywordsOf(site.workshop.program.analysis);
  for (let back = 0; back <= Math.min(RESPELT, site.index); back++) {
    const token = site.lexemes.at(site.index - back);
    const word = token && token.from <= site.place && token.to - token.from > 1 ? site.textOf(token) : '';
    if (!token || !/^[\p{L}_]\p{ID_Continue}*$/u.test(word) || keywords.includes(word)) continue;
    const { from, to } = token;
    const distance = (COST.distance * back) / 2;
    const text = nearest(word, keywords);
    // Any short word is near some keyword.
    if (text)
      yield { cost: (word.length > 2 ? COST.nearKeyword : COST.keyword) + distance, edits: [{ from, to, text }] };
    for (const keyword of back <= 1 ? keywords.filter((keyword) => keyword.startsWith(word)) : [])
      yield {
        cost: back > 0 ? COST.keyword : COST.closer,
        edits: [insertion(to, keyword.slice(word.length))],
        keeps: 1 - back,
      };
  }
}

function* leaveOut({ text }: Site, { from, to, kind }: Lexeme, extra: number): Generator<Candidate> {
  const cost = costToLeaveOut(kind === 'space' ? 'symbol' : kind) + extra;
  for (const [rest, more] of spellings(text, from, to, ''))
    yield { cost: cost + more, edits: [{ from, to, text: rest }] };
  // Where space counts, the token has to take its own along.
  const [before, after] = [beforeBlanks(text, from), afterBlanks(text, to)];
  if (after > to && (before < from || startsLine(text, from))) yield { cost, edits: [deletion(from, after)] };
  else if (before < from && !/\w/.test(text[to] ?? '')) yield { cost, edits: [deletion(before, to)] };
}

/** The failure is inside a token, such as a string with a bad escape or a number that is cut short. */
function* characterEdits(site: Site): Generator<Candidate | Lead> {
  const { text, place } = site;
  const to = place + ((text.codePointAt(place) as number) > 0xffff ? 2 : 1);
  yield { cost: COST.leftOutWord, edits: [deletion(place, to)] };
  if (/[ -~]/.test(text[place - 1]))
    yield { cost: COST.leftOutWord - COST.distance, edits: [deletion(place - 1, place)] };
  const end = (site.lexemes.at(site.index) as Lexeme).to;
  if (end > to) yield { cost: costToLeaveOut('name', 2), edits: [deletion(place, end)] };
  function* follow(): Generator<Candidate> {
    for (const { text: put, cost, mayHide } of phrasesAt(site, place)) {
      yield { cost: cost + COST.joining, edits: [{ from: place, to: place, text: put }], mayHide };
      yield { cost: cost + COST.leftOutWord, edits: [{ from: place, to, text: put }], mayHide };
    }
  }
  yield { cost: COST.closer + COST.joining, follow };
}

/** What may be put in before the token `index`, or in its place. */
function* editsBefore(site: Site, index: number, extra: number, onlyBrackets: boolean): Generator<Candidate> {
  const { text, place } = site;
  const token = site.lexemes.at(index);
  const end = Math.min(token?.from ?? text.length, place);
  const start = Math.min(site.gapStart(index), end);
  const gap = text.slice(start, end);
  const isWanted = ({ text, kind }: Phrase): boolean =>
    !onlyBrackets || kind === 'keyword' || isCloser(text) || /^[([{]$/.test(text);
  const isOneLine = !/[^ \t]/.test(gap);

  function* put(from: number, to: number, phrase: Phrase, added: number): Generator<Candidate> {
    const { closes, mayHide } = phrase;
    const usage = site.usage.costOf(index - 1, phrase, to > from ? index + 1 : index);
    const cost = phrase.cost + extra + added + usage + (closes ? costAgainstLayout(text, closes.opened, to) : 0);
    for (const [spelt, more] of spellings(text, from, to, phrase.text))
      yield { cost: cost + more, edits: [{ from, to, text: spelt }], closes, mayHide };
  }

  // Punctuation belongs to the token before it, and a word or an opener to the one after it.
  for (const phrase of isOneLine ? [] : phrasesAt(site, start).filter(isWanted)) {
    const at = CLINGS.test(phrase.text) ? start : afterBlanks(text, start);
    yield* put(at, at, phrase, 0);
  }
  const exchanged = token?.from === end ? token : undefined;
  for (const phrase of phrasesAt(site, end).filter(isWanted)) {
    const clings = isOneLine && start < end && CLINGS.test(phrase.text) && !startsLine(text, end);
    if (clings) yield* put(start, start, phrase, 0);
    yield* put(end, end, phrase, clings ? COST.joining : isOneLine ? 0 : COST.distance / 2);
    const old = exchanged && site.textOf(exchanged);
    if (!old || phrase.text === old) continue;
    const saved = exchanged.kind === 'symbol' && phrase.text === old + old ? COST.doubled : 0;
    yield* put(end, exchanged.to, phrase, costToExchange(exchanged.kind, phrase.kind) - saved);
  }
  if (!onlyBrackets) yield* spaceEdits(site, start, end, exchanged, extra);
}

/** What it adds to close, just before `to`, a construct that the indentation shows to go on. */
function costAgainstLayout(text: string, opened: number, to: number): number {
  const [start, next] = [afterSpace(text, opened), afterSpace(text, to)];
  if (next === text.length || indentationAt(text, next).length <= indentationAt(text, start).length) return 0;
  return (startsLine(text, next) ? 2 : 1) * COST.againstLayout;
}

const costToExchange = (out: TokenKind, put: TokenKind): number => costToLeaveOut(out) - savedByExchange(out, put);

/** A line break or a space put into the gap from `from` to `to`, or taken out of it. */
function* spaceEdits(
  site: Site,
  from: number,
  to: number,
  next: Lexeme | undefined,
  extra: number,
): Generator<Candidate> {
  const { text } = site;
  const gap = text.slice(from, to);
  const cost = COST.lineBreak + extra;
  if (/\S/.test(gap)) return;
  if (gap) yield { cost: cost + COST.joining, edits: [deletion(from, to)] };
  if (/[\n\r]/.test(gap)) {
    yield { cost: cost + COST.distance, edits: [{ from, to, text: ' ' }] };
    return;
  }
  const wanted = [...site.waysAt(to).keys()].filter((piece) => kindOf(piece, false) === 'space');
  const spaces: string[] = wanted.filter((piece) => piece === ' ' || piece === '\t').slice(0, gap ? 0 : 1);
  if (wanted.some((piece) => /[\n\r]/.test(piece))) {
    const lineBreak = wanted.includes('\n') || !wanted.includes('\r\n') ? lineBreakAt(text, from) : '\r\n';
    const newLine = lineBreak + indentationAt(text, from);
    spaces.push(newLine, ...(site.workshop.indents ? [`${newLine}  `] : []));
  }
  for (const space of spaces) {
    yield { cost, edits: [{ from, to, text: space }] };
    if (next?.kind === 'symbol')
      yield {
        cost: cost + costToExchange('symbol', 'space'),
        edits: [{ from, to: afterBlanks(text, next.to), text: space }],
      };
  }
}
