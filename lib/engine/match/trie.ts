// Narrows a wide choice down by the literal text that each option must start with.

let foldedUnits: Uint16Array | undefined;

/** Gives the same number for any two code units that differ only in case, and for a few others. */
function fold(unit: number): number {
  if (unit < 128) return unit >= 65 && unit <= 90 ? unit | 32 : unit;
  foldedUnits ??= new Uint16Array(0x10000);
  foldedUnits[unit] ||= String.fromCharCode(unit).toLowerCase().toUpperCase().toLowerCase().charCodeAt(0);
  return foldedUnits[unit];
}

interface TrieNode {
  /** The options that may match if the input leaves the trie here, in their order in the grammar. */
  options: readonly number[];
  next: Map<number, TrieNode> | undefined;
}

export class Trie {
  /** The length of the longest prefix. An option that is not a candidate fails within this distance. */
  readonly reach: number;
  readonly #root: TrieNode = { options: [], next: undefined };

  /** @param prefixes one for each option, perhaps empty */
  constructor(prefixes: readonly string[]) {
    this.reach = prefixes.reduce((longest, { length }) => Math.max(longest, length), 0);
    const queue = [{ branch: this.#root, depth: 0, options: [...prefixes.keys()] }];
    for (const { branch, depth, options } of queue) {
      const ending: number[] = [];
      const groups = new Map<number, number[]>();
      for (const option of options) {
        // The last option on a branch is simply tried, which keeps the trie small enough for the processor's cache.
        if (options.length === 1 || prefixes[option].length === depth) ending.push(option);
        else {
          const unit = fold(prefixes[option].charCodeAt(depth));
          if (!groups.get(unit)?.push(option)) groups.set(unit, [option]);
        }
      }
      if (ending.length > 0) branch.options = ending.concat(branch.options).sort((a, b) => a - b);
      for (const [unit, group] of groups) {
        const next: TrieNode = { options: branch.options, next: undefined };
        branch.next = (branch.next ?? new Map()).set(unit, next);
        queue.push({ branch: next, depth: depth + 1, options: group });
      }
    }
  }

  /** Holds the index of every option that can match at `at`. */
  candidates(run: { peek(at: number): number }, at: number): readonly number[] {
    let branch = this.#root;
    for (let index = at; branch.next; index++) {
      const next = branch.next.get(fold(run.peek(index)));
      if (!next) break;
      branch = next;
    }
    return branch.options;
  }
}

export const trieOf = (prefixes: readonly string[]): Trie => new Trie(prefixes);
