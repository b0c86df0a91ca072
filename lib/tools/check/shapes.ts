// Every shape that each node may yield. Records stay apart, so that a transform's rules can be held against each.
import type { Facts } from '../../atoms/analysis/facts.js';
import { valueChildren } from '../../atoms/analysis/yields.js';
import { RECOVERED } from '../../engine/tape.js';
import { type Domain, operationsOf, yieldsIn } from '../tree-rules.js';
import { Records } from './records.js';
import { type Field, isRecord, type ListShape, nullShape, type Shape, sortOf, TEXT, UNKNOWN } from './shape.js';
import { Texts } from './texts.js';

/** Past this many shapes, a node is taken to yield anything. */
const MOST_SHAPES = 3500;

/** Two fields with one key, which a `seq` may be asked to merge. */
export interface Collision {
  readonly seq: Facts;
  readonly fields: readonly [Field, Field];
}

/** What adding a value to a list adds: a record, unless it is empty, or the items of a list. */
function itemsFrom(shape: Shape): Iterable<Shape> {
  if (shape.kind === 'list') return shape.items;
  return shape.kind === 'unknown' || (isRecord(shape) && shape.fields.length > 0) ? [shape] : [];
}

/** The children whose shapes go into the node's own. */
const inputsOf = (facts: Facts): readonly Facts[] =>
  facts.node.kind === 'as' ? [] : facts.node.kind === 'precedence' ? [facts.children[1]] : valueChildren(facts);

export class Shapes {
  /** The nodes whose values go into the tree. */
  readonly valued: ReadonlySet<Facts>;
  readonly collisions: Collision[] = [];
  readonly #shapes = new Map<Facts, Set<Shape>>();
  readonly #lists = new Map<Facts, ListShape>();
  readonly #records = new Records();
  readonly #texts = new Texts();
  readonly #values = new Map<Facts, readonly Shape[]>();
  readonly #collided = new Set<string>();
  /** The node that first made each record. */
  readonly origins = this.#records.origins;
  readonly #domain: Domain<readonly Shape[]> = {
    of: (part) => [...this.of(part)],
    text: () => [TEXT],
    nothing: (sort) => [nullShape(sort)],
    record: (maker, entries) => [this.#records.made(maker, entries)],
    item: (maker, source) => [this.#list(maker, this.of(source))],
    ofSorts: (shapes, sorts) => {
      const kept = shapes.filter((shape) => sortOf(shape) & sorts);
      return kept.length > 0 ? kept : undefined;
    },
    joined: () => [TEXT],
    asRecords: (seq, shapes) => shapes.map((shape) => (isRecord(shape) ? shape : this.#records.merged(seq, []))),
    merged: (seq, left, right) =>
      this.#records.product(seq, left.filter(isRecord), right.filter(isRecord), (fields) => this.#collide(seq, fields)),
    listed: (maker, sets) => [
      this.#list(
        maker,
        sets.flat().flatMap((shape) => [...itemsFrom(shape)]),
      ),
    ],
    repeated: (repeat, body) => {
      const items = body.flatMap((shape) => [...itemsFrom(shape)]);
      const list = this.#list(repeat, items);
      return repeat.captures ? [list] : items.length > 0 ? [TEXT, list] : [TEXT];
    },
    unforeseen: (maker) => [
      maker.node.kind === 'recover' ? this.#records.made(maker, [[RECOVERED, undefined]]) : UNKNOWN,
    ],
    union: (sets) => [...new Set(sets.flat())],
  };

  /** @param all children before parents */
  constructor(root: Facts, all: readonly Facts[]) {
    const valued = new Set([root]);
    const users = new Map<Facts, Facts[]>();
    for (const facts of valued) {
      const { node, children } = facts;
      const operations = node.kind === 'precedence' ? operationsOf(facts) : [];
      const held = operations.flatMap(({ entries }) => entries.map(([, source]) => source));
      for (const child of [...inputsOf(facts), ...(node.kind === 'as' ? children : held)]) valued.add(child);
      for (const child of inputsOf(facts)) if (!users.get(child)?.push(facts)) users.set(child, [facts]);
      this.#shapes.set(facts, new Set());
    }
    this.valued = valued;
    // A list that has grown is the same shape as before, so its users are told although their inputs look unchanged.
    const stale = new Set(valued);
    const sizes = new Map<Facts, number>();
    while (stale.size > 0) {
      for (const facts of all) {
        if (!stale.delete(facts)) continue;
        const size = this.#update(facts);
        if (size !== (sizes.get(facts) ?? 0)) for (const user of users.get(facts) ?? []) stale.add(user);
        sizes.set(facts, size);
      }
    }
  }

  /** All that a valued node may yield. */
  of(facts: Facts): ReadonlySet<Shape> {
    return this.#shapes.get(facts) as Set<Shape>;
  }

  /** All that a field may hold, with its texts spelled out if they are few. */
  valuesOf({ source }: Field): readonly Shape[] {
    if (!source) return [TEXT];
    let values = this.#values.get(source);
    if (!values) {
      const spelled = (): Shape[] => this.#texts.of(source)?.map((text) => ({ kind: 'text', text })) ?? [TEXT];
      values = [...this.of(source)].flatMap((shape) => (shape === TEXT ? spelled() : shape));
      this.#values.set(source, values);
    }
    return values;
  }

  /** Adds what the node's children now allow, and gives a measure that grows whenever the result does. */
  #update(facts: Facts): number {
    const shapes = this.#shapes.get(facts) as Set<Shape>;
    if (facts.node.kind === 'seq' && facts.children.some((part) => this.of(part).has(UNKNOWN))) shapes.add(UNKNOWN);
    for (const shape of yieldsIn(this.#domain, facts))
      shapes.add(shapes.size < MOST_SHAPES || shapes.has(shape) ? shape : UNKNOWN);
    let size = shapes.size;
    for (const shape of shapes) if (shape.kind === 'list') size += shape.items.size;
    return size;
  }

  /** The one list that stands for all those that the node makes, with `items` added. */
  #list(facts: Facts, items: Iterable<Shape>): ListShape {
    const list = this.#lists.get(facts) ?? { kind: 'list', items: new Set() };
    this.#lists.set(facts, list);
    for (const item of items) list.items.add(item);
    return list;
  }

  #collide(seq: Facts, fields: [Field, Field]): void {
    const id = `${fields[0].id} ${fields[1].id} ${this.#records.idOf(seq)}`;
    if (!this.#collided.has(id)) this.collisions.push({ seq, fields });
    this.#collided.add(id);
  }
}
