// Decides, before anything is written, which part of the original each part of the new tree takes its text from. An old
// value is the former self of at most one new value, which is why no comment is written twice.
import type { Entry } from '../../document/splice/list-layout.js';
import { countBefore } from '../../syntax/comments-around.js';
import type { Range } from '../../text/source.js';
import { align, longestRising, nearestAlike, signatureOf } from './alignment.js';
import { Comparer, type Container, isContainer, isRecord, type Key, keysOf } from './compare.js';
import type { Excerpt, Original } from './original.js';
import { Precedents } from './precedents.js';

/** One value of the new tree, and what it has to do with the original. */
export class Revision {
  /** The text that it starts from. Unless that is `place` itself, it is copied to here. */
  former: Excerpt | undefined = undefined;
  /** Whether `former` only lends its layout, and keeps its comments. */
  isModel = false;
  /** Whether `former` stood at another place in the grammar, so that what is around its fields may not suit this one. */
  isBorrowed = false;
  /** Whether all of `former` serves as it is. */
  isSame = false;
  /** Of an item that has moved: what it was in its list, with the comments that it brings along. */
  entry: Entry | undefined = undefined;
  /** A list has none for the items that stay as they were. */
  parts: Map<Key, Revision> | undefined = undefined;
  /** Of a list, for each item: the old item that it is or is laid out like, and whether it stays in that one's place. */
  items: { source: number; stays: boolean; isNew: boolean }[] | undefined = undefined;
  readonly depth: number;
  /** The value above it at the last depth that is a power of two. In an endless descent, it comes again. */
  readonly landmark: unknown;

  /** @param place what it replaces in the text of its parent's `former` */
  constructor(
    readonly value: unknown,
    public place: Excerpt | undefined,
    parent?: Revision,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.landmark = parent && (this.depth & parent.depth ? parent.landmark : parent.value);
  }

  /** The same, for a parent that does not keep the text around it. */
  detached(): Revision {
    return Object.assign(new Revision(this.value, undefined), this, { place: undefined });
  }
}

/** A revision that is yet to be paired, and the old value that is its first choice. */
interface PairingTask {
  readonly revision: Revision;
  readonly here: Excerpt | undefined;
  readonly isModel: boolean;
  /** Whether it is an item of a list and, if `here` is one, what that is there. */
  readonly isItem?: boolean;
  readonly entry?: Entry | undefined;
}

const hasComments = ({ item, lead, remarks }: Entry): boolean => lead < item.from || remarks.length > 0;

export class Pairing {
  readonly root: Revision;
  /** The comments that do not stay where they are, since their item has moved or a moved one has displaced it. */
  readonly lifted = new Set<Range>();
  readonly #comparer = new Comparer();
  readonly #precedents: Precedents;
  readonly #tasks: PairingTask[] = [];
  /** The records that seem to have moved. They wait, since a value that has stayed has the better right to its text. */
  readonly #moves: [PairingTask, former: Container][] = [];
  /** The old values that are a former self, each with whether all of it is kept. */
  readonly #taken = new Map<unknown, boolean>();
  /** Those that a record has moved out of. */
  readonly #left = new Set<unknown>();

  /** @param usesModels whether a new record is laid out like one from elsewhere in the original */
  constructor(
    private readonly original: Original,
    tree: unknown,
    private readonly usesModels: boolean,
  ) {
    this.#precedents = new Precedents(original, this.#comparer, tree);
    this.root = new Revision(tree, original.root);
    this.#tasks.push({ revision: this.root, here: original.root, isModel: false });
    for (let moved = 0; ; ) {
      const task = this.#tasks.pop();
      if (task) this.#pair(task);
      else if (moved < this.#moves.length) this.#move(...this.#moves[moved++]);
      else break;
    }
  }

  #pair(task: PairingTask): void {
    const { revision, here } = task;
    const { value } = revision;
    if (isContainer(value) && value === revision.landmark) return;
    const { identityOf } = this.#precedents;
    const identity = isRecord(value) ? identityOf(value) : undefined;
    const isItself = identity !== undefined && !task.isModel && identity === identityOf(here?.value);
    const mayHaveMoved = isRecord(value) && !isItself && !this.#hasStayed(task, value, identity !== undefined);
    const former = mayHaveMoved ? this.#precedents.formerSelf(value) : undefined;
    if (former && (former !== here?.value || task.isModel)) this.#moves.push([task, former]);
    else this.#settle(task, isItself || former !== undefined);
  }

  /** Whether a record is so like the one at its place that its former self need not be looked for. */
  #hasStayed({ here, isModel, isItem }: PairingTask, value: Container, hasIdentity: boolean): boolean {
    const old = here?.value;
    if (isRecord(old) && !isModel && this.#comparer.equal(value, old)) return true;
    if (hasIdentity) return false;
    // A record of one text has no layout of its own, but as an item it may have comments.
    if (isLeaf(value)) return !isItem || (!isModel && signatureOf(value) === signatureOf(old));
    if (isModel || !isRecord(old)) return false;
    const changed = keysOf(value).filter((key) => !this.#comparer.equal(value[key], old[key]));
    return changed.length < (signatureOf(value) === signatureOf(old) ? 2 : Math.min(2, keysOf(value).length));
  }

  /** Pairs a value with what stood at its place, if that is related, and else with a model. */
  #settle({ revision, here, isModel, entry }: PairingTask, isItself: boolean, twin?: Container): void {
    const { value } = revision;
    const old = here?.value;
    const isOwn = !isModel && !this.#taken.has(old) && (isItself || !here || !this.#hasLeft(revision, here, entry));
    const isRelated = (record: Container): boolean =>
      signatureOf(record) === signatureOf(old) ||
      (isOwn && isRecord(old) && (isItself || keysOf(record).some((key) => Object.hasOwn(old, key))));
    const needsModel = this.usesModels && isRecord(value) && !isLeaf(value) && !isRelated(value);
    const model = needsModel && (twin ?? this.#precedents.model(value));
    const borrowed = model ? this.original.borrow(model) : undefined;
    revision.isBorrowed = !!borrowed;
    if (entry && isOwn && !revision.place) revision.entry = entry;
    const former = borrowed ?? (here && !isOwn && !isModel ? { ...here } : here);
    this.#descend(revision, former, !!borrowed || !isOwn);
  }

  /** Whether the record that stood here, with comments, is elsewhere in the new tree, as it is if it has been wrapped. */
  #hasLeft({ value }: Revision, here: Excerpt, entry: Entry | undefined): boolean {
    const old = here.value;
    if (!isRecord(old) || !(this.original.outline.hasComment(here) || (entry && hasComments(entry)))) return false;
    return !this.#comparer.equal(value, old) && this.#precedents.survives(old);
  }

  #move(task: PairingTask, old: Container): void {
    const { revision } = task;
    const { holders } = this.#precedents;
    const around: Container[] = [];
    for (let at = holders.get(old); at && !this.#left.has(at.holder); at = holders.get(at.holder))
      around.push(at.holder);
    const isFree = !this.#taken.has(old) && !around.some((holder) => this.#taken.get(holder));
    const former = isFree ? this.original.borrow(old) : undefined;
    if (!former) {
      this.#settle(task, false, old);
      return;
    }
    for (const holder of around) this.#left.add(holder);
    const where = holders.get(old);
    const entry = Array.isArray(where?.holder) ? this.original.entryOf(where.holder, where.key as number) : undefined;
    if (entry && task.isItem) {
      revision.entry = entry;
      this.#lift(entry, former);
      // The item that it displaces takes its own comments away.
      if (task.entry && revision.place) this.#lift(task.entry, revision.place);
    }
    revision.isBorrowed = true;
    this.#descend(revision, former, false);
  }

  /** Lifts the comments above an item and those after it. */
  #lift({ item, lead, tail, remarks }: Entry, own: Range): void {
    const { comments } = this.original.outline;
    const ranges = [[lead, item.from], remarks.length > 0 ? [Math.max(item.to, own.to), tail] : []];
    for (const [from = 0, to = 0] of ranges)
      for (let index = countBefore(comments, from); comments[index]?.from < to; ) this.lifted.add(comments[index++]);
  }

  #descend(revision: Revision, former: Excerpt | undefined, isModel: boolean): void {
    const { value } = revision;
    const old = former?.value;
    const isSame = !!former && (isModel || !this.#left.has(old)) && this.#comparer.equal(value, old);
    // Under a model, a part may still turn out to have moved here.
    const isDone = isSame && (!isModel || !isContainer(value) || this.original.outline.comments.length === 0);
    Object.assign(revision, { former, isModel, isSame: isDone });
    if (!isModel && isContainer(old)) this.#taken.set(old, isSame);
    if (!isContainer(value) || (isDone && revision.place === former)) return;
    revision.parts = new Map();
    if (Array.isArray(value) && Array.isArray(old) && old.length > 0) {
      this.#pairItems(revision, value, old);
      return;
    }
    const keys: Key[] = Array.isArray(value) ? [...value.keys()] : isRecord(value) ? keysOf(value) : [];
    for (const key of keys.reverse()) {
      const here =
        isRecord(old) && isRecord(value) && Object.hasOwn(old, key) ? this.original.child(old, key) : undefined;
      const part = new Revision(value[key], here, revision);
      revision.parts.set(key, part);
      if (isDone) Object.assign(part, { former: here, isModel, isSame: !!here });
      else this.#tasks.push({ revision: part, here, isModel, isItem: Array.isArray(value) });
    }
  }

  #pairItems(list: Revision, values: unknown[], old: unknown[]): void {
    const { original } = this;
    const startsGroup = (index: number): boolean => {
      const entry = original.entryOf(old, index);
      return !!entry && (entry.lead < entry.item.from || original.lines.breaksAbove(entry.lead) > 1);
    };
    const sources = list.isModel
      ? values.map(() => -1)
      : align(this.#comparer, values, old, { identityOf: this.#precedents.identityOf, startsGroup });
    const staying = longestRising(sources);
    let near = 0;
    list.items = sources.map((source, index) => {
      if (source >= 0) near = source;
      const isNew = source < 0;
      return { source: isNew ? nearestAlike(values[index], old, near) : source, stays: staying.has(index), isNew };
    });
    for (let index = values.length - 1; index >= 0; index--) {
      const { source, stays, isNew } = list.items[index];
      const [value, was] = [values[index], old[source]];
      if (stays && !this.#taken.has(was) && !this.#left.has(was) && this.#comparer.equal(value, was)) {
        if (isContainer(was)) this.#taken.set(was, true);
        continue;
      }
      const here = original.child(old, source);
      const revision = new Revision(value, stays ? here : undefined, list);
      const entry = isNew ? undefined : original.entryOf(old, source);
      list.parts?.set(index, revision);
      this.#tasks.push({ revision, here, isModel: isNew, isItem: true, entry });
    }
  }
}

const isLeaf = (record: Container): boolean => keysOf(record).length < 2 && !Object.values(record).some(isContainer);
