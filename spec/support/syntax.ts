// Reads syntax trees for the specs.
import { expect } from 'vitest';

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

const isTrivia = (part) => part?.kind === 'space' || part?.kind === 'comment';

/** The children of each node join up to it, and none but the root starts or ends with space or a comment. */
export function expectNesting(root) {
  for (const node of partsOf(root).filter(({ children }) => children)) {
    let { offset } = node.span.start;
    for (const { span } of node.children) {
      expect(span.start.offset).toBe(offset);
      offset = span.end.offset;
    }
    expect(offset).toBe(node.span.end.offset);
    const leaves = leavesOf(node);
    if (node !== root) expect([leaves[0], leaves.at(-1)].filter(isTrivia)).toEqual([]);
  }
}
