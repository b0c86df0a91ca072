// The tables that the arguments of tape entries index: the keys of records, constant texts and pipelines.
import { detach } from '../text/quote.js';

/** The keys of a record, in order. There is one object for each list of keys. */
export class Layout {
  readonly id: number;
  readonly size: number;
  readonly #longer = new Map<string, Layout>();

  constructor(
    private readonly all: Layout[],
    readonly keys: readonly string[],
  ) {
    this.id = all.push(this) - 1;
    this.size = keys.length;
  }

  with(key: string): Layout {
    let layout = this.#longer.get(key);
    if (!layout) {
      const own = detach(key);
      layout = new Layout(this.all, [...this.keys, own]);
      this.#longer.set(own, layout);
    }
    return layout;
  }
}

/** What the numbers on a tape refer to. */
export class Tables {
  readonly layouts: Layout[] = [];
  readonly empty: Layout = new Layout(this.layouts, []);
  readonly texts: string[] = [];
  /** The stages of each pipeline that is used as an atom. The engine never looks inside them. */
  readonly pipelines: (readonly unknown[])[] = [];
  readonly #pipelineNumbers = new Map<readonly unknown[], number>();
  readonly #numbers = new Map<string, number>();

  layout(keys: readonly string[]): Layout {
    return keys.reduce((layout, key) => layout.with(key), this.empty);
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
