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
import { type Alignment, align, groupBasis, underHeader } from './lists.js';
import { ABSENT, hasParts, isList, type Key, partOf, partsOf, valuesOf } from './members.js';
import {
  type Basis,
  type Confidence,
  contentsOf,
  type Derivation,
  follow,
  isBorneOut,
  type Origin,
  reach,
  wrappedIn,
} from './origin.js';
import { type Place, widened } from './place.js';

/** What has been worked out about a value's parts. It is void once the value has been changed. */
interface Findings {
  readonly stagesEnded: number;
  /** Of a list, its items at the time. */
  readonly items: readonly unknown[] | undefined;
  /** Whether those are the items of the basis. */
  readonly isKeptList: boolean;
  readonly parts: Map<Key, Origin>;
  /** `null` once it is known that there is none. */
  alignment?: Alignment | null;
  /** By key, the path to the basis's part at the same position, if one of the two is a row made of the other. */
  row?: Map<string, Key[]>;
  holder?: Holder;
  sources?: readonly string[];
}

/** What came from no text in an inner node, such as its `type`, says nothing of an equal value in the outer one. */
function sourceAt(basis: Basis, part: Part): Basis | undefined {
  const source = reach(basis, part);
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
    if (declared && !isObject(value)) return this.#placed(value, declared);
    const traced = this.#traced(isList(this.value) ? Number(key) : key, value);
    return declared ? new TracedOrigin(value, { ...traced.derivation, place: declared }) : traced;
  }

  keyPlace(key: Key): Place | undefined {
    const { basis } = this.derivation;
    if (!isList(basis.value) && partOf(basis.value, key) !== ABSENT) return basis.keyPlace?.(key);
    const value = partOf(this.value, key);
    const named = byName(this.#holder(this.#currentFindings(key, value)), key, value, basis, 'whole');
    if (typeof named !== 'object') return undefined;
    const { part, spelling } = named;
    return spelling ? reach(basis, spelling)?.place : reach(basis, part.holder as Part)?.keyPlace?.(part.key);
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
    const { basis, trail } = this.derivation;
    const { stagesEnded } = trail;
    const list = isList(this.value) ? valuesOf(this.value) : undefined;
    const known = this.#findings;
    const isSameList =
      known?.items?.length === list?.length && (!list || Object.is(known?.items?.[key as number], value));
    if (known?.stagesEnded === stagesEnded && isSameList) return known;
    const earlier = isList(basis.value) ? valuesOf(basis.value) : undefined;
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
    const { basis, around, confidence, trail, entry } = this.derivation;
    const isKept = findings.items
      ? findings.isKeptList
      : !isList(basis.value) && Object.is(partOf(basis.value, key), value);
    if (isKept) return basis.part(key);
    const same = isObject(value) ? trail.identify(value, entry) : undefined;
    if (same) return same;
    if (findings.items) return this.#traceItem(key as number, value, findings);
    findings.sources ??= soleSources(this.value, basis.value);
    const renamed = renamedKey(findings.sources, basis.value as Fields, key, value);
    const traced =
      (renamed === undefined ? undefined : this.#from(value, basis.part(renamed))) ??
      this.#traceField(key, value, basis, confidence, findings) ??
      (around && this.#traceField(key, value, around, 'item', findings));
    const merged = !isObject(value) && !isBorneOut(traced) && trail.mergedAt(this.value as object, key);
    return merged ? this.#placed(value, widened(merged)) : traced;
  }

  #traceField(key: Key, value: unknown, basis: Basis, confidence: Confidence, findings: Findings): Origin | undefined {
    const field = isList(basis.value) ? ABSENT : partOf(basis.value, key);
    if (field !== ABSENT && agrees(value, field)) return this.#from(value, basis.part(key));
    const inRow = confidence === 'whole' && this.#inRow(key, findings);
    if (inRow) return this.#from(value, inRow);
    const contents = contentsOf(basis);
    const group = isList(value) && groupFor(key, contents);
    if (group) return this.#from(value, groupBasis(basis, group, value), basis);
    const named = byName(this.#holder(findings), key, value, basis, confidence);
    if (named === 'disputed') return this.#unexplained(value);
    if (named) return this.#fromNamed(value, named, basis);
    const found = hasParts(value) ? rowHolding(value, contents) : undefined;
    if (found?.whole && (found.row.holder || this.place?.isWide))
      return this.#from(value, reach(basis, found.row), basis);
    return this.#byText(value, basis, findings);
  }

  #traceItem(index: number, value: unknown, findings: Findings): Origin | undefined {
    const { basis, around, trail } = this.derivation;
    const isInOrder = !trail.isReordered(this.value);
    if (findings.alignment === undefined)
      findings.alignment = (isInOrder && align(valuesOf(this.value), basis)) || null;
    if (findings.alignment?.holds(index)) {
      const { list, skipped, header } = findings.alignment;
      const item = list.part(index + skipped);
      if (!item) return undefined;
      return this.#byText(value, item, findings) ?? this.#from(value, (header && underHeader(item, header)) ?? item);
    }
    const inRow = isInOrder && this.#inRow(index, findings);
    if (inRow) return this.#from(value, inRow);
    if (!hasParts(value))
      return this.#byText(value, basis, findings) ?? (around && this.#byText(value, around, findings));
    const found = rowHolding(value, contentsOf(basis));
    const row = found && (found.row.holder || this.place?.isWide) && reach(basis, found.row);
    if (!row) return undefined;
    return found.whole ? this.#from(value, row) : this.#unexplained(value, row);
  }

  /** The part at the position of `key`, if this value is a record made of a row, or a row made of a record. */
  #inRow(key: Key, findings: Findings): Basis | undefined {
    const { basis } = this.derivation;
    if (!findings.row) {
      const { path, value, values } = wrappedIn(basis);
      const isOfOtherSort = isList(this.value) ? !isList(value) && path.length === 0 : isList(value);
      const earlier = isOfOtherSort && isSameRow(valuesOf(this.value), values) ? partsOf(value) : [];
      const own = earlier.length > 0 ? partsOf(this.value) : [];
      findings.row = new Map(earlier.map(([earlierKey], at) => [String(own[at]?.[0]), [...path, earlierKey]]));
    }
    const path = findings.row.get(String(key));
    return path && follow(basis, path);
  }

  #byText(value: unknown, basis: Basis, findings: Findings): Origin | undefined {
    const part =
      typeof value === 'string' &&
      hasParts(basis.value) &&
      soleHolder(value, this.#holder(findings), contentsOf(basis));
    return part ? this.#from(value, sourceAt(basis, part)) : undefined;
  }

  /** A whole pair is more than the text of a plain value. */
  #fromNamed(value: unknown, named: Named, basis: Basis): Origin | undefined {
    const part = valuePart(named, value);
    const source = named.spelling ? reach(basis, part) : sourceAt(basis, part);
    const isPair = named.spelling && part === named.part && !isObject(value);
    return isPair ? source && this.#placed(value, widened(source.place)) : this.#from(value, source, basis);
  }

  /** The origin of a part that was made from `basis`. */
  #from(value: unknown, basis: Basis | undefined, around?: Basis): Origin | undefined {
    if (!basis) return undefined;
    if (basis instanceof TracedOrigin && Object.is(basis.value, value)) return basis;
    const { trail, entry } = this.derivation;
    return new TracedOrigin(value, { trail, entry, basis, place: basis.place, confidence: 'whole', around });
  }

  /** A part without evidence. Its own parts may yet be found in `basis`. */
  #unexplained(value: unknown, basis?: Basis): Origin {
    return this.#placed(value, widened(this.place), basis);
  }

  #placed(value: unknown, place: Place | undefined, basis = this.derivation.basis): Origin {
    const { trail, entry, around } = this.derivation;
    const confidence = isList(this.value) || this.derivation.confidence === 'item' ? 'item' : 'field';
    return new TracedOrigin(value, { trail, entry, basis, place, confidence, around });
  }
}
