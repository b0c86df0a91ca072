// The typed arrays of a run, which are passed from one run to the next. They keep no string alive.
import { ENTRY } from '../tape.js';

/** How many procedures have a mark of their own in `tried`. Sharing one costs time, never a wrong result. */
export const MARKS = 2048;

const FIRST_TAPE = ENTRY * 8192;
/** Enough for a chunk of a Node stream and the context before it. */
const FIRST_BYTES = 80_000;
const MOST_SPARES = 3;
/** A weak reference holds its target until the program next yields to the event loop, so a huge array is let go at once. */
const LARGEST_TAPE = 64 << 20;
/** Smaller, since the bytes are a copy of the input. */
const LARGEST_BYTES = 2 << 20;

/** What every run starts with. Allocating them would dominate a short parse. */
export interface Buffers {
  readonly tape: Int32Array;
  readonly tried: Int32Array;
  readonly bytes: Uint8Array;
}

const spares: Buffers[] = [];

interface Grown {
  tape?: Int32Array | undefined;
  arena?: Int32Array | undefined;
  bytes?: Uint8Array | undefined;
}

let weakGrown: WeakRef<Grown> | undefined;

/**
 * The latest arrays that a run has grown. Fresh pages from the system can cost a long parse more than its matching
 * does, so these are kept too, but weakly: the garbage collector frees them unless another long parse comes first.
 */
function grown(): Grown {
  const known = weakGrown?.deref();
  if (known) return known;
  const fresh = {};
  if (typeof WeakRef === 'function') weakGrown = new WeakRef(fresh);
  return fresh;
}

export const takeBuffers = (): Buffers =>
  spares.pop() ?? {
    tape: new Int32Array(FIRST_TAPE),
    tried: new Int32Array(MARKS),
    bytes: new Uint8Array(FIRST_BYTES),
  };

/** A tape of at least `length` integers, with anything in it. */
export function largeTape(length: number): Int32Array {
  const { tape } = grown();
  grown().tape = undefined;
  return tape && tape.length >= length ? tape : new Int32Array(length);
}

/** The same for an arena. */
export function largeArena(length: number): Int32Array {
  const { arena } = grown();
  grown().arena = undefined;
  return arena && arena.length >= length ? arena : new Int32Array(length);
}

/** At least `length` bytes, with anything in them. */
export function largeBytes(length: number): Uint8Array {
  const { bytes } = grown();
  grown().bytes = undefined;
  return bytes && bytes.length >= length ? bytes : new Uint8Array(length);
}

/** `tape`, `arena` and `bytes` are those that the run ended with. */
export function giveBack(buffers: Buffers, tape: Int32Array, arena: Int32Array, bytes: Uint8Array): void {
  if (spares.length < MOST_SPARES) spares.push(buffers);
  if (tape !== buffers.tape && tape.byteLength <= LARGEST_TAPE) grown().tape = tape;
  if (arena.length > 0 && arena.byteLength <= LARGEST_TAPE) grown().arena = arena;
  if (bytes !== buffers.bytes && bytes.length <= LARGEST_BYTES) grown().bytes = bytes;
}
