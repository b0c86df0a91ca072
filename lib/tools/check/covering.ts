import type { Facts } from '../../atoms/analysis/facts.js';
import type { Node } from '../../atoms/node.js';
import { surelyMatch } from './outcomes.js';
import { Prefixes } from './prefixes.js';

const MOST_PARTS = 64;
const MOST_DEPTH = 8;

/** Whether the node matches just what its first child does. */
export function isTransparent({ node, cycle }: Facts): boolean {
  if (node.kind === 'operator') return node.fixity !== 'none';
  return !cycle && /^(?:as|item|yield|note|rule|recover)$/.test(node.kind);
}

export function unwrap(facts: Facts): Facts {
  let inner = facts;
  while (isTransparent(inner)) [inner] = inner.children;
  return inner;
}

/** The same run of parts, with the sequences among them opened up. */
function flatten(parts: readonly Facts[]): Facts[] {
  const flat: Facts[] = [];
  const stack = parts.toReversed();
  for (let steps = 0; stack.length > 0; steps++) {
    const part = unwrap(stack.pop() as Facts);
    if (part.node.kind === 'seq' && !part.cycle && steps < MOST_PARTS) stack.push(...part.children.toReversed());
    else flat.push(part);
  }
  return flat;
}

/** What tells a node from another of its kind with the same children; `undefined` if only its identity does. */
function settings(node: Node): string | undefined {
  switch (node.kind) {
    case 'str':
      return `${node.ignoreCase} ${node.text}`;
    case 'match':
      return `${node.flags} ${node.source}`;
    case 'repeat':
      return `${node.min} ${node.max}`;
    case 'alt':
      return `${node.longest}`;
    case 'look':
      return `${node.negate}`;
    case 'probe':
      return node.probe;
    case 'check':
      return node.check.type === 'range' ? `${node.check.base} ${node.check.min} ${node.check.max}` : undefined;
    default:
      return /^(?:seq|maybe|skip)$/.test(node.kind) ? '' : undefined;
  }
}

/** A "yes" guarantees that the two match the same text. */
export function alike(first: Facts, second: Facts, depth = 0): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (a === b) return true;
  if (depth > MOST_DEPTH || a.node.kind !== b.node.kind || a.children.length !== b.children.length) return false;
  const own = settings(a.node);
  return (
    own !== undefined &&
    own === settings(b.node) &&
    a.children.every((child, i) => alike(child, b.children[i], depth + 1))
  );
}

export class Covering {
  readonly prefixes = new Prefixes();

  /** A "yes" guarantees that `wide` matches, though perhaps not as far, wherever the run of `narrow` parts does. */
  covers(wide: Facts, narrow: readonly Facts[]): boolean {
    const [ours, theirs] = [flatten([wide]), flatten(narrow)];
    let shared = 0;
    while (shared < ours.length && shared < theirs.length && alike(ours[shared], theirs[shared])) shared++;
    const rest = ours.slice(shared);
    const prefixes = this.prefixes.of(theirs.slice(shared));
    if (prefixes.length === 0) return false;
    if (prefixes.every(({ letters }) => surelyMatch(rest, letters))) return true;
    // A choice matches wherever one of its options does.
    const [only] = rest;
    return rest.length === 1 && only.node.kind === 'alt' && shared < theirs.length && !only.cycle
      ? only.children.some((option) => alike(option, theirs[shared]))
      : false;
  }
}
