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
import { isObject } from '../text/objects.js';
import { byName, type Closeness, groupFor, valuePart } from './by-name.js';
import { isRowOf } from './by-order.js';
import { rowHolding, soleHolder } from './by-text.js';
import type { Part } from './contents.js';
import { agrees } from './conversion.js';
import { type Alignment, align, groupScope, underHeader } from './lists.js';
import { ABSENT, hasParts, isList, type Key, partOf, partsOf, unwrap, valuesOf } from './members.js';
import { contentsOf, follow, type Making, type Origin, reach, type Scope } from './origin.js';
import type { Place } from './place.js';

/** What has been worked out about a value's parts. It is void once the value has been changed. */
interface Findings {
  readonly stagesEnded: number;
  /** Of a list, its items at the time. */
  readonly items: readonly unknown[] | undefined;
  /** Whether those are the items of the scope. */
  readonly isKeptList: boolean;
  readonly parts: Map<Key, Origin>;
  /** `null` once it is known that there is none. */
  alignment?: Alignment | null;
}

export class TracedOrigin implements Origin {
  #findings: Findings | undefined;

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
    return declared ? new TracedOrigin(value, { ...traced.making, place: declared }) : traced;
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
    const findings = this.#currentFindings(key, value);
    let origin = findings.parts.get(key);
    if (!origin || !Object.is(origin.value, value)) {
      origin =
        this.making.witness.deeper(() => this.#trace(key, value, findings)) ?? this.#unexplained(value, this.place);
      findings.parts.set(key, origin);
    }
    return origin;
  }

  #currentFindings(key: Key, value: unknown): Findings {
    const { scope, witness } = this.making;
    const { stagesEnded } = witness;
    const list = isList(this.value) ? valuesOf(this.value) : undefined;
    const known = this.#findings;
    const isSameList =
      known?.items?.length === list?.length && (!list || Object.is(known?.items?.[key as number], value));
    if (known?.stagesEnded === stagesEnded && isSameList) return known;
    const earlier = isList(scope.value) ? valuesOf(scope.value) : undefined;
    const isKeptList =
      !!list && list.length === earlier?.length && list.every((item, at) => Object.is(item, earlier[at]));
    this.#findings = { stagesEnded, items: list?.slice(), isKeptList, parts: new Map() };
    return this.#findings;
  }

  #trace(key: Key, value: unknown, findings: Findings): Origin | undefined {
    const { scope, around, closeness, witness, maker } = this.making;
    const isKept = findings.items
      ? findings.isKeptList
      : !isList(scope.value) && Object.is(partOf(scope.value, key), value);
    if (isKept) return scope.part(key);
    const same = isObject(value) ? witness.identify(value, maker) : undefined;
    if (same) return same;
    if (findings.items) return this.#traceItem(key as number, value, findings);
    return this.#traceField(key, value, scope, closeness) ?? (around && this.#traceField(key, value, around, 'item'));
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

  #traceItem(index: number, value: unknown, findings: Findings): Origin | undefined {
    const { scope, around } = this.making;
    if (findings.alignment === undefined) findings.alignment = align(valuesOf(this.value), scope) ?? null;
    if (findings.alignment?.holds(index)) {
      const { list, skipped, header } = findings.alignment;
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
    if (scope instanceof TracedOrigin && Object.is(scope.value, value)) return scope;
    const { witness, maker } = this.making;
    return new TracedOrigin(value, { witness, maker, scope, place: scope.place, closeness: 'whole', around });
  }

  /** A part without evidence. Its own parts may yet be found in the scope. */
  #unexplained(value: unknown, place: Place | undefined, scope = this.making.scope): Origin {
    const { witness, maker, around } = this.making;
    const closeness = isList(this.value) || this.making.closeness === 'item' ? 'item' : 'field';
    return new TracedOrigin(value, { witness, maker, scope, place, closeness, around });
  }
}
