// The text being printed, with what writing the next piece depends on: optional space, indentation and captures.
import { CAPTURES } from '../../atoms/analysis/effects.js';
import type { Facts } from '../../atoms/analysis/facts.js';
import { type Captured, capturedText, withCapture } from '../../engine/match/captures.js';
import { cached } from './cached.js';
import type { Choices } from './choice-points.js';
import type { PartMatcher } from './part-matcher.js';
import { quoted } from './take-text.js';
import type { Step } from './template.js';

/** An open scope or capture, with the state from before it. */
interface Scope {
  readonly indent: string | undefined;
  readonly captures: Captured | undefined;
  readonly outer: Scope | undefined;
  readonly start: number;
}

/** The line break and the step of indentation to write. */
export interface Style {
  lineBreak: string;
  indentation: string;
}

const WORD = /^\p{ID_Continue}/u;

export const isWordAt = (text: string, at: number): boolean => at >= 0 && WORD.test(text.slice(at, at + 2));

const classOf = (text: string, at: number): string => (isWordAt(text, at) ? 'w' : (text[at] ?? ''));

export class PrintedText {
  pieces: string[] = [];
  length = 0;
  /** That of the innermost open block. */
  indent: string | undefined = undefined;
  scope: Scope | undefined = undefined;
  #last = '';
  #lastStep: Step | undefined = undefined;
  /** The optional fillers, joints and guards since the last piece. What they need depends on the next one. */
  readonly #waiting: Step[] = [];
  #waitingCount = 0;
  /** Whether a token runs on, by its node and by the two characters that meet. */
  readonly #runsOn = new Map<Facts, Map<number, boolean>>();
  /** The pieces of optional space that were written just after a capture had started, and are no part of it. */
  readonly #spaces = new Set<number>();
  #choicesSinceValue = 0;

  constructor(
    private readonly matcher: PartMatcher,
    private readonly style: Style,
    public captures: Captured | undefined,
    private readonly choices: Choices | undefined,
  ) {}

  /** Tells that a value starts. Choices are numbered from there, so that a change leaves others their numbers. */
  startValue(): void {
    this.#choicesSinceValue = 0;
  }

  /** Goes back to when there were `count` pieces. */
  cut(count: number): void {
    while (this.pieces.length > count) this.length -= (this.pieces.pop() as string).length;
    this.#last = this.pieces.at(-1) ?? '';
    this.#lastStep = undefined;
  }

  finish(): string {
    this.#settle('');
    return this.pieces.join('');
  }

  /** @param value the value whose template has the step */
  write(step: Step, value: unknown): void {
    switch (step.type) {
      case 'filler':
        if (step.spellings[0] === '') this.#waiting[this.#waitingCount++] = step;
        else this.#put(step.spellings[this.choices ? this.#choose(step, 0, '') : 0], step);
        break;
      case 'text':
      case 'copy': {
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
        if (step.type === 'indent') this.indent = this.indent === undefined ? '' : this.indent + this.style.indentation;
        this.#waitingCount = 0;
        this.#put(
          (this.#last === '' || this.#last.endsWith('\n') ? '' : this.style.lineBreak) + (this.indent ?? ''),
          step,
        );
        break;
      case 'enter':
        this.scope = { indent: this.indent, captures: this.captures, outer: this.scope, start: this.pieces.length };
        break;
      case 'leave':
      case 'capture':
        this.#leave(step, this.scope as Scope);
        break;
      case 'backref':
        this.#put(capturedText(this.captures, step.text as string) ?? '', step);
        break;
      case 'trim':
        if (this.#lastStep?.type === 'filler' && /^\r?\n$/.test(this.#last)) this.cut(this.pieces.length - 1);
        this.#waitingCount = 0;
    }
  }

  #leave({ type, text }: Step, { indent, captures, outer, start }: Scope): void {
    this.scope = outer;
    if (type === 'capture') {
      const from = this.#spaces.has(start) ? start + 1 : start;
      this.captures = withCapture(this.captures, text as string, this.pieces.slice(from).join(''));
    } else if (text === 'captures') this.captures = captures;
    else this.indent = indent;
  }

  #put(text: string, step: Step): void {
    if (text === '') return;
    if (this.#waitingCount > 0) this.#settle(text);
    this.#append(text === '\n' && step.type === 'filler' ? this.style.lineBreak : text);
    this.#lastStep = step;
  }

  #append(text: string): void {
    this.pieces.push(text);
    this.length += text.length;
    this.#last = text;
  }

  /** Writes what the waiting steps need before `next`: nothing, unless two tokens would run together. */
  #settle(next: string): void {
    const waiting = this.#waiting;
    const count = this.#waitingCount;
    this.#waitingCount = 0;
    const spacer = next !== '' && this.#last !== '' && this.#needsSpace(next, count) ? this.#spacer(count) : -1;
    if (spacer < 0 && !this.choices) return;
    for (let index = 0; index < count; index++) {
      const step = waiting[index];
      const usual = Number(index === spacer);
      const text = step.spellings[this.choices ? this.#choose(step, usual, next) : usual];
      if (!text) continue;
      if (this.scope?.start === this.pieces.length) this.#spaces.add(this.pieces.length);
      this.#append(text);
    }
  }

  /** Which of the waiting steps should part two tokens: one that is white space, or else any that writes something. */
  #spacer(count: number): number {
    const spellings = this.#waiting.slice(0, count).map((step) => step.spellings[1]);
    const blank = spellings.findIndex((text) => text?.trim() === '');
    return blank >= 0 ? blank : spellings.findIndex((text) => text !== undefined);
  }

  #needsSpace(next: string, count: number): boolean {
    const last = this.#last;
    for (let index = 0; index < count; index++) {
      const { type, facts, isTight } = this.#waiting[index];
      if (type === 'guard' && this.matcher.end((facts as Facts).node, next) > 0) return true;
      if (type === 'joint' && !isTight && isWordAt(last, last.length - 1) && isWordAt(next, 0)) return true;
    }
    const facts = this.#lastStep?.facts;
    if (!facts || facts.node.kind === 'str' || facts.node.kind === 'probe' || facts.node.kind === 'backref')
      return false;
    const known = cached(this.#runsOn, facts, () => new Map());
    const pair = (last.charCodeAt(last.length - 1) << 16) | next.charCodeAt(0);
    let runsOn = known.get(pair);
    if (runsOn === undefined) {
      const { node } = facts;
      runsOn =
        this.matcher.end(node, last + next) !== last.length &&
        this.matcher.end(node, `${last} ${next}`) === last.length;
      known.set(pair, runsOn);
    }
    return runsOn;
  }

  #choose({ spellings }: Step, usual: number, next: string): number {
    if (spellings.length < 2) return 0;
    const kind = `${spellings.join('|')} ${classOf(this.#last, this.#last.length - 1)}${classOf(next, 0)}`;
    return (this.choices as Choices).make(kind, spellings.length, usual, this.length, ++this.#choicesSinceValue).chosen;
  }
}
