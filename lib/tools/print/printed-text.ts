// The text being printed, with what writing the next piece depends on: optional space, indentation and captures.
import { CAPTURES } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { breaksIn, isBreak } from '../../document/splice/lines.js';
import { type Captured, capturedText, withCapture } from '../../engine/match/captures.js';
import { blanked } from '../../engine/match/indentation.js';
import type { Choices } from './choice-points.js';
import type { PartMatcher } from './part-matcher.js';
import { quoted } from './take-text.js';
import { Step } from './template.js';
import { TextBuffer } from './text-buffer.js';
import { isWordAt, TokenEdges } from './token-edges.js';

/** An open scope or capture, with the state from before it. */
interface Enclosure {
  readonly indent: string | undefined;
  readonly captures: Captured | undefined;
  readonly outer: Enclosure | undefined;
  readonly isCapture: boolean;
  /** Optional space that is written here is no part of a capture, and moves it on. */
  start: number;
}

/** The line break and the step of indentation to write, and whether new text always stands apart from the original's. */
interface Style {
  lineBreak: string;
  indentation: string;
  spacesJoints?: boolean;
}

/** A comment that ends its line. It waits for the next text, since a separator has to come before it. */
interface Remark {
  readonly comment: string;
  readonly separator: string;
  /** What fillers have asked for since. It is only written at the end of the text. */
  readonly space: string;
}

const COPY = /* @__PURE__ */ new Step('copy');

const classOf = (text: string, at: number): string => (isWordAt(text, at) ? 'w' : (text[at] ?? ''));

export class PrintedText {
  readonly #text = new TextBuffer();
  /** That of the innermost open block. */
  indent: string | undefined = undefined;
  scope: Enclosure | undefined = undefined;
  waitingRemark: Remark | undefined = undefined;
  /** Where the white space starts that fillers have just written. */
  #trimmedLength = 0;
  #last = '';
  #lastStep: Step | undefined = undefined;
  /** The optional fillers, joints and guards since the last piece. What they need depends on the next one. */
  readonly #waiting: Step[] = [];
  #waitingCount = 0;
  readonly #edges: TokenEdges;
  #choicesSinceValue = 0;

  /** @param literalStarts if given, optional space is written wherever two pieces could be read as one of these */
  constructor(
    private readonly matcher: PartMatcher,
    private readonly style: Style,
    public captures: Captured | undefined,
    private readonly literalStarts: ReadonlySet<string> | undefined,
    private readonly choices: Choices | undefined,
  ) {
    this.#edges = new TokenEdges(matcher);
  }

  /** Tells that a value starts. Choices are numbered from there, so that a change leaves others their numbers. */
  startValue(): void {
    this.#choicesSinceValue = 0;
  }

  get length(): number {
    return this.#text.length;
  }

  /** Takes back all that was written after `length`. */
  cut(length: number): void {
    if (length >= this.length) return;
    this.#waitingCount = 0;
    this.#shorten(length);
  }

  #shorten(length: number): void {
    this.#text.cut(length);
    this.#trimmedLength = length;
    this.#last = this.#text.from(Math.max(length - 2, 0));
    this.#lastStep = undefined;
  }

  get isLineEmpty(): boolean {
    return this.#text.lineStart === this.length;
  }

  get lineIndent(): string {
    return this.#text.lineIndent;
  }

  /** Writes text of the original. @param endsInComment whether the next text must be on another line */
  copy(text: string, endsInComment = false): void {
    this.#put(text, COPY);
    if (text === '' && this.#text.isAtLineStart) this.#lastStep = COPY;
    if (endsInComment) this.waitingRemark = { comment: '', separator: '', space: '' };
  }

  /** Writes a comment after the last token. @param separator is left out if the comment need not end its line */
  remark(comment: string, separator: string | undefined): void {
    const space = this.#trim();
    const earlier = this.waitingRemark?.comment ?? '';
    if (separator === undefined && !earlier) this.copy(comment + space);
    else this.waitingRemark = { comment: earlier + comment, separator: separator ?? '', space };
  }

  finish(): string {
    this.#settle('', false);
    return this.#text.from(0) + (this.waitingRemark ? this.waitingRemark.comment + this.waitingRemark.space : '');
  }

  /** @param value the value whose template has the step */
  write(step: Step, value: unknown): void {
    switch (step.type) {
      case 'filler':
        if (step.spellings[0] === '') this.#waiting[this.#waitingCount++] = step;
        else this.#put(step.spellings[this.choices ? this.#choose(step, 0, '') : 0], step);
        break;
      case 'text': {
        const text = step.text ?? (value as string);
        if (step.facts && step.facts.effects & CAPTURES)
          this.captures = this.matcher.capturesAfter(step.facts.node, text, this.captures);
        this.#put(text, step);
        break;
      }
      case 'quoted':
        this.#put(quoted(step.text ?? (value as string), step.spellings[0]), step);
        break;
      case 'guard':
      case 'joint':
        this.#waiting[this.#waitingCount++] = step;
        break;
      case 'indent':
      case 'aligned':
        if (this.#adoptsLine(step) || this.#opensInMidLine(step)) break;
        if (step.type === 'indent') this.indent = this.indent === undefined ? '' : this.indent + this.style.indentation;
        this.#waitingCount = 0;
        if (this.#lastStep === COPY) this.#dropBlanks();
        this.#put(
          (this.#last === '' || isBreak(this.#last.at(-1)) ? '' : this.style.lineBreak) + (this.indent ?? ''),
          step,
        );
        break;
      case 'enter':
        // A capture may be of the next line's indentation, so that line has to start first.
        if (step.text === 'capture' && this.waitingRemark?.separator === '') this.#put(this.style.lineBreak, step);
        this.scope = {
          indent: this.indent,
          captures: this.captures,
          outer: this.scope,
          isCapture: step.text === 'capture',
          start: this.length,
        };
        break;
      case 'leave':
      case 'capture':
        // The start of a scope may have given way to the original's text.
        if (this.scope) this.#leave(step, this.scope);
        break;
      case 'backref':
        this.#put(capturedText(this.captures, step.text as string) ?? step.spellings[0], step);
        break;
      case 'above':
        this.#spaceAbove(step.to);
        break;
      case 'trim':
        this.#trim();
    }
  }

  /** Gives what it has taken back. */
  #trim(): string {
    const space = this.waitingRemark?.space ?? this.#text.from(this.#trimmedLength);
    if (this.waitingRemark) this.waitingRemark = { ...this.waitingRemark, space: '' };
    else if (space) this.#shorten(this.#trimmedLength);
    return space;
  }

  #dropBlanks(): void {
    this.#shorten(Math.max(this.length - this.#text.space.length, this.#text.lineStart));
  }

  #spaceAbove(breaks: number): void {
    const { isAtLineStart, lineIndent, space } = this.#text;
    const missing = isAtLineStart ? breaks - breaksIn(space) : Number(breaks === 1);
    if (missing <= 0 || space.length === this.length) return;
    this.#dropBlanks();
    this.copy(this.style.lineBreak.repeat(missing) + lineIndent);
  }

  /** A line that the original's text has started keeps its indentation. */
  #adoptsLine(step: Step): boolean {
    if (this.#lastStep !== COPY || !this.#text.isAtLineStart) return false;
    this.indent = this.lineIndent;
    this.#lastStep = step;
    this.#waitingCount = 0;
    return true;
  }

  /** Opens an `inline` block after the text on its line, if there is any and no line break is chosen. */
  #opensInMidLine(step: Step): boolean {
    if (step.spellings.length === 0 || this.#text.isAtLineStart || this.waitingRemark) return false;
    if (this.choices && this.#choose(step, 0, '') > 0) return false;
    this.#waitingCount = 0;
    if (!/[ \t]$/.test(this.#last)) this.#put(' ', step);
    this.indent = blanked(this.#text.from(this.#text.lineStart));
    return true;
  }

  #leave({ type, text }: Step, { indent, captures, outer, start }: Enclosure): void {
    this.scope = outer;
    if (type === 'capture') this.captures = withCapture(this.captures, text as string, this.#text.from(start));
    else if (text === 'captures') this.captures = captures;
    else this.indent = indent;
  }

  #put(given: string, step: Step): void {
    const text = this.waitingRemark && given !== '' ? this.#afterRemark(given, step, this.waitingRemark) : given;
    if (text === '') return;
    if (this.#waitingCount > 0) this.#settle(text, step.type === 'quoted');
    const isFiller = step.type === 'filler';
    const solid = isFiller ? text.trimEnd().length : text.length;
    if (solid > 0) this.#trimmedLength = this.length + solid;
    this.#append(text === '\n' && isFiller ? this.style.lineBreak : text);
    this.#lastStep = step;
  }

  /** Writes what of `text` goes before the remark and, if more follows, the remark. Gives the rest, on a new line. */
  #afterRemark(text: string, step: Step, remark: Remark): string {
    const { comment, separator } = remark;
    const { lineBreak } = this.style;
    this.#waitingCount = 0;
    if (step.type === 'filler' && text.trim() === '') {
      this.waitingRemark = { ...remark, space: text === '\n' ? lineBreak : text };
      return '';
    }
    const [blanks] = /^[ \t]*/.exec(text) as RegExpExecArray;
    const head = separator && text.startsWith(separator, blanks.length) ? blanks + separator : '';
    const rest = text.slice(head.length).replace(/^[ \t]+/, '');
    this.waitingRemark = rest ? undefined : { ...remark, separator: head ? '' : separator };
    if (head || (rest && comment)) this.#append(rest ? head + comment : head);
    this.#trimmedLength = this.length;
    return rest && !isBreak(rest[0]) ? lineBreak + this.lineIndent + rest : rest;
  }

  #append(text: string): void {
    this.#text.append(text);
    this.#last = text;
  }

  /** Writes what the waiting steps need before `next`: nothing, unless two tokens would run together. */
  #settle(next: string, isQuoted: boolean): void {
    const waiting = this.#waiting;
    const count = this.#waitingCount;
    this.#waitingCount = 0;
    const spacer =
      next !== '' && this.#last !== '' && this.#needsSpace(next, isQuoted, count) ? this.#spacer(count) : -1;
    if (spacer < 0 && !this.choices) return;
    for (let index = 0; index < count; index++) {
      const step = waiting[index];
      const usual = Number(index === spacer);
      const text = step.spellings[this.choices ? this.#choose(step, usual, next) : usual];
      if (!text) continue;
      for (let scope = this.scope; scope?.start === this.length; scope = scope.outer) scope.start += text.length;
      this.#append(text);
    }
  }

  /** Which of the waiting steps should part two tokens: one that is white space, or else any that writes something. */
  #spacer(count: number): number {
    const spellings = this.#waiting.slice(0, count).map((step) => step.spellings[1]);
    const blank = spellings.findIndex((text) => text?.trim() === '');
    return blank >= 0 ? blank : spellings.findIndex((text) => text !== undefined);
  }

  #needsSpace(next: string, isQuoted: boolean, count: number): boolean {
    const last = this.#last;
    if (this.literalStarts?.has(last + next[0])) return true;
    const endsWord = isWordAt(last, last.length - 1) || this.#lastStep?.type === 'quoted';
    const joinsWords = endsWord && (isWordAt(next, 0) || isQuoted);
    for (let index = 0; index < count; index++) {
      const { type, facts, isTight } = this.#waiting[index];
      if (type === 'joint' && this.style.spacesJoints && endsWord && /^\S/.test(next)) return true;
      if (type === 'guard' && this.matcher.end((facts as Facts).node, next) > 0) return true;
      if (joinsWords && (type === 'joint' ? !isTight && !isQuoted : facts?.node.kind === 'skip')) return true;
    }
    const facts = this.#lastStep?.facts;
    return facts !== undefined && this.#edges.runsOn(facts, last, next);
  }

  #choose({ spellings }: Step, usual: number, next: string): number {
    if (spellings.length < 2) return 0;
    const kind = `${spellings.join('|')} ${classOf(this.#last, this.#last.length - 1)}${classOf(next, 0)}`;
    const point = (this.choices as Choices).make(kind, spellings.length, usual, this.length, ++this.#choicesSinceValue);
    point.isCaptured = this.scope?.isCapture ?? false;
    return point.chosen;
  }
}
