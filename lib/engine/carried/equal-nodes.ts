// Gives equal nodes one identity. Analysis and lowering are cached by identity, so they are then done once.
import type { Node } from '../../atoms/node.js';

/** Past this many different parts, all are forgotten. */
const MOST_PARTS = 2000;

/** Nodes are equal if their data is, and their functions and stages are the same ones. */
export class EqualNodes {
  #numbers = new WeakMap<object, number>();
  readonly #byContent = new Map<string, number>();
  readonly #firsts = new Map<number, Node>();
  #count = 0;

  /** The first node that was given and is equal to `node`. */
  first(node: Node): Node {
    if (this.#byContent.size > MOST_PARTS) {
      this.#numbers = new WeakMap();
      this.#byContent.clear();
      this.#firsts.clear();
    }
    const number = this.#numberOf(node, true);
    const first = this.#firsts.get(number);
    if (!first) this.#firsts.set(number, node);
    return first ?? node;
  }

  /** A part that many nodes share is walked once. */
  #numberOf(part: object, isData: boolean): number {
    let number = this.#numbers.get(part);
    if (number !== undefined) return number;
    if (isData) {
      let content = '';
      for (const key in part) content += `${key}:${this.#spell(key, part[key as never])},`;
      number = this.#byContent.get(content) ?? this.#count++;
      this.#byContent.set(content, number);
    } else number = this.#count++;
    this.#numbers.set(part, number);
    return number;
  }

  #spell(key: string, value: unknown): string {
    if (typeof value === 'string') return `${value.length}"${value}`;
    if (Object(value) !== value) return `${typeof value} ${value}`;
    if (key === 'stages') return `[${(value as object[]).map((stage) => this.#numberOf(stage, false))}]`;
    return `#${this.#numberOf(value as object, typeof value === 'object')}`;
  }
}
