// Finds, anywhere in the original, the text for a record that has none at its own place: the record's former self if it
// was moved, or else a record with the same keys to take the layout from.
import type { Match } from '../../places/place.js';
import { stampOf } from '../../places/stamps.js';
import { cached } from '../../text/cached.js';
import { signatureOf } from './alignment.js';
import { type Comparer, type Container, isContainer, isPlainlyEqual, isRecord, type Key, keysOf } from './compare.js';
import { type Original, placeOf } from './original.js';

type Holders = Map<Container, { holder: Container; key: Key } | undefined>;

/** The records and lists of a tree, each before those inside it, and where each stands. */
function holdersIn(tree: unknown): Holders {
  const holders: Holders = new Map();
  const pending: [unknown, ReturnType<Holders['get']>][] = [[tree, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [holder, where] = next;
    if (!isContainer(holder) || holders.has(holder)) continue;
    holders.set(holder, where);
    const keys: Key[] = Array.isArray(holder) ? [...holder.keys()] : Object.keys(holder);
    for (const key of keys.reverse()) if (isContainer(holder[key])) pending.push([holder[key], { holder, key }]);
  }
  return holders;
}

/** A list of one item or none does not show how items are parted. */
const showsLayout = (record: Container): boolean =>
  Object.values(record).every((value) => !Array.isArray(value) || value.length > 1);

export class Precedents {
  readonly #isOfOriginal = new Map<Match, boolean>();
  readonly #indexes = new Map<string, Map<unknown, Container[]>>();
  readonly #models = new Map<string, Container | null>();
  #holders: Holders | undefined;
  #survivors: Set<unknown> | undefined;

  constructor(
    private readonly original: Original,
    private readonly comparer: Comparer,
    private readonly tree: unknown,
  ) {}

  get holders(): Holders {
    this.#holders ??= holdersIn(this.original.root.value);
    return this.#holders;
  }

  /** Names the place of a value that was parsed from the original's text with `spans: true`. */
  readonly identityOf = (value: unknown): string | undefined => {
    const match = stampOf(value)?.match;
    if (!match || !cached(this.#isOfOriginal, match, () => match.source.text === this.original.text)) return undefined;
    const place = placeOf(value);
    return place && !place.isWide ? `${place.from} ${place.to}` : undefined;
  };

  /** The old record that `record` is by its place, or else the only one that equals it. */
  formerSelf(record: Container): Container | undefined {
    const identity = this.identityOf(record);
    const there = identity === undefined ? undefined : this.#index('place', this.identityOf).get(identity);
    if (there) return there.find((old) => signatureOf(old) === signatureOf(record)) ?? there[0];
    const alike = this.#index('hash', (old) => this.comparer.hash(old)).get(this.comparer.hash(record)) ?? [];
    const found = alike.findIndex((old) => isPlainlyEqual(record, old));
    return alike.some((old, index) => index > found && isPlainlyEqual(record, old)) ? undefined : alike[found];
  }

  /** Whether an old record is the former self of one in the new tree. */
  survives(old: unknown): boolean {
    this.#survivors ??= new Set([...holdersIn(this.tree).keys()].filter(isRecord).map((each) => this.formerSelf(each)));
    return this.#survivors.has(old);
  }

  /** The first old record with the keys of `record`, or a later one that shows more of its layout. */
  model(record: Container): Container | undefined {
    const signature = signatureOf(record);
    const find = (): Container | null => {
      const alike = this.#index('keys', signatureOf).get(signature) ?? [];
      return alike.find(showsLayout) ?? alike[0] ?? null;
    };
    return keysOf(record).length > 0 ? (cached(this.#models, signature, find) ?? undefined) : undefined;
  }

  #index(name: string, keyOf: (old: Container) => unknown): Map<unknown, Container[]> {
    return cached(this.#indexes, name, () => {
      const index = new Map<unknown, Container[]>();
      for (const old of this.holders.keys()) if (isRecord(old)) cached(index, keyOf(old), () => []).push(old);
      return index;
    });
  }
}
