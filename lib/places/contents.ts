// An index of all that a value holds, by value and by name, for the evidence to look things up in.
import { isObject } from '../text/objects.js';
import { nameOf, plainForm } from './conversion.js';
import { hasParts, isList, type Key, partsOf, unwrap } from './members.js';

/** Bounds the index, so that indexing every node of a deep tree stays linear. */
const DEEPEST = 8;

/** More candidates than this are never weighed, which keeps repetitive input linear. */
export const MOST_WEIGHED = 64;

/** One occurrence of a value. The value that was indexed has no `holder`. */
export interface Part {
  readonly value: unknown;
  readonly key: Key;
  readonly holder: Part | undefined;
  readonly depth: number;
  readonly parts: Part[];
}

/** A field, or a pair: an item such as `[key, value]` or `{ key, value }` whose text spells a name. */
export interface Named {
  /** The field, or the whole pair. */
  readonly part: Part;
  /** Of a pair, the text that spells the name. */
  readonly spelling?: Part;
}

export function pathTo(part: Part): Key[] {
  const path: Key[] = [];
  for (let step = part; step.holder; step = step.holder) path.unshift(step.key);
  return path;
}

/** The direct part of the indexed value that `part` lies in. */
const topOf = (part: Part): Part => (part.depth > 1 ? topOf(part.holder as Part) : part);

function add<K, V>(index: Map<K, V[]>, key: K, entry: V): void {
  if (!index.get(key)?.push(entry)) index.set(key, [entry]);
}

export class Contents {
  readonly root: Part;
  /** The lists that are reached by keys alone, and so are no item of another. */
  readonly lists: Part[] = [];
  /** The direct parts that hold more than was indexed. */
  readonly cutShort = new Set<Part>();
  readonly #byForm = new Map<unknown, Part[]>();
  readonly #byName = new Map<string, Named[]>();

  constructor(value: unknown) {
    this.root = { value, key: undefined, holder: undefined, depth: 0, parts: [] };
    this.#open(this.root, false);
  }

  /** The occurrences of an object, or of a primitive and its plain conversions. */
  like(value: unknown): readonly Part[] {
    return this.#byForm.get(plainForm(value)) ?? [];
  }

  named(key: Key): readonly Named[] {
    return this.#byName.get(nameOf(key)) ?? [];
  }

  #open(holder: Part, inList: boolean): void {
    const listed = isList(holder.value);
    if (listed && !inList) this.lists.push(holder);
    for (const [key, value] of partsOf(holder.value)) {
      const part: Part = { value, key, holder, depth: holder.depth + 1, parts: [] };
      holder.parts.push(part);
      add(this.#byForm, plainForm(value), part);
      if (!listed && !isObject(key)) add(this.#byName, nameOf(key), { part });
      // An object that occurs again is not opened again, which keeps shared and cyclic values linear.
      if (!hasParts(value)) continue;
      if (part.depth < DEEPEST && this.like(value).length === 1) this.#open(part, inList || listed);
      else this.cutShort.add(topOf(part));
    }
    if (holder.parts.length > 1 && (!holder.holder || isList(holder.holder.value))) this.#addPair(holder);
  }

  #addPair(part: Part): void {
    const spelling = part.parts.find(({ key }) => key === 'key' || key === 'name') ?? part.parts[0];
    const text = unwrap(spelling.value);
    if (typeof text === 'string' || typeof text === 'number') add(this.#byName, nameOf(text), { part, spelling });
  }
}
