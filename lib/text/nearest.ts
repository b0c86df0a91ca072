// Finds the word that a misspelt one was meant to be.
/**
 * The candidate that `word` most likely misspells, if any is within about one slip in three letters. Of equally close
 * ones, one that starts with `word` wins, and then the first.
 */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const mostSlips = Math.max(1, Math.floor(word.length / 3));
  let best: string | undefined;
  let least = mostSlips + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > mostSlips) continue;
    const meant = candidate.toLowerCase();
    const cost = editDistance(typed, meant) + (meant.startsWith(typed) ? 0 : 0.5);
    if (cost < least) {
      best = candidate;
      least = cost;
    }
  }
  return best;
}

/** The number of insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? older[j - 1] + 1 : Infinity;
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1), swap));
    }
    older = above;
    above = row;
  }
  return above[b.length];
}
