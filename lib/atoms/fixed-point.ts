// The two ways in which an analysis of something recursive is brought to a fixed point. Either ends only if each item
// can change a finite number of times.

/**
 * The worklist algorithm. It visits each of `items` in order, and then each item that a visit has put on the list.
 * A visit must `revisit` whatever depends on something that it has changed.
 */
export function solve<Item>(items: Iterable<Item>, visit: (item: Item, revisit: (item: Item) => void) => void): void {
  const stale = new Set(items);
  const revisit = (item: Item) => stale.add(item);
  for (const item of stale) {
    stale.delete(item);
    visit(item, revisit);
  }
}

/**
 * Round-robin iteration, for where it is not known what depends on an item, or where the order breaks ties. It updates
 * all that `round` gives, again and again, until no update in a round reports a change.
 */
export function solveInRounds<Item>(round: () => Iterable<Item>, update: (item: Item) => boolean): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const item of round()) if (update(item)) changed = true;
  }
}
