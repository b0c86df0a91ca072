// The tokens of a text that the grammar refuses. A failed match leaves no tape, so up to the failure the latest attempt
// at each place stands. From there on, the grammar's tokens are read in any order.
import { Attempt } from '../engine/attempt.js';
import { TAIL, VOID } from '../engine/lower/modes.js';
import { type Act, act } from '../engine/ops.js';
import type { Program } from '../engine/program.js';
import type { Settings } from '../engine/settings.js';
import { LimitError } from '../text/errors.js';
import type { Source } from '../text/source.js';
import { type Mark, syntaxMarker } from './markers.js';
import { ERROR, entryFor, LITERAL, type Marking, SPACE, STRING } from './marks.js';
import { Scanner } from './scanner.js';
import { endOfPiece, endOfQuoted, kindBySpelling } from './spelling.js';
import { readMarks } from './table.js';
import { kindOfMark, type TokenMarks, type TokenReader, type Tokens, tokensFrom } from './token-marks.js';

const attempted = /* @__PURE__ */ new WeakMap<Source, TokenMarks>();

const markAttempt: Mark = (type, body, name) => {
  const note: Act = (run, from, to) => {
    attempted.get(run.source)?.add(entryFor(type, name), from, type === SPACE ? to : run.trim(from, to));
    return to;
  };
  return act(note, 0, body);
};

const markAttempts: Marking = (program) => syntaxMarker(program, markAttempt);

/** What `action` gives, or else the `LimitError` that it throws. */
export function orLimit<Result>(action: () => Result): Result | LimitError {
  try {
    return action();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}

function failureOf(program: Program, source: Source, settings: Settings): number {
  const attempt = new Attempt(program, source, VOID | TAIL, settings);
  try {
    const found = orLimit(() => (attempt.match(source.start) < 0 ? attempt.error() : undefined));
    return found ? (found.offset ?? 0) : source.text.length;
  } finally {
    attempt.finish();
  }
}

class Reader implements TokenReader {
  kind = 0;

  constructor(
    private readonly text: string,
    private readonly marks: TokenMarks,
    private readonly scanner: Scanner,
    private readonly failure: number,
  ) {}

  next(at: number): number {
    const { marks, failure } = this;
    if (at >= failure) return this.#scan(at);
    const end = marks.next(at);
    // What ends at the failure may be only the start of a token, as `/` is of a comment that is never closed.
    if (marks.isUnmarked || (marks.kind !== SPACE && end >= failure)) {
      const scanned = this.#scan(at);
      if (marks.isUnmarked ? scanned >= failure : scanned > Math.max(failure, end)) return scanned;
    }
    this.kind = marks.kind;
    return end;
  }

  #scan(at: number): number {
    const { text, scanner, failure } = this;
    const token = scanner.tokenAt(at);
    const quoted = endOfQuoted(text, at);
    const to = endOfPiece(text, at);
    if (token && token.to >= (token.type === LITERAL ? Math.max(to, quoted) : 0)) {
      this.kind = kindOfMark(token.type, text, at, token.to);
      return token.to;
    }
    const spelt = kindBySpelling(text, at, to, false);
    const unreadable = to > failure && (scanner.hasLexer || at <= failure) && spelt !== SPACE;
    this.kind = quoted > at ? STRING : unreadable ? ERROR : spelt;
    return quoted > at ? quoted : to;
  }
}

/** @param marks empty; it is given the marks of every attempt */
export function tokensOfRefused(program: Program, source: Source, settings: Settings, marks: TokenMarks): Tokens {
  attempted.set(source, marks);
  orLimit(() => readMarks(program, markAttempts, source, settings, () => undefined));
  attempted.delete(source);
  const scanner = new Scanner(program, source, settings.context);
  try {
    return tokensFrom(
      new Reader(source.text, marks, scanner, failureOf(program, source, settings)),
      source.text.length,
    );
  } finally {
    scanner.finish();
  }
}
