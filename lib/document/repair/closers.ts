// A missing closer is often missed only far below, since each construct after it takes the closer of the one around it.
// This finds where the layout would have it: before the first line that is no deeper than the one that opened.
import { isCloser, isSeparator, openerOf } from './costs.js';
import { getsAsFar, type Verdict } from './judge.js';
import { lexemeAt } from './lexemes.js';
import {
  afterBlanks,
  afterSpace,
  beforeSpace,
  indentationAt,
  type Line,
  lineBreakAt,
  lineEnd,
  lineStart,
  linesAfter,
} from './lines.js';
import { type Edit, insertion } from './patch.js';
import type { Site } from './site.js';

/** The most places that are tried, and the most closers of which it is asked what they close. */
const MOST_PLACES = 10;
const MOST_QUESTIONS = 100;

/** The same repair with its first closer where the layout suggests, if that is earlier and the parse gets as far. */
export function withCloserMoved(site: Site, verdict: Verdict): Verdict {
  const { closes, edits } = verdict.candidate;
  const [edit] = edits;
  if (!closes || edit.from < edit.to) return verdict;
  const { text } = site;
  const rest = edit.text.slice(edit.text.indexOf(closes.closer) + closes.closer.length);
  let tries = MOST_PLACES;
  for (const moved of new Layout(site, closes.closer).places(closes.opened, edit.from)) {
    if (moved.from > edit.from || tries-- === 0) break;
    const all = rest ? [moved, insertion(edit.from, rest)] : [moved];
    const whole = getsAsFar(site, verdict, all);
    if (!whole) continue;
    // Each of several closers is a mistake of its own, unless they all belong at the failure.
    const isApart = rest && beforeSpace(text, edit.from) > moved.from;
    return (isApart && getsAsFar(site, { ...verdict, reach: 0 }, [moved])) || whole;
  }
  return verdict;
}

/** Whether, by a count of brackets, the closer at `first` is that of the line which holds `previous`. */
export function pairsUp(text: string, previous: number, first: number, closer: string): boolean {
  const opener = openerOf(closer);
  if (!opener) return false;
  const between = text.slice(lineStart(text, previous), first + 1);
  return between.split(opener).length + Number(text.startsWith(closer, previous)) === between.split(closer).length;
}

class Layout {
  #questions = MOST_QUESTIONS;

  constructor(
    private readonly site: Site,
    private readonly closer: string,
  ) {}

  /** Where the closer may be missing in the construct that runs from `opened` to `end`, the likeliest first. */
  *places(opened: number, end: number): Generator<Edit> {
    const { text } = this.site;
    const start = afterSpace(text, opened);
    const level = indentationAt(text, start);
    let hasBody = false;
    let isFlat: boolean | undefined;
    let previous = start;
    const [following] = linesAfter(text, end);
    const last = following && beforeSpace(text, following.first) <= end ? following.first : end;
    for (const line of linesAfter(text, start, last)) {
      const { first, depth } = line;
      if (depth > level.length) hasBody = true;
      if (depth > level.length || this.#tokenAt(first) === undefined) continue;
      // A body that is not indented shows no end.
      isFlat ??= !hasBody && isCloser(this.closer) && depth === level.length && this.#endsInOpener(start);
      const inner = first < end ? this.#takenBy(line, previous) : undefined;
      if (inner !== undefined && inner > opened) yield* this.places(inner, first);
      else if (!isFlat && this.#isOutside(line, start, level.length)) yield* this.#before(first, level, hasBody);
      previous = first;
    }
    if (hasBody && !following) yield* this.#before(text.length, level, true);
  }

  /** The closer on a line of its own or, for a construct on one line, at the end of that. */
  *#before(first: number, level: string, hasBody: boolean): Generator<Edit> {
    const { text, scanner } = this.site;
    let at = beforeSpace(text, first);
    // Comments just above a line belong to it.
    for (let start = afterBlanks(text, lineStart(text, at)); isCloser(this.closer) && start > 0; ) {
      if (start - lineStart(text, at) > level.length || lexemeAt(scanner, text, start).kind !== 'comment') break;
      at = beforeSpace(text, start);
      start = afterBlanks(text, lineStart(text, at));
    }
    const lineStartsAt = lineStart(text, at);
    const mayEndInComment = /#|\/\/|--|;\s/.test(text.slice(lineStartsAt, at));
    const space = hasBody || mayEndInComment ? lineBreakAt(text, at) + level : /^[)\]]/.test(this.closer) ? '' : ' ';
    yield insertion(at, (isCloser(this.closer) ? space : '') + this.closer);
    // The separator that ends the line may be that of the list around it.
    if (isSeparator(text[at - 1])) yield insertion(at - 1, space + this.closer);
  }

  /** The text of the token at `at`, unless it is a comment. */
  #tokenAt(at: number): string | undefined {
    const { kind, to } = lexemeAt(this.site.scanner, this.site.text, at);
    return kind === 'comment' && isCloser(this.closer) ? undefined : this.site.text.slice(at, to);
  }

  #endsInOpener(start: number): boolean {
    const { text } = this.site;
    const [next] = linesAfter(text, start);
    const isEmpty = next && this.#tokenAt(next.first) === this.closer;
    return !isEmpty && /[([{]\s*$/.test(text.slice(start, lineEnd(text, start)).slice(-40));
  }

  /** If the line starts with a closer that a deeper construct has taken, where that construct starts. */
  #takenBy({ first, depth }: Line, previous: number): number | undefined {
    const { site, closer } = this;
    const { text } = site;
    if (!isCloser(closer) || !text.startsWith(closer, first) || this.#questions <= 0) return undefined;
    if (pairsUp(text, previous, first, closer)) return undefined;
    this.#questions--;
    const opened = site.waysAt(first).get(closer)?.opened;
    if (opened === undefined) return undefined;
    const start = afterSpace(text, opened);
    return indentationAt(text, start).length > depth ? opened : undefined;
  }

  /** Whether a line at the level of the opener comes after the construct, unlike an `else` or its own closer. */
  #isOutside({ first, depth }: Line, start: number, level: number): boolean {
    const { site } = this;
    if (depth < level || !isCloser(this.closer)) return true;
    const { kind, to } = lexemeAt(site.scanner, site.text, first);
    const token = site.text.slice(first, to);
    if (isCloser(token) || token === '{') return false;
    if (kind !== 'keyword') return true;
    const ways = site.waysAt(afterBlanks(site.text, lineStart(site.text, start)));
    if (!ways.has(token) && !ways.has(token[0])) return false;
    // The construct around may take an `else` too, so what counts is whose part the word is now.
    const opened = openerOf(this.closer) ? undefined : site.waysAt(first).get(token)?.opened;
    return opened === undefined || opened > start || site.waysAt(site.workshop.start).has(token);
  }
}
