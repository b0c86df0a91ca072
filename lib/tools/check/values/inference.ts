// Infers the types that each node may yield, as a fixed point of the tree rules. Records with different keys stay apart,
// so that a transform's patterns can be compared with each.
import type { Facts } from '../../../atoms/analysis/facts.js';
import { FINISHED as FINISHED_SORT, valueChildren } from '../../../atoms/analysis/yields.js';
import { solveInRounds } from '../../../atoms/fixed-point.js';
import { kindIn } from '../../../atoms/node.js';
import { RECOVERED } from '../../../engine/tape.js';
import { cached } from '../../../text/cached.js';
import { type Domain, isSequence, operationsOf, yieldsIn } from '../../tree-rules.js';
import { FiniteTexts } from './finite-texts.js';
import { RecordTypes } from './record-types.js';
import {
  FINISHED,
  type Field,
  isRecord,
  type ListType,
  nullType,
  sortOf,
  TEXT,
  UNKNOWN,
  type ValueType,
} from './value-type.js';

/** Past this many types, a node is taken to yield anything. */
const MAX_TYPES = 3500;

/** Two fields with one key, which a `seq` may be asked to merge. */
interface Collision {
  readonly seq: Facts;
  readonly fields: readonly [Field, Field];
}

/** What adding a value to a list adds: the items of a list, a record that is not empty, or a finished value. */
function itemsFrom(type: ValueType): Iterable<ValueType> {
  if (type.kind === 'list') return type.items;
  if (sortOf(type) === FINISHED_SORT) return [type];
  return type.kind === 'unknown' || (isRecord(type) && type.fields.length > 0) ? [type] : [];
}

/** Whether the node's value holds its body's, or is made from it, and so has a type of its own. */
const enclosesValue = kindIn('as', 'piped');

/** The children whose types go into the node's own. */
const inputsOf = (facts: Facts): readonly Facts[] =>
  enclosesValue(facts.node) ? [] : facts.node.kind === 'precedence' ? [facts.children[1]] : valueChildren(facts);

export class Inference {
  /** The nodes whose values go into the tree. */
  readonly valued: ReadonlySet<Facts>;
  readonly collisions: Collision[] = [];
  readonly #types = new Map<Facts, Set<ValueType>>();
  readonly #lists = new Map<Facts, ListType>();
  readonly #records = new RecordTypes();
  readonly #texts = new FiniteTexts();
  readonly #values = new Map<Facts, readonly ValueType[]>();
  readonly #collided = new Set<string>();
  /** The node that first made each record. */
  readonly makers = this.#records.makers;
  readonly #domain: Domain<readonly ValueType[]> = {
    of: (part) => [...this.of(part)],
    text: () => [TEXT],
    nothing: (sort) => [nullType(sort)],
    record: (maker, entries) => [this.#records.ownRecordOf(maker, entries)],
    item: (maker, source) => [this.#list(maker, this.of(source))],
    ruleNode: (maker, { rule }) => {
      const record = this.#records.ownRecordOf(maker, [
        ['rule', undefined, { kind: 'text', text: rule }],
        ['option', undefined, FINISHED],
        ['text'],
        ['children', undefined, { kind: 'list', items: new Set() }],
      ]);
      const { items } = record.fields[3].value as ListType;
      for (const type of this.of(maker.children[0])) for (const item of itemsFrom(type)) items.add(item);
      return [this.#list(maker, [record])];
    },
    ofSorts: (types, sorts) => {
      const kept = types.filter((type) => sortOf(type) & sorts);
      return kept.length > 0 ? kept : undefined;
    },
    joined: () => [TEXT],
    asRecords: (seq, types) => types.map((type) => (isRecord(type) ? type : this.#records.merged(seq, []))),
    merged: (seq, left, right) =>
      this.#records.product(seq, left.filter(isRecord), right.filter(isRecord), (fields) => this.#collide(seq, fields)),
    listed: (maker, sets) => [
      this.#list(
        maker,
        sets.flat().flatMap((type) => [...itemsFrom(type)]),
      ),
    ],
    repeated: (repeat, body) => {
      const items = body.flatMap((type) => [...itemsFrom(type)]);
      const list = this.#list(repeat, items);
      return repeat.captures ? [list] : items.length > 0 ? [TEXT, list] : [TEXT];
    },
    unforeseen: (maker) => {
      if (maker.node.kind === 'recover') return [this.#records.ownRecordOf(maker, [[RECOVERED, undefined]])];
      return [maker.node.kind === 'piped' ? FINISHED : UNKNOWN];
    },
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
      for (const child of [...inputsOf(facts), ...(enclosesValue(node) ? children : held)]) valued.add(child);
      for (const child of inputsOf(facts)) if (!users.get(child)?.push(facts)) users.set(child, [facts]);
      this.#types.set(facts, new Set());
    }
    this.valued = valued;
    // A list that has grown is the same object as before, so its users are told although their inputs look unchanged.
    const stale = new Set(valued);
    const sizes = new Map<Facts, number>();
    const update = (facts: Facts): boolean => {
      if (!stale.delete(facts)) return false;
      const size = this.#update(facts);
      if (size !== (sizes.get(facts) ?? 0)) for (const user of users.get(facts) ?? []) stale.add(user);
      sizes.set(facts, size);
      return stale.size > 0;
    };
    solveInRounds(() => all, update);
  }

  /** The types that a node in `valued` may yield. */
  of(facts: Facts): ReadonlySet<ValueType> {
    return this.#types.get(facts) as Set<ValueType>;
  }

  /** The types that a field may hold, with one for each exact text if there are only a few. */
  valuesOf({ source, value = TEXT }: Field): readonly ValueType[] {
    if (!source) return [value];
    return cached(this.#values, source, () => {
      const spelled = (): ValueType[] => this.#texts.of(source)?.map((text) => ({ kind: 'text', text })) ?? [TEXT];
      return [...this.of(source)].flatMap((type) => (type === TEXT ? spelled() : type));
    });
  }

  /** Every type that a value anywhere in the tree of `root` may have, outermost first. */
  typesInTree(root: Facts): Set<ValueType> {
    const found = new Set(this.of(root));
    const visited = new Set<Facts | undefined>();
    for (const type of found) {
      if (type.kind === 'list') for (const item of type.items) found.add(item);
      if (type.kind !== 'record') continue;
      for (const field of type.fields) {
        if (field.value || !visited.has(field.source)) for (const value of this.valuesOf(field)) found.add(value);
        if (!field.value) visited.add(field.source);
      }
    }
    return found;
  }

  /** Adds what the node's children now allow, and gives a measure that grows whenever the result does. */
  #update(facts: Facts): number {
    const types = this.#types.get(facts) as Set<ValueType>;
    if (isSequence(facts.node) && facts.children.some((part) => this.of(part).has(UNKNOWN))) types.add(UNKNOWN);
    for (const type of yieldsIn(this.#domain, facts))
      types.add(types.size < MAX_TYPES || types.has(type) ? type : UNKNOWN);
    let size = types.size;
    for (const type of types) if (type.kind === 'list') size += type.items.size;
    return size;
  }

  /** The one list that stands for all those that the node makes, with `items` added. */
  #list(facts: Facts, items: Iterable<ValueType>): ListType {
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
