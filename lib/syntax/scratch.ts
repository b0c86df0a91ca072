// Arrays with an integer for each offset of a text, which are needed only while its marks are read. Fresh pages from the
// system cost about as much as the reading does, so the latest array is kept, weakly, for the next text.

/** A shorter one is quicker to make than to look for, and a longer one is not worth holding until the next turn. */
const SHORTEST = 16_384;
const LONGEST = 8 << 20;

let spare: WeakRef<ArrayBufferLike> | undefined;

/** `length` zeros. */
export function borrow(length: number): Int32Array {
  const buffer = length < SHORTEST ? undefined : spare?.deref();
  if (!buffer || buffer.byteLength < 4 * length) return new Int32Array(length);
  spare = undefined;
  return new Int32Array(buffer, 0, length).fill(0);
}

/** The array, and any view of it, must not be used afterwards. */
export function giveBack({ length, buffer }: Int32Array): void {
  if (length >= SHORTEST && length <= LONGEST && typeof WeakRef === 'function') spare = new WeakRef(buffer);
}
