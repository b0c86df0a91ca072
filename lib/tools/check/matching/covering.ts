// Proves that one node matches wherever another does, which is what makes an option or a token unreachable.
import type { Facts } from '../../../atoms/analysis/facts.js';
import type { Control, Leaf, Node, ReadsAsBody } from '../../../atoms/node.js';
import { surelyMatch } from './prefix-match.js';
import { Prefixes } from './prefixes.js';
import { unwrap } from './transparent.js';

const MAX_PARTS = 64;
const MAX_DEPTH = 8;

/** The same parts, with each `seq` among them replaced by its own parts. */
function flatten(parts: readonly Facts[]): Facts[] {
  const flat: Facts[] = [];
  const stack = parts.toReversed();
  for (let steps = 0; stack.length > 0; steps++) {
    const part = unwrap(stack.pop() as Facts);
    if (part.node.kind === 'seq' && !part.cycle && steps < MAX_PARTS) stack.push(...part.children.toReversed());
    else flat.push(part);
  }
  return flat;
}

/** The fields that decide what a node matches, besides its kind and children; `undefined` if they cannot be compared. */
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
    case 'seq':
    case 'maybe':
    case 'skip':
      return '';
    default:
      node.kind satisfies ReadsAsBody | Leaf | Control | 'nested' | 'precedence' | 'anyOrder';
      return undefined;
  }
}

/** A "yes" guarantees that the two match the same text. */
export function matchSameText(first: Facts, second: Facts, depth = 0): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (a === b) return true;
  if (depth > MAX_DEPTH || a.node.kind !== b.node.kind || a.children.length !== b.children.length) return false;
  const own = settings(a.node);
  return (
    own !== undefined &&
    own === settings(b.node) &&
    a.children.every((child, i) => matchSameText(child, b.children[i], depth + 1))
  );
}

export class Covering {
  readonly prefixes = new Prefixes();

  /** A "yes" guarantees that `wide` matches, though perhaps not as far, wherever the sequence `narrow` does. */
  covers(wide: Facts, narrow: readonly Facts[]): boolean {
    const [ours, theirs] = [flatten([wide]), flatten(narrow)];
    let shared = 0;
    while (shared < ours.length && shared < theirs.length && matchSameText(ours[shared], theirs[shared])) shared++;
    const rest = ours.slice(shared);
    const prefixes = this.prefixes.of(theirs.slice(shared));
    if (prefixes.length === 0) return false;
    if (prefixes.every(({ chars }) => surelyMatch(rest, chars))) return true;
    // A choice matches wherever one of its options does.
    const [only] = rest;
    return rest.length === 1 && only.node.kind === 'alt' && shared < theirs.length && !only.cycle
      ? only.children.some((option) => matchSameText(option, theirs[shared]))
      : false;
  }
}
