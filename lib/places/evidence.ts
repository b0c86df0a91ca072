// Where a value came from. A place is narrowed only on evidence, of which the first two kinds are certain:
//
//   declared  `ctx.locate` said so
//   identity  it is an object that the grammar, a rule or a stage made, or a copy that Sprig or zod made (trail.ts)
//   name      its key is that of an earlier field, or is spelt by the text paired with it (by-name.ts)
//   order     a whole list or row was kept or plainly converted, item by item (by-order.ts)
//   text      it is an unchanged, non-empty string that only one earlier part holds (by-text.ts)
//
// An equal number or an equal index is no evidence by itself. With none, or with two kinds that disagree, a value has
// the place of the one around it. Nothing here runs until a place is asked for, and then only on the way to it.
import { type Fields, isObject } from '../text/objects.js';
import { byName, groupFor, valuePart } from './by-name.js';
import { isSameRow } from './by-order.js';
import { renamedKey, rowHolding, soleHolder, soleSources } from './by-text.js';
import type { Named, Part } from './contents.js';
import { agrees } from './conversion.js';
import { Holder } from './holder.js';
import { type Alignment, align, groupScope, underHeader } from './lists.js';
import { ABSENT, hasParts, isList, type Key, partOf, partsOf, valuesOf } from './members.js';
import {
  type Confidence,
  contentsOf,
  type Derivation,
  follow,
  isBorneOut,
  type Origin,
  reach,
  type Scope,
  wrappedIn,
} from './origin.js';
import { type Place, widened } from './place.js';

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
  /** By key, the path to the scope's part at the same position, if one of the two is a row made of the other. */
  row?: Map<string, Key[]>;
  holder?: Holder;
  sources?: readonly string[];
}

/** What came from no text in an inner node, such as its `type`, says nothing of an equal value in the outer one. */
function sourceAt(scope: Scope, part: Part): Scope | undefined {
  const source = reach(scope, part);
  return part.depth > 1 && source?.place?.isWide && !isObject(part.value) ? undefined : source;
}

export class TracedOrigin implements Origin {
  #findings: Findings | undefined;

  constructor(
    readonly value: unknown,
    readonly derivation: Derivation,
  ) {}

  get place(): Place | undefined {
    return this.derivation.trail.declared(this.value) ?? this.derivation.place;
  }

  part(key: Key): Origin | undefined {
    const value = partOf(this.value, key);
    if (value === ABSENT) return undefined;
    const { trail } = this.derivation;
    const declared = trail.declared(this.value, key);
    if (declared && !isObject(value)) return this.#made(value, declared);
    const traced = this.#traced(isList(this.value) ? Number(key) : key, value);
    return declared ? new TracedOrigin(value, { ...traced.derivation, place: declared }) : traced;
  }

  keyPlace(key: Key): Place | undefined {
    const { scope } = this.derivation;
    if (!isList(scope.value) && partOf(scope.value, key) !== ABSENT) return scope.keyPlace?.(key);
    const value = partOf(this.value, key);
    const named = byName(this.#holder(this.#currentFindings(key, value)), key, value, scope, 'whole');
    if (typeof named !== 'object') return undefined;
    const { part, spelling } = named;
    return spelling ? reach(scope, spelling)?.place : reach(scope, part.holder as Part)?.keyPlace?.(part.key);
  }

  #traced(key: Key, value: unknown): Origin {
    const findings = this.#currentFindings(key, value);
    let origin = findings.parts.get(key);
    if (!origin || !Object.is(origin.value, value)) {
      origin = this.derivation.trail.deeper(() => this.#trace(key, value, findings)) ?? this.#unexplained(value);
      findings.parts.set(key, origin);
    }
    return origin;
  }

  #currentFindings(key: Key, value: unknown): Findings {
    const { scope, trail } = this.derivation;
    const { stagesEnded } = trail;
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

  #holder(findings: Findings): Holder {
    findings.holder ??= new Holder(this.value);
    return findings.holder;
  }

  #trace(key: Key, value: unknown, findings: Findings): Origin | undefined {
    const { scope, around, confidence, trail, maker } = this.derivation;
    const isKept = findings.items
      ? findings.isKeptList
      : !isList(scope.value) && Object.is(partOf(scope.value, key), value);
    if (isKept) return scope.part(key);
    const same = isObject(value) ? trail.identify(value, maker) : undefined;
    if (same) return same;
    if (findings.items) return this.#traceItem(key as number, value, findings);
    findings.sources ??= soleSources(this.value, scope.value);
    const renamed = renamedKey(findings.sources, scope.value as Fields, key, value);
    const traced =
      (renamed === undefined ? undefined : this.#from(value, scope.part(renamed))) ??
      this.#traceField(key, value, scope, confidence, findings) ??
      (around && this.#traceField(key, value, around, 'item', findings));
    const merged = !isObject(value) && !isBorneOut(traced) && trail.mergedAt(this.value as object, key);
    return merged ? this.#made(value, widened(merged)) : traced;
  }

  #traceField(key: Key, value: unknown, scope: Scope, confidence: Confidence, findings: Findings): Origin | undefined {
    const field = isList(scope.value) ? ABSENT : partOf(scope.value, key);
    if (field !== ABSENT && agrees(value, field)) return this.#from(value, scope.part(key));
    const inRow = confidence === 'whole' && this.#inRow(key, findings);
    if (inRow) return this.#from(value, inRow);
    const contents = contentsOf(scope);
    const group = isList(value) && groupFor(key, contents);
    if (group) return this.#from(value, groupScope(scope, group, value), scope);
    const named = byName(this.#holder(findings), key, value, scope, confidence);
    if (named === 'disputed') return this.#unexplained(value);
    if (named) return this.#fromNamed(value, named, scope);
    const found = hasParts(value) ? rowHolding(value, contents) : undefined;
    if (found?.whole && (found.row.holder || this.place?.isWide))
      return this.#from(value, reach(scope, found.row), scope);
    return this.#byText(value, scope, findings);
  }

  #traceItem(index: number, value: unknown, findings: Findings): Origin | undefined {
    const { scope, around, trail } = this.derivation;
    const isInOrder = !trail.isReordered(this.value);
    if (findings.alignment === undefined)
      findings.alignment = (isInOrder && align(valuesOf(this.value), scope)) || null;
    if (findings.alignment?.holds(index)) {
      const { list, skipped, header } = findings.alignment;
      const item = list.part(index + skipped);
      if (!item) return undefined;
      return this.#byText(value, item, findings) ?? this.#from(value, (header && underHeader(item, header)) ?? item);
    }
    const inRow = isInOrder && this.#inRow(index, findings);
    if (inRow) return this.#from(value, inRow);
    if (!hasParts(value))
      return this.#byText(value, scope, findings) ?? (around && this.#byText(value, around, findings));
    const found = rowHolding(value, contentsOf(scope));
    const row = found && (found.row.holder || this.place?.isWide) && reach(scope, found.row);
    if (!row) return undefined;
    return found.whole ? this.#from(value, row) : this.#unexplained(value, row);
  }

  /** The part at the position of `key`, if this value is a record made of a row, or a row made of a record. */
  #inRow(key: Key, findings: Findings): Scope | undefined {
    const { scope } = this.derivation;
    if (!findings.row) {
      const { path, value, values } = wrappedIn(scope);
      const isOfOtherSort = isList(this.value) ? !isList(value) && path.length === 0 : isList(value);
      const earlier = isOfOtherSort && isSameRow(valuesOf(this.value), values) ? partsOf(value) : [];
      const own = earlier.length > 0 ? partsOf(this.value) : [];
      findings.row = new Map(earlier.map(([earlierKey], at) => [String(own[at]?.[0]), [...path, earlierKey]]));
    }
    const path = findings.row.get(String(key));
    return path && follow(scope, path);
  }

  #byText(value: unknown, scope: Scope, findings: Findings): Origin | undefined {
    const part =
      typeof value === 'string' &&
      hasParts(scope.value) &&
      soleHolder(value, this.#holder(findings), contentsOf(scope));
    return part ? this.#from(value, sourceAt(scope, part)) : undefined;
  }

  /** A whole pair is more than the text of a plain value. */
  #fromNamed(value: unknown, named: Named, scope: Scope): Origin | undefined {
    const part = valuePart(named, value);
    const source = named.spelling ? reach(scope, part) : sourceAt(scope, part);
    const isPair = named.spelling && part === named.part && !isObject(value);
    return isPair ? source && this.#made(value, widened(source.place)) : this.#from(value, source, scope);
  }

  /** The origin of a part that was made from `scope`. */
  #from(value: unknown, scope: Scope | undefined, around?: Scope): Origin | undefined {
    if (!scope) return undefined;
    if (scope instanceof TracedOrigin && Object.is(scope.value, value)) return scope;
    const { trail, maker } = this.derivation;
    return new TracedOrigin(value, { trail, maker, scope, place: scope.place, confidence: 'whole', around });
  }

  /** A part without evidence. Its own parts may yet be found in `scope`. */
  #unexplained(value: unknown, scope?: Scope): Origin {
    return this.#made(value, widened(this.place), scope);
  }

  #made(value: unknown, place: Place | undefined, scope = this.derivation.scope): Origin {
    const { trail, maker, around } = this.derivation;
    const confidence = isList(this.value) || this.derivation.confidence === 'item' ? 'item' : 'field';
    return new TracedOrigin(value, { trail, maker, scope, place, confidence, around });
  }
}
