// The tables that the arguments of tape entries index: the keys of records, constant texts and pipelines.
//
// Optional fields let the input choose among any number of layouts. The tables keep the first few thousand that turn
// up. Any other is *rare*: it has no generated code, and lives only as long as the tape that it is on.
import { detach } from '../text/quote.js';
import { code, RECORD, SHIFT } from './tape.js';

const MOST_FROM_INPUT = 5000;

/** The keys of a record, in order. Unless it is rare, there is one object for each list of keys. */
export class Layout {
  /** Its number in the tables, or -1 if it is rare. */
  readonly id: number;
  readonly size: number;
  #longer: Map<string, Layout> | undefined;
  #keys: readonly string[] | undefined;
  #repeated: string | null | undefined;

  /** @param shorter with `last`, its keys. The empty layout has neither */
  constructor(
    private readonly tables: Tables | undefined,
    private shorter?: Layout,
    private readonly last = '',
  ) {
    this.id = tables ? tables.layouts.push(this) - 1 : -1;
    this.size = shorter ? shorter.size + 1 : 0;
  }

  /** Most layouts are only a step on the way to a longer one, so the list is made on demand. */
  get keys(): readonly string[] {
    if (!this.#keys) {
      const keys: string[] = [];
      let layout: Layout = this;
      for (; layout.shorter; layout = layout.shorter) keys.push(layout.last);
      this.#keys = (layout.#keys ?? []).concat(keys.reverse());
      this.shorter = undefined;
    }
    return this.#keys;
  }

  /** The first key that it has twice, or else null. */
  get repeated(): string | null {
    if (this.#repeated === undefined) {
      const seen = new Set<string>();
      this.#repeated = this.keys.find((key) => seen.size === seen.add(key).size) ?? null;
    }
    return this.#repeated;
  }

  /** Equal only for the same keys. */
  get name(): number | string {
    return this.id < 0 ? JSON.stringify(this.keys) : this.id;
  }

  /** @param isOwn whether the grammar asks for it, rather than the input. It is then never rare */
  with(key: string, isOwn = false): Layout {
    const { tables } = this;
    let layout = this.#longer?.get(key);
    if (layout) return layout;
    if (!tables || (!isOwn && tables.fromInput >= MOST_FROM_INPUT)) return new Layout(undefined, this, key);
    if (!isOwn) tables.fromInput++;
    layout = new Layout(tables, this, detach(key));
    this.#longer = (this.#longer ?? new Map()).set(layout.last, layout);
    return layout;
  }
}

/** The rare layouts of one tape. An entry's argument is the complement of an index into `layouts`. */
export interface Rare {
  readonly layouts: Layout[];
  readonly arguments: Map<Layout['name'], number>;
}

/** The code of a RECORD with `layout` on the tape of `run`. */
export function recordCode(run: { rare: Rare | undefined }, layout: Layout): number {
  if (layout.id >= 0) return code(RECORD, layout.id);
  run.rare ??= { layouts: [], arguments: new Map() };
  const { rare } = run;
  const { name } = layout;
  if (!rare.arguments.has(name)) rare.arguments.set(name, -rare.layouts.push(layout));
  return code(RECORD, rare.arguments.get(name) as number);
}

/** The layout of the RECORD or TEXT_RECORD with the code `entry`. */
export const layoutOf = (entry: number, tables: Tables, rare: Rare | undefined): Layout =>
  entry < 0 ? (rare as Rare).layouts[~(entry >> SHIFT)] : tables.layouts[entry >> SHIFT];

/** What the numbers on a tape refer to. */
export class Tables {
  readonly layouts: Layout[] = [];
  readonly empty: Layout = new Layout(this);
  /** How many of the layouts the input has chosen. */
  fromInput = 0;
  readonly texts: string[] = [];
  /** The stages of each pipeline that is used as an atom. The engine never looks inside them. */
  readonly pipelines: (readonly unknown[])[] = [];
  readonly #pipelineNumbers = new Map<readonly unknown[], number>();
  readonly #numbers = new Map<string, number>();

  layout(keys: readonly string[]): Layout {
    return keys.reduce((layout, key) => layout.with(key, true), this.empty);
  }

  pipeline(stages: readonly unknown[]): number {
    if (!this.#pipelineNumbers.has(stages)) this.#pipelineNumbers.set(stages, this.pipelines.push(stages) - 1);
    return this.#pipelineNumbers.get(stages) as number;
  }

  text(text: string): number {
    let number = this.#numbers.get(text);
    if (number === undefined) {
      number = this.texts.push(detach(text)) - 1;
      this.#numbers.set(this.texts[number], number);
    }
    return number;
  }
}
