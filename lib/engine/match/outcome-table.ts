// A hash table of outcomes in one typed array, by procedure and position. An entry takes 32 bytes outside the heap,
// and gives the garbage collector nothing to trace.
import { Outcome } from './state.js';

// An entry is the procedure's number (0 for a free entry), the position, and the packed outcome.
const KEY = 2;
const ENTRY = KEY + Outcome.PACKED;
const FIRST_CAPACITY = 64;

/** Holds only outcomes that neither read nor change captures, indentation or pending operators. */
export class OutcomeTable {
  size = 0;
  #capacity = FIRST_CAPACITY;
  #entries = new Int32Array(FIRST_CAPACITY * ENTRY);

  get(procedure: number, at: number): Outcome | undefined {
    const index = this.#indexOf(procedure, at);
    return this.#entries[index] === 0 ? undefined : Outcome.unpack(this.#entries, index + KEY);
  }

  set(procedure: number, at: number, outcome: Outcome): void {
    if (2 * this.size >= this.#capacity) this.#rebuild(2 * this.#capacity, 0);
    const index = this.#indexOf(procedure, at);
    if (this.#entries[index] === 0) this.size++;
    this.#entries[index] = procedure;
    this.#entries[index + 1] = at;
    outcome.pack(this.#entries, index + KEY);
  }

  dropBefore(position: number): void {
    this.#rebuild(this.#capacity, position);
  }

  /** Where the entry is, or else the free one that it would take. */
  #indexOf(procedure: number, at: number): number {
    const entries = this.#entries;
    const last = this.#capacity - 1;
    const hash = Math.imul(at + Math.imul(procedure, 0x85ebca6b), 0x9e3779b1);
    for (let slot = hash >>> Math.clz32(last); ; slot = (slot + 1) & last) {
      const index = slot * ENTRY;
      if (entries[index] === 0 || (entries[index] === procedure && entries[index + 1] === at)) return index;
    }
  }

  #rebuild(capacity: number, from: number): void {
    const old = this.#entries;
    this.#capacity = capacity;
    this.#entries = new Int32Array(capacity * ENTRY);
    this.size = 0;
    for (let index = 0; index < old.length; index += ENTRY) {
      if (old[index] === 0 || old[index + 1] < from) continue;
      const target = this.#indexOf(old[index], old[index + 1]);
      for (let field = 0; field < ENTRY; field++) this.#entries[target + field] = old[index + field];
      this.size++;
    }
  }
}
