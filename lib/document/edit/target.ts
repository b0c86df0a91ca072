// The part of a document that an edit is about: where its text is, and which list items hold it.
import { ABSENT, hasParts, isList, type Key, partOf, partsOf } from '../../places/members.js';
import type { Origin } from '../../places/origin.js';
import { stampOf } from '../../places/stamps.js';
import type { Item, List, Outline } from '../../syntax/outline.js';
import { isTrivia, tokenAt } from '../../syntax/table.js';
import { SyntaxPart } from '../../syntax/tree.js';
import { isObject } from '../../text/objects.js';
import { quote } from '../../text/quote.js';
import { holds, isSameRange, type Range } from '../../text/source.js';
import type { Reading } from '../reading.js';
import { EditError } from './edit-error.js';
import { Holders } from './holders.js';
import { itemAround } from './item-around.js';
import { QUOTED } from './spellings.js';

const isExact = (origin: Origin | undefined): boolean => !!origin?.place && !origin.place.isWide;

export const SPREAD = 'its parts are spread over the text, so edit them one by one';

/** The targets of one edit. Each is made once, so that many changes at one place cost no more than at many. */
export class Targets {
  readonly #known = new Map<unknown, Map<Key, Target>>();
  readonly holders: Holders;

  constructor(
    readonly reading: Reading,
    readonly outline: Outline,
  ) {
    this.holders = new Holders(reading.value);
  }

  of(node: unknown, key: Key): Target {
    const byKey = this.#known.get(node) ?? new Map<Key, Target>();
    const target = byKey.get(key) ?? new Target(this, node, key);
    this.#known.set(node, byKey.set(key, target));
    return target;
  }

  placeOf(node: unknown, key: Key): Range | undefined {
    const { exact } = this.of(node, key);
    return exact && this.outline.trimmed(exact);
  }
}

export class Target {
  /** What the value has there. It is `ABSENT` for a part of the syntax tree, and for a key that its holder lacks. */
  readonly value: unknown;
  private readonly reading: Reading;
  private readonly outline: Outline;
  #items: Item[] | undefined;
  #end: Item | List | undefined;

  /** @param key `ABSENT` if `node` is the part itself, rather than its holder */
  constructor(
    private readonly targets: Targets,
    readonly node: unknown,
    readonly key: Key,
  ) {
    this.reading = targets.reading;
    this.outline = targets.outline;
    this.value = node instanceof SyntaxPart ? ABSENT : key === ABSENT ? node : partOf(node, key);
  }

  /** Whether it is a token of space or a comment. */
  get isTrivia(): boolean {
    const { node } = this;
    if (!(node instanceof SyntaxPart) || !('kind' in node)) return false;
    return isTrivia(this.reading.table.kinds[SyntaxPart.placeOf(node).first]);
  }

  refusal(verb: string, problem: string, cause?: unknown): EditError {
    const { node, key, reading } = this;
    const range = this.#placed();
    const at = range && { source: reading.source, offset: range.from, end: range.to };
    if (node instanceof SyntaxPart) {
      const subject = 'rule' in node ? `the node ${quote(String(node.rule))}` : `the token ${quote(node.text)}`;
      return new EditError(verb, [], problem, at, subject, cause);
    }
    const path = this.targets.holders.pathTo(node);
    const keys = [...(path ?? []), ...(key === ABSENT ? [] : [key])];
    const steps = keys.map((step) => (typeof step === 'number' ? step : String(step)));
    return new EditError(verb, steps, problem, at, path || keys.length > 0 ? undefined : 'this object', cause);
  }

  /** Its text, as `spanOf` gives it: under a key, with any brackets or quotes that the capture took in. */
  range(verb: string): Range {
    const range = this.#placed();
    if (range && (this.node instanceof SyntaxPart || isExact(this.#origin()) || this.#isAllOfHolder(range, verb)))
      return range;
    if (this.node instanceof SyntaxPart || !this.#holder()) {
      const isKnown = !(this.node instanceof SyntaxPart) && this.targets.holders.pathTo(this.node);
      throw this.refusal(verb, isKnown ? 'it has no one place in the text' : 'it is no part of this document');
    }
    if (this.value === ABSENT) throw this.refusal(verb, 'there is no such key; insert an item for it instead');
    const advice = 'it is a default, or a stage worked it out and did not say from where with ctx.locate';
    throw this.refusal(verb, `it has no text of its own: ${advice}`);
  }

  /** The same, if it has a place of its own. */
  get exact(): Range | undefined {
    return isExact(this.#origin()) ? this.#placed() : undefined;
  }

  /** The same without those brackets or quotes. */
  get inner(): Range | undefined {
    return this.#origin()?.place;
  }

  /**
   * Where its parts are, if its own text only names it, as a table's header does. An object that is held elsewhere too
   * is no part of it, but something that it refers to.
   */
  outliers(range: Range): Range[] {
    const found: Range[] = [];
    const origins = [this.#origin()];
    for (const origin of origins) {
      for (const [key, value] of partsOf(origin?.value)) {
        const part = origin?.part(key);
        const place = isExact(part) && part?.place?.match.source === this.reading.source ? part.place : undefined;
        const isWithin = !!place && holds(range, place);
        if (isWithin && !hasParts(value) && !isList(this.value)) return [];
        if (isObject(value) && this.targets.holders.isShared(value)) continue;
        if (place && !isWithin) found.push(place);
        origins.push(part);
      }
    }
    return found;
  }

  /** The smallest item that holds its text and, if its parts are spread over other items of that list, those too. */
  items(verb: string): Item[] {
    if (this.#items) return this.#items;
    const range = this.range(verb);
    const item = this.isTrivia ? undefined : this.itemAround(range);
    if (!item) throw this.refusal(verb, this.isTrivia ? 'it is no item, but lies between tokens' : 'it is in no list');
    if (this.#leadsListIn(item, range))
      throw this.refusal(verb, 'the grammar reads it apart from the other items of its list; replace the whole list');
    const items = new Set([item]);
    for (const outlier of this.outliers(range)) {
      let other = this.outline.holderOf(outlier);
      while (other && other.list !== item.list) other = other.list.parent;
      if (!other) throw this.refusal(verb, SPREAD);
      items.add(other);
    }
    this.#items = [...items].sort((a, b) => a.index - b.index);
    return this.#items;
  }

  /** Whether it is first in a list of the value whose other items are a list in the text, inside `item` and just after it. */
  #leadsListIn(item: Item, range: Range): boolean {
    const { outline, node, key } = this;
    const { to } = outline.trimmed(range);
    if (item.to <= to || node instanceof SyntaxPart || (key !== ABSENT && key !== 0)) return false;
    const rests = outline.listsIn({ from: to, to: item.to }).filter(({ from }) => outline.last[from] === to);
    if (rests.length === 0) return false;
    const [holder, index] = this.targets.holders.slotOf(node, key) ?? [];
    return index === 0 && isList(holder) && rests.some(({ items }) => items.length === partsOf(holder).length - 1);
  }

  itemAround(range: Range): Item | undefined {
    return itemAround(this.targets, this, this.outline.trimmed(range));
  }

  /** Where `append` adds: after the last item that holds one of its parts, or else in the one list in its text. */
  end(verb: string): Item | List {
    this.#end ??= this.#findEnd(verb);
    return this.#end;
  }

  #findEnd(verb: string): Item | List {
    const { outline } = this;
    const range = outline.trimmed(this.range(verb));
    const isInside = (item: Item): boolean => !holds(item, range) || isSameRange(item, range);
    const parts = partsOf(this.value).map(([key]) => this.targets.of(this.value, key));
    const items = parts.flatMap((part) => {
      const place = part.exact;
      const item = place && part.itemAround(place);
      if (!item || !isInside(item) || (isSameRange(item, range) && !isList(this.value))) return [];
      // The tables under a table are none of its own settings.
      return isList(this.value) ? part.items(verb).slice(-1) : part.outliers(place).length > 0 ? [] : [item];
    });
    if (items.length > 0) return items.reduce((a, b) => (b.to > a.to ? b : a));

    const own = this.itemAround(range);
    const isRecord = this.value !== ABSENT && !isList(this.value);
    // What has no parts is not made of a list that has items, such as the dotted name of an empty table.
    const isEmpty = this.value !== ABSENT && parts.length === 0;
    const { node } = this;
    const isAround = (list: List): boolean =>
      node instanceof SyntaxPart
        ? isSameRange(list, range) &&
          !('rule' in node && (node.text === outline.text || outline.isInRule(list, String(node.rule))))
        : isRecord && !!own && list.depth <= own.list.depth;
    let lists = outline
      .listsIn(isRecord && own ? own : range)
      .filter((list) => !isAround(list) && !(isEmpty && list.items.length > 0));
    const prefer = (test: (list: List) => boolean): void => {
      if (lists.some(test)) lists = lists.filter(test);
    };
    prefer(({ from, to }) => from < range.to && to > range.from);
    prefer(({ depth }) => depth === lists[0].depth);
    prefer(({ shape }) => shape.captures);
    if (lists.length === 1) return lists[0].items.at(-1) ?? lists[0];
    if (lists.length === 0 && own && isObject(this.value) && isRecord && isEmpty) return own;
    if (lists.length > 1) throw this.refusal(verb, 'it holds several lists; name the one to add to');
    throw this.refusal(verb, 'it is not written as a list; use insertAfter on what the new item should follow');
  }

  /** Whether its holder's text is just this number, boolean or string, as that of `{ type: 'literal', value: 1 }` is. */
  #isAllOfHolder(range: Range, verb: string): boolean {
    const { value } = this;
    const { tokens } = this.outline;
    const text = this.outline.text.slice(range.from, range.to);
    if (typeof value === 'string') {
      const isQuoted = QUOTED.test(text) && tokenAt(tokens, range.from) === tokenAt(tokens, range.to - 1);
      // Only the pipeline can read escapes, and only `set` is proved by what that gives.
      return isQuoted && (verb === 'set' || text.slice(1, -1) === value) && isExact(this.#holder());
    }
    const isSpelt =
      typeof value === 'number'
        ? /\d/.test(text) && Number(text) === value
        : (typeof value === 'boolean' || typeof value === 'bigint') && `${value}` === text;
    return isSpelt && isExact(this.#holder());
  }

  #holder(): Origin | undefined {
    const trail = stampOf(this.node);
    return trail?.match.source === this.reading.source ? trail.lookUp(this.node) : undefined;
  }

  #origin(): Origin | undefined {
    return this.key === ABSENT ? this.#holder() : this.#holder()?.part(this.key);
  }

  #placed(): Range | undefined {
    const { node, reading } = this;
    if (node instanceof SyntaxPart) {
      const { syntax, first, end } = SyntaxPart.placeOf(node);
      const { starts } = syntax.table;
      return syntax.table === reading.table ? { from: starts[first], to: starts[end] } : undefined;
    }
    const place = this.#origin()?.place;
    if (!place || place.match.source !== reading.source) return undefined;
    return this.key === ABSENT ? { from: place.from, to: place.to } : { from: place.outerFrom, to: place.outerTo };
  }
}
