// From marks to tokens. Marks are noted by the offset at which they start, inner ones first, and the text is then read
// from left to right: a comment comes before all else, then space, then the outermost token, then spelling.
import { ENTRY, JOIN, KIND, LIST, TEXT } from '../engine/tape.js';
import type { Entries } from '../engine/values/builder.js';
import {
  CAPTURED,
  COMMENT,
  ERROR,
  KEYWORD,
  LITERAL,
  nameOf,
  ROUND_RULE,
  RULE,
  SPACE,
  SPACE_RULE,
  SPELT_COMMENT,
  TOKEN,
  typeOf,
  WORD,
} from './marks.js';
import { borrow, giveBack } from './scratch.js';
import { endOfPiece, isSpeltAsOne, kindBySpelling } from './spelling.js';
import { commentsRead } from './spelt-comments.js';

/** Tokens that join up to a text. Token `index` runs from `starts[index]` to `starts[index + 1]`. */
export interface Tokens {
  readonly starts: Int32Array;
  /** As in marks.ts. */
  readonly kinds: Uint8Array;
}

/** Reads a text token by token. */
export interface TokenReader {
  /** The kind of the token that was read last. */
  kind: number;
  /** Gives the end of the token that starts at `at`, where the last one ended. */
  next(at: number): number;
}

/** All the tokens of a text. Neighbouring pieces of space are one token, and so are errors. */
export function tokensFrom(reader: TokenReader, length: number): Tokens {
  const starts = new Int32Array(length + 1);
  const kinds = new Uint8Array(length);
  let count = 0;
  for (let at = 0, last = 0; at < length; ) {
    const end = reader.next(at);
    const { kind } = reader;
    if (kind !== last || (kind !== SPACE && kind !== ERROR)) {
      starts[count] = at;
      kinds[count++] = last = kind;
    }
    at = end;
  }
  starts[count] = length;
  return { starts: starts.slice(0, count + 1), kinds: kinds.slice(0, count) };
}

/** The kind of a token with a mark of `type`. */
export function kindOfMark(type: number, text: string, from: number, to: number): number {
  if (type === LITERAL || type === TOKEN || type === CAPTURED) return kindBySpelling(text, from, to, type === LITERAL);
  return type === WORD ? KEYWORD : type === SPELT_COMMENT ? COMMENT : type;
}

// What is known of an offset. The low bits hold the type of the token that starts there.
const TYPE = 15;
const STARTS_SPACE = 16;
const STARTS_COMMENT = 32;
/** A rule starts or ends here. */
const RULE_EDGE = 64;
/** A token with a role starts or ends here. */
const ROLE_EDGE = 128;
/** A rule that read one character starts or ends here. That cuts a word unless the next is a round of a repeat. */
const CHARACTER_EDGE = 256;
const STARTS_ROUND = 512;

/** Whether a token must end where an offset has these flags. */
const isEdge = (flags: number): boolean => (flags & (flags & STARTS_ROUND ? 255 : 511)) !== 0;

export class TokenMarks implements TokenReader {
  kind = 0;
  /** Whether the last token had no mark. */
  isUnmarked = false;
  /** If asked for: at each offset, one more than the number of the innermost rule's name, or 0. */
  readonly rules: Int32Array | undefined;
  readonly #all: Int32Array;
  readonly #flags: Uint16Array;
  readonly #tokenEnds: Int32Array;
  /** Where the space or the comment that starts at an offset ends. Space that starts with a comment starts after it. */
  readonly #gapEnds: Int32Array;
  /** The stretches that have their rule, as pairs of offsets. Skipping them keeps nested rules linear. */
  readonly #named: number[] = [];
  /** The space or token that is being read, which comments may break into several. */
  #regionKind = SPACE;
  #regionEnd = 0;
  #pieceEnd = 0;

  /** @param withRules for `tokens`, where a rule names the tokens in it, rather than cutting them to be a node */
  constructor(
    private readonly text: string,
    withRules = false,
  ) {
    const size = text.length + 1;
    const all = borrow((withRules ? 4 : 3) * size);
    this.#all = all;
    this.#flags = new Uint16Array(all.buffer, 0, size);
    this.#tokenEnds = all.subarray(size, 2 * size);
    this.#gapEnds = all.subarray(2 * size, 3 * size);
    this.rules = withRules ? all.subarray(3 * size) : undefined;
  }

  /** Nothing may be read afterwards, not even `rules`. */
  release(): void {
    giveBack(this.#all);
  }

  addAll({ tape, top }: Entries): this {
    for (let at = 0; at < top; at += ENTRY) {
      const kind = tape[at] & KIND;
      if (kind === TEXT || kind === LIST) this.add(tape[at], tape[at + 1], tape[at + 2]);
      else if (kind === JOIN) this.#forget(tape[at + 1], tape[at + 2]);
    }
    return this;
  }

  add(entry: number, from: number, to: number): void {
    if (to <= from) return;
    const type = typeOf(entry);
    if (type > SPACE_RULE) return;
    if (type >= RULE) {
      if (this.rules) this.#name(this.rules, nameOf(entry) + 1, from, to);
      else if (to - from > 2 || (to - from === 2 && !this.#isPair(from))) this.#cut(RULE_EDGE, from, to);
      else {
        this.#cut(CHARACTER_EDGE, from, to);
        if (type === ROUND_RULE) this.#flags[from] |= STARTS_ROUND;
      }
    } else if (type === SPACE || type === COMMENT) this.#addGap(type, from, to);
    else if (type === SPELT_COMMENT) {
      const ends = commentsRead(this.text, from, to);
      for (let index = 0; index < ends.length; index += 2) {
        this.#addToken(type, ends[index], ends[index + 1]);
        this.#cut(RULE_EDGE, ends[index], ends[index + 1]);
      }
    } else if (type === TOKEN || type === CAPTURED) {
      if (this.#tokenEnds[from] !== to && this.#isWhole(type, from, to)) this.#addToken(type, from, to);
    } else {
      this.#addToken(type, from, to);
      if (type !== LITERAL && type !== WORD) this.#cut(ROLE_EDGE, from, to);
    }
  }

  next(at: number): number {
    const flags = this.#flags;
    const here = flags[at];
    this.isUnmarked = false;
    if (at >= this.#regionEnd && !(here & STARTS_COMMENT)) {
      const end = here & STARTS_SPACE ? this.#gapEnds[at] : this.#tokenEnds[at];
      if (end === 0) return this.#unmarked(at);
      this.#regionEnd = end;
      this.#regionKind = here & STARTS_SPACE ? SPACE : kindOfMark(here & TYPE, this.text, at, end);
    }
    const isSpace = this.#regionKind === SPACE;
    if (here & STARTS_COMMENT || (isSpace && (here & TYPE) === SPELT_COMMENT)) {
      this.kind = COMMENT;
      return (here & STARTS_COMMENT ? this.#gapEnds : this.#tokenEnds)[at];
    }
    this.kind = this.#regionKind;
    const end = this.#regionEnd;
    let to = at + 1;
    while (to < end && !(flags[to] & STARTS_COMMENT) && !(isSpace && (flags[to] & TYPE) === SPELT_COMMENT)) to++;
    return to;
  }

  /** Text that the grammar read with no token around it. It ends before the next mark, and where a rule does. */
  #unmarked(at: number): number {
    const { text } = this;
    const flags = this.#flags;
    if (this.#pieceEnd <= at) this.#pieceEnd = endOfPiece(text, at);
    let to = at + 1;
    while (to < this.#pieceEnd && !isEdge(flags[to]) && this.#tokenEnds[to] === 0) to++;
    this.kind = kindBySpelling(text, at, to, false);
    this.isUnmarked = true;
    return to;
  }

  #isPair(at: number): boolean {
    return (this.text.codePointAt(at) as number) > 0xffff;
  }

  #cut(edge: number, from: number, to: number): void {
    this.#flags[from] |= edge;
    this.#flags[to] |= edge;
  }

  #addToken(type: number, from: number, to: number): void {
    this.#flags[from] = (this.#flags[from] & ~TYPE) | type;
    this.#tokenEnds[from] = to;
  }

  #addGap(type: number, from: number, to: number): void {
    const flags = this.#flags;
    let start = from;
    while (type === SPACE && start < to && flags[start] & STARTS_COMMENT) start = this.#gapEnds[start];
    this.#cut(ROLE_EDGE, from, to);
    if (start >= to) return;
    flags[start] = (flags[start] & ~STARTS_SPACE) | (type === SPACE ? STARTS_SPACE : STARTS_COMMENT);
    this.#gapEnds[start] = to;
  }

  /** Whether nothing inside breaks the text up. */
  #isWhole(type: number, from: number, to: number): boolean {
    let inside = 0;
    for (let at = from + 1; at < to; at++) {
      const flags = this.#flags[at];
      inside |= (flags & (CHARACTER_EDGE | STARTS_ROUND)) === CHARACTER_EDGE ? flags | RULE_EDGE : flags;
    }
    if (inside & ROLE_EDGE) return false;
    return type === TOKEN || !(inside & RULE_EDGE) || isSpeltAsOne(this.text, from, to);
  }

  /** The window of a `nested` is about to be read again, by the grammar that counts. Its comments stay comments. */
  #forget(from: number, to: number): void {
    for (let at = from; at < to; at++) this.#flags[at] &= STARTS_COMMENT;
    this.#tokenEnds.fill(0, from, to);
  }

  /** A rule's name also goes to the space that it skipped last. */
  #name(rules: Int32Array, rule: number, from: number, trimmed: number): void {
    const named = this.#named;
    let to = trimmed;
    while (this.#flags[to] & (STARTS_SPACE | STARTS_COMMENT)) to = this.#gapEnds[to];
    let end = to;
    while (named.length > 0 && named[named.length - 2] >= from) {
      for (let at = named.pop() as number; at < end; at++) rules[at] = rule;
      end = Math.min(end, named.pop() as number);
    }
    for (let at = from; at < end; at++) rules[at] = rule;
    named.push(from, to);
  }
}

/** The tokens of a text that has been matched. */
export function tokensOf(text: string, entries: Entries): Tokens {
  const marks = new TokenMarks(text).addAll(entries);
  const tokens = tokensFrom(marks, text.length);
  marks.release();
  return tokens;
}
