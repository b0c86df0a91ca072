// Reads syntax trees for the specs.

/** Every node and token under `root`, itself included, in the order of the text. */
export function partsOf(root) {
  const parts = [];
  for (const pending = [root]; pending.length > 0; ) {
    const part = pending.pop();
    parts.push(part);
    for (const child of part.children?.toReversed() ?? []) pending.push(child);
  }
  return parts;
}

export const leavesOf = (root) => partsOf(root).filter(({ children }) => !children);

/** A tree on one line, without its space: `sum(1 + term(x))`. */
export const outline = ({ rule, children, text }) =>
  children
    ? `${rule}(${children
        .filter(({ kind }) => kind !== 'space')
        .map(outline)
        .join(' ')})`
    : text;

/** Every object in a value, and the value itself. */
export function objectsIn(value) {
  const seen = new Set([value]);
  for (const holder of seen)
    for (const part of Object.values(holder ?? {})) if (typeof part === 'object' && part) seen.add(part);
  return [...seen];
}
