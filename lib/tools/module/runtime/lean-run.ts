// The run of a brief module whose grammar keeps no state but the tape and the skipped space, and the module's errors.
import { END_SLOT, WIDE_SLOT } from '../../../atoms/mask.js';
import type { Procedure } from '../../../engine/ops.js';
import { ENTRY } from '../../../engine/tape.js';
import type { Position } from '../../../text/source.js';

export interface BriefOptions {
  source?: string | undefined;
  spans?: boolean | undefined;
  maxDepth?: number | undefined;
  maxSearchMemory?: number | undefined;
}

// A module calls no code of its user's, so one parse has ended before the next takes these.
let spareTape: Int32Array = new Int32Array(ENTRY * 8192);
const BYTES = new Uint8Array(ENTRY * 8192);
const encoder = globalThis.TextEncoder && new TextEncoder();

/** Has those members of `Run` that all compiled code uses. */
export class LeanRun {
  declare input: string;
  declare bytes: Uint8Array;
  /** After any byte-order mark. */
  declare readonly start: number;
  declare readonly maxDepth: number;
  declare readonly name: string | undefined;
  tape: Int32Array = spareTape;
  top = 0;
  far = 0;
  skipFrom = -1;
  skipTo = -1;

  constructor(input: string, { source, maxDepth = 5000 }: BriefOptions) {
    const { length } = input;
    const bytes = length < BYTES.length ? BYTES : new Uint8Array(length + 1);
    // The host encodes ASCII far faster than a loop could. A piece is ASCII if it fits in one byte for each unit.
    for (let from = 0; from < length; from += 8192) {
      const piece = input.slice(from, from + 8192);
      if (encoder?.encodeInto(piece, bytes.subarray(from, from + piece.length)).read !== piece.length)
        for (let at = 0; at < piece.length; at++) bytes[from + at] = Math.min(piece.charCodeAt(at), WIDE_SLOT);
    }
    bytes[length] = END_SLOT;
    this.input = input;
    this.bytes = bytes;
    this.start = +(input[0] === '\ufeff');
    this.maxDepth = maxDepth;
    this.name = source;
  }

  write(code: number, from: number, to: number): void {
    const at = this.top;
    const tape = at < this.tape.length ? this.tape : this.growTape();
    tape[at] = code;
    tape[at + 1] = from;
    tape[at + 2] = to;
    this.top = at + ENTRY;
  }

  /** Pages that are never written cost no memory, but copies do. So it goes straight to an entry for four characters. */
  growTape(): Int32Array {
    const tape = new Int32Array(2 * this.tape.length + ENTRY * (this.input.length >> 2));
    tape.set(this.tape);
    this.tape = tape;
    // Fresh pages cost about as much as matching does, so a tape of up to 8 MB is kept for the next parse.
    if (tape.length < 2e6) spareTape = tape;
    return tape;
  }

  trim(from: number, to: number): number {
    return to !== this.skipTo ? to : Math.max(this.skipFrom, from);
  }

  /** As in `Run`, calls that are bound to fail may go 100 levels deeper. */
  tooDeep({ first }: Procedure, at: number, depth: number): void {
    if (depth > this.maxDepth + 100 || (first >> BigInt(this.bytes[at])) & 1n)
      throw this.error('LimitError', `the input nests more than ${this.maxDepth} levels deep`, at, {
        option: 'maxDepth',
      });
  }

  position(offset: number): Position {
    const { input } = this;
    let line = 1;
    let { start } = this;
    for (let at = 0; at < offset; at++) {
      if (input[at] !== '\n' && (input[at] !== '\r' || input[at + 1] === '\n')) continue;
      line++;
      start = at + 1;
    }
    return { offset, line, column: offset - start + 1 };
  }

  /** It has the library's brand, so `instanceof` knows it where the library is loaded. */
  error(name: string, words: string, offset: number, fields: object): Error {
    const place = this.position(offset);
    const error = new Error(`${this.name ?? 'input'}:${place.line}:${place.column}: ${words}`);
    return Object.assign(error, { name, [Symbol.for('sprig-peg.error')]: name, source: this.name }, place, fields);
  }
}
