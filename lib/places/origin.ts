// Where a value came from. A place may be wide but is never wrong, so it is narrowed only on evidence:
//
//   declared  `ctx.locate` said so
//   identity  it is an object that the grammar, a rule or a stage made, or a copy that Sprig or zod made (trail.ts)
//   name      its key is that of an earlier field, or is spelt by the text paired with it (by-name.ts)
//   order     a whole list or row was kept or plainly converted, item by item (by-order.ts)
//   text      it is an unchanged, non-empty string that only one earlier part holds (by-text.ts)
//
// An equal number or an equal index is no evidence by itself. With none, or with two kinds that disagree, a value has
// the place of the one around it. Nothing here runs until a place is asked for, and then only on the way to it.
import { isObject, recordOf } from '../text/objects.js';
import { byName, type Closeness, groupFor, valuePart } from './by-name.js';
import { alignedItems, headerNames, isRowOf } from './by-order.js';
import { rowHolding, soleHolder } from './by-text.js';
import { Contents, type Named, type Part, pathTo } from './contents.js';
import { agrees } from './conversion.js';
import { ABSENT, hasParts, isList, type Key, partOf, partsOf, unwrap, valuesOf } from './parts.js';
import { type Place, placeAt } from './place.js';

/** An earlier value whose parts have known origins, and among which a later value's sources are looked for. */
export interface Scope {
  readonly value: unknown;
  readonly place: Place | undefined;
  part(key: Key): Origin | undefined;
  /** The text that spells a key, as in a JSON object. */
  keyPlace?(key: Key): Place | undefined;
}

/** What an origin needs to know of the run as a whole. */
export interface Witness {
  /** The origin of an object that some other maker than `maker` is known to have made. */
  identify(object: object, maker: number): Origin | undefined;
  /** What `ctx.locate` declared for an object, or for one of its keys. */
  declared(object: unknown, key?: Key): Place | undefined;
  /** Runs a step of a search that may recurse, or gives nothing if it is too deep already. */
  deeper(step: () => Origin | undefined): Origin | undefined;
}

/** How a value was made. */
export interface Making {
  readonly witness: Witness;
  /** Its maker's index in the trail, or a negative number if it has none. */
  readonly maker: number;
  readonly scope: Scope;
  readonly place: Place | undefined;
  readonly closeness: Closeness;
  /** A wider scope that it may have drawn on too. */
  readonly around?: Scope | undefined;
  /** Whether it is as the grammar made it, so that no rule has matched it. */
  readonly isTree?: boolean | undefined;
}

/** The origin at the end of `path`, if the path leads anywhere. */
export function follow(scope: Scope | undefined, path: readonly Key[]): Scope | undefined {
  return path.reduce((holder: Scope | undefined, key) => holder?.part(key), scope);
}

const indexes = /* @__PURE__ */ new WeakMap<Scope, Contents>();

function contentsOf(scope: Scope): Contents {
  if (!indexes.has(scope)) indexes.set(scope, new Contents(scope.value));
  return indexes.get(scope) as Contents;
}

/** A stage may have changed the scope's value since it was indexed, so the path is held against the value. */
function reach(scope: Scope, part: Part): Scope | undefined {
  const found = follow(scope, pathTo(part));
  return found && Object.is(found.value, part.value) ? found : undefined;
}

/** The earlier list that a list was made from, item by item. */
interface Alignment {
  readonly list: Scope;
  /** 1 if its first item is a header. */
  readonly skipped: number;
  readonly header: readonly string[] | undefined;
  readonly holds: (index: number) => boolean;
}

export class Origin implements Scope {
  #parts: Map<Key, Origin> | undefined;
  #length: number | undefined;
  /** `null` once it is known that there is none. */
  #alignment: Alignment | null | undefined;

  constructor(
    readonly value: unknown,
    readonly making: Making,
  ) {}

  get place(): Place | undefined {
    return this.making.witness.declared(this.value) ?? this.making.place;
  }

  part(key: Key): Origin | undefined {
    const value = partOf(this.value, key);
    if (value === ABSENT) return undefined;
    const { witness } = this.making;
    const declared = witness.declared(this.value, key);
    if (declared && !isObject(value)) return this.#unexplained(value, declared);
    const traced = this.#traced(isList(this.value) ? Number(key) : key, value);
    return declared ? new Origin(value, { ...traced.making, place: declared }) : traced;
  }

  keyPlace(key: Key): Place | undefined {
    const { scope } = this.making;
    if (!isList(scope.value) && partOf(scope.value, key) !== ABSENT) return scope.keyPlace?.(key);
    const named = byName(this.value, key, partOf(this.value, key), contentsOf(scope), 'whole');
    if (typeof named !== 'object') return undefined;
    const { part, spelling } = named;
    return spelling ? reach(scope, spelling)?.place : reach(scope, part.holder as Part)?.keyPlace?.(part.key);
  }

  #traced(key: Key, value: unknown): Origin {
    const length = Array.isArray(this.value) ? this.value.length : undefined;
    const known = this.#parts?.get(key);
    // What was worked out is void once a stage has changed the value.
    if (length !== this.#length || (known && !Object.is(known.value, value))) {
      this.#parts = this.#alignment = undefined;
      this.#length = length;
    } else if (known) return known;
    const origin = this.making.witness.deeper(() => this.#trace(key, value)) ?? this.#unexplained(value, this.place);
    this.#parts ??= new Map();
    this.#parts.set(key, origin);
    return origin;
  }

  #trace(key: Key, value: unknown): Origin | undefined {
    const { scope, around, closeness, witness, maker } = this.making;
    const listed = isList(this.value);
    const unchanged = listed ? this.#isListKept() : !isList(scope.value) && Object.is(partOf(scope.value, key), value);
    if (unchanged) return scope.part(key);
    const same = isObject(value) ? witness.identify(value, maker) : undefined;
    if (same) return same;
    if (listed) return this.#traceItem(key as number, value);
    return this.#traceField(key, value, scope, closeness) ?? (around && this.#traceField(key, value, around, 'item'));
  }

  #isListKept(): boolean {
    const alignment = this.#alignment;
    if (alignment === undefined && isIdentical(this.value, this.making.scope.value)) {
      this.#alignment = { list: this.making.scope, skipped: 0, header: undefined, holds: always };
    }
    return this.#alignment?.holds === always;
  }

  #traceField(key: Key, value: unknown, scope: Scope, closeness: Closeness): Origin | undefined {
    const field = isList(scope.value) ? ABSENT : partOf(scope.value, key);
    if (field !== ABSENT && agrees(value, field)) return this.#from(value, scope.part(key));
    const inRow = closeness === 'whole' && this.#inRow(key, scope);
    if (inRow) return this.#from(value, inRow);
    const contents = contentsOf(scope);
    const group = isList(value) && groupFor(key, contents);
    if (group) return this.#from(value, groupScope(scope, group, value), scope);
    const named = byName(this.value, key, value, contents, closeness);
    if (named === 'disputed') return this.#unexplained(value, this.place);
    if (named) return this.#from(value, reach(scope, valuePart(named, value)), scope);
    return this.#byText(value, scope);
  }

  #traceItem(index: number, value: unknown): Origin | undefined {
    const { scope, around } = this.making;
    if (this.#alignment === undefined) this.#alignment = align(valuesOf(this.value), scope) ?? null;
    if (this.#alignment?.holds(index)) {
      const { list, skipped, header } = this.#alignment;
      const item = list.part(index + skipped);
      if (!item) return undefined;
      return this.#byText(value, item) ?? this.#from(value, (header && underHeader(item, header)) ?? item);
    }
    const inRow = this.#inRow(index, scope);
    if (inRow) return this.#from(value, inRow);
    if (!hasParts(value)) return this.#byText(value, scope) ?? (around && this.#byText(value, around));
    const found = rowHolding(value, contentsOf(scope));
    const row = found && reach(scope, found.row);
    if (!row) return undefined;
    return found.whole ? this.#from(value, row) : this.#unexplained(value, this.place, row);
  }

  /** The part at the position of `key`, if this value is a record made of a row, or a row made of a record. */
  #inRow(key: Key, scope: Scope): Scope | undefined {
    const path: Key[] = [];
    const row = isList(this.value) ? scope.value : unwrap(scope.value, path);
    if (!isRowOf(this.value, row)) return undefined;
    const position = partsOf(this.value).findIndex(([own]) => String(own) === String(key));
    return follow(scope, [...path, partsOf(row)[position][0]]);
  }

  #byText(value: unknown, scope: Scope): Origin | undefined {
    const part = typeof value === 'string' && hasParts(scope.value) && soleHolder(value, this.value, contentsOf(scope));
    return part ? this.#from(value, reach(scope, part)) : undefined;
  }

  /** The origin of a part that was made from `scope`. */
  #from(value: unknown, scope: Scope | undefined, around?: Scope): Origin | undefined {
    if (!scope) return undefined;
    if (scope instanceof Origin && Object.is(scope.value, value)) return scope;
    const { witness, maker } = this.making;
    return new Origin(value, { witness, maker, scope, place: scope.place, closeness: 'whole', around });
  }

  /** A part without evidence. Its own parts may yet be found in the scope. */
  #unexplained(value: unknown, place: Place | undefined, scope = this.making.scope): Origin {
    const { witness, maker, around } = this.making;
    const closeness = isList(this.value) || this.making.closeness === 'item' ? 'item' : 'field';
    return new Origin(value, { witness, maker, scope, place, closeness, around });
  }
}

const always = (): boolean => true;

const isIdentical = (list: unknown, earlier: unknown): boolean =>
  Array.isArray(list) &&
  Array.isArray(earlier) &&
  list.length === earlier.length &&
  list.every((item, index) => Object.is(item, earlier[index]));

/** Finds the one list of the scope that `items` follow, perhaps after a header. */
function align(items: readonly unknown[], scope: Scope): Alignment | undefined {
  const path: Key[] = [];
  const lists = isList(unwrap(scope.value, path)) ? [path] : contentsOf(scope).lists.map(pathTo);
  const found = lists.flatMap((each) => {
    const earlier = valuesOf(each.reduce(partOf, scope.value));
    const skipped = earlier.length - items.length;
    const own = skipped === 1 ? headerNames(earlier[0], items[0]) : undefined;
    const holds = (skipped === 0 || own) && alignedItems(items, earlier.slice(skipped));
    const list = holds && follow(scope, each);
    return list ? { list, skipped, holds, header: own ?? headerBeside(scope, items[0]) } : [];
  });
  return found.length === 1 ? found[0] : undefined;
}

/** The names of a header that stands under a key of its own, as in `{ header, rows }`. */
function headerBeside(scope: Scope, record: unknown): string[] | undefined {
  const parts = isList(scope.value) ? [] : valuesOf(scope.value);
  const [header, another] = parts.map((part) => headerNames(part, record)).filter((names) => names);
  return another ? undefined : header;
}

/** A row as a record whose keys the header spells. A name that the header has twice is left out. */
function underHeader(row: Scope, header: readonly string[]): Scope | undefined {
  const path: Key[] = [];
  const cells = unwrap(row.value, path);
  if (!Array.isArray(cells) || cells.length !== header.length) return undefined;
  const names = header.filter((name) => header.indexOf(name) === header.lastIndexOf(name));
  return {
    value: recordOf(
      names,
      names.map((name) => cells[header.indexOf(name)]),
    ),
    place: row.place,
    part: (key) => follow(row, path)?.part(header.indexOf(key as string)),
  };
}

/** The pairs that share a name, as one list that reaches from the first to the last. */
function groupScope(scope: Scope, pairs: readonly Named[], list: Iterable<unknown>): Scope {
  const [sample] = list;
  const parts = pairs.map((pair) => valuePart(pair, sample));
  const places = pairs.map(({ part }) => reach(scope, part)?.place);
  const [first] = places;
  const known = first && places.every((place) => place?.match === first.match) ? (places as Place[]) : undefined;
  const from = known?.reduce((least, place) => Math.min(least, place.from), Infinity);
  const to = known?.reduce((most, place) => Math.max(most, place.to), 0);
  return {
    value: parts.map(({ value }) => value),
    place: first && known ? placeAt(first.match, from as number, to as number) : scope.place,
    part: (index) => reach(scope, parts[index as number]) as Origin | undefined,
  };
}
